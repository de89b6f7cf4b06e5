// class Jar:
//     @property
//     def size(self): ...
//     @size.setter
//     def set_size(self, value): ...    # a second property, called `set_size`
// Jar().size = 2                        # property 'size' of 'Jar' object has no setter

import { curesForAssignments, keepBaseSetter } from "../../cures/properties/add-setter";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { hasUnknownAncestor } from "../../interpreter/objects/types";
import { inheritedMemberOf, isRedefinedBelow } from "../../interpreter/queries/classes";
import { accessorOf, propertyIn, propertyOf } from "../../interpreter/queries/properties";
import { isOpaque } from "../../interpreter/values";
import type { Model } from "../../python/model";
import { addTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";
import { faultsInDeclaration } from "./property-setter-mismatch/misdeclared";

export default {
  id: "property-setter-mismatch",
  supersedes: ["property-called", "decorator-parentheses", "duplicate-definition"],
  *detect(model, quoted): Iterable<Detection> {
    yield* assignedOutOfSight(model, quoted);
    const { text } = model.tree;
    if (!text.includes("property") && !text.includes("setter")) return;
    const methods = model.functions.filter(({ owner }) => owner);
    const misdeclared = methods.flatMap(faultsInDeclaration);
    yield* misdeclared;
    yield* missingSetters(model, new Set(misdeclared.map(({ failure }) => failure)));
  },
} satisfies Detector;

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
    const isLeftToSubclass = failure.trial && (property.getter?.isStub || isRedefinedBelow(owner, name));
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
