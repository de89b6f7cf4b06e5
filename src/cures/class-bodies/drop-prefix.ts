import { traceOf } from "../../interpreter/interpret";
import { isEnum } from "../../interpreter/objects/types";
import { classValueOf, inheritedBinding } from "../../interpreter/queries/classes";
import type { Value } from "../../interpreter/values";
import { attributeReadFrom, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { resolveName } from "../../python/names";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { replace } from "../edits";

const SET_BY_PYTHON = new Set(["__module__", "__qualname__"]);

/** Whether `prefix.name` could be written without its prefix, here and now, and mean the same. */
export function isReadyInBody(cls: ClassInfo, prefix: SyntaxNode): boolean {
  const { scope } = cls;
  const name = attributeReadFrom(prefix);
  if (!name || prefix.scope !== scope) return false;
  if (name === "__name__" || SET_BY_PYTHON.has(name) || isPlainTarget(prefix)) return true;
  if (inheritedOwner(cls, name)) return true;
  const value = valueSoFar(cls, name, prefix);
  const built = classValueOf(cls);
  // In an enum's body a member's bare name is still its plain value.
  if (built && isEnum(built) && value?.kind !== "function" && !definesMember(prefix)) return false;
  return !!value && value.kind !== "classmethod";
}

/** The ancestor that supplies this name, if the body does not bind it itself. */
function inheritedOwner(cls: ClassInfo, name: string): ClassInfo | undefined {
  return cls.scope.bindings.has(name) ? undefined : inheritedBinding(cls, name)?.scope.class;
}

/** What the body has bound to this name by the time that it reaches `at`. */
function valueSoFar({ model, scope }: ClassInfo, name: string, at: SyntaxNode): Value | undefined {
  const binding = resolveName(name, at).bindings.at(-1);
  const events = binding?.scope === scope ? traceOf(model).eventsAt(binding.node) : [];
  return events.flatMap((event) => (event.kind === "bind" ? event.value : []))[0];
}

/** `DEFAULT = Colour.RED` or `BOTH = Mode.READ | Mode.WRITE`. */
function definesMember({ parent, statement }: SyntaxNode): boolean {
  const value = statement.children[0]?.child("right");
  return value === parent || value?.type === "binary_operator";
}

function isPlainTarget({ parent }: SyntaxNode): boolean {
  return parent?.field === "left" && parent.parent?.type === "assignment";
}

/** Rewrites each `Cls.name`, `self.name` or `cls.name` in the body of `cls` as the body itself spells it. */
export function dropPrefix(cls: ClassInfo, prefixes: readonly SyntaxNode[]): Cure | undefined {
  const attributes = prefixes.flatMap((prefix) => {
    const spelling = bareSpelling(cls, prefix);
    return spelling && prefix.parent ? [{ node: prefix.parent, spelling }] : [];
  });
  const [first] = attributes;
  if (!first || attributes.length < prefixes.length) return undefined;
  return {
    id: "drop-prefix",
    title: `drop the ${code(`${prefixes[0]?.text}.`)} prefix`,
    summary: `Write ${code(first.spelling)} for ${code(first.node)}. That is how the class body reaches it.`,
    edits: attributes.map(({ node, spelling }) => replace(node, spelling)),
  };
}

function bareSpelling(cls: ClassInfo, prefix: SyntaxNode): string | undefined {
  const name = attributeReadFrom(prefix);
  const attribute = prefix.parent;
  const written = attribute?.child("attribute")?.text;
  if (!name || !attribute) return undefined;
  if (SET_BY_PYTHON.has(name) || isPlainTarget(prefix)) return written;
  if (name === "__name__") return `"${cls.name}"`;
  const ancestor = inheritedOwner(cls, name);
  if (ancestor) return `${ancestor.path}.${written}`;
  if (!cls.scope.bindings.has(name)) return undefined;
  const isAlias = attribute.field === "right" && placeOf(cls.model, prefix).kind === "statement" && !callOf(attribute);
  return valueSoFar(cls, name, prefix)?.kind === "staticmethod" && !isAlias ? `${written}.__func__` : written;
}
