import type { ClassInfo } from "../../python/classes";
import { codeOf } from "../../python/code-text";
import { dataclassOption } from "../../python/dataclasses";
import { constructionsOf } from "../../python/instances";
import type { Model } from "../../python/model";
import { originsOf } from "../../python/origins";
import { classesMadeFrom } from "../../python/receivers";
import { type SyntaxNode, stringValue } from "../../python/syntax";
import type { Value } from "../../python/values";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Application, applicationsOf } from "./shared/applications";
import { addDict, slotsOf, stopCaching } from "./shared/slot-cures";

/** Outside bases whose objects have no `__dict__`. */
const SLOTTED_BASE =
  /^(builtins\.(object|tuple|str|bytes|int|float|list|dict|set|frozenset)|abc\.ABC|typing\.(Generic|Protocol|NamedTuple(\(\))?)|collections\.(abc\.\w+|namedtuple\(\)))$/;

export default {
  id: "cached-property-with-slots",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("cached_property")) return;
    for (const cached of applicationsOf(model, ["functools.cached_property"])) {
      const owner = cached.expression.scope.class;
      const found = owner && judge(cached, owner);
      if (found) yield found;
    }
  },
} satisfies Detector;

function judge({ expression, name, uses }: Application, owner: ClassInfo): Detection | undefined {
  const slots = slotsOf(owner);
  const clash = slots?.findAll("string").find((slot) => stringValue(slot) === name);
  const cls = classesMadeFrom(owner).find(hasNoDict);
  if (!cls && !clash) return undefined;
  const failsAt = clash ?? uses.find((use) => mayLackDict(owner.model, use));
  const isError = !!failsAt || constructionsOf(owner).length === 0;
  const isTuple = owner.hasOutsideBase("typing.NamedTuple");
  const onRead = `TypeError: No '__dict__' attribute on '${cls?.name}' instance to cache '${owner.scope.mangle(name)}' property.`;
  const raises = clash ? `ValueError: '${name}' in __slots__ conflicts with class variable` : onRead;
  const reason = isTuple ? "A named tuple has none" : `With slots, a ${code(owner.name)} has none`;
  return {
    severity: isError ? "error" : "advice",
    node: expression,
    failsAt,
    title: `${code(expression)} has nowhere to keep ${code(name)}`,
    message: `${code("cached_property")} stores its result in the object's ${code("__dict__")}. ${reason}${clash ? ", and a slot cannot share the property's name" : ""}.`,
    raises: isError ? (isTuple ? "TypeError" : raises) : undefined,
    condition: isError && !failsAt ? `when ${code(name)} is read` : undefined,
    cures: () => [isTuple ? undefined : addDict(owner, clash), clash ? undefined : stopCaching(expression)],
  };
}

function mayLackDict(model: Model, use: SyntaxNode): boolean {
  const object = model.valueOf(use.child("object") ?? use);
  return object.kind === "instance" ? object.orSubclass || hasNoDict(object.cls) : object.kind === "unknown";
}

function hasNoDict(cls: ClassInfo): boolean {
  const { model } = cls;
  const isSlotted = (base: Value): boolean =>
    base.kind === "class" || (base.kind === "external" && SLOTTED_BASE.test(base.path));
  return cls.mro.every(
    (one) =>
      declaresSlots(one) &&
      one.bases.every(isSlotted) &&
      (!one.metaclassNode || model.pathOf(one.metaclassNode) === "abc.ABCMeta") &&
      one.decorations.every(({ library }) => library),
  );
}

function declaresSlots(cls: ClassInfo): boolean {
  const { model } = cls;
  const slots = slotsOf(cls);
  if (slots) {
    const isSpelledOut = (node: SyntaxNode): boolean =>
      !codeOf(node).includes("__dict__") && node.findAll("identifier").every(({ text }) => text === "split");
    return originsOf(model, slots).every(({ node }) => isSpelledOut(node));
  }
  const isNamedTuple = cls.baseNodes.some((base) => model.pathOf(base) === "typing.NamedTuple");
  return isNamedTuple || dataclassOption(cls, "slots")?.type === "true";
}
