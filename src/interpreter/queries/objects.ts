import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { AttributeUse } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import type { AttributeRead, Call, Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { hasSpecial } from "../objects/members";
import { callStackOf } from "../trace";
import type { Instance } from "../values";
import { classValueOf, mroOf, subclassesOf } from "./classes";

/** `object.name`, where neither the object nor any class that we can see has that name. */
export interface UnansweredRead {
  readonly read: AttributeRead;
  readonly object: Instance;
  readonly cls: ClassInfo;
  /** Doubtful in a trial, where a subclass may supply the name. Undefined if code out of our sight may have set it. */
  readonly failure: Failure | undefined;
}

/** One for each place and class. Reads that the paste expects to fail are left out. */
export function unansweredReads(model: Model): readonly UnansweredRead[] {
  return model.once(findUnansweredReads);
}

function findUnansweredReads(model: Model): UnansweredRead[] {
  const trace = traceOf(model);
  const seen = new Set<string>();
  return trace.ofKind("get").flatMap((read) => {
    const { object, member, node, certainty } = read;
    if (member || object.kind !== "instance" || node.type !== "attribute" || certainty === "doubtful") return [];
    const { cls } = object.type;
    const next = trace.events[read.index + 1];
    const failure = next?.kind === "failure" && next.node === node ? next : undefined;
    const place = `${node.index} ${cls?.node.index}`;
    if (!cls || seen.has(place) || hasSpecial(object, "__getattr__") || hasSpecial(object, "__getattribute__"))
      return [];
    seen.add(place);
    return failure?.catcher?.isByName ? [] : [{ read, object, cls, failure }];
  });
}

/** Whether the paste's own run makes an object of this class or of a subclass. */
export function isInstantiated(cls: ClassInfo): boolean {
  return constructionsOf(cls).some(({ trial }) => !trial);
}

/** Every `self.x` in a method's own code, whatever its first parameter is called. */
export function attributesOnSelf(fn: FunctionInfo): AttributeUse[] {
  return fn.scope.attributes.filter(({ object }) => object.text === fn.positional[0]?.name);
}

/** The stored names that a method assigns on its `self`. */
export function namesAssignedBy(fn: FunctionInfo): string[] {
  return attributesOnSelf(fn).flatMap(({ mode, name }) => (mode === "store" ? name : []));
}

/** The `self.name = ...` lines in the methods of this class and its ancestors, whether or not they ever run. */
export function assignmentsOnSelf(cls: ClassInfo, name: string): AttributeUse[] {
  const ancestors = mroOf(cls);
  return cls.model.attributesNamed(name).filter(({ mode, node, object }) => {
    const method = mode === "store" ? node.scope.enclosingMethod : undefined;
    return method?.owner && ancestors.includes(method.owner) && object.text === method.positional[0]?.name;
  });
}

/** The calls of a method that got this very object as `self`. */
export function callsOnObject(fn: FunctionInfo, object: Instance): Call[] {
  return traceOf(fn.model)
    .callsOf(fn)
    .filter((call) => call.arguments.positional[0]?.value === object);
}

/** Whether one event has left its mark by the time of the other. What a trial changes is taken back when it ends. */
export function precedes(earlier: Event, later: Event): boolean {
  let { trial } = later;
  while (trial && trial !== earlier.trial) trial = trial.outer;
  return earlier.index < later.index && trial === earlier.trial;
}

/** The paste's own calls of this class, or of a subclass, in the order in which they run. */
export function constructionsOf(cls: ClassInfo): Call[] {
  const trace = traceOf(cls.model);
  const classes = [cls, ...subclassesOf(cls)].flatMap((one) => classValueOf(one) ?? []);
  return classes
    .flatMap((value) => trace.eventsOn(value).filter((event) => event.kind === "call" && event.target === value))
    .filter((event): event is Call => event.kind === "call" && event.trigger !== "trial")
    .sort((one, other) => one.index - other.index);
}

/** The last `Cls(...)` on a line of its own whose object, if it were given a name, all of `uses` could read. */
export function discardedBefore(cls: ClassInfo, uses: readonly SyntaxNode[]): SyntaxNode | undefined {
  const reaches = ({ node, certainty }: Call, use: SyntaxNode): boolean => {
    const isInBlock = !!node.statement.parent?.contains(use);
    if (use.start < node.end) return false;
    // Methods do not see the names of a class body.
    return use.scope === node.scope ? isInBlock || certainty === "certain" : isInBlock && node.scope.kind !== "class";
  };
  return constructionsOf(cls).findLast(
    (call) => call.node.parent?.type === "expression_statement" && uses.every((use) => reaches(call, use)),
  )?.node;
}

const LOOPS = ["for_statement", "while_statement", "list_comprehension", "dictionary_comprehension"];

/** A loop of unknown length is followed once, so the object that it makes stands for many. */
export function areSeveral(creations: readonly Call[]): boolean {
  const isRepeated = (call: Call): boolean =>
    call.certainty !== "certain" && [call, ...callStackOf(call)].some(({ node }) => node.closest(...LOOPS));
  return new Set(creations.map(({ result }) => result)).size > 1 || creations.some(isRepeated);
}

/** Whether this happens while an object is being made, perhaps in a method that `__init__` calls. */
export function isDuringCreation(event: Event): boolean {
  return callStackOf(event).some(({ trigger }) => trigger === "init" || trigger === "new");
}
