// class Jar:
//     @property
//     def size(self): ...
//     @size.setter
//     def set_size(self, value): ...    # a second property, called `set_size`
// Jar().size = 2                        # property 'size' of 'Jar' object has no setter

import { curesForAssignments, keepBaseSetter } from "../../cures/add-setter";
import { addGetter, addProperty, addValueParameter, attachSetter, oneName } from "../../cures/attach-setter";
import { intendedGetterOf } from "../../intent/properties";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { hasUnknownAncestor } from "../../interpreter/objects/types";
import { inheritedMemberOf, isOpaqueClass, subclassesOf, writesNamed } from "../../interpreter/queries/classes";
import { definitionOf } from "../../interpreter/queries/functions";
import { usesOnObjects } from "../../interpreter/queries/member-uses";
import { accessorOf, propertyIn, propertyOf } from "../../interpreter/queries/properties";
import { failuresWithoutSetter, setterFaultOf } from "../../interpreter/queries/setters";
import { failureWithin } from "../../interpreter/queries/uses";
import { functionBehind, isOpaque } from "../../interpreter/values";
import { describeSetterFault } from "../../phrases/setters";
import { noSetter } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "property-setter-mismatch",
  supersedes: ["property-called", "decorator-parentheses", "duplicate-definition"],
  *detect(model, quoted): Iterable<Detection> {
    yield* assignedOutOfSight(model, quoted);
    const { text } = model.tree;
    if (!text.includes("property") && !text.includes("setter")) return;
    const methods = model.functions.filter(({ owner }) => owner);
    const misdeclared = methods.flatMap(
      (fn) => getterIsNoProperty(fn) ?? wrongDecorator(fn) ?? wrongName(fn) ?? noGetter(fn) ?? takesNoValue(fn) ?? [],
    );
    yield* misdeclared;
    yield* missingSetters(model, new Set(misdeclared.map(({ failure }) => failure)));
  },
} satisfies Detector;

/** The `x` of the `@x.setter` above this method. */
function extendedBy({ decorations }: FunctionInfo): SyntaxNode | undefined {
  const object = decorations[0]?.accessor === "setter" ? decorations[0].callee.child("object") : undefined;
  return object?.type === "identifier" ? object : undefined;
}

function getterIsNoProperty(fn: FunctionInfo): Detection | undefined {
  const [decoration] = fn.decorations;
  const failure = decoration?.accessor && traceOf(fn.model).failureAt(decoration.expression, "missing-attribute");
  if (!failure) return undefined;
  const { object, name } = failure.problem;
  const getter = object.kind === "function" || object.kind === "cached_property" ? functionBehind(object) : undefined;
  const above = fn.owner?.methods.find(({ name }) => name === decoration.callee.child("object")?.text);
  const target = getter?.owner === fn.owner ? getter : getter && above;
  if (!target) return undefined;
  const actual = object.kind === "function" ? "a plain function" : `a ${code("cached_property")}`;
  return {
    ...failing(failure),
    node: decoration.expression,
    cause: target.nameNode,
    title: `${code(target.name)} is not a ${code("property")}, so it has no ${code(`.${name}`)}`,
    message: `${code(`@${decoration.expression.text}`)} asks whatever ${code(target.name)} is at that point for its ${code(name)}. Only ${code("@property")} provides one, and here ${code(target.name)} is ${actual}.`,
    cures: () => [addProperty(target, fn)],
  };
}

function wrongDecorator(fn: FunctionInfo): Detection[] | undefined {
  const getter = intendedGetterOf(fn);
  const fault = getter && definitionOf(getter)?.decorated.kind === "property" && setterFaultOf(fn, getter);
  if (!fault || (fault.kind === "failure" && !isAboutSetter(fn, fault.failure))) return undefined;
  const name = /^get_?/i.test(getter.name) && !/^set/i.test(fn.name) ? fn.name : getter.name;
  const failures = fault.kind === "failure" ? [fault.failure] : failuresWithoutSetter(fn, getter.storedName);
  const verdicts: Verdict[] = failures.length > 0 ? failures.map(failing) : [{ severity: "error" }];
  return verdicts.map((verdict) => ({
    ...verdict,
    node: fn.decorations[0]?.expression ?? fn.nameNode,
    title: `the setter of ${code(name)} needs ${code(`@${name}.setter`)}`,
    message: describeSetterFault(fault, fn, getter),
    cures: () => [attachSetter(fn, getter, name)],
  }));
}

/** Not `@self.x.setter`, a base's property by its bare name, or some other decorator that fails. */
function isAboutSetter({ decorations, owner, model }: FunctionInfo, { problem, node }: Failure): boolean {
  const callee = decorations[0]?.callee;
  const object = callee?.child("object") ?? callee;
  if (!owner || object?.type !== "identifier") return false;
  if (problem.kind !== "missing-name")
    return (
      object.text === "property" ||
      traceOf(model)
        .valuesAt(object)
        .some(({ kind }) => kind === "property")
    );
  const isSetter = (callee?.child("attribute") ?? callee)?.text === "setter";
  return isSetter && !/^(self|cls)$/.test(node.text) && !inheritedMemberOf(owner, problem.name);
}

