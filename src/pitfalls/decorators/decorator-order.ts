import type { Cure } from "../../cures/cure";
import { replace } from "../../cures/edits";
import { isNameFor } from "../../intent/names";
import type { Decoration } from "../../python/decorations";
import { referencesTo } from "../../python/decorator-uses";
import { noAttribute } from "../../python/exceptions";
import { FunctionInfo } from "../../python/functions";
import { isDunder, type Span, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { aboveDescriptor, addsWrapper, descriptorKindOf, spelled, type Verdict } from "./shared/above-descriptors";
import { entriesOf, firstIndirectCall } from "./shared/registries";

export default {
  id: "decorator-order",
  *detect(model): Iterable<Detection> {
    for (const inner of model.decorations) {
      if (inner.target.decorations.length < 2 || inner.isInTallStack || !(inner.target instanceof FunctionInfo))
        continue;
      for (const outer of inner.above.toReversed()) {
        const verdict =
          aboveDescriptor(outer, inner) ?? aboveDispatcher(outer, inner) ?? aboveRegistration(outer, inner);
        if (verdict) {
          const title = `${spelled(inner)} has to go above ${spelled(outer)}`;
          yield { ...verdict, node: outer.node, cause: inner.node, title, cures: () => [reorder(inner)] };
        }
        if (verdict || !outer.returnsItsTarget) break;
      }
    }
  },
} satisfies Detector;

function aboveDispatcher({ library, callee }: Decoration, inner: Decoration): Verdict | undefined {
  if (inner.path !== "functools.singledispatchmethod" || !library?.makes?.endsWith("method")) return undefined;
  const register = referencesTo(inner).find(({ parent }) => parent?.child("attribute")?.text === "register");
  return (
    register && {
      severity: "error",
      failsAt: register,
      raises: noAttribute(library.makes, "register"),
      message: `Decorators apply from the bottom up, so ${code(register)} ends up as a ${code(callee)} object, which hides the dispatcher and its ${code("register")}.`,
    }
  );
}

/** `@f.register` on a function that `singledispatch` made. */
function registersOverload({ callee, model }: Decoration): boolean {
  const owner = callee.child("attribute")?.text === "register" ? callee.child("object") : undefined;
  const definition = owner?.type === "identifier" ? model.resolve(owner).bindings[0]?.value : undefined;
  return !!definition && !!model.functionAt(definition)?.decoratedWith("functools.singledispatch");
}

function aboveRegistration(outer: Decoration, inner: Decoration): Verdict | undefined {
  const { target } = inner;
  const isOwnRegistry = inner.returnsItsTarget && !!inner.layer?.stores[0];
  const registers = isOwnRegistry || inner.library?.registers || registersOverload(inner);
  if (!registers || !addsWrapper(outer) || (outer.layer?.stores.length ?? 0) > 0) return undefined;
  if (isNameFor("keepsUndecorated", (inner.callee.child("attribute") ?? inner.callee).text)) return undefined;
  if (isOwnRegistry && isOnlyListed(inner) && referencesTo(outer).length > 0) return undefined;
  return {
    severity: "error",
    message: `Decorators apply from the bottom up, so ${spelled(inner)} registers the bare ${code(target.name)} before ${spelled(outer)} has wrapped it. Whatever calls the registered function skips ${spelled(outer)} altogether.`,
  };
}

/** The paste lists or describes what this registry holds, and never runs any of it. */
function isOnlyListed({ model, layer }: Decoration): boolean {
  const entries = entriesOf(model, layer?.stores ?? []);
  const isDescribed = ({ field, parent }: SyntaxNode): boolean =>
    field === "object" && isDunder(parent?.child("attribute")?.text ?? "");
  return !model.once(firstIndirectCall) || (entries.length > 0 && entries.every(isDescribed));
}

/** Lifts the decorator over every line above it that works on plain functions. */
function reorder(inner: Decoration): Cure {
  const { tree } = inner.model;
  const isDescriptor = !!descriptorKindOf(inner);
  const staysOnTop = (outer: Decoration): boolean =>
    isDescriptor
      ? !!outer.library?.makes || (!outer.layer && !outer.library?.keepsSignature)
      : !!outer.library?.makes && inner.path !== "functools.singledispatchmethod";
  const { above } = inner;
  const passed = above.slice(above.findLastIndex(staysOnTop) + 1);
  const lineOf = ({ node, expression }: Decoration): Span => ({ start: node.start, end: tree.lineEnd(expression.end) });
  const texts = [inner, ...passed].map(lineOf).map(({ start, end }) => tree.text.slice(start, end));
  return {
    id: "reorder",
    title: "reorder the decorators",
    summary: `Put ${spelled(inner)} on top, so that it is applied last, to the finished function.`,
    edits: [...passed, inner].map((slot, index) => replace(lineOf(slot), texts[index] ?? "")),
  };
}
