// @singleton    # returns its inner function, which is what the name `Config` then holds
// class Config: ...
//
// isinstance(settings, Config)

import { becomeMetaclass, useMetaclass } from "../../cures/classes/metaclass";
import { bareSuper, superCallOf, wrapInit } from "../../cures/classes/return-class";
import type { Cure } from "../../cures/cure";
import { type Application, applicationsOf, isUnknownDecorator } from "../../interpreter/queries/decorators";
import { layerApplied } from "../../interpreter/queries/layers";
import type { ClassValue, Value } from "../../interpreter/values";
import { noAttribute } from "../../python/exceptions";
import type { Model } from "../../python/model";
import { callTaking, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { findQuoted, probably, type QuotedErrors } from "../quoted";
import { type ClassUse, classUsesOf } from "./class-decorator-returns-function/class-uses";

export default {
  id: "class-decorator-returns-function",
  *detect(model, quoted): Iterable<Detection> {
    for (const application of applicationsOf(model)) {
      const { target, result, call, decoration } = application;
      if (quoted[0] && isUnknownDecorator(application)) yield* unknownDecorator(model, application, quoted);
      const kind = target.kind === "class" && kindOfStandIn(result, target);
      if (!kind) continue;
      const uses = classUsesOf(model, result, target);
      const decorator = code(decoration?.callee ?? call.node.child("function") ?? call.node);
      const replacement =
        result.kind === "function" && !result.fn.isLambda ? `the function ${code(result.fn.name)}` : kind;
      for (const { need, ...use } of uses) {
        yield {
          ...use,
          cause: call.node,
          title: `${code(target.name)} is no longer a class`,
          message: `${decorator} returns ${replacement}, and that is what the name ${code(target.name)} now holds. But ${kind} cannot ${need}.`,
          cures: () => curesFor(model, application, uses),
        };
      }
    }
  },
} satisfies Detector;

/** Undefined for a class, and for the class's own object, which `@instance` makes on purpose. */
function kindOfStandIn(result: Value, cls: ClassValue): string | undefined {
  if (result.kind === "instance") return result.type === cls ? undefined : `a ${code(result.type.name)} object`;
  if (result.kind === "partial") return `a ${code("partial")} object`;
  return result.kind === "function" || result.kind === "library-function" ? "a function" : undefined;
}

function curesFor(
  model: Model,
  { call, target, result }: Application,
  uses: readonly ClassUse[],
): (Cure | undefined)[] {
  const cls = target.kind === "class" ? target.cls : undefined;
  const forSuper = cls && uses.every(({ node }) => superCallOf(node)) ? bareSuper(cls) : undefined;
  const layer = layerApplied(model, call);
  if (layer && result.kind === "function")
    return [forSuper, wrapInit(layer, result.fn), useMetaclass(layer, result.fn)];
  return [
    forSuper,
    layer?.fn.name === "__init__" && layer.wrappers[0]?.fn.name === "__call__" ? becomeMetaclass(layer) : undefined,
  ];
}

/** The decorator is not in the paste, but the quoted error complains of a function where the class's name stands. */
function* unknownDecorator(
  model: Model,
  { decoration, target }: Application,
  quoted: QuotedErrors,
): Iterable<Detection> {
  const cls = target.kind === "class" ? target.cls : undefined;
  if (!cls || !decoration) return;
  for (const node of model.referencesTo(cls.node.scope, cls.name)) {
    const error = errorAt(node, quoted);
    if (!error) continue;
    yield {
      ...probably(error),
      node,
      cause: decoration.node,
      title: `${code(cls.name)} is probably no longer a class`,
      message: `${code(decoration.callee)} probably returns a function, and that is what the name ${code(cls.name)} then holds. A decorator for a class has to return a class.`,
      cures: () => [superCallOf(node) && bareSuper(cls)],
    };
  }
}

function errorAt(name: SyntaxNode, quoted: QuotedErrors): QuotedErrors[number] | undefined {
  const attribute = name.field === "object" ? name.parent?.child("attribute") : undefined;
  if (attribute) return findQuoted(quoted, noAttribute("function", attribute.text));
  const callee = callTaking(name)?.child("function")?.text;
  const opening = name.parent?.field === "superclasses" ? "function" : callee;
  const complains = (text: string): boolean => /^(\w+)\(\) arg(ument)? .* must be /.exec(text)?.[1] === opening;
  return opening
    ? quoted.findLast(
        ({ message }) => complains(message) || (opening === "super" && message.startsWith("must be type, not")),
      )
    : undefined;
}
