import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf, type SyntaxNode } from "../../python/syntax";
import type { Failure } from "../events";
import { traceOf } from "../interpret";
import { belongsTo, mroOf, subclassesOf } from "./classes";
import { methodOf } from "./methods";
import {
  assignmentsOnSelf,
  attributesOnSelf,
  callsOnObject,
  namesAssignedBy,
  type UnansweredRead,
  unansweredReads,
} from "./objects";

/** The `__init__` of the class and of each ancestor that has one, in look-up order. */
export function initsOf(cls: ClassInfo): FunctionInfo[] {
  return mroOf(cls).flatMap((one) => one.methods.findLast(({ name }) => name === "__init__") ?? []);
}

/** What an `__init__` assigns, itself or in the methods that it calls. */
export function namesSetBy(init: FunctionInfo): string[] {
  const helpers = attributesOnSelf(init).flatMap(
    ({ node, name }) => (init.owner && callOf(node) && methodOf(init.owner, name)) || [],
  );
  return [init, ...helpers].flatMap(namesAssignedBy);
}

/** The `__init__` that would have set the attribute and never ran on this object, and the one that ran instead. */
export function skippedInit({
  read,
  object,
  cls,
}: UnansweredRead): { init: FunctionInfo; parent: FunctionInfo } | undefined {
  const inits = initsOf(cls);
  const parent = inits.length > 1 ? inits.find((init) => namesSetBy(init).includes(read.name)) : undefined;
  if (!parent?.owner || callsOnObject(parent, object).length > 0) return undefined;
  const { owner } = parent;
  const ran = inits.slice(0, inits.indexOf(parent)).filter((init) => callsOnObject(init, object).length > 0);
  const init = ran.findLast((one) => one.owner && mroOf(one.owner).includes(owner)) ?? ran.at(-1);
  if (!init) return undefined;
  // With two parents, one call reaches only the first. Any other call that misses is another mistake.
  const reachesOnlyFirst = ran.at(-1) !== init && (init.owner?.baseNodes.length ?? 0) > 1;
  return reachesOnlyFirst || !mayCallParent(init) ? { init, parent } : undefined;
}

/** Any attempt counts, also one that is misspelt, put off to another method, or gives `super` the arguments. */
export function mayCallParent(init: FunctionInfo): boolean {
  const { owner, model, scope } = init;
  if (uncalledInit(init)) return false;
  // `Animal().__init__()` sets up another object.
  const isOnNewObject = (object: SyntaxNode): boolean =>
    !!owner?.baseNodes.some(({ text }) => text === object.child("function")?.text);
  const isWritten = model
    .attributesNamed("__init__")
    .some(({ node, object }) => owner?.body.contains(node) && !isOnNewObject(object));
  const isMisspelt = scope.attributes.some(
    ({ name, nameNode }) => name !== "__init__" && /^_+in+i?t_*$/.test(nameNode.text),
  );
  const isUnusualSuper = (name: SyntaxNode): boolean =>
    name.text === "super" && name.statement.text !== "super()" && callOf(name)?.field !== "object";
  return isWritten || isMisspelt || scope.references.some(isUnusualSuper);
}

/** `super().__init__` on a line of its own. */
export function uncalledInit(init: FunctionInfo): SyntaxNode | undefined {
  return init.scope.attributes.find(
    ({ node, name }) => name === "__init__" && node.parent?.type === "expression_statement",
  )?.node;
}

/** The attributes that only the parent's `__init__` supplies, and that a method which this class inherits reads. */
export function neededByInherited(cls: ClassInfo, parent: FunctionInfo): string[] {
  const relatives = [cls, ...subclassesOf(cls)];
  const inherited = mroOf(cls).flatMap(({ methods }) =>
    methods.filter((fn) => fn.name !== "__init__" && methodOf(cls, fn.storedName) === fn),
  );
  const read = new Set(inherited.flatMap(attributesOnSelf).flatMap(({ mode, name }) => (mode === "store" ? [] : name)));
  const isSupplied = (name: string): boolean =>
    relatives.some(
      (one) =>
        mroOf(one).some(({ scope }) => scope.bindings.has(name)) ||
        assignmentsOnSelf(one, name).some(({ node }) => relatives.some(({ body }) => body.contains(node))),
    );
  const set = attributesOnSelf(parent).filter(
    ({ mode, name }) => mode === "store" && read.has(name) && !isSupplied(name),
  );
  return [...new Set(set.map(({ nameNode }) => nameNode.text))];
}

/** An object lacks an attribute that a parent's version of this method, which never ran, would have set. */
export function failureAfterSkipping(method: FunctionInfo, cls: ClassInfo): Failure | undefined {
  const isSetBySkipped = (name: string): boolean =>
    assignmentsOnSelf(cls, name).some(
      ({ node: { scope } }) => scope.function !== method && scope.function?.name === method.name,
    );
  return unansweredReads(cls.model).find(
    ({ read, object, failure }) => failure && belongsTo(object, cls) && isSetBySkipped(read.name),
  )?.failure;
}

/** The mistake at `super...`, at its attribute or at the call of that. */
export function failureAtSuper(model: Model, start: SyntaxNode): Failure | undefined {
  const nodes = [start, start.parent, start.parent && callOf(start.parent)];
  return traceOf(model).failures.find(({ node, problem }) => nodes.includes(node) && problem.kind !== "raised");
}
