import { countArguments, findMisfit } from "../../../python/calls";
import type { ClassInfo } from "../../../python/classes";
import { isConditional } from "../../../python/flow";
import type { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { isSelf } from "../../../python/receivers";
import type { Binding, Scope } from "../../../python/scopes";
import { callOf, type SyntaxNode } from "../../../python/syntax";
import type { Value } from "../../../python/values";

/** What a bare name in a method was meant to reach. */
interface Meant {
  readonly owner: ClassInfo;
  readonly definition: SyntaxNode;
  /** Undefined for an attribute that only objects have. */
  readonly value: Value | undefined;
}

export interface BareName {
  readonly node: SyntaxNode;
  readonly method: FunctionInfo;
  readonly meant: Meant;
  /** What Python makes of the name instead. */
  readonly finds: "nothing" | "unset-local" | "builtin" | "new-local";
}

/** The fewest and most arguments of the builtins that methods are often named after. */
const ARGUMENT_COUNTS = new Map<string, readonly [number, number]>(
  Object.entries({
    abs: [1, 1],
    filter: [2, 2],
    format: [1, 2],
    hash: [1, 1],
    id: [1, 1],
    len: [1, 1],
    max: [1, Infinity],
    min: [1, Infinity],
    next: [1, 2],
    open: [1, 8],
    reversed: [1, 1],
    round: [1, 2],
    sorted: [1, 3],
    sum: [1, 2],
  } as const),
);

const GENERIC_BUILTINS = /^(list|dict|set|frozenset|tuple|type|enumerate|memoryview)$|^[A-Z]/;

export function findBareNames(model: Model): BareName[] {
  const found: BareName[] = [];
  for (const node of model.references) {
    const method = node.scope.enclosingMethod;
    const finds = method && failedLookUp(model, node);
    const meant = finds && meantBy(node, method);
    if (meant && isPlausible({ node, method, meant, finds })) found.push({ node, method, meant, finds });
  }
  for (const fn of model.functions)
    if (fn.owner && (fn.scope.bindings.size > fn.parameters.length || fn.scope.declared.size > 0))
      found.push(...lostAssignments(fn));
  return found;
}

function failedLookUp(model: Model, node: SyntaxNode): BareName["finds"] | undefined {
  const { status, scope, bindings } = model.resolve(node);
  if (status === "builtin") return breaksBuiltin(node) ? "builtin" : undefined;
  if (
    status === "bound" &&
    (!scope || bindings[0]?.kind === "parameter" || isEverCreated(scope, node.scope.mangle(node.text)))
  )
    return undefined;
  if (node.text === "self" || node.text === "cls" || model.annotationTiming(node)) return undefined;
  if (scope?.kind === "function") return "unset-local";
  return model.once(mayGainGlobals) && !node.text.startsWith("_") ? undefined : "nothing";
}

/** `count += 1` and `count = count + 1` both need the variable to exist already. */
function isEverCreated(scope: Scope, name: string): boolean {
  const creates = ({ kind, node, value }: Binding): boolean =>
    kind === "assignment" ? !value || !readsVariable(value, node) : kind !== "augmented";
  return !!(scope.bindings.get(name)?.some(creates) || scope.foreignBindings.get(name)?.some(creates));
}

function readsVariable(value: SyntaxNode, variable: SyntaxNode): boolean {
  const isOperand = (name: SyntaxNode): boolean =>
    name.text === variable.text && name.parent?.type === "binary_operator";
  return value.type === "binary_operator" && value.findAll("identifier").some(isOperand);
}

/** Arithmetic on a built-in function, indexing one, or a call with a number of arguments that it never takes. */
function breaksBuiltin(node: SyntaxNode): boolean {
  const { parent } = node;
  if (parent?.type === "subscript") return node.field === "value" && !GENERIC_BUILTINS.test(node.text);
  if (parent?.type === "binary_operator" || parent?.type === "comparison_operator")
    return /^[-+*/<>]/.test(parent.operator);
  const call = callOf(node);
  if (!call) return false;
  const [least, most] = ARGUMENT_COUNTS.get(node.text) ?? [];
  if (least === undefined || most === undefined) return false;
  const { positional, keywords, hasStar, hasDoubleStar } = countArguments(call, 0);
  return !hasStar && !hasDoubleStar && (positional + keywords.length < least || positional > most);
}

function mayGainGlobals(model: Model): boolean {
  return model.hasStarImport || model.references.some(({ text }) => /^(globals|exec|builtins)$/.test(text));
}

function meantBy(node: SyntaxNode, method: FunctionInfo): Meant | undefined {
  const name = node.scope.mangle(node.text);
  for (let cls = method.owner; cls; cls = cls.scope.parent?.enclosingClass) {
    const member = cls.lookup(name);
    const definition = member?.bindings[0]?.node;
    if (member && definition) return { owner: member.owner, definition, value: member.value };
    const attribute = cls === method.owner ? objectAttribute(cls, name, node) : undefined;
    if (attribute) return attribute;
  }
  return undefined;
}

function objectAttribute(cls: ClassInfo, name: string, use: SyntaxNode): Meant | undefined {
  // In `self.size = size` it is a parameter that is missing, and in `self.rows = rows()` a function.
  const assigned = callOf(use) ?? use;
  if (assigned.field === "right" && assigned.parent?.child("left")?.child("attribute")?.text === use.text)
    return undefined;
  const isSetByThen = (store: SyntaxNode): boolean =>
    store.scope.enclosingMethod !== use.scope.enclosingMethod || store.statement.end <= use.start;
  const store = cls
    .instanceStores(name)
    .find(({ node, object, mode }) => mode === "store" && isSelf(object) && isSetByThen(node));
  const field = cls.mro
    .flatMap(({ scope }) => scope.bindings.get(name) ?? [])
    .find(({ kind }) => kind === "annotation");
  const inSubclass = cls.subclasses.map((sub) => sub.ownMember(name)?.bindings[0]).find(Boolean);
  const definition =
    store?.nameNode ?? field?.node ?? (inSubclass?.kind === "assignment" ? inSubclass.node : undefined);
  return definition && { owner: cls, definition, value: undefined };
}

/** Pastes leave imports out, and `def sleep(self): sleep(1)` does not mean itself. */
function isPlausible({ node, method, meant: { value, definition }, finds }: BareName): boolean {
  if (finds === "builtin") return callOf(node) ? !!value && "fn" in value : value?.kind === "literal";
  const isFunction = value?.kind === "function" || value?.kind === "staticmethod" || value?.kind === "classmethod";
  if (isFunction && (node.field === "object" || finds === "unset-local")) return false;
  if (definition !== method.nameNode) return true;
  const call = callOf(node);
  const fits = [0, 1].some((implicit) => call && !findMisfit(method.parameters, countArguments(call, implicit)));
  return (
    fits &&
    (isConditional(node) || node.scope !== method.scope || method.scope.returns.some(({ end }) => end < node.start))
  );
}

/** `total = 0` in a method, when nothing reads that variable and nothing else ever changes the class's `total`. */
function lostAssignments(method: FunctionInfo): BareName[] {
  const { model, owner, scope } = method;
  const found: BareName[] = [];
  const check = (binding: Binding | undefined): void => {
    const member = binding?.kind === "assignment" ? owner?.lookup(binding.name) : undefined;
    const definition = member?.bindings[0]?.node;
    if (!binding || !definition || member.value.kind !== "literal" || !isLost(model, binding)) return;
    const meant = { owner: member.owner, definition, value: member.value };
    found.push({ node: binding.node, method, meant, finds: "new-local" });
  };
  for (const bindings of scope.bindings.values()) check(bindings[0]);
  for (const name of scope.declared.keys()) {
    if (model.module.bindings.has(name)) continue;
    check(model.module.foreignBindings.get(name)?.find(({ node }) => node.scope === scope));
  }
  return found;
}

function isLost(model: Model, { name, node, scope, value }: Binding): boolean {
  const uses = model.attributesNamed(name);
  // A constant beside a read of the attribute is how people try out the difference between the two.
  const isExperiment = value?.findAll("identifier").length === 0 && uses.some((use) => use.node.scope === node.scope);
  return (
    !isExperiment &&
    node.parent?.type === "assignment" &&
    model.referencesTo(scope, name).length === 0 &&
    uses.length > 0 &&
    uses.every(({ mode }) => mode !== "store") &&
    !value?.findAll("attribute").some((read) => read.child("attribute")?.text === node.text) &&
    !node.scope.references.some(({ text }) => text === "locals" || text === "vars")
  );
}
