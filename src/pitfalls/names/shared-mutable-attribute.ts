import type { Cure } from "../../cures/cure";
import { classValueOf } from "../../interpreter/queries/classes";
import { hasOnlyPlainBases } from "../../interpreter/queries/outside-bases";
import type { ClassInfo } from "../../python/classes";
import { defaultOf, fieldsOf } from "../../python/dataclasses";
import type { Model } from "../../python/model";
import { originsOf } from "../../python/origins";
import { isSelf, usesOnObjects } from "../../python/receivers";
import type { AttributeUse } from "../../python/scopes";
import { assignedTo } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type ClassVariable, findClassVariables } from "./shared/class-variables";
import { mutableTypeOf, mutationOf } from "./shared/mutations";
import { copyIt, createInInit, defaultFactory, nameTheClass } from "./shared/own-collection";
import { givesOwnCopy, looksShared, showsTheLeak } from "./shared/sharing";

export default {
  id: "shared-mutable-attribute",
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) if (cls.decorations[0]) yield* mutableFieldDefaults(model, cls);
    for (const variable of model.once(findClassVariables)) {
      const type = mutableTypeOf(model, variable.value);
      if (!type) continue;
      if (!isDeclared(variable)) yield* judge(variable, type, () => createInInit(model, variable));
      for (const read of [...variable.onObjects, ...variable.onClass]) {
        const alias = aliasMadeBy(variable, read);
        if (alias) yield* judge(alias, type, () => copyIt(variable, read.node));
      }
    }
  },
} satisfies Detector;

/** An annotated name is a field to dataclasses and pydantic, and `ClassVar` says that sharing is meant. */
function isDeclared({ cls, binding }: ClassVariable): boolean {
  const annotation = binding.node.parent?.child("type");
  return (
    !!annotation &&
    (!!cls.decorations[0] || !hasOnlyPlainBases(classValueOf(cls)) || /\bClassVar\b/.test(annotation.text))
  );
}

/** After `self.options = self.DEFAULTS`, the uses of `options` are uses of the class's collection. */
function aliasMadeBy(variable: ClassVariable, read: AttributeUse): ClassVariable | undefined {
  const target = assignedTo(read.node);
  const name = target?.child("attribute")?.text;
  if (!name || name === "__dict__" || !isSelf(target?.child("object"))) return undefined;
  const stored = read.node.scope.mangle(name);
  if (stored === read.name) return undefined;
  const onObjects = usesOnObjects(variable.cls, stored).filter(({ node }) => node !== target);
  return { ...variable, onObjects, onClass: [], untraced: [] };
}

function* judge(variable: ClassVariable, type: string, separate: () => Cure | undefined): Iterable<Detection> {
  const { cls, binding, onObjects, untraced } = variable;
  const { model } = cls;
  const mayBeObject = ({ object }: AttributeUse): boolean =>
    object.scope.enclosingClass === cls ||
    originsOf(model, object).some(({ value }) => value.kind === "instance" && value.cls.inheritsFrom(cls));
  const changes = [...onObjects, ...untraced.filter(mayBeObject)].filter(({ node }) => mutationOf(model, node));
  const [change] = changes;
  if (!change || [...onObjects, ...untraced].some((use) => givesOwnCopy(model, use, changes))) return;
  const isMeant = looksShared(model, variable, changes);
  yield {
    severity: !isMeant && showsTheLeak(model, variable, changes) ? "error" : "advice",
    node: binding.node,
    title: `every ${code(cls.name)} shares one ${code(binding.node)} ${type}`,
    message: `The class body runs once, so it makes one ${type}. Line ${model.lineOf(change.node)} changes that ${type} through ${code(change.node)}, and every other ${code(cls.name)} sees the change.`,
    cures: () => [isMeant ? nameTheClass(variable, changes) : separate()],
  };
}

/** `@dataclass` refuses the mistake outright. */
function* mutableFieldDefaults(model: Model, cls: ClassInfo): Iterable<Detection> {
  for (const field of fieldsOf(cls)) {
    const value = defaultOf(model, field);
    const type = value && mutableTypeOf(model, value);
    if (!type || field.node.parent?.child("type")?.text.includes("InitVar")) continue;
    // Before 3.11 it looked for lists, dicts and sets, not for everything unhashable.
    if (model.version < 11 && (type === "deque" || type === "bytearray")) continue;
    const typeName = /^(list|dict|set|bytearray)$/.test(type) ? type : `collections.${type}`;
    yield {
      severity: "error",
      node: field.node,
      title: `every ${code(cls.name)} would share one ${code(field.node)} ${type}`,
      message: `The class body runs once, so it makes one ${type} for all objects. ${code("@dataclass")} sees that and refuses to build the class.`,
      raises: `ValueError: mutable default <class '${typeName}'> for field ${field.name} is not allowed: use default_factory`,
      cures: () => [defaultFactory(model, value, type)],
    };
  }
}
