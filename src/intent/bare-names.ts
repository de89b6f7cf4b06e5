import type { BareName } from "../interpreter/queries/bare-names";
import { instanceDefinitionOf, memberOf, relativesOf } from "../interpreter/queries/classes";
import type { Value } from "../interpreter/values";
import { customaryPath } from "../libraries/left-out-names";
import { fits, writtenArguments } from "../python/calls";
import { attributeReadFrom } from "../python/class-bodies";
import type { ClassInfo } from "../python/classes";
import { isConditional } from "../python/flow";
import type { FunctionInfo } from "../python/functions";
import { hasGapAfter } from "../python/left-out";
import { firstBinding } from "../python/scopes";
import { standardImportFor } from "../python/standard-names";
import { argumentsOf, callOf, type SyntaxNode } from "../python/syntax";
import { isSelf, receiverAround } from "./receivers";

/** What a bare name in a method was meant to reach. */
export interface Meant {
  readonly owner: ClassInfo;
  readonly definition: SyntaxNode;
  /** Undefined for an attribute that only objects have. */
  readonly value: Value | undefined;
  /** The `def` that `definition` names. */
  readonly fn?: FunctionInfo;
}

export interface MeantName extends BareName {
  readonly meant: Meant;
}

/** Undefined where the name more likely means something that the paste leaves out, or is a local on purpose. */
export function meantBy(use: BareName, isQuoted: boolean): Meant | undefined {
  const { node, method } = use;
  const name = node.scope.mangle(node.text);
  for (let cls = method.owner; cls; cls = cls.scope.parent?.enclosingClass) {
    const meant = classMember(cls, name) ?? (cls === method.owner ? objectAttribute(cls, name, node) : undefined);
    // Code that was cut out above it may well have set a variable of that name.
    const followsGap = hasGapAfter(method.scope, 0) && !hasGapAfter(method.scope, node.start);
    if (meant && !meant.value && followsGap && !isQuoted) return undefined;
    if (meant && use.finds === "nothing" && !isQuoted && meansSomethingLeftOut(node, meant)) return undefined;
    // A function that calls its own name without end would mean an import, but the asker's NameError shows that there is none.
    const callsItself = isQuoted && meant?.fn === method && !!callOf(node) && fitsItself(node, method);
    if (meant) return callsItself || isPlausible(use, meant) ? meant : undefined;
  }
  return undefined;
}

/** With no definition in sight: the class reads the name through `self` elsewhere, so a base or a cut part sets it. */
export function attributeUsedElsewhere({ node, method: { owner, model } }: BareName): Meant | undefined {
  const use = model
    .attributesNamed(node.scope.mangle(node.text))
    .find(
      ({ object }) => isSelf(object) && object.scope.enclosingClass === owner && object.statement !== node.statement,
    );
  return owner && use && !classMember(owner, use.name)
    ? { owner, definition: use.nameNode, value: undefined }
    : undefined;
}

/** A property's getter or setter uses the property's own name, where it needs the attribute that holds the value. */
export function isInOwnProperty({ method, meant }: MeantName): boolean {
  return meant.value?.kind === "property" && method.name === meant.definition.text;
}

/** The `_name` or `__name` in which the class keeps the value of its property `name`. */
export function backingAttributeOf({ owner, name }: FunctionInfo): string | undefined {
  return [`_${name}`, `__${name}`].find(
    (written) =>
      owner &&
      (instanceDefinitionOf(owner, owner.scope.mangle(written)) ?? memberOf(owner, owner.scope.mangle(written))),
  );
}

function classMember(cls: ClassInfo, name: string): Meant | undefined {
  const member = memberOf(cls, name);
  const owner = member?.owner.cls;
  const binding = owner && firstBinding(owner.scope, name);
  if (!member || !owner || !binding) return undefined;
  return {
    owner,
    definition: binding.node,
    value: member.value,
    fn: binding.value && cls.model.functionAt(binding.value),
  };
}

function objectAttribute(cls: ClassInfo, name: string, use: SyntaxNode): Meant | undefined {
  // In `self.size = size` it is a parameter that is missing, and in `self.rows = rows()` a function.
  const assigned = callOf(use) ?? use;
  const target = assigned.field === "right" ? assigned.parent?.child("left") : undefined;
  if (target?.child("attribute")?.text === use.text && isReceiver(target.child("object"))) return undefined;
  const isSetByThen = (store: SyntaxNode): boolean =>
    store.scope.enclosingMethod !== use.scope.enclosingMethod || store.statement.end <= use.start;
  const relatives = relativesOf(cls);
  const store = cls.model
    .attributesNamed(name)
    .filter(({ node, mode }) => mode === "store" && isSetByThen(node))
    .find(({ object }) => isReceiver(object) && relatives.some((one) => one === object.scope.enclosingClass));
  const declared = relatives
    .flatMap(({ scope }) => scope.bindings.get(name) ?? [])
    .find(({ kind }) => kind === "annotation" || kind === "assignment");
  const definition = store?.nameNode ?? declared?.node;
  return definition && { owner: cls, definition, value: undefined };
}

