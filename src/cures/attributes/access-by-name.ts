import { type SyntaxNode, stringValue } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, insertAt, replace } from "../edits";

/**
 * Turns a read of `access`, or an assignment to it, into a call of `reader` or `writer`. Each is the start of a call,
 * up to the attribute's name: `getattr(pet, field`. Undefined for `+=`, `del` and unpacking.
 */
export function accessAsCall(access: SyntaxNode, reader: string, writer: string): Edit[] | undefined {
  const { parent, field } = access;
  const value = parent?.type === "assignment" && field === "left" ? parent.child("right") : undefined;
  if (value?.type === "assignment" || parent?.child("type")) return undefined;
  if (value) {
    const [open, close] = value.type === "expression_list" ? ["(", ")"] : ["", ""];
    return [replace({ start: access.start, end: value.start }, `${writer}, ${open}`), insertAt(value.end, `${close})`)];
  }
  const isTarget =
    /^(pattern_list|tuple_pattern|delete_statement)$/.test(parent?.type ?? "") ||
    (field === "left" && /^(augmented_assignment|for_statement)$/.test(parent?.type ?? ""));
  return isTarget ? undefined : [replace(access, `${reader})`)];
}

/** For `object.name` or `object[name]`, where the expression `name` gives the name of the attribute. */
export function accessByName(access: SyntaxNode, name: SyntaxNode): Cure | undefined {
  const [object = access] = access.children;
  const written = stringValue(name);
  if (written !== undefined) {
    const dotted = `${object.text}.${written}`;
    return { id: "use-dot", title: "use a dot", summary: `Write ${code(dotted)}.`, edits: [replace(access, dotted)] };
  }
  const start = `(${object.text}, ${name.text}`;
  const edits = accessAsCall(access, `getattr${start}`, `setattr${start}`);
  const builtin = edits?.length === 1 ? "getattr" : "setattr";
  return (
    edits && {
      id: "by-name",
      title: code(builtin),
      summary: `${code(builtin)} takes the attribute's name as a string, so the name can come from ${code(name)}.`,
      edits,
    }
  );
}
