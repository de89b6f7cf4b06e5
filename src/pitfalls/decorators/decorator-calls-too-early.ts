import type { Cure } from "../../cures/cure";
import { type Edit, replace } from "../../cures/edits";
import { deleteLine } from "../../cures/statements";
import { statementsOf } from "../../cures/wrappers";
import { isNameFor } from "../../intent/names";
import { countArguments, findMisfit } from "../../python/calls";
import { codeOf } from "../../python/code-text";
import type { Decoration } from "../../python/decorations";
import { InstanceShape } from "../../python/decorator-classes";
import { calleeOfDecorator } from "../../python/decorator-layers";
import { isStarred } from "../../python/decorator-parameters";
import type { DecoratorShape } from "../../python/decorator-shapes";
import { type Decorator, decoratorsOf, hasInnerFunctions } from "../../python/decorator-uses";
import { type Failure, firstFailure } from "../../python/downstream";
import { misfitError } from "../../python/exceptions";
import { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { assignedTo } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { addWrapper } from "./shared/add-wrapper";
import { failureOfResult, failureToStart, isUnused, targetCalled } from "./shared/early-calls";
import { earlyCallIn, failureOfNone, isCalledLater } from "./shared/replaced";
import { isDiscarded } from "./shared/sequence";

export default {
  id: "decorator-calls-too-early",
  *detect(model): Iterable<Detection> {
    for (const decoration of model.decorations) {
      const detection = decoration.factoryCall && factoryCallsItsLayer(decoration);
      if (detection) yield detection;
    }
    for (const decorator of decoratorsOf(model)) {
      const { layer } = decorator;
      if (layer instanceof InstanceShape) continue;
      if (!earlyCallIn(layer)) continue;
      if (layer.wrappers.length === 0) yield* noWrapper(decorator);
      else yield* returnedCallOf(layer.fn) ? wrapperCalled(decorator) : wrapperCalledAndDropped(decorator);
    }
    for (const call of hasInnerFunctions(model) ? model.calls : []) {
      const detection = argumentsOf(call)[0]?.type === "call" && targetCalled(model, call);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

/** In `return inner()`: the call, and the inner function. */
function returnedCallOf(fn: FunctionInfo): { call: SyntaxNode; inner: FunctionInfo } | undefined {
  const [call, another] = fn.returnedValues;
  const name = call?.type === "call" && !another ? call.child("function") : undefined;
  const definition = name?.type === "identifier" ? fn.model.resolve(name).bindings[0]?.value : undefined;
  const inner = definition && fn.model.functionAt(definition);
  return call && inner?.scope.parent === fn.scope ? { call, inner } : undefined;
}

function factoryCallsItsLayer({ value, reach }: Decoration): Detection | undefined {
  const fn = reach.kind === "unknown" ? calleeOfDecorator(value)?.fn : undefined;
  const found = fn && returnedCallOf(fn);
  const failure = found && failureToStart(found.call, found.inner, true);
  if (!found || !failure) return undefined;
  return { ...describeCall(found.call, found.inner, "there is a function to decorate"), severity: "error", ...failure };
}

function describeCall(call: SyntaxNode, inner: FunctionInfo, moment: string): Omit<Detection, "severity"> {
  return {
    node: call,
    title: `${code(call)} runs at once`,
    message: `The parentheses call ${code(inner.name)} while the decorator is being applied, before ${moment}. So it runs just that once, and ${code(inner.name)} itself never takes the place of the function.`,
    cures: () => [returnUncalled(inner.name, [replace(call, inner.name)])],
  };
}

function* wrapperCalled({ layer, applications }: Decorator): Iterable<Detection> {
  const found = returnedCallOf(layer.fn);
  const wrapper = layer.wrappers.find(({ fn }) => fn === found?.inner);
  if (!found || !wrapper || wrapper.fn.scope.children.some((scope) => scope.function)) return;
  const { call, inner } = found;
  const atStart = failureToStart(call, inner, true);
  if (applications.length === 0 && (atStart || argumentsOf(call).length === 0)) {
    const condition = `when ${code(layer.name)} decorates a function`;
    yield { ...describeCall(call, inner, "anyone has called the function"), severity: "error", ...atStart, condition };
  }
  for (const decoration of applications) {
    const { target } = decoration;
    if (!(target instanceof FunctionInfo)) continue;
    const innerCall = wrapper.calls[0];
    const isEmptyHanded =
      innerCall && argumentsOf(call).length === 0 && argumentsOf(innerCall).every(({ type }) => type.endsWith("splat"));
    const misfit = isEmptyHanded ? findMisfit(target.parameters, countArguments(call, 0)) : undefined;
    const inside = misfit &&
      innerCall && { failsAt: innerCall, raises: misfitError(target, misfit, target.model.version) };
    const failure =
      atStart ?? inside ?? failureOnItself(layer, call, target) ?? failureOfResult(decoration, inner, target);
    const described = describeCall(call, inner, `anyone has called ${code(target.name)}`);
    if (failure) yield { ...described, severity: "error", ...failure };
    else if (isUnused(decoration)) yield { ...described, severity: "advice" };
  }
}

/** `return wrapper(func)` runs the function with itself as its argument. */
function failureOnItself({ parameter }: DecoratorShape, call: SyntaxNode, target: FunctionInfo): Failure | undefined {
  const [first] = target.positional;
  if (!first || argumentsOf(call)[0]?.text !== parameter.name) return undefined;
  return firstFailure(target.model, target.usesOf(first.name), "function");
}

/** `wrapper()` as a statement of the decorator, which then returns the bare function or nothing. */
function* wrapperCalledAndDropped({ layer, applications }: Decorator): Iterable<Detection> {
  const call = earlyCallIn(layer);
  const inner = layer.wrappers[0]?.fn;
  const decoration = applications.find(isCalledLater);
  if (!call || !inner || !decoration || !isDiscarded(call) || !layer.returnsOnly("target", "none")) return;
  const edits = [
    replace(call, `return ${inner.name}`),
    ...layer.fn.scope.returns.filter(({ start }) => start > call.start).map(deleteLine),
  ];
  yield {
    ...describeCall(call, inner, `anyone has called ${code(decoration.target.name)}`),
    ...(failureToStart(call, inner, true) ?? (layer.returnsOnly("none") ? failureOfNone(decoration) : undefined)),
    severity: "error",
    cures: () => [returnUncalled(inner.name, edits)],
  };
}

function returnUncalled(name: string, edits: readonly Edit[]): Cure {
  const summary = `Write ${code(`return ${name}`)}, with no parentheses.`;
  return { id: "return-uncalled", title: "return it without calling it", summary, edits };
}

function* noWrapper({ layer, applications }: Decorator): Iterable<Detection> {
  const { fn } = layer;
  const call = layer.calls.find(({ scope }) => scope === fn.scope);
  if (!call || layer.inspectsTarget) return;
  for (const decoration of applications) {
    const { target } = decoration;
    if (!(target instanceof FunctionInfo) || decoration.beneath.length > 0) continue;
    // A factory whose inner layer also takes the call's arguments is `decorator-parentheses`.
    if (decoration.factoryCall && fn.parameters.some(isStarred)) continue;
    const keepsTarget = layer.returns.has("target");
    const failure =
      failureToStart(call, target, false) ?? (keepsTarget ? undefined : failureOfResult(decoration, fn, target));
    const surrounds = surroundsCall(layer, call);
    const isError = failure || (keepsTarget && surrounds && isCalledLater(decoration));
    if (!isError && !(surrounds && isUnused(decoration))) continue;
    yield {
      severity: isError ? "error" : "advice",
      node: call,
      ...failure,
      title: `${code(layer.name)} runs ${code(target.name)} as soon as it is defined`,
      message: `A decorator's own body runs once, when the decorator is applied, so ${code(call)} happens right then. ${keepsTarget ? `Later calls reach ${code(target.name)} directly, with nothing around it.` : `The name ${code(target.name)} is then left holding what ${code(fn.name)} returned, which is not a function.`}`,
      cures: () => [addWrapper(layer, target)],
    };
  }
}

/** Work around a plain call is a wrapper's body. `run_now` and self-tests do not look like that. */
function surroundsCall({ fn, stores, name }: DecoratorShape, call: SyntaxNode): boolean {
  const work = statementsOf(fn).filter(({ type }) => type !== "return_statement");
  const isPlain = (isDiscarded(call) || !!assignedTo(call)) && argumentsOf(call).length === 0;
  const keepsSomething =
    stores.length > 0 ||
    fn.scope.attributes.some(({ mode }) => mode === "store") ||
    /\.append\(|\] =/.test(codeOf(fn.body));
  const isChecked = work.some(
    (one) =>
      one.type === "assert_statement" || (one.type === "if_statement" && one.findAll("raise_statement").length > 0),
  );
  return isPlain && work.length > 1 && !keepsSomething && !isChecked && !isNameFor("runsAtOnce", name);
}
