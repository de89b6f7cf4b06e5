import type { ClassInfo } from "./classes";
import { mentions } from "./code-text";
import type { FunctionInfo } from "./functions";
import type { Model } from "./model";
import { argumentsOf, isDunder, type SyntaxNode, stringValue } from "./syntax";

const MAX_METHODS = 40;

/** A cheap test for whether the paste can fetch a method without naming it. */
export function mayReflect({ tree }: Model): boolean {
  return mentions(
    tree.root,
    "vars",
    "__dict__",
    "getattr",
    "__getattr__",
    "__getattribute__",
    "getattr_static",
    "getmembers",
    "metaclass",
  );
}

/** The `X` of `vars(X)` or `X.__dict__`. */
export function namespaceHolder(model: Model, node: SyntaxNode): SyntaxNode | undefined {
  if (node.child("attribute")?.text === "__dict__") return node.child("object");
  return model.pathOf(node.child("function")) === "builtins.vars" ? argumentsOf(node)[0] : undefined;
}

/** The classes whose namespace this variable holds, if it is that parameter of a metaclass's `__new__` or `__init__`. */
export function classesBuiltFrom(model: Model, node: SyntaxNode): ClassInfo[] {
  const maker = node.scope.enclosingMethod;
  if (!maker?.owner?.isMetaclass || !isDunder(maker.name) || maker.positional[3]?.name !== node.text) return [];
  return model.once(classesWithMetaclass).filter(({ metaclassNode }) => metaclassNode?.text === maker.owner?.name);
}

function classesWithMetaclass(model: Model): ClassInfo[] {
  return model.classes.filter(({ metaclassNode }) => metaclassNode);
}

/**
 * The methods that code which goes through these classes by name may pick. The two usual tests in the loop around
 * `lookUp` narrow them: a prefix of the name, and a mark that a decorator left.
 */
export function methodsPickedBy(lookUp: SyntaxNode, classes: readonly ClassInfo[]): FunctionInfo[] {
  const family = new Set(
    classes.slice(0, MAX_METHODS).flatMap((cls) => [...cls.mro, ...cls.subclasses.slice(0, MAX_METHODS)]),
  );
  const methods = [...family].flatMap((cls) => cls.methods.slice(0, MAX_METHODS + 1));
  const loop = lookUp.closest("for_statement", "dictionary_comprehension", "list_comprehension") ?? lookUp;
  const tests = loop.findAll("call").slice(0, MAX_METHODS);
  const key = lookUp.child("function")?.text === "getattr" ? argumentsOf(lookUp)[1] : undefined;
  const exact = stringValue(key);
  if (exact !== undefined) return methods.filter(({ name }) => name === exact);
  const prefixes = [/^f?["'](\w+)/.exec(key?.text ?? "")?.[1], ...tests.map(prefixTestedBy)].filter(isWantedPrefix);
  const wantsMark = tests.some(isMarkTest);
  // `getattr(X, name)` alone may be after anything at all.
  if (key && prefixes.length === 0 && !wantsMark) return [];
  const isNamedRight = (name: string): boolean =>
    prefixes.length === 0 ? !name.startsWith("_") : prefixes.some((prefix) => name.startsWith(prefix));
  return methods.filter(({ name, decorations }) => isNamedRight(name) && (!wantsMark || decorations.length > 0));
}

function prefixTestedBy(call: SyntaxNode): string | undefined {
  return call.child("function")?.child("attribute")?.text === "startswith"
    ? stringValue(argumentsOf(call)[0])
    : undefined;
}

/** A test for underscores is there to leave names out. */
function isWantedPrefix(prefix: string | undefined): prefix is string {
  return prefix !== undefined && !/^_*$/.test(prefix);
}

function isMarkTest(call: SyntaxNode): boolean {
  const [, key, fallback] = argumentsOf(call);
  const callee = call.child("function")?.text;
  const mark = callee === "hasattr" || (callee === "getattr" && fallback) ? stringValue(key) : undefined;
  return mark !== undefined && !isDunder(mark);
}
