import type { ComplaintParts } from "../errors/complaints";
import type { ErrorToExplain } from "../errors/error";
import { code } from "../wording";

/** For an error that we cannot explain: the one thing that would help most. */
export function askForWhatIsMissing({ complaint, frames, message }: ErrorToExplain, program: string): string {
  if (message === "") return "Send the full traceback: its last line says what went wrong, and the rest says where.";
  const unseen = findUnseenDefinition(complaint, program);
  if (unseen) return `I do not see where ${code(unseen)} is defined. If it is yours, send that code too.`;
  if (frames.length === 0) return "Send the full traceback with the code, so that I can see which line raises it.";

  const own = frames.findLast(({ isInLibrary }) => !isInLibrary);
  if (!own)
    return "The traceback shows only a library's lines. Send the code in which you hand things to that library.";
  if (own.source === undefined) return "Send the line that the traceback ends on, with the code that leads to it.";
  const line = program.split("\n").findIndex((row) => row.trim() === own.source) + 1;
  if (line === 0)
    return `The traceback passes through ${code(own.source)}, which is not in this code. Send that part too.`;
  return `The traceback points to line ${line}, ${code(own.source)}. Print the values that it uses, just above it, and send that output.`;
}

/** The function or class that the message names, unless the program defines it or it is one of Python's own. */
function findUnseenDefinition(complaint: ComplaintParts | undefined, program: string): string | undefined {
  const { callee, owner } = complaint ?? {};
  const name = callee ?? (/^(?!NoneType$)[A-Z]/.test(owner ?? "") ? owner : undefined);
  if (name === undefined || !/^\w+$/.test(name)) return undefined;
  return new RegExp(String.raw`\b(?:def|class) +${name}\b`).test(program) ? undefined : name;
}
