// @repeat    # the paste's own `repeat(times=2)` makes the decorator, so `greet` lands in `times`
// def greet(): ...

import { addParentheses, borrowArguments } from "../../../cures/decorators/decorator-parentheses";
import { uncalledFactoryIn } from "../../../intent/misapplied-decorators";
import { isNameFor } from "../../../intent/names";
import type { Application } from "../../../interpreter/queries/decorators";
import { openParametersOf } from "../../../interpreter/queries/layers";
import { callsOfValue, mistakeDuring, usesOf } from "../../../interpreter/queries/uses";
import { functionBehind } from "../../../interpreter/values";
import { needsParentheses } from "../../../phrases/decorator-lines";
import { isReceiverName } from "../../../python/class-bodies";
import type { Decoration } from "../../../python/decorations";
import { isStarred } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing } from "../../failures";

export function factoryUncalled(model: Model, application: Application): Detection | undefined {
  const found = uncalledFactoryIn(model, application);
  const { decoration, definition, result } = application;
  const callee = decoration?.callee ?? application.call.node.child("function");
  if (!found || !callee) return undefined;
  const { call, layer, failure } = found;
  const name = code(definition?.name ?? "the function");
  const [landsIn] = call.outcome === "refused" ? [] : openParametersOf(call);
  const waiting = layer.fn.owner ? `a ${code(layer.fn.owner.name)} object` : code(layer.fn.name);
  const outcome = landsIn
    ? ` as ${code(landsIn.name)}, and ${name} becomes ${waiting}, still waiting for a function to decorate`
    : "";
  const required = (call.fn?.parameters ?? [])
    .filter(
      (one) =>
        !one.defaultValue && !isStarred(one) && (one.kind === "keyword-only" || openParametersOf(call).includes(one)),
    )
    .map((one) => (one.kind === "keyword-only" ? `${one.name}=...` : one.name));
  const advice = required[0] ? ` Give it its arguments, as in ${code(`@${callee.text}(${required.join(", ")})`)}.` : "";
  const condition = callsOfValue(model, result)[0] ? undefined : `when ${name} is used`;
  return {
    ...(failure ? failing(failure) : { severity: "error", condition }),
    node: application.call.node,
    title: needsParentheses(callee),
    message: `${code(callee)} is a factory: calling it gives the real decorator. Without the call, Python passes ${name} to the factory itself${outcome}.${advice}`,
    cures: () => [required[0] ? borrowArguments(model, callee) : addParentheses(callee)],
  };
}

export function contextManagerUncalled(
  { call }: Application,
  { model, node, callee, target }: Decoration,
): Detection | undefined {
  const isManager = call.target.kind === "library-function" && call.target.path === "contextlib.contextmanager";
  const fn = isManager ? functionBehind(call.target) : undefined;
  if (!fn || (fn.positional[0] && isNameFor("function", fn.positional[0].name))) return undefined;
  // The function may be meant as the argument, for a later `with`.
  if (usesOf(model, call.result).some((use) => use.kind === "use" && use.how === "enter")) return undefined;
  const needsArguments = fn.parameters.some((one) => !one.defaultValue && !isStarred(one));
  const failure = mistakeDuring(model, call);
  return {
    ...(failure ? failing(failure) : { severity: "error" }),
    node,
    title: needsParentheses(callee),
    message: `${code(`${callee.text}()`)} makes a context manager, and that is what can decorate a function. Without the call, Python passes ${code(target.name)} to ${code(callee)} as an argument.`,
    cures: () => [needsArguments ? borrowArguments(model, callee) : addParentheses(callee)],
  };
}

/** `@d`, where `d` takes no argument, or more than one. */
export function wrongParameters(
  { call }: Application,
  { model, node, callee, target }: Decoration,
): Detection | undefined {
  const { fn } = call;
  const failure = call.outcome === "refused" && mistakeDuring(model, call);
  if (!fn || !failure || (call.callee.kind !== "method" && isReceiverName(fn.positional[0]?.nameNode)))
    return undefined;
  // With no parameters it can only be a factory, even if a library makes the decorator that it returns.
  if (openParametersOf(call).length === 0 && fn.returnedValues[0] && fn.scope.children.length === 0) {
    return {
      ...failing(failure),
      node,
      title: needsParentheses(callee),
      message: `Without the call, Python passes ${code(target.name)} to ${code(callee)} itself, which takes no arguments. The decorator is what ${code(`${callee.text}()`)} returns.`,
      cures: () => [addParentheses(callee)],
    };
  }
  return {
    ...failing(failure),
    node,
    title: `${code(`@${callee.text}`)} passes exactly one argument`,
    message: `Python calls ${code(`${callee.text}(${target.name})`)}, which does not fit ${code(fn.node.child("parameters") ?? "()")}. A decorator takes just the function; settings belong to a factory around it.`,
    cures: () => [],
  };
}
