import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, insertAt, replace } from "../edits";

/** Undefined if the class's own body does not write out its `__slots__`. */
export function addSlots(cls: ClassInfo, names: readonly string[]): Cure | undefined {
  const slots = cls.scope.bindings.get("__slots__")?.at(-1)?.value;
  const summary = `List ${listOf(names.map(code))} in ${code("__slots__")}.`;
  return slots && { id: "add-slot", title: "add it to the slots", summary, edits: [appendSlots(slots, names)] };
}

/** Adds names to the value of `__slots__`, however that is written. */
export function appendSlots(slots: SyntaxNode, names: readonly string[]): Edit {
  const quote = slots.text.includes("'") ? "'" : '"';
  const added = names.map((name) => `${quote}${name}${quote}${slots.type === "dictionary" ? ": None" : ""}`).join(", ");
  const only = slots.type === "parenthesized_expression" ? slots.children[0] : slots;
  const last = slots.children.at(-1);
  if (only?.type === "string") return replace(slots, `(${only.text}, ${added})`);
  if (!/^(tuple|list|set|dictionary|expression_list)$/.test(slots.type))
    return replace(slots, `(*${slots.text}, ${added})`);
  return last
    ? insertAt(last.end, `, ${added}`)
    : insertAt(slots.start + 1, slots.type === "tuple" ? `${added},` : added);
}
