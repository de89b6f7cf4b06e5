/** The files in `dist/sandbox/` that the build makes and a sealed instance starts from. */
export const IMAGE_FILES = { module: "python.wasm", memory: "memory.bin", layout: "layout.json" } as const;

export const PAGE_BYTES = 65_536;

/** Addresses in the module's memory, which holds its static data, then its stack, then its heap. */
export interface Layout {
  /** The saved memory leaves out the stack, which is empty between runs. */
  readonly stackStart: number;
  readonly stackEnd: number;
  readonly heapEnd: number;
  /** The Python function that runs a program. */
  readonly runFunction: number;
}

/** All that the host calls or reads. The build drops the module's other exports. */
export const EXPORTS = [
  "memory",
  "__indirect_function_table",
  "__stack_pointer",
  "emscripten_stack_init",
  "PyBytes_FromStringAndSize",
  "PyBytes_AsString",
  "PyObject_CallOneArg",
] as const;