/** `@x.setter` above `def set_x` leaves `x` as it was, and makes a second property. */
function wrongName(fn: FunctionInfo): Detection[] | undefined {
  const { owner, model } = fn;
  const object = extendedBy(fn);
  const property = owner && object && object.text !== fn.name && propertyOf(owner, object.scope.mangle(object.text));
  if (!property || accessorOf(property.value, "setter")) return undefined;
  const verdicts = failuresWithoutSetter(fn, property.name).map(failing);
  const call = usesOnObjects(owner, fn.storedName).find(({ node }) => callOf(node));
  if (call) verdicts.push({ severity: "error", raises: "TypeError", failsAt: call.node });
  const isUsed = (name: string): boolean => writesNamed(model, name).length > 0;
  const isMade = traceOf(model)
    .ofKind("get")
    .some(({ trial, name }) => !trial && name === property.name);
  const otherwise: Verdict =
    isMade || isUsed(fn.storedName) || isUsed(property.name)
      ? { severity: "advice" }
      : {
          severity: "error",
          raises: noSetter(property.name, owner.qualifiedName, model.version),
          condition: `when you assign to ${code(object)}`,
        };
  return (verdicts.length > 0 ? verdicts : [otherwise]).map((verdict) => ({
    ...verdict,
    node: fn.nameNode,
    title: `the setter of ${code(object)} has to be called ${code(object)} too`,
    message: `${code(`@${object.text}.setter`)} gives back a copy of the property with the setter added, and the ${code("def")} stores that copy as ${code(fn.name)}. ${code(object)} itself stays read-only.`,
    cures: () => [oneName(fn, property)],
  }));
}

/** `@x.setter` in a class that never defines `x`, and has no base that does. */
function noGetter(fn: FunctionInfo): Detection | undefined {
  const { owner, storedName } = fn;
  const object = extendedBy(fn);
  const failure = object?.text === fn.name && failureWithin(fn, object);
  if (!failure || !owner || owner.scope.bindings.get(storedName)?.length !== 1) return undefined;
  if (isOpaqueClass(owner) || inheritedMemberOf(owner, storedName)) return undefined;
  return {
    ...failing(failure),
    node: object,
    title: `there is no property ${code(object)} to give a setter`,
    message: `${code(`@${fn.name}.setter`)} adds to a property that already exists, and ${code(owner.name)} has no getter with ${code("@property")} above it.`,
    cures: () => [addGetter(fn)],
  };
}

function takesNoValue(fn: FunctionInfo): Detection[] | undefined {
  if (!extendedBy(fn) || fn.parameters.length !== 1 || fn.positional[0]?.name !== "self") return undefined;
  return failuresWithoutSetter(fn, fn.storedName).map((failure) => ({
    ...failing(failure),
    node: fn.nameNode,
    title: `the setter of ${code(fn.name)} has no parameter for the value`,
    message: `For ${code(`self.${fn.name} = value`)} Python calls the setter with two arguments: the object, and the value. So it has to start ${code(`def ${fn.name}(self, value):`)}.`,
    cures: () => [addValueParameter(fn)],
  }));
}

/** Assignments to a property that has only a getter. */
function* missingSetters(model: Model, explained: ReadonlySet<Failure | undefined>): Iterable<Detection> {
  const targets = new Map<SyntaxNode, SyntaxNode[]>();
  for (const failure of traceOf(model).failuresOf("refused-attribute")) {
    const { node, problem, catcher } = failure;
    const property = problem.reason === "no-setter" && !explained.has(failure) && propertyIn(problem.member);
    if (!property) continue;
    const { owner, name, nameNode } = property;
    // A dataclass's own assignment has another id. Outside the class, a `try` is there to show the refusal.
    const isField = failure.during?.target.kind === "library-function" && failure.during.trigger === "init";
    const isShown = catcher && !node.scope.enclosingMethod;
    // The objects that the asker makes may all belong to a subclass that brings the setter.
    const isLeftToSubclass =
      failure.trial && (property.getter?.isStub || subclassesOf(owner).some(({ scope }) => scope.bindings.has(name)));
    if (isField || isShown || isLeftToSubclass) continue;
    addTo(targets, nameNode, node);
    const base = propertyIn(inheritedMemberOf(owner, name));
    const lost = base && accessorOf(base.value, "setter") && !base.setter?.isStub ? base : undefined;
    yield {
      ...failing(failure),
      node,
      cause: nameNode,
      title: `${code(nameNode)} is a property with no setter`,
      message: lost
        ? `The ${code("@property")} in ${code(owner.name)} makes a whole new property, which hides the one in ${code(lost.owner.name)}, setter and all. So there is nothing to run for this assignment.`
        : `Assigning to ${code(node.type === "attribute" ? node : nameNode)} runs the property's setter, and ${code(owner.name)} defines only a getter.`,
      cures: () =>
        lost ? [keepBaseSetter(property, lost)] : curesForAssignments(property, targets.get(nameNode) ?? []),
    };
  }
}

/** The object comes from code that we cannot see, and the asker's error says that it refused an assignment. */
function* assignedOutOfSight(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  const error = findQuoted(quoted, { kind: "no-setter" });
  if (error?.complaint?.kind !== "no-setter") return;
  const quotedName = error.complaint.name;
  for (const { object, name, node, previous } of traceOf(model).ofKind("set")) {
    const isUnseen = object.kind === "instance" ? hasUnknownAncestor(object.type) : isOpaque(object);
    if (previous || !isUnseen || name !== (quotedName ?? name)) continue;
    const property = isOpaque(object) ? model.classes.map((cls) => propertyOf(cls, name)).find(Boolean) : undefined;
    // Before Python 3.10 the error does not say which attribute it means.
    if (property ? accessorOf(property.value, "setter") : !quotedName) continue;
    const remedy = property
      ? ""
      : " Keep your own value under another name, or use the method that the library has for changing it.";
    yield {
      ...probably(error),
      node,
      title: `${code(name)} is probably a property with no setter`,
      message: `Your error says that a read-only property was assigned to, and that is probably ${code(node)}.${remedy}`,
      cures: () => (property ? curesForAssignments(property, [node]) : []),
    };
  }
}
