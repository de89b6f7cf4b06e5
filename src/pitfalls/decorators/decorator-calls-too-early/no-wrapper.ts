// def logged(func):
//     print("before")
//     func()    # there is no inner function, so this runs when the decorator is applied

import { addWrapper } from "../../../cures/wrappers/add-wrapper";
import { looksLikeWrapperBody } from "../../../intent/decorator-bodies";
import { isNameFor } from "../../../intent/names";
import type { Call } from "../../../interpreter/events";
import type { Application } from "../../../interpreter/queries/decorators";
import type { Layer } from "../../../interpreter/queries/layers";
import { callsOfValue, usesOf } from "../../../interpreter/queries/uses";
import { isNone, isOpaque } from "../../../interpreter/values";
import { type FunctionInfo, returnedExpressionsOf } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { assignedTo, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import type { Verdict } from "../../failures";
import { judgeUnused } from "./verdicts";

export function noWrapper(
  application: Application,
  layer: Layer,
  call: SyntaxNode,
  target: FunctionInfo,
): Omit<Detection, "severity"> {
  const { fn } = layer;
  const afterwards =
    application.result === application.target
      ? `Later calls reach ${code(target.name)} directly, with nothing around it.`
      : `The name ${code(target.name)} is then left holding what ${code(fn.name)} returned, which is not a function.`;
  return {
    node: call,
    title: `${code(application.factoryCall?.fn?.name ?? fn.name)} runs ${code(target.name)} as soon as it is defined`,
    message: `A decorator's own body runs once, when the decorator is applied, so ${code(call)} happens right then. ${afterwards}`,
    cures: () => [addWrapper(layer, target)],
  };
}

/** Nothing fails, so it is a mistake only if the decorator's body was evidently meant to run at each call. */
export function judgeBody(
  model: Model,
  application: Application,
  fn: FunctionInfo,
  { node }: Call,
): Verdict | undefined {
  const { call, target, result, factoryCall } = application;
  if (isNameFor("runsAtOnce", factoryCall?.fn?.name ?? fn.name)) return undefined;
  const isSought = isNone(result) && usesOf(model, result).some((use) => use.kind === "use" && use.how === "inspect");
  if (isSought) return { severity: "error" };
  if (!looksLikeWrapperBody(application, fn, node)) return undefined;
  if (!callsOfValue(model, result).some(({ index }) => index >= call.end))
    return judgeUnused(model, application, false);
  const isTargetsResult =
    isOpaque(result) && returnedExpressionsOf(fn).every((one) => one === node || one.text === assignedTo(node)?.text);
  if (isTargetsResult) return { severity: "error", raises: "TypeError" };
  return result === target ? { severity: "error" } : undefined;
}