/** The `self` or `cls` of the method around it. */
function isReceiver(node: SyntaxNode | undefined): boolean {
  return !!node && node.text === receiverAround(node)?.name;
}

/** `queue.Empty` beside `self.queue`, or a call that the class's member of that name could not take. */
function meansSomethingLeftOut(node: SyntaxNode, { owner, definition, fn, value }: Meant): boolean {
  const isImportedInClass = value?.kind === "outside" && /^import_/.test(definition.statement.type);
  if (node.field === "object" && (standardImportFor(node) || isLibraryModule(node, owner))) return !isImportedInClass;
  const call = callOf(node);
  if (!call) return false;
  const assigned = definition.closest("assignment")?.child("right");
  if (!fn) return /^(integer|float|string|true|false)$/.test(assigned?.type ?? "");
  const [first] = argumentsOf(call);
  if (!first || isReceiver(first) || fn.positional[0]?.name !== "self") return false;
  return value?.kind === "function" && !fits(value.fn, writtenArguments(call, 1));
}

/** A name that usually stands for a library's module. One for an object, such as `app`, may well mean the attribute. */
function isLibraryModule({ text }: SyntaxNode, { model }: ClassInfo): boolean {
  const path = customaryPath(model, text);
  return path !== undefined && !path.includes(".");
}

function isPlausible(use: BareName, meant: Meant): boolean {
  const { node, method, finds } = use;
  const { value, fn } = meant;
  const isFunction = !!fn && value?.kind !== "property" && value?.kind !== "cached_property";
  if (finds === "new-local") return isLostAssignment({ ...use, meant });
  if (finds === "builtin") return isFunction === !!callOf(node);
  if (isFunction && finds === "unset-local") return false;
  // Pastes leave imports out, so `time.time()` means the module, unless the class gave its method that attribute.
  if (isFunction && node.field === "object")
    return value?.kind === "function" && !!value.attributes.get(attributeReadFrom(node) ?? "");
  if (fn !== method) return true;
  if (isFunction) return isRecursiveCall(node, method);
  return callOf(node) || node.field === "object" ? !!backingAttributeOf(method) : true;
}

/** `def sleep(self): sleep(1)` does not mean itself: recursion needs a way to stop, and arguments that fit. */
function isRecursiveCall(node: SyntaxNode, method: FunctionInfo): boolean {
  const mayStop =
    isConditional(node) || node.scope !== method.scope || method.scope.returns.some(({ end }) => end < node.start);
  return mayStop && fitsItself(node, method);
}

function fitsItself(callee: SyntaxNode, method: FunctionInfo): boolean {
  const call = callOf(callee);
  return [0, 1].some((implicit) => call && fits(method, writtenArguments(call, implicit)));
}

/** The code reads the attribute, and this assignment is all that could have changed it once it had its first value. */
function isLostAssignment(use: MeantName): boolean {
  const { node, method, meant } = use;
  const assigned = node.parent?.child("right");
  if (isInOwnProperty(use))
    return assigned?.text === method.positional[1]?.name && method.scope.attributes.length === 0;
  const uses = method.model.attributesNamed(node.scope.mangle(node.text));
  const [reads, stores] = [uses.filter(({ mode }) => mode !== "store"), uses.filter(({ mode }) => mode === "store")];
  // A constant beside a read of the attribute is how people try out the difference between the two.
  const isExperiment =
    assigned?.findAll("identifier").length === 0 && uses.some((one) => one.node.scope === node.scope);
  const copiesIt = assigned?.findAll("attribute").some((read) => read.child("attribute")?.text === node.text);
  const isRead = reads.length > 0 || method.model.unboundReferences.some(({ text }) => text === node.text);
  if (!assigned || isExperiment || copiesIt || !isRead) return false;
  if (meant.value) return (meant.value.kind === "literal" || meant.value.kind === "container") && stores.length === 0;
  // A call may be made for its effect, with a name for the result that nobody needs.
  const isOnlySetAtFirst = stores.length > 0 && stores.every((store) => store.node.scope.function?.name === "__init__");
  return (
    isOnlySetAtFirst &&
    method.name !== "__init__" &&
    /^(identifier|true|false|none|integer|string)$/.test(assigned.type)
  );
}
