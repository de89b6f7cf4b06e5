import type { Cure } from "../../cures/cure";
import { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import type { Decoration } from "../../python/decorations";
import { InstanceShape } from "../../python/decorator-classes";
import type { DecoratorShape, Wrapper } from "../../python/decorator-shapes";
import { decoratorsOf, referencesTo } from "../../python/decorator-uses";
import { noAttribute, notCallable } from "../../python/exceptions";
import type { Model } from "../../python/model";
import { addTo, argumentsOf, callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { bareUsesOf } from "../../python/usage";
import { callTaking } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { bareSuper, superCallOf, wrapInit } from "./shared/class-cures";
import { becomeMetaclass, useMetaclass } from "./shared/metaclass-cures";

/** A use that only a class allows. */
interface ClassUse {
  readonly node: SyntaxNode;
  /** Completes "it cannot ...". */
  readonly need: string;
  readonly raises?: string;
}

export default {
  id: "class-decorator-returns-function",
  *detect(model): Iterable<Detection> {
    if (model.classes.length === 0) return;
    for (const decorator of decoratorsOf(model)) {
      const { layer, applications } = decorator;
      for (const decoration of applications) {
        const { target } = decoration;
        if (!(target instanceof ClassInfo) || !decoration.above.every((one) => one.returnsItsTarget)) continue;
        const wrapper = standInOf(layer);
        if (!wrapper) continue;
        const { owner, name } = wrapper.fn;
        const kind = owner ? `a ${code(owner.name)} object` : "a function";
        const replacement = owner
          ? "is a class, so applying it makes an instance"
          : `returns the function ${code(name)}`;
        const uses = classUsesOf(decoration, target, wrapper);
        const cures = (): (Cure | undefined)[] => [
          uses.every(({ node }) => superCallOf(node)) ? bareSuper(target) : undefined,
          ...(layer instanceof InstanceShape
            ? [becomeMetaclass(decorator, layer)]
            : [wrapInit(decorator, wrapper), useMetaclass(decorator, wrapper)]),
        ];
        for (const { node, need, raises } of uses) {
          yield {
            severity: "error",
            node,
            cause: decoration.node,
            raises,
            title: `${code(node)} is no longer a class`,
            message: `${code(layer.name)} ${replacement}, and that is what the name ${code(node)} now holds. But ${kind} cannot ${need}.`,
            cures,
          };
        }
      }
    }
  },
} satisfies Detector;

const ACTS_AS_CLASS = ["__getattr__", "__getattribute__", "__instancecheck__", "__mro_entries__", "__class__"];

function standInOf(layer: DecoratorShape): Wrapper | undefined {
  if (!(layer instanceof InstanceShape)) return layer.returnsOnly("wrapper") ? layer.standIns[0] : undefined;
  const { cls } = layer;
  const isProxy = cls.hasDynamicAttributes || ACTS_AS_CLASS.some((name) => cls.lookup(name));
  return isProxy || layer.calls.length === 0 ? undefined : layer.standIns[0];
}

function classUsesOf(decoration: Decoration, cls: ClassInfo, wrapper: Wrapper): ClassUse[] {
  const uses = referencesTo(decoration).flatMap(
    (node) => asAttributeOwner(node, cls, wrapper) ?? asType(node, cls) ?? [],
  );
  // Subclassing fails on import, before any method has run.
  const isAtOnce = ({ node }: ClassUse): number => Number(node.parent?.field === "superclasses");
  return uses.sort((one, other) => isAtOnce(other) - isAtOnce(one));
}

function asType(node: SyntaxNode, { model }: ClassInfo): ClassUse | undefined {
  const raises = "TypeError";
  if (node.parent?.field === "superclasses") return { node, need: "be subclassed", raises };
  if (superCallOf(node)) return { node, need: `be given to ${code("super")}`, raises };
  const isComparedWithType =
    node.parent?.type === "comparison_operator" && /^type\(|\.__class__ /.test(node.parent.text);
  if (isComparedWithType) return { node, need: "be the type of an object" };
  if (node.parent?.parent?.type === "class_pattern") return { node, need: `be matched by a ${code("case")}`, raises };
  const argument = node.parent?.type === "tuple" ? node.parent : node;
  const call = callTaking(argument);
  const path = model.pathOf(call?.child("function"));
  const isTypeTest =
    path === "builtins.issubclass" || (path === "builtins.isinstance" && call && argumentsOf(call)[1] === argument);
  if (isTypeTest) return { node, need: `be given to ${code(call?.child("function") ?? "")}`, raises };
  const holder = argument.parent?.type === "as_pattern" ? argument.parent.parent : argument.parent;
  return holder?.type === "except_clause" ? { node, need: "be caught as an exception", raises } : undefined;
}

function asAttributeOwner(node: SyntaxNode, cls: ClassInfo, { fn }: Wrapper): ClassUse | undefined {
  const attribute = node.field === "object" ? node.parent : undefined;
  const written = attribute?.child("attribute")?.text;
  if (!attribute || !written || isDunder(written)) return undefined;
  const name = node.scope.mangle(written);
  const member = cls.lookup(name);
  const isStored = (object: SyntaxNode): boolean => object.text === node.text || bareUsesOf(fn).includes(object);
  const isHandedOn = bareUsesOf(fn).some((use) => callTaking(use) || use.parent?.text.endsWith(".__dict__"));
  if (!member || isHandedOn || cls.model.once(findStores).get(name)?.some(isStored)) return undefined;
  const need = `stand in for the class in ${code(attribute)}`;
  if (fn.owner) return mayHave(fn.owner, name) ? undefined : { node, need, raises: noAttribute(fn.owner.name, name) };
  // `wraps` copies the class's own `__dict__` onto the function, descriptors and all.
  const isCopied = member.owner === cls && !!fn.decoratedWith("functools.wraps");
  if (!isCopied) return { node, need, raises: noAttribute("function", name) };
  const { kind } = member.value;
  const isRaw = kind === "classmethod" || (kind === "staticmethod" && cls.model.version < 10);
  return isRaw && callOf(attribute) ? { node, need, raises: notCallable(kind) } : undefined;
}

function mayHave(standIn: ClassInfo, name: string): boolean {
  return (
    !!standIn.lookup(name) ||
    standIn.instanceStores(name).length > 0 ||
    mentions(standIn.body, "wraps", "update_wrapper")
  );
}

/** By attribute name, the objects that the paste sets it on. */
function findStores({ attributes }: Model): Map<string, SyntaxNode[]> {
  const stores = new Map<string, SyntaxNode[]>();
  for (const { name, mode, object } of attributes) if (mode === "store") addTo(stores, name, object);
  return stores;
}
