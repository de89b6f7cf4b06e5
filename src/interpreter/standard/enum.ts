import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import { contentsOf } from "../objects/containers";
import { callSpecial } from "../objects/descriptors";
import { newInstance } from "../objects/instances";
import { definedMember, hasSpecial } from "../objects/members";
import { type ClassValue, either, pathOf, str, supplied, suppliedAndMore, unknown, type Value } from "../values";

/** An enum turns each plain value in its body into an object of itself, before its own name is bound. */
export function addEnumMembers(machine: Machine, cls: ClassValue): void {
  const { memory } = machine;
  for (const [name, { value, node }] of [...cls.attributes.slots]) {
    if (!becomesMember(value, node) || name.startsWith("_") || name.startsWith("\0")) continue;
    const member = newInstance(machine, cls, node);
    const { known, others } =
      value.kind === "container" && value.type === "tuple" ? contentsOf(value) : { known: [value], others: undefined };
    memory.set(member.attributes, "name", str(node, name), node);
    // A `__new__` of the enum's own may choose another value, and add attributes.
    if (definedMember(cls, "__new__") || cls.attributes.get("__new__"))
      memory.open(member.attributes, unknown(node), node);
    else memory.set(member.attributes, "value", value.kind === "outside" ? unknown(node) : value, node);
    callSpecial(machine, member, "__init__", (others ? suppliedAndMore : supplied)(...known), node);
    memory.set(cls.attributes, name, member, node);
  }
}

export function enumMembersOf(cls: ClassValue): Value[] {
  return [...cls.attributes.slots.values()]
    .map(({ value }) => value)
    .filter((value) => value.kind === "instance" && value.type === cls);
}

/** Calling an enum looks up one of its members. */
export function enumMemberFor(cls: ClassValue, node: SyntaxNode): Value {
  return either(node, enumMembersOf(cls), true);
}

/** Functions and other descriptors stay what they are. Whether a nested class does depends on the version. */
function becomesMember(value: Value, name: SyntaxNode): boolean {
  if (name.parent?.type.endsWith("_definition")) return false;
  if (value.kind === "instance") return hasSpecial(value, "__get__") !== true;
  return (
    value.kind === "literal" || value.kind === "container" || value.kind === "class" || pathOf(value) === "enum.auto()"
  );
}
