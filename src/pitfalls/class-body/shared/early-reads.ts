import { BUILTINS } from "../../../python/builtins";
import { attributeReadFrom, mayExistUnseen, readsIn } from "../../../python/class-bodies";
import type { ClassInfo } from "../../../python/classes";
import { mentions } from "../../../python/code-text";
import type { Decoration } from "../../../python/decorations";
import { type Invocation, invocationsDuring, outermostInvocation, runsAsPartOf } from "../../../python/execution";
import type { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { originsOf } from "../../../python/origins";
import { isEmptyCollection, iterablesAround } from "../../../python/reachability";
import type { Binding, Scope } from "../../../python/scopes";
import type { SyntaxNode } from "../../../python/syntax";

/** A function that runs while a class is being defined reads a name that is bound only afterwards. */
export interface EarlyRead {
  readonly node: SyntaxNode;
  /** The first binding of the name: the class itself, or something below it. */
  readonly binding: Binding;
  readonly cls: ClassInfo;
  readonly invocation: Invocation;
}

/** The function that the class statement names: for `@factory(...)` the factory, though it is its result that runs. */
export function helperBehind(invocation: Invocation): FunctionInfo {
  const { fn, site } = outermostInvocation(invocation);
  const callee = site.type === "decorator" ? site.children[0]?.child("function") : undefined;
  const factory = callee && fn.model.valueOf(callee);
  return (factory && "fn" in factory && factory.fn) || fn;
}

const MAY_SKIP =
  /^(assert_statement|if_statement|conditional_expression|boolean_operator|except_clause|case_clause|while_statement)$/;
const NAMESPACE = /^(vars|dir)\(|\.__dict__$/;

export function findEarlyReads(model: Model): EarlyRead[] {
  const reads: EarlyRead[] = [];
  for (const cls of model.classes) {
    if (!runsAnything(cls)) continue;
    for (const invocation of invocationsDuring(model, cls.statement)) {
      for (const node of referencesRunBy(model, invocation.fn.scope)) {
        const binding = firstBindingAfter(model, cls, node);
        if (binding && isReached(node, invocation)) reads.push({ node, binding, cls, invocation });
      }
    }
  }
  return reads;
}

/** Nested classes are traced as part of the class around them. */
function runsAnything(cls: ClassInfo): boolean {
  const { model, scope, decorations, methods } = cls;
  const isOwnCode = ({ library }: Decoration): boolean => !library;
  return (
    scope.parent?.kind !== "class" &&
    (scope.calls.length > 0 ||
      decorations.some(isOwnCode) ||
      scope.children.some(({ kind }) => kind !== "function") ||
      methods.some((method) => method.decorations.some(isOwnCode)) ||
      (cls.node.child("superclasses") !== undefined && model.once(mayHaveHooks)))
  );
}

function mayHaveHooks({ tree }: Model): boolean {
  return mentions(
    tree.root,
    "metaclass",
    "__init_subclass__",
    "__set_name__",
    "Enum",
    "IntEnum",
    "StrEnum",
    "Flag",
    "IntFlag",
  );
}

function referencesRunBy(model: Model, scope: Scope): SyntaxNode[] {
  const inner = scope.children.filter((child) => runsAsPartOf(model, child, scope));
  return [...scope.references, ...inner.flatMap((child) => referencesRunBy(model, child))];
}

function firstBindingAfter(model: Model, cls: ClassInfo, node: SyntaxNode): Binding | undefined {
  const { scope } = model.resolve(node);
  if (scope !== cls.node.scope || scope.foreignBindings.has(node.text) || model.annotationTiming(node))
    return undefined;
  const first = scope.bindings.get(node.text)?.find(({ kind }) => kind !== "annotation");
  const isLater = !!first && first.activeFrom >= cls.node.end;
  const mayExist = BUILTINS.has(node.text) || !!cls.node.closest("for_statement", "while_statement");
  return isLater && !mayExist && !mayExistUnseen(model, node) ? first : undefined;
}

/** Whether no branch, empty loop or early `return` on the way from the class statement may skip this node. */
function isReached(node: SyntaxNode, invocation: Invocation): boolean {
  const { fn, site, caller } = invocation;
  const mayLeaveFirst = fn.scope.returns.some(({ end }) => end <= node.start);
  const isCertain = !mayLeaveFirst && !isInBranch(node, fn.node) && !mayLoopOverNothing(node, invocation);
  return (isCertain || isRegistering(node, invocation)) && (!caller || isReached(site, caller));
}

function mayLoopOverNothing(node: SyntaxNode, { fn, site }: Invocation): boolean {
  const { model } = fn;
  const isRoot = fn.owner?.isMetaclass && model.classAt(site)?.baseNodes.length === 0;
  return iterablesAround(node, fn.node).some((iterable) => {
    // The root of a hierarchy has no bases and declares little, but its namespace is never empty.
    if (isRoot) return iterable.text !== fn.positional[3]?.name && !NAMESPACE.test(iterable.text);
    const isParameter = model.resolve(iterable).bindings[0]?.kind === "parameter";
    return isParameter && originsOf(model, iterable).some((origin) => isEmptyCollection(origin.node));
  });
}

/** A decorator exists to register its targets, so only an on/off switch in front of that leaves room for doubt. */
function isRegistering(node: SyntaxNode, { site, fn }: Invocation): boolean {
  const cls = site.type === "decorator" ? site.scope.class : undefined;
  if (!cls) return false;
  const member = cls.ownMember(attributeReadFrom(node) ?? "")?.value;
  const isCollection = member?.kind === "literal" && /^(list|dict|set)$/.test(member.type);
  const target = fn.positional.at(-1)?.name;
  const storesTarget =
    node.start === node.statement.start && readsIn(fn.model, node.statement).some(({ text }) => text === target);
  const branch = node.closest("if_statement");
  const isSwitched = branch?.child("condition")?.type === "identifier" && !branch.child("alternative");
  return (isCollection || storesTarget) && !isSwitched;
}

function isInBranch(node: SyntaxNode, limit: SyntaxNode): boolean {
  for (let inner = node; inner.parent && inner.parent !== limit; inner = inner.parent) {
    const { parent } = inner;
    const test = parent.children[parent.type === "conditional_expression" ? 1 : 0];
    if (MAY_SKIP.test(parent.type) && (inner !== test || parent.type === "except_clause")) return true;
  }
  return false;
}
