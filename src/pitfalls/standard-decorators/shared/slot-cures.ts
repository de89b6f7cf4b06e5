import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt, replace } from "../../../cures/edits";
import { removeListItem } from "../../../cures/signatures";
import { deleteLine } from "../../../cures/statements";
import type { ClassInfo } from "../../../python/classes";
import { codeOf } from "../../../python/code-text";
import { dataclassDecoration, dataclassOption } from "../../../python/dataclasses";
import type { SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";

const VARIABLE_SIZE = [
  "builtins.tuple",
  "builtins.int",
  "builtins.bytes",
  "collections.namedtuple()",
  "typing.NamedTuple()",
];

export function slotsOf(cls: ClassInfo): SyntaxNode | undefined {
  return cls.ownMember("__slots__")?.bindings.at(-1)?.value;
}

export function addDict(owner: ClassInfo, clash: SyntaxNode | undefined): Cure | undefined {
  const option = dataclassOption(owner, "slots")?.parent;
  const decoration = dataclassDecoration(owner);
  if (option && decoration) {
    const edit =
      option.parent?.children.length === 1
        ? replace(decoration.expression, decoration.callee.text)
        : removeListItem(option);
    return {
      id: "drop-slots",
      title: "drop the slots",
      summary: `Without ${code(option)}, each object has a ${code("__dict__")}.`,
      edits: [edit],
    };
  }
  const slots = slotsOf(owner);
  // Objects of variable size take no slots at all.
  if (slots && owner.hasOutsideBase(...VARIABLE_SIZE)) {
    const summary = `Without ${code("__slots__")}, each object has a ${code("__dict__")}.`;
    return { id: "drop-slots", title: "drop the slots", summary, edits: [deleteLine(slots.statement)] };
  }
  const edit = slots && withDictSlot(slots, clash);
  const summary = `List ${code("__dict__")} among the slots. Objects get a little bigger, and accept new attributes again.`;
  return edit && { id: "add-dict-slot", title: `add a ${code("__dict__")} slot`, summary, edits: [edit] };
}

function withDictSlot(slots: SyntaxNode, clash: SyntaxNode | undefined): Edit {
  const quote = slots.text.includes("'") ? "'" : '"';
  const slot = `${quote}__dict__${quote}`;
  const last = slots.children.at(-1);
  if (clash) return codeOf(slots).includes("__dict__") ? removeListItem(clash) : replace(clash, slot);
  if (slots.type === "identifier" || slots.type === "call") return replace(slots, `(*${slots.text}, ${slot})`);
  if (slots.type === "string" || slots.type === "parenthesized_expression")
    return replace(slots, `(${(slots.findAll("string")[0] ?? slots).text}, ${slot})`);
  if (!last) return replace(slots, `(${slot},)`);
  return insertAt(last.end, slots.type === "dictionary" ? `, ${slot}: None` : `, ${slot}`);
}

export function stopCaching(decorator: SyntaxNode): Cure {
  return {
    id: "plain-property",
    title: `a plain ${code("@property")}`,
    summary: "It needs no storage, because it works the value out on every read.",
    assumption: "the value is cheap to work out",
    edits: [replace(decorator, "property")],
  };
}
