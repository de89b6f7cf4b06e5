// class Dog:
//     tricks = []
//     def learn(self, trick):
//         self.tricks.append(trick)    # every dog has now learnt it

import { copyIt, createInInit, factoryForField, nameTheClass } from "../../cures/attributes/own-collection";
import type { Cure } from "../../cures/cure";
import { looksShared } from "../../intent/sharing";
import type { AttributeRead, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import type { ProblemOf } from "../../interpreter/problems";
import { classValueOf, isOpaqueClass, mroOf, writesOn } from "../../interpreter/queries/classes";
import { areSeveral, constructionsOf } from "../../interpreter/queries/objects";
import { hasOnlyPlainBases } from "../../interpreter/queries/outside-bases";
import { type SharedCollection, sharedCollectionsOf } from "../../interpreter/queries/shared-collections";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "shared-mutable-attribute",
  *detect(model): Iterable<Detection> {
    for (const failure of traceOf(model).failuresOf("dataclass-field")) {
      if (failure.problem.reason === "mutable") yield refusedByDataclass(model, failure);
    }
    for (const collection of sharedCollectionsOf(model)) {
      const [first] = collection.changes;
      if (!first || (!first.handover && (isDeclared(collection) || mayBeReplacedFirst(collection)))) continue;
      const isMeant = looksShared(collection);
      const { cls, binding } = overriddenBy(collection, first.through) ?? collection;
      const { type } = collection.container;
      const separate = (): Cure | undefined =>
        first.handover ? copyIt(collection, first.handover.node) : createInInit(cls, binding);
      yield {
        severity: !isMeant && showsTheLeak(collection) ? "error" : "advice",
        node: binding.node,
        title: `every ${code(cls.name)} shares one ${code(binding.node)} ${type}`,
        message: `The class body runs once, so it makes one ${type}. Line ${model.lineOf(first.change.node)} changes that ${type} through ${code(first.through.node)}, and every other ${code(cls.name)} sees the change.`,
        cures: () => [isMeant ? nameTheClass(collection) : separate()],
      };
    }
  },
} satisfies Detector;

/** An annotated name is a field to dataclasses and pydantic, and `ClassVar` says that sharing is meant. */
function isDeclared({ cls, binding }: SharedCollection): boolean {
  const annotation = binding.node.parent?.child("type");
  return (
    !!annotation &&
    (!!cls.decorations[0] || !hasOnlyPlainBases(classValueOf(cls)) || /\bClassVar\b/.test(annotation.text))
  );
}

/** Only our trials change it, and the real caller may first run the code that gives the object its own, as `setUp` does. */
function mayBeReplacedFirst({ cls, binding, container, changes }: SharedCollection): boolean {
  const isReplaced = writesOn(cls, binding.name, "instance").some(({ value }) => value !== container);
  return isReplaced && changes.every(({ change }) => change.trial);
}

/** Where subclasses repeat a base's collection and the base's method fills it, the base is the place to cure. */
function overriddenBy(
  { cls, binding }: SharedCollection,
  { node }: AttributeRead,
): Pick<SharedCollection, "cls" | "binding"> | undefined {
  const base = mroOf(cls).find((one) => one !== cls && one === node.scope.enclosingClass);
  const original = base?.scope.bindings.get(binding.name)?.at(-1);
  return base && original?.value && original.value.text === binding.value?.text
    ? { cls: base, binding: original }
    : undefined;
}

/** The paste fills the collection, reads it, and reaches it through more than one object. */
function showsTheLeak({ cls, reads, changes }: SharedCollection): boolean {
  const creations = constructionsOf(cls);
  const made = new Set(creations.map(({ result }) => result));
  // An outside base may call a method that the paste only defines.
  const runs = ({ object }: AttributeRead): boolean => made.has(object) || isOpaqueClass(cls);
  const onlyChanges = new Set(changes.flatMap(({ change, through }) => (isStatement(change.node) ? through : [])));
  const reached = new Set(reads.map(({ object }) => object));
  return (
    changes.some(({ through }) => runs(through)) &&
    reads.some((read) => runs(read) && !onlyChanges.has(read)) &&
    areSeveral(creations.filter(({ result }) => reached.has(result)))
  );
}

/** Unlike `x = self.items.pop()`, it takes nothing out of the collection. */
function isStatement({ type, parent }: SyntaxNode): boolean {
  return type !== "call" || parent?.type === "expression_statement";
}

function refusedByDataclass(model: Model, failure: Failure<ProblemOf<"dataclass-field">>): Detection {
  const { field } = failure.problem;
  const node = field.node.child("left") ?? field.node;
  const type = field.default?.kind === "container" ? field.default.type : "collection";
  return {
    ...failing(failure),
    node,
    title: `every ${code(node.scope.className ?? "")} would share one ${code(node)} ${type}`,
    message: `The class body runs once, so it makes one ${type} for all objects. ${code("@dataclass")} sees that and refuses to build the class.`,
    cures: () => [factoryForField(model, field.node, type)],
  };
}
