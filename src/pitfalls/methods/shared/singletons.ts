import { attributeReadFrom } from "../../../python/class-bodies";
import { codeOf } from "../../../python/code-text";
import type { FunctionInfo } from "../../../python/functions";
import { isAssignmentTarget } from "../../../python/method-needs";
import type { AttributeUse } from "../../../python/scopes";
import { callOf, type SyntaxNode } from "../../../python/syntax";
import { callTaking } from "../../../python/value-flow";

const ONLY_READS = /^(get|keys|values|items|copy|count|index|format|join|lower|upper|split|strip|startswith|endswith)$/;

/** `__new__` returns something that it stored, outside itself, on an earlier call. */
export function cachesInstances(maker: FunctionInfo): boolean {
  if (isMemoised(maker)) return true;
  const assignments = maker.body.findAll("assignment");
  const placeOf = (node: SyntaxNode | undefined): string | undefined => {
    if (node?.type === "subscript") return node.child("value")?.text;
    if (node?.child("function")?.child("attribute")?.text === "get")
      return node.child("function")?.child("object")?.text;
    const isOutside = node?.type === "attribute" || maker.scope.declared.has(node?.text ?? "");
    return isOutside ? node?.text : undefined;
  };
  const stored = new Set(assignments.flatMap((assignment) => placeOf(assignment.child("left")) ?? []));
  const sourcesOf = (node: SyntaxNode): (SyntaxNode | undefined)[] =>
    node.type === "identifier" ? [node, ...maker.model.resolve(node).bindings.map(({ value }) => value)] : [node];
  const isFromCache = (node: SyntaxNode | undefined): boolean =>
    stored.has(placeOf(node) ?? "") || node?.child("function")?.child("attribute")?.text === "setdefault";
  const isGuarded = /\b(if|try|or|setdefault)\b/.test(codeOf(maker.body));
  return isGuarded && maker.returnedValues.flatMap(sourcesOf).some(isFromCache);
}

/** Every argument is then part of the cache's key. */
export function isMemoised(maker: FunctionInfo): boolean {
  return maker.decoratedWith("functools.cache", "functools.lru_cache") !== undefined;
}

/** The paste empties the cache by hand, so the construction makes a new object after all. */
export function isForgottenBefore(maker: FunctionInfo, construction: SyntaxNode | undefined): boolean {
  const stores = maker.scope.attributes.flatMap(({ name, mode }) => (mode === "store" ? name : []));
  const resets = stores
    .flatMap((name) => maker.model.attributesNamed(name))
    .filter(({ value }) => value?.type === "none");
  return resets.some(({ node }) => {
    const fn = node.scope.function;
    const places = fn && fn.owner === maker.owner ? maker.model.callsOf(fn) : [node];
    return (
      fn !== maker && places.some(({ scope, start }) => scope === construction?.scope && start < construction.start)
    );
  });
}

function changesOf({ name, node, value }: AttributeUse, init: FunctionInfo): AttributeUse[] {
  const { model, owner } = init;
  const isSetUp = (use: AttributeUse): boolean => init.node.contains(use.node) || use.node.scope === node.scope;
  const isOtherClass = (use: AttributeUse): boolean => {
    const object = model.valueOf(use.object);
    if (object.kind === "external") return true;
    return "cls" in object && !!owner && !object.cls.inheritsFrom(owner) && !owner.inheritsFrom(object.cls);
  };
  const initial = value && model.valueOf(value);
  const isCollection = initial?.kind === "literal" && /^(list|dict|set)$/.test(initial.type);
  const uses = model.attributesNamed(name).filter((use) => !isSetUp(use) && !isOtherClass(use));
  return uses.filter((use) => isChange(use) || (isCollection && isHandedOver(use, init)));
}

function isHandedOver({ node }: AttributeUse, { model }: FunctionInfo): boolean {
  const call = callTaking(node);
  return !!call && model.calleeOf(call) !== undefined;
}

function isChange({ node, mode }: AttributeUse): boolean {
  if (mode !== "load") return true;
  let outer = node;
  while (outer.parent && (outer.field === "object" || (outer.field === "value" && outer.parent.type === "subscript"))) {
    outer = outer.parent;
  }
  const isMutatingCall = outer !== node && !!callOf(outer) && !ONLY_READS.test(attributeReadFrom(node) ?? "");
  return isMutatingCall || isAssignmentTarget(outer);
}

export function isChangedElsewhere(reset: AttributeUse, init: FunctionInfo): boolean {
  return changesOf(reset, init).length > 0;
}

/** False only where the calls run straight down one scope, and nothing touches the attribute before the last. */
export function mayChangeBetween(
  constructions: readonly SyntaxNode[],
  reset: AttributeUse,
  init: FunctionInfo,
): boolean {
  const [first] = constructions;
  const last = constructions.at(-1);
  const isStraight = (call: SyntaxNode): boolean =>
    call.scope === first?.scope && !call.closest("for_statement", "while_statement");
  if (!first || !last || first === last || !constructions.every(isStraight)) return true;
  const isBetween = ({ end }: SyntaxNode): boolean => first.start < end && end <= last.start;
  const mayRunOurCode = (call: SyntaxNode): boolean => {
    const { model } = init;
    const callee = call.child("function");
    return !!callee && !constructions.includes(call) && model.pathOf(callee) === undefined;
  };
  const isAssigned = first.scope.attributes.some(({ node, mode }) => mode !== "load" && isBetween(node));
  return (
    isAssigned ||
    changesOf(reset, init).some(({ node }) => isBetween(node)) ||
    first.scope.calls.some((call) => isBetween(call) && mayRunOurCode(call))
  );
}
