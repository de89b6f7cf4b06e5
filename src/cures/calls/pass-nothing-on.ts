import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { replace } from "../edits";

export function passNothingOn(call: SyntaxNode, surplus: readonly SyntaxNode[]): Cure {
  const kept = argumentsOf(call).filter((argument) => !surplus.includes(argument));
  const written = `${call.child("function")?.text}(${kept.map(({ text }) => text).join(", ")})`;
  return {
    id: "drop-arguments",
    title: "do not pass them on",
    summary: `Write ${code(written)}.`,
    edits: [replace(call, written)],
  };
}
