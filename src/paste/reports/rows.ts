import { EXCEPTION_NAME } from "../../errors/error";

export const TRACEBACK_HEADER = "Traceback (most recent call last)";
/** `TypeError: ...` on a row of its own. */
export const ERROR_ROW = new RegExp(String.raw`^\s*${EXCEPTION_NAME}(?:: |:?\s*$)`);
/** The row that opens a frame, from CPython or from any version of IPython. */
export const FRAME_ROW =
  /^\s*(?:File "([^"]*)", line (\d+)|(?:Cell|Input) In ?\[\d+\]|File \S+:\d+|<ipython-input-\S+ in |\S{1,300}\.pyc? in [\w<])/;
export const LIBRARY_PATH = /(?:site|dist)-packages|[\\/]lib(?:64)?[\\/]python|\\lib\\|<frozen |\bmanage\.py\b/i;
