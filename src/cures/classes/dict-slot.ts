import { hasOutsideBase } from "../../interpreter/objects/types";
import { classValueOf } from "../../interpreter/queries/classes";
import { decorationOf } from "../../interpreter/queries/decorators";
import type { ClassInfo } from "../../python/classes";
import { codeOf } from "../../python/code-text";
import { keywordArgument, type SyntaxNode, stringValue } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { removeListItem } from "../editing/signatures";
import { deleteLine } from "../editing/statements";
import { type Edit, replace } from "../edits";
import { appendSlots } from "./add-slots";

const VARIABLE_SIZE = [
  "builtins.tuple",
  "builtins.int",
  "builtins.bytes",
  "collections.namedtuple()",
  "typing.NamedTuple()",
];

/** Gives the objects a `__dict__`, and takes the property's own name out of the slots. */
export function addDict(owner: ClassInfo, name: string): Cure | undefined {
  const decoration = decorationOf(owner, "dataclasses.dataclass");
  const option = decoration?.factoryCall && keywordArgument(decoration.factoryCall, "slots")?.parent;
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
  const cls = classValueOf(owner);
  const slots = owner.scope.bindings.get("__slots__")?.at(-1)?.value;
  const clash = slots?.findAll("string").find((slot) => stringValue(slot) === name);
  // Objects of variable size take no slots at all.
  if (slots && cls && hasOutsideBase(cls, ...VARIABLE_SIZE)) {
    const summary = `Without ${code("__slots__")}, each object has a ${code("__dict__")}.`;
    return { id: "drop-slots", title: "drop the slots", summary, edits: [deleteLine(slots.statement)] };
  }
  const edit = slots && withDictSlot(slots, clash);
  const summary = `List ${code("__dict__")} among the slots. Objects get a little bigger, and accept new attributes again.`;
  return edit && { id: "add-dict-slot", title: `add a ${code("__dict__")} slot`, summary, edits: [edit] };
}

function withDictSlot(slots: SyntaxNode, clash: SyntaxNode | undefined): Edit {
  if (!clash) return appendSlots(slots, ["__dict__"]);
  if (codeOf(slots).includes("__dict__")) return removeListItem(clash);
  return replace(clash, clash.text.replace(/\w+/, "__dict__"));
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
