import { isObjectOf } from "../../interpreter/queries/classes";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { replace } from "../edits";

/** For `self = value`: changes the object itself to match the value. */
export function takeOverState(cls: ClassInfo, value: SyntaxNode): Cure | undefined {
  const line = replacementFor(cls, value);
  if (!line || !value.parent) return undefined;
  return {
    id: "change-in-place",
    title: "change the object itself",
    summary: `Write ${code(line)}.`,
    edits: [replace(value.parent, line)],
  };
}

function replacementFor(cls: ClassInfo, value: SyntaxNode): string | undefined {
  if (cls.baseNodes.some(({ text }) => text === "list")) return `self[:] = ${value.text}`;
  const isPlain = cls.baseNodes.every(({ text }) => text === "object") && !cls.scope.bindings.has("__slots__");
  const isTwin =
    knownValuesAt(cls.model, value).some((one) => isObjectOf(one, cls)) || /^\w*pickle\.loads?\(/i.test(value.text);
  return isPlain && isTwin ? `self.__dict__ = dict(vars(${value.text}))` : undefined;
}
