// def logged(func):
//     def wrapper():
//         return func()
//     return wrapper()    # runs `func` now, and its result takes the function's place

import { addWrapper } from "../../cures/add-wrapper";
import { passUncalled, returnUncalled } from "../../cures/uncall";
import { isNameFor } from "../../intent/names";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { type Application, applicationsOf, forgottenFunctionOf, isKept } from "../../interpreter/queries/decorators";
import { holdsFunction, type Layer, layerApplied, layerOf } from "../../interpreter/queries/layers";
import { callsOfValue, failuresOver, mistakeDuring, usesOf } from "../../interpreter/queries/uses";
import { functionBehind, isNone, isOpaque, optionsOf, type Value } from "../../interpreter/values";
import { FunctionInfo, isStarred, returnedExpressionsOf, statementsOf } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";

export default {
  id: "decorator-calls-too-early",
  *detect(model): Iterable<Detection> {
    const applied = new Set<FunctionInfo | undefined>();
    for (const application of applicationsOf(model)) {
      applied.add(application.call.fn);
      const detection = layerCalled(model, application) ?? earlyRun(model, application);
      if (detection) yield detection;
    }
    for (const call of traceOf(model).ofKind("call")) {
      if (!call.fn?.scope.children[0] || applied.has(call.fn)) continue;
      const detection = unusedDecorator(model, call.fn, call);
      if (detection) yield detection;
    }
    yield* targetsCalled(model);
  },
} satisfies Detector;

/** The calls that a layer's own body makes. */
function callsMadeBy(model: Model, layer: Call): Call[] {
  return traceOf(model)
    .eventsDuring(layer)
    .filter((event): event is Call => event.kind === "call" && event.frame === layer.body && event.trigger === "call");
}

/** The call cannot do its work this early: its arguments do not exist yet, or do not fit. */
function failureOfCall(model: Model, call: Call): Verdict | undefined {
  const unbound = traceOf(model)
    .failuresOf("missing-name")
    .find(({ node, problem }) => call.node.contains(node) && /^(args|kw(ar)?g?s?|self)$/.test(problem.name));
  const failure = unbound ?? mistakeDuring(model, call);
  const isOurs = (value: Value): boolean =>
    value.kind === "function" && !!failure && failuresOver(model, value).includes(failure);
  const isEarly =
    unbound || failure?.problem.kind === "arguments" || call.arguments.positional.some(({ value }) => isOurs(value));
  return failure && isEarly ? failing(failure) : undefined;
}

/** `return decorator()` in a factory. */
function layerCalled(model: Model, { factoryCall }: Application): Detection | undefined {
  const factory = factoryCall?.fn;
  const isReturnedInner = ({ node, target }: Call): boolean =>
    !!factory &&
    returnedExpressionsOf(factory).includes(node) &&
    target.kind === "function" &&
    target.closure === factoryCall?.body;
  const call = factory && callsMadeBy(model, factoryCall).find(isReturnedInner);
  const verdict = call?.outcome === "refused" ? failureOfCall(model, call) : undefined;
  return factory && call && verdict && describeCall(factory, call, "there is a function to decorate", verdict);
}

function earlyRun(model: Model, application: Application): Detection | undefined {
  const { call, definition, target, result } = application;
  const layer = call.fn && layerApplied(model, call);
  if (!layer?.calls[0] || !(definition instanceof FunctionInfo) || layer.fn.isLambda) return undefined;
  // Something callable takes the function's place, so the early call was a step in making that.
  const isReplaced = (value: Value): boolean =>
    value !== target && !/^(literal|container|suspended|unknown|outside|instance)$/.test(value.kind);
  if (optionsOf(result).some(isReplaced)) return undefined;
  const calls = callsMadeBy(model, call);
  const ofWrapper = calls.find(({ fn }) => layer.wrappers.some((wrapper) => wrapper.fn === fn));
  if (ofWrapper) return wrapperCalled(model, application, layer, ofWrapper);
  const returned = calls.find(
    ({ callee, node }) => callee === target && returnedExpressionsOf(layer.fn).includes(node),
  );
  const forgotten = returned && forgottenFunctionOf(layer.fn);
  if (returned && forgotten && layer.wrappers[0]?.fn === forgotten) {
    const verdict = failureOfCall(model, returned) ?? failureOfResult(model, application) ?? { severity: "error" };
    return describeCall(layer.fn, returned, `anyone has called ${code(definition.name)}`, verdict, forgotten.name);
  }
  // A condition may have kept the call from running this time.
  const node = layer.wrappers[0] ? undefined : layer.calls[0];
  const ofTarget = calls.find(({ callee }) => callee === target);
  const verdict =
    node &&
    ((ofTarget && failureOfCall(model, ofTarget)) ??
      failureOfResult(model, application) ??
      (ofTarget && judgeBody(model, application, layer.fn, ofTarget)));
  // A factory whose inner layer also takes the call's arguments is `decorator-parentheses`.
  if (!node || !verdict || (application.factoryCall && layer.fn.parameters.some(isStarred))) return undefined;
  return { ...verdict, ...noWrapper(application, layer, ofTarget?.node ?? node, definition) };
}

