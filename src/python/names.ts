import { BUILTINS } from "./builtins";
import type { Binding, Scope } from "./scopes";
import { countUpTo, type SyntaxNode } from "./syntax";

export interface Resolution {
  /** "unbound" is a NameError here, unless the paste is a fragment or has `import *`. */
  readonly status: "bound" | "builtin" | "unbound";
  /** Where the name was found. On an unbound name: the function whose local it is, so an UnboundLocalError. */
  readonly scope: Scope | undefined;
  /** The bindings that may supply the value. */
  readonly bindings: readonly Binding[];
}

const BUILTIN: Resolution = { status: "builtin", scope: undefined, bindings: [] };
const UNBOUND: Resolution = { status: "unbound", scope: undefined, bindings: [] };
const CLASS_BODY_NAMES = new Set(["__module__", "__qualname__"]);
/** Past this many candidates a value is unknown anyway, and the cap keeps look-ups cheap. */
const MAX_CANDIDATES = 12;

/** Looks a name up by Python's scope rules, as if it stood at `at` and were evaluated in `from`. */
export function resolveName(written: string, at: SyntaxNode, from: Scope = at.scope): Resolution {
  const name = from.mangle(written);
  let runsLater = false;
  let onlyGlobal = false;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const isVisible = scope.kind === "module" || (!onlyGlobal && (scope === from || scope.kind !== "class"));
    if (isVisible && (scope.bindings.has(name) || scope.foreignBindings.has(name))) {
      const bindings = candidates(scope, name, at, runsLater);
      if (bindings.length > 0) return { status: "bound", scope, bindings };
      if (scope.kind === "function") return { status: "unbound", scope, bindings };
      // A class body that binds the name somewhere skips enclosing functions when it reads it too early.
      onlyGlobal = true;
    }
    if (isVisible && scope.declared.get(name) === "global") onlyGlobal = true;
    runsLater ||= scope.isDeferred;
  }
  const isImplicit = name === "__class__" ? isInsideMethod(from) : from.kind === "class" && CLASS_BODY_NAMES.has(name);
  return isImplicit || BUILTINS.has(name) ? BUILTIN : UNBOUND;
}

/** A class body has no `__class__` of its own, but sees that of a method around it. */
function isInsideMethod(scope: Scope | undefined): boolean {
  return scope?.kind === "class" ? isInsideMethod(scope.parent) : !!scope?.className;
}

function candidates(scope: Scope, name: string, at: SyntaxNode, runsLater: boolean): Binding[] {
  const own = scope.bindings.get(name) ?? [];
  const passed = countUpTo(own, at.start, (binding) => binding.activeFrom);
  const found = lastEffective(own, passed, at);
  for (const binding of own.slice(passed, passed + MAX_CANDIDATES)) {
    if (bindsValue(binding) && (runsLater || sharesLoop(binding, at))) found.push(binding);
  }
  const foreign = scope.foreignBindings.get(name);
  return foreign ? found.concat(foreign.slice(0, MAX_CANDIDATES).filter(bindsValue)) : found;
}

/** The bindings that may hold once the whole scope has run. */
export function finalBindings(scope: Scope, name: string): Binding[] {
  const own = scope.bindings.get(name);
  return own ? lastEffective(own, own.length, undefined) : [];
}

function lastEffective(own: readonly Binding[], count: number, at: SyntaxNode | undefined): Binding[] {
  const found: Binding[] = [];
  for (let index = count - 1; index >= Math.max(0, count - MAX_CANDIDATES); index--) {
    const binding = own[index] as Binding;
    if (binding.kind === "annotation") continue;
    if (binding.kind !== "del") found.unshift(binding);
    if (alwaysPrecedes(binding, at)) break;
  }
  return found;
}

function bindsValue(binding: Binding): boolean {
  return binding.kind !== "annotation" && binding.kind !== "del";
}

function alwaysPrecedes(binding: Binding, at: SyntaxNode | undefined): boolean {
  if (binding.kind === "parameter" || binding.scope.kind === "comprehension") return true;
  const { statement } = binding.node;
  if (statement.type === "for_statement" || statement.type === "try_statement") return !!at && statement.contains(at);
  let block = statement.parent;
  while (block?.parent?.type === "with_statement") block = block.parent.parent;
  if (!block || block.type === "module" || block.parent === binding.scope.node) return true;
  return !!at && block.contains(at);
}

function sharesLoop(binding: Binding, at: SyntaxNode): boolean {
  for (let node = binding.node.parent; node && node !== binding.scope.node; node = node.parent) {
    if ((node.type === "for_statement" || node.type === "while_statement") && node.contains(at)) return true;
  }
  return false;
}
