import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { type Binding, isPrivate, type Scope, stemOf } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { catcherAt } from "../core/failures";
import type { Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { classOf } from "../objects/types";
import type { Value } from "../values";
import { isOpaqueClass, memberOf, mroOf } from "./classes";
import { type Mention, mentionsOf } from "./private-mentions";

/** An attribute is read or set under one stored name, and defined under another. */
export interface PrivateMiss {
  readonly use: Mention;
  readonly definition: Mention;
  /** What the interpreter saw at the use, even if that was doubtful or caught. */
  readonly failure: Failure | undefined;
}

export function privateMissesOf(model: Model): PrivateMiss[] {
  return mentionsOf(model).all.flatMap((use) => {
    const failure = failureAt(model, use);
    if (!mayMiss(model, use, failure)) return [];
    const definition = candidatesFor(model, use).find((one) => isMeantBy(model, use, one));
    return definition ? { use, definition, failure } : [];
  });
}

/** `table[key]`, where all that fills the empty table stands under `if hasattr(...)` with a name that is never found. */
export function lookUpInUnfilledTable(model: Model, { site }: Mention): SyntaxNode | undefined {
  const trace = traceOf(model);
  const branch = site.field === "condition" ? site.parent?.child("consequence") : undefined;
  const nameOf = (item: SyntaxNode | undefined): string | undefined => item?.child("value")?.text.split(".").at(-1);
  const filled = nameOf(branch?.findAll("subscript").find(({ field }) => field === "left"));
  if (!branch || !filled) return undefined;
  const mayFill = (event: Event): boolean =>
    !branch.contains(event.node) && (event.kind === "change" || (event.kind === "use" && event.how === "escape"));
  const isUnfilled = (table: Value): boolean => table.origin.text === "{}" && !trace.eventsOn(table).some(mayFill);
  return trace
    .ofKind("use")
    .filter(({ how, node, certainty }) => how === "subscript" && certainty === "certain" && nameOf(node) === filled)
    .find((use) => isUnfilled(use.value) && !catcherAt(use, "KeyError"))?.node;
}

/** The reads of a private name that the paste never defines, on an object whose class or base it does not show. */
export function undefinedPrivateReads(model: Model): Mention[] {
  const { all, definitions } = mentionsOf(model);
  return all.filter(
    (use) => isPrivate(use.written) && !definitions.has(stemOf(use.written)) && classesOf(use).every(isOpaqueClass),
  );
}

/** The paste's classes on which, or on whose objects, the attribute is used. */
export function classesOf({ objects }: Mention): ClassInfo[] {
  return [...new Set(objects.flatMap((object) => classOf(object)?.cls ?? []))];
}

function failureAt(model: Model, { site, stored, byString }: Mention): Failure | undefined {
  const trace = traceOf(model);
  const failures = trace.eventsAt(site).filter((event): event is Failure => {
    if (event.kind !== "failure") return false;
    const { problem } = event;
    if (problem.kind !== "missing-attribute") return problem.kind === "missing-item";
    return byString?.isPrefix ? problem.name.startsWith(stored) : problem.name === stored;
  });
  return failures.find((failure) => trace.failuresAt(site).includes(failure)) ?? failures[0];
}

/** A name that is both set and read under one spelling works, whatever other classes call theirs, once it is set. */
function mayMiss(model: Model, use: Mention, failure: Failure | undefined): boolean {
  const namesakes = mentionsOf(model).byStored.get(use.stored) ?? [];
  if (use.byString?.isPrefix) return use.role === "reads";
  if (namesakes.every(({ role }) => role === use.role)) return true;
  if (!namesakes.every(({ written }) => isPrivate(written))) return false;
  if (use.role === "defines") return use.node.scope.className === undefined && !use.byString;
  return !!failure && !failure.catcher && !failure.trial?.cls && failure.certainty !== "doubtful";
}

function candidatesFor(model: Model, { written, byString }: Mention): readonly Mention[] {
  const { all, definitions } = mentionsOf(model);
  if (!byString?.isPrefix) return definitions.get(stemOf(written)) ?? [];
  const matches = all.filter((one) => one.role === "defines" && one.written.startsWith(written));
  return matches.some((one) => one.stored === one.written) ? [] : matches;
}

function isMeantBy(model: Model, use: Mention, definition: Mention): boolean {
  if (definition.stored === use.stored || use.objects.some(({ kind }) => kind === "outside")) return false;
  const [classes, owners] = [classesOf(use), classesOf(definition)];
  if (classes.some((cls) => memberOf(cls, "__getattr__") || (use.role === "defines" && memberOf(cls, "__setattr__"))))
    return false;
  const isSpeltAlike = definition.written === use.written || !!use.byString?.isPrefix;
  const inherits = classes.some((cls) => owners.some((owner) => mroOf(cls).includes(owner)));
  if (use.role === "defines") {
    const isRead = mentionsOf(model)
      .byStored.get(definition.stored)
      ?.some(({ role }) => role === "reads");
    return isSpeltAlike && inherits && !!isRead;
  }
  if (classes.length === 0) return isSpeltAlike && isPrivate(definition.written);
  if (!isPrivate(use.written) && !use.byString?.isPrefix) {
    // `_name` may come from a base or a `setattr` that we cannot see into.
    const isOpen = use.objects.some((object) => "attributes" in object && object.attributes.isOpen);
    if (!isPrivate(definition.written) || isOpen || classes.some(isOpaqueClass)) return false;
  }
  return inherits || owners.some((owner) => classes.some((cls) => mroOf(owner).includes(cls)));
}

/** The function or variable outside the class that this mangled name, which finds nothing, was meant to reach. */
export function mangledVariableAt(model: Model, node: SyntaxNode): Binding | undefined {
  const name = node.scope.mangle(node.text);
  const cls = node.scope.enclosingClass;
  if (name === node.text || !cls || memberOf(cls, name)) return undefined;
  if ((model.annotationTiming(node) ?? "at-once") !== "at-once") return undefined;
  const { scope } = model.resolve(node);
  const bindings = [...(scope?.bindings.get(name) ?? []), ...(scope?.foreignBindings.get(name) ?? [])];
  // Under `global`, an assignment creates the mangled variable, but only after this read has failed.
  const comesTooLate = (binding: Binding): boolean =>
    binding.kind === "augmented" || (binding.node.scope === node.scope && binding.activeFrom > node.start);
  if (scope?.kind === "function" || !bindings.every(comesTooLate)) return undefined;
  return outerBinding(node.scope, node.text) ?? outerBinding(node.scope, `_${stemOf(node.text)}`);
}

function outerBinding(from: Scope, name: string): Binding | undefined {
  for (let scope = from.parent; scope; scope = scope.parent) {
    const binding = scope.kind === "class" ? undefined : scope.bindings.get(name)?.[0];
    if (binding) return binding;
  }
  return undefined;
}
