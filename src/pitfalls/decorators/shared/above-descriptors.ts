import { findMisfit } from "../../../python/calls";
import { mentions } from "../../../python/code-text";
import type { Decoration } from "../../../python/decorations";
import { callSitesOf, referencesTo } from "../../../python/decorator-uses";
import { firstFailure } from "../../../python/downstream";
import { noAttribute, notCallable } from "../../../python/exceptions";
import { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { callOf, type SyntaxNode } from "../../../python/syntax";
import type { DescriptorKind } from "../../../python/values";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { forwarded } from "./forwarding";
import { firstIndirectCall, marksOf, searchForMark } from "./registries";
import { wrapperOf } from "./wrappings";

export type Verdict = Pick<Detection, "severity" | "message" | "raises" | "failsAt" | "failsOn" | "condition">;

const STATIC_CALLABLE_FROM = 10;

export function spelled({ callee }: Decoration): string {
  return code(`@${callee.text}`);
}

export function descriptorKindOf({ library, accessor, callee, model, target }: Decoration): DescriptorKind | undefined {
  const owner = callee.child("object");
  if (!target.node.scope.class) return undefined;
  return library?.makes ?? (accessor && owner && model.valueOf(owner).kind === "property" ? "property" : undefined);
}

export function aboveDescriptor(outer: Decoration, inner: Decoration): Verdict | undefined {
  const kind = descriptorKindOf(inner);
  if (!kind || outer.layer?.inspectsTarget) return undefined;
  const lead = `Decorators apply from the bottom up, so ${spelled(outer)} receives a ${kind} object instead of a function.`;
  const fails = (consequence: string, failure: Partial<Verdict>): Verdict => ({
    severity: "error",
    message: `${lead} ${consequence}`,
    ...failure,
  });
  const isCallable = kind === "staticmethod" && outer.model.version >= STATIC_CALLABLE_FROM;
  if (outer.path === "abc.abstractmethod") {
    const raises = `AttributeError: attribute '__isabstractmethod__' of '${kind}' objects is not writable`;
    return kind === "cached_property" ? undefined : fails("It cannot mark that as abstract.", { raises });
  }
  const early = attributeFailure(outer, kind);
  if (early)
    return fails(`So ${code(early.failsAt ?? outer.callee)} fails, though it would work on a function.`, early);
  const cannotCall = "That object cannot be called.";
  if (/^functools\.(lru_)?cache$/.test(outer.path ?? "") && !isCallable)
    return fails(cannotCall, { raises: "TypeError" });
  if (!addsWrapper(outer)) {
    const failure = hiddenMark(outer, kind);
    if (failure)
      return fails(`The mark that it sets stays on that object, where a look-up of the method never sees it.`, failure);
    const call = isCallable ? undefined : callOfStored(outer, kind);
    return call && fails("It keeps that object, which cannot be called.", { failsAt: call, raises: notCallable(kind) });
  }
  if (kind.endsWith("property")) {
    const consequence = `Its wrapper is an ordinary method, so ${code(outer.target.name)} is no longer a property.`;
    return fails(consequence, failureOfProperty(outer, kind) ?? {});
  }
  if (isCallable) return judgeCallableStatic(outer, lead);
  const [site] = callSitesOf(outer);
  const condition = site ? undefined : `when ${code(outer.target.name)} is called`;
  const wrapper = wrapperOf(outer);
  const isRefused = site && wrapper && findMisfit(wrapper.parameters, site.given);
  return fails(cannotCall, {
    raises: isRefused ? "TypeError" : notCallable(kind),
    failsAt: wrapper?.calls[0],
    condition,
  });
}

/** Whether this decorator replaces its target with something that calls it. */
export function addsWrapper(decoration: Decoration): boolean {
  const { library } = decoration;
  if (!library) return !!wrapperOf(decoration)?.calls.length;
  return !!library.keepsSignature && !library.returnsItsTarget && !library.makes;
}

/** The decorator reads `__name__`, or sets an attribute, where this kind of object does not allow it. */
function attributeFailure({ layer, model, target }: Decoration, kind: DescriptorKind): Partial<Verdict> | undefined {
  const hasName = kind === "property" ? model.version >= 13 : kind !== "cached_property" && model.version >= 10;
  const firstCall = layer?.calls[0];
  for (const use of layer?.uses ?? []) {
    const attribute = use.field === "object" ? use.parent : undefined;
    const name = attribute?.child("attribute")?.text;
    const isAtOnce = use.scope === layer?.fn.scope;
    if (!attribute || !name) continue;
    const isRefused =
      attribute.field === "left" ? kind === "property" && name !== "__doc__" : name === "__name__" && !hasName;
    const isReached = isAtOnce || (!kind.endsWith("property") && (!firstCall || use.start < firstCall.start));
    const condition = isAtOnce ? undefined : `when ${code(target.name)} is called`;
    if (isRefused && isReached) return { failsAt: attribute, raises: noAttribute(kind, name), condition };
  }
  return undefined;
}

function unwrapsDescriptors(model: Model): boolean {
  return mentions(
    model.tree.root,
    "__get__",
    "__func__",
    "__dict__",
    "fget",
    "vars",
    "getattr_static",
    "__new__",
    "__init_subclass__",
  );
}

/** A registry that is handed the raw object: the call that it makes of it later. */
function callOfStored({ layer, model }: Decoration, kind: DescriptorKind): SyntaxNode | undefined {
  const isStored = kind.endsWith("method") && layer?.stores[0] && !model.once(unwrapsDescriptors);
  return isStored ? model.once(firstIndirectCall) : undefined;
}

function hiddenMark(outer: Decoration, kind: DescriptorKind): Partial<Verdict> | undefined {
  const { model } = outer;
  const failsAt = kind.endsWith("method") ? searchForMark(outer, marksOf(outer)) : undefined;
  if (!failsAt || model.once(unwrapsDescriptors) || model.classes.some(({ isMetaclass }) => isMetaclass))
    return undefined;
  return { failsAt, raises: failsAt.type === "attribute" ? "AttributeError" : undefined };
}

function failureOfProperty(outer: Decoration, kind: DescriptorKind): Partial<Verdict> | undefined {
  const { model, target } = outer;
  const references = referencesTo(outer);
  const accessor = references.find(({ parent }) => parent?.parent?.type === "decorator")?.parent;
  const name = accessor?.child("attribute")?.text;
  if (accessor && name)
    return { failsAt: accessor, raises: outer.shape ? noAttribute("function", name) : "AttributeError" };
  const call = references.find(callOf);
  if (call) return { failsAt: call, raises: notCallable(kind) };
  if (references.length === 0) return { condition: `when ${code(target.name)} is used` };
  const failure = firstFailure(model, references, "method");
  // A method hands unknown attributes on to its function, whose name the message then shows.
  return failure && { ...failure, raises: failure.raises.split(":")[0] };
}

/** From 3.10 the call goes through, but the wrapper binds like any function, so an instance adds an argument. */
function judgeCallableStatic(outer: Decoration, lead: string): Verdict | undefined {
  const { target, model } = outer;
  const wrapper = wrapperOf(outer);
  const [call] = wrapper?.calls ?? [];
  if (!(target instanceof FunctionInfo) || (outer.layer && !outer.shape)) return undefined;
  if (outer.above.some(({ library }) => library?.makes === "staticmethod")) return undefined;
  const message = `${lead} What it returns is no longer static, so a call through an instance passes that instance as an extra argument.`;
  for (const { node, given } of callSitesOf(outer)) {
    const object = node.child("function")?.child("object");
    if (!object || model.valueOf(object).kind !== "instance") continue;
    const passed = wrapper && call ? forwarded(wrapper, call, given) : given;
    if ((wrapper && findMisfit(wrapper.parameters, given)) || findMisfit(target.parameters, passed)) {
      return { severity: "error", message, failsAt: call ?? node, raises: "TypeError" };
    }
    if (passed.positional < given.positional) return undefined;
    return { severity: "error", message };
  }
  return { severity: "advice", message, failsOn: { to: STATIC_CALLABLE_FROM - 1 } };
}
