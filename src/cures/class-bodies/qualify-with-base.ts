import { classValueOf, inheritedBinding } from "../../interpreter/queries/classes";
import { type MissingName, peersOf } from "../../interpreter/queries/missing-names";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, replace } from "../edits";

const MUTATES = /^(append|extend|insert|add|update|remove|pop)$/;

/** `Base.name` for each bare `name` in a subclass's body. */
export function qualifyWithBase(missing: MissingName): Cure {
  const { node, cls, meant } = missing;
  const base = baseWith(cls, meant.name);
  const edits = peersOf(missing).map((peer) => qualify(peer, base));
  const sharing = isMutated(node) ? `${code(base)} should see the change too` : undefined;
  const assumption = meant.scope === cls.scope ? `${code(node)} comes from ${code(base)}` : sharing;
  return { ...qualified(`${base}.${node.text}`, edits), assumption };
}

/** `Base` for a `super()` in the class body. */
export function replaceSuper(cls: ClassInfo, call: SyntaxNode): Cure | undefined {
  const base = baseWith(cls, attributeReadFrom(call) ?? "");
  return base ? qualified(base, [replace(call, base)]) : undefined;
}

/** How the body of `cls` can spell the ancestor that has this attribute. Empty without a base. */
export function baseWith(cls: ClassInfo, name: string): string {
  const owner = inheritedBinding(cls, name)?.scope.class;
  if (owner?.node.scope === cls.node.scope) return owner.name;
  const ownerValue = owner && classValueOf(owner);
  const bases = classValueOf(cls)?.bases ?? [];
  const index = bases.findIndex((base) => base.kind === "class" && !!ownerValue && base.mro.includes(ownerValue));
  return cls.baseNodes[Math.max(index, 0)]?.text ?? "";
}

/** `x += more` has to become `x = Base.x + more`, which also leaves the base's own list alone. */
function qualify(node: SyntaxNode, base: string): Edit {
  const { parent, text } = node;
  const right = parent?.type === "augmented_assignment" && node.field === "left" ? parent.child("right") : undefined;
  if (!parent || !right) return replace(node, `${base}.${text}`);
  const operand = /_operator$|^(conditional_expression|expression_list)$/.test(right.type)
    ? `(${right.text})`
    : right.text;
  return replace(parent, `${text} = ${base}.${text} ${parent.operator.slice(0, -1)} ${operand}`);
}

function isMutated(node: SyntaxNode): boolean {
  const { parent } = node;
  if (parent?.type === "subscript") return parent.field === "left";
  return !!parent && !!callOf(parent) && MUTATES.test(attributeReadFrom(node) ?? "");
}

function qualified(spelling: string, edits: readonly Edit[]): Cure {
  return {
    id: "qualify-with-base",
    title: "name the base class",
    summary: `Write ${code(spelling)}. The base is finished by then, so it can be named.`,
    edits,
  };
}