/** The function's name now holds a result, and the program calls it. */
function failureOfResult(model: Model, { result, decoration, definition }: Application): Verdict | undefined {
  const isOfFunction = (name: string): boolean => name === "__name__" || !!decoration?.above[0];
  const failure = failuresOver(model, result).find(
    ({ problem }) =>
      problem.kind === "not-callable" || (problem.kind === "missing-attribute" && isOfFunction(problem.name)),
  );
  if (failure) return failing(failure);
  const isNoneForMethod =
    isNone(result) && definition instanceof FunctionInfo && definition.positional[0]?.name === "self";
  return isNoneForMethod ? { severity: "error" } : undefined;
}

function wrapperCalled(model: Model, application: Application, layer: Layer, call: Call): Detection | undefined {
  const { result, target, definition } = application;
  const isReturned = returnedExpressionsOf(layer.fn).includes(call.node);
  const isDropped = call.node.parent?.type === "expression_statement" && (result === target || isNone(result));
  if (!isReturned && !isDropped) return undefined;
  const [later] = callsOfValue(model, result).filter(({ index }) => index >= application.call.end);
  const isMisused = later && (isDropped || (isOpaque(result) && isEvidentWrapper(layer, call)));
  const verdict =
    failureOfCall(model, call) ??
    failureOfResult(model, application) ??
    (isReturned && usesWraps(call) && !argumentsOf(call.node)[0] && !later ? { severity: "error" } : undefined) ??
    (isMisused ? { severity: "error", raises: isDropped ? undefined : "TypeError" } : undefined) ??
    (isReturned ? judgeUnused(model, application, isEvidentWrapper(layer, call)) : undefined);
  return verdict && describeCall(layer.fn, call, `anyone has called ${code(definition?.name ?? "it")}`, verdict);
}

/** Nothing in the paste shows what the name is meant to hold. A library that is handed it wants a function. */
function judgeUnused(model: Model, { decoration, result }: Application, isEvident: boolean): Verdict | undefined {
  if (!decoration) return undefined;
  if (isEvident && decoration.above[0]) return { severity: "error" };
  const isNamed = traceOf(model)
    .eventsOn(result)
    .some(({ kind, node }) => kind === "read" && node.text === decoration.target.name);
  return isNamed ? undefined : { severity: "advice" };
}

/** Written as wrappers are, unlike a helper that runs a callback. */
function isEvidentWrapper({ parameter }: Layer, call: Call): boolean {
  return usesWraps(call) || (isNameFor("wrapper", call.fn?.name ?? "") && isNameFor("function", parameter.name));
}

function usesWraps({ target }: Call): boolean {
  return target.kind === "function" && !!target.attributes.get("__wrapped__");
}

/** `return wrapper()` in a decorator that the paste only defines, or applies to something that we cannot name. */
function unusedDecorator(model: Model, fn: FunctionInfo, outer: Call): Detection | undefined {
  const returned = returnedExpressionsOf(fn);
  if (!returned.some(({ type }) => type === "call")) return undefined;
  const call = callsMadeBy(model, outer).find(
    ({ node, target }) => returned.includes(node) && target.kind === "function" && target.closure === outer.body,
  );
  const inner = call?.fn;
  if (!call || !inner) return undefined;
  const layer = fn.positional
    .map((parameter) => layerOf(fn, parameter))
    .find(({ wrappers }) => wrappers.some((one) => one.fn === inner));
  const isEvident = usesWraps(call) || (!!layer && isEvidentWrapper(layer, call));
  const failure = isEvident || (layer && call.outcome === "refused") ? failureOfCall(model, call) : undefined;
  const isBare = argumentsOf(call.node).length === 0;
  const wantsArguments = !!layer && inner.parameters.some(isStarred);
  const runsAtOnce = isEvident && outer.trigger === "trial" && !inner.isAsync && !inner.isGenerator;
  const passesFunction = isEvident && wantsArguments && argumentsOf(call.node)[0]?.text === layer?.parameter.name;
  if (!failure && !passesFunction && !(isBare && (wantsArguments || runsAtOnce))) return undefined;
  const condition = outer.trial && `when ${code(fn.name)} decorates a function`;
  return describeCall(fn, call, "anyone has called the function", { severity: "error", ...failure, condition });
}

