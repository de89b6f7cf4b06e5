// class Car:
//     made = 0
//     def __init__(self):
//         self.made += 1    # each car gets its own 1, and Car.made stays 0

import { giveEachSubclassItsOwn, shareOnClass } from "../../cures/attributes/share-on-class";
import { isIndependentRead, isUpdate, isWrite, readingOf } from "../../intent/counters";
import { isSelf, receiverAround } from "../../intent/receivers";
import type { AttributeRead, AttributeWrite } from "../../interpreter/events";
import {
  type Access,
  type ClassVariable,
  reassignedVariablesOf,
  runsOnCreation,
} from "../../interpreter/queries/class-variables";
import { classValueOf, mroOf, subclassesOf } from "../../interpreter/queries/classes";
import { mentions } from "../../python/code-text";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

const NUMBER_TYPE = /^(decimal\.Decimal|fractions\.Fraction|datetime\.timedelta)\(\)$/;

export default {
  id: "class-variable-shadowed",
  *detect(model): Iterable<Detection> {
    for (const variable of reassignedVariablesOf(model)) {
      const { initial } = variable;
      const isNumber =
        initial.kind === "outside"
          ? NUMBER_TYPE.test(initial.path)
          : initial.kind === "literal" && initial.type !== "str";
      const isTuple = initial.kind === "container" && initial.type === "tuple";
      // `+=` changes a list or a set in place.
      if (isNumber || isTuple || initial.kind === "literal") yield* onObjects(variable);
      // A subclass that extends an inherited tuple or string means to have its own.
      if (isNumber || (initial.kind === "container" && !isTuple)) yield* onSubclasses(variable);
    }
  },
} satisfies Detector;

/** A descriptor or `__setattr__` decides for itself what assigning does. */
function isStored({ events }: Access): boolean {
  return events.some((event) => event.kind === "set" && event.isStored);
}

function* onObjects(variable: ClassVariable): Iterable<Detection> {
  const { cls, binding, untraced } = variable;
  const isNeverReadOnObjects = [...variable.onObjects, ...untraced].every(isWrite);
  const writes = variable.onObjects.filter((use) => isStored(use) && (isSelf(use.object) || isNeverReadOnObjects));
  const reading = writes.length > 0 ? readingOf(variable, writes) : "own";
  const shared = code(`${cls.path}.${binding.node.text}`);
  for (const { node } of reading === "own" ? [] : writes) {
    yield {
      severity: reading === "shared" ? "error" : "advice",
      node,
      cause: binding.node,
      title: `this changes the object's own copy, not ${shared}`,
      message: `Assigning to ${code(node)} always stores the value on that one object, where it hides the class variable. ${shared} stays ${code(binding.value ?? "as it is")}.`,
      cures: () => [shareOnClass(variable, writes)],
    };
  }
}

function* onSubclasses(variable: ClassVariable): Iterable<Detection> {
  const { cls, binding, initial, onClass } = variable;
  const writes = onClass.filter((use) => isStored(use) && isOnCallersClass(use));
  const updates = writes.filter((use) => isUpdate(use) && (use.mode === "store" || initial.kind !== "container"));
  const heir = subclassesOf(cls).find(
    (sub) => mroOf(sub).find(({ scope }) => scope.bindings.has(binding.name)) === cls,
  );
  const resetsPerClass = writes.some((use) => !isUpdate(use) && use.node.scope.function?.name === "__init_subclass__");
  if (!heir || resetsPerClass) return;
  for (const { node, object } of updates) {
    // A method that also climbs to the bases means each class to have its own.
    if (mentions(node.scope.node, "__base__", "__bases__", "__mro__")) {
      yield {
        severity: "advice",
        node,
        cause: binding.node,
        title: `${code(heir.name)} starts from the ${code(binding.node)} of its parent`,
        message: `${code(heir.name)} has no ${code(binding.node)} of its own until this line first runs for it. Up to then it shows the inherited one, and its own count goes on from that value.`,
        cures: () => [giveEachSubclassItsOwn(variable)],
      };
      continue;
    }
    yield {
      severity: splitsTheTotal(variable, updates) ? "error" : "advice",
      node,
      cause: binding.node,
      title: `each subclass gets its own ${code(binding.node)}`,
      message: `For ${code(heir.name)}, ${code(object)} is ${code(heir.name)}, so this stores a new ${code(binding.node)} on the subclass. From then on it counts by itself, and ${code(`${cls.path}.${binding.node.text}`)} misses it.`,
      cures: () => [shareOnClass(variable, writes)],
    };
  }
}

/** `cls`, `type(self)` or `self.__class__`. */
function isOnCallersClass({ object }: Access): boolean {
  const receiver = receiverAround(object);
  return object.findAll("identifier").some(({ text }) => text === receiver?.name);
}

/** The paste updates it on a subclass, and either reads it only on the base or has counted on the base before. */
function splitsTheTotal({ cls, onClass }: ClassVariable, updates: readonly Access[]): boolean {
  const isOnBase = ({ object }: AttributeRead | AttributeWrite): boolean => object === classValueOf(cls);
  const isWritten = ({ trial }: AttributeRead | AttributeWrite): boolean => !trial?.cls;
  const stores = updates
    .flatMap(({ events }) => events.filter(isWritten))
    .sort((one, other) => one.index - other.index);
  if (stores.every(isOnBase)) return false;
  const isInUpdater = ({ node }: Access): boolean => updates.some((update) => update.node.scope === node.scope);
  const reads = onClass
    .filter((use) => isIndependentRead(use) && !(isOnCallersClass(use) && isInUpdater(use)))
    .flatMap((use) => use.events.filter((event) => isWritten(event) || !isOnCallersClass(use)));
  const isReadAsShared = reads.length > 0 && reads.every(isOnBase);
  return isReadAsShared || (stores.slice(0, 1).some(isOnBase) && updates.some(runsOnCreation));
}