/** `meant` is the inner function that the layer should have returned. */
function describeCall(
  layer: FunctionInfo,
  { node }: Call,
  moment: string,
  verdict: Verdict,
  meant?: string,
): Detection {
  const name = node.child("function")?.text ?? "";
  return {
    ...verdict,
    node,
    title: `${code(node)} runs at once`,
    message: `The parentheses call ${code(name)} while the decorator is being applied, before ${moment}. So it runs just that once, and ${code(meant ?? name)} itself never takes the place of the function.`,
    cures: () => [returnUncalled(layer, node, meant ?? name)],
  };
}

function noWrapper(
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

/** Work around a plain call is a wrapper's body. `run_now`, self-tests and tables of results do not look like that. */
function judgeBody(model: Model, application: Application, fn: FunctionInfo, { node }: Call): Verdict | undefined {
  const { call, target, result, factoryCall } = application;
  if (isNameFor("runsAtOnce", factoryCall?.fn?.name ?? fn.name)) return undefined;
  const isSought = isNone(result) && usesOf(model, result).some((use) => use.kind === "use" && use.how === "inspect");
  if (isSought) return { severity: "error" };
  const work = statementsOf(fn).filter(({ type }) => type !== "return_statement");
  const isPlain =
    (node.parent?.type === "expression_statement" || !!assignedTo(node)) && argumentsOf(node).length === 0;
  const checks = (statement: SyntaxNode): boolean =>
    statement.type === "assert_statement" ||
    (statement.type === "if_statement" && !!statement.findAll("raise_statement")[0]);
  const keepsSomething = traceOf(model)
    .eventsDuring(call)
    .some(({ kind, frame }) => frame === call.body && (kind === "change" || kind === "set"));
  if (!isPlain || work.length < 2 || work.some(checks) || keepsSomething || isKept(model, target, call))
    return undefined;
  if (!callsOfValue(model, result).some(({ index }) => index >= call.end))
    return judgeUnused(model, application, false);
  const isTargetsResult =
    isOpaque(result) && returnedExpressionsOf(fn).every((one) => one === node || one.text === assignedTo(node)?.text);
  if (isTargetsResult) return { severity: "error", raises: "TypeError" };
  return result === target ? { severity: "error" } : undefined;
}

/** `f = d(f())`: the decorator is handed the result of the function. */
function* targetsCalled(model: Model): Iterable<Detection> {
  const trace = traceOf(model);
  for (const outer of trace.ofKind("call")) {
    const argument = outer.fn?.scope.children[0] && outer.arguments.positional.find(({ node }) => node);
    if (argument?.node?.type !== "call" || outer.trigger !== "call" || outer.node.parent?.type === "decorator")
      continue;
    const early = trace.eventsAt(argument.node).find((event) => event.kind === "call");
    const layer = early && functionBehind(early.callee) && layerApplied(model, outer);
    if (!early?.fn || !layer?.wrappers[0] || !holdsFunction(layer)) continue;
    const failure =
      early.outcome === "refused" && !argumentsOf(early.node)[0]
        ? mistakeDuring(model, early)
        : failuresOver(model, argument.value).find(
            ({ problem, node }) => problem.kind === "not-callable" && layer.calls.includes(node),
          );
    if (!failure) continue;
    yield {
      ...failing(failure),
      node: early.node,
      title: `${code(early.node)} runs before it is decorated`,
      message: `The parentheses call ${code(early.fn.name)} on the spot, so ${code(layer.fn.name)} receives its result, and not the function.`,
      cures: () => [passUncalled(outer.node, early.node)],
    };
  }
}
