// def with_db(func):
//     @wraps(func)    # makes `inspect.signature` list `db`, so a framework tries to pass it too
//     def wrapper():
//         return func(connect())
//     return wrapper

import { hideParameters } from "../../cures/wrappers/hide-parameters";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classValueOf } from "../../interpreter/queries/classes";
import { applicationsOf, libraryOf } from "../../interpreter/queries/decorators";
import { mistakeDuring } from "../../interpreter/queries/uses";
import { type Wrapping, wrappingsOf } from "../../interpreter/queries/wrappers";
import { pathOf, textOf } from "../../interpreter/values";
import { testRunnerFor } from "../../libraries/libraries";
import type { FunctionInfo, Parameter } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

/** `who` completes "... reads that signature". */
type Reader = Verdict & { readonly who: string };

export default {
  id: "wraps-advertises-injected-argument",
  supersedes: ["wrapper-drops-arguments"],
  *detect(model, quoted): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { wrapper, definition, standIn, target } = wrapping;
      if (!definition || standIn.kind !== "function" || standIn.attributes.get("__signature__")) continue;
      const wraps = standIn.attributes.get("__wrapped__");
      const injected = wraps?.value === target ? injectedParametersOf(wrapping, definition) : [];
      const reader = injected[0] && readerOf(model, wrapping, definition, injected[0], quoted);
      if (!wraps || !injected[0] || !reader) continue;
      const { who, ...verdict } = reader;
      const name = code(injected[0].name);
      yield {
        ...verdict,
        node: wraps.node,
        cause: verdict.severity === "error" ? wrapper.fn.nameNode : undefined,
        title: `${code(definition.name)} still seems to need ${name}`,
        message: `${code("wraps")} makes ${code("inspect.signature")} report the original's parameters, ${name} among them, although ${code(wrapper.name)} supplies that itself. ${who} reads that signature to learn what to pass.`,
        cures: () => [hideParameters(wrapping, injected)],
      };
    }
  },
} satisfies Detector;

/** The parameters that every call of the original fills with something of the wrapper's own. */
function injectedParametersOf({ wrapper: { fn, calls } }: Wrapping, definition: FunctionInfo): Parameter[] {
  const usesCaller = (argument: SyntaxNode): boolean =>
    fn.parameters.some(({ name }) => fn.usesOf(name).includes(argument.child("value") ?? argument));
  const fills = (call: SyntaxNode, parameter: Parameter): boolean => {
    const written = argumentsOf(call);
    const byName = written.find((one) => one.child("name")?.text === parameter.name);
    const index = definition.positional.indexOf(parameter);
    const isCertain = index >= 0 && written.slice(0, index + 1).every(({ type }) => !/splat|keyword/.test(type));
    const argument = byName ?? (isCertain ? written[index] : undefined);
    return argument ? !usesCaller(argument) : isPutInKeywords(fn, parameter);
  };
  const isOwn = ({ name }: Parameter): boolean => fn.parameters.some((one) => one.name === name);
  // A wrapper that unpacks and converts its arguments fills parameters too, but with what the caller gave.
  const isRepacked = fn.parameters.some(
    ({ name, kind }) =>
      kind !== "kwargs" &&
      fn.usesOf(name).some(({ field, parent }) => field === "value" && parent?.type === "subscript"),
  );
  if (isRepacked || calls.length === 0) return [];
  const injected = definition.parameters.filter((one) => !isOwn(one) && calls.every((call) => fills(call, one)));
  const takesAsMany = fn.positional.length >= definition.positional.length && definition.positional.length > 0;
  return takesAsMany ? injected.filter(({ kind }) => kind === "keyword-only") : injected;
}

/** `kwargs["db"] = ...` on every call. */
function isPutInKeywords(wrapper: FunctionInfo, { name }: Parameter): boolean {
  const keywords = wrapper.parameters.find(({ kind }) => kind === "kwargs");
  return wrapper.usesOf(keywords?.name ?? "").some(({ parent, statement }) => {
    const isStore = parent?.type === "subscript" && parent.field === "left" && !statement.closest("if_statement");
    return (
      isStore &&
      parent.child("subscript")?.text.slice(1, -1) === name &&
      !statement.children[0]?.child("right")?.text.includes(`${keywords?.name}`)
    );
  });
}

function readerOf(
  model: Model,
  wrapping: Wrapping,
  definition: FunctionInfo,
  parameter: Parameter,
  quoted: QuotedErrors,
): Reader | undefined {
  const { standIn, application } = wrapping;
  const above = applicationsOf(model).filter(({ target }) => target === standIn);
  const framework = above.find(({ decoration }) => decoration && libraryOf(decoration)?.readsSignature)?.decoration;
  // A default lets a framework leave the argument out.
  if (framework)
    return { who: code(`@${framework.callee.text}`), severity: parameter.defaultValue ? "advice" : "error" };
  const inspection = traceOf(model)
    .eventsOn(standIn)
    .find(
      (event): event is Call =>
        event.kind === "call" && pathOf(event.target) === "inspect.signature" && !isInDecorator(model, event),
    );
  if (inspection)
    return { who: `Line ${model.lineOf(inspection.node)}`, ...judgeInspection(model, wrapping, inspection, parameter) };
  const runner = testRunnerFor(definition.name);
  const isTest = runner && !parameter.defaultValue && application?.decoration;
  const isFixture = model.functions.some(({ name }) => name === parameter.name);
  if (!isTest || isFixture || (definition.owner && classValueOf(definition.owner)?.mro[1])) return undefined;
  const error = findQuoted(quoted, `fixture '${parameter.name}' not found`);
  const usesRunner = model.module.bindings.get(runner) || error;
  return {
    who: runner,
    ...(error
      ? probably(error)
      : { severity: usesRunner ? "error" : "advice", condition: usesRunner ? `when ${runner} runs it` : undefined }),
  };
}

/** Another decorator that looks at the function which it is handed. */
function isInDecorator(model: Model, event: Call): boolean {
  return wrappingsOf(model).some(({ wrapper }) => wrapper.decorator.node.contains(event.node));
}

/** The paste's own code goes wrong if it looks for a value under the parameter's name, or passes one. */
function judgeInspection(model: Model, { runs }: Wrapping, inspection: Call, { name }: Parameter): Verdict {
  const lookUp = traceOf(model)
    .failuresOf("missing-item")
    .find(({ problem, index }) => index > inspection.index && textOf(problem.key) === name);
  const refusals = runs.flatMap(({ call }) => (call.index > inspection.index && mistakeDuring(model, call)) || []);
  const failure = lookUp ?? refusals.find(({ problem }) => problem.kind === "arguments");
  return failure ? failing(failure) : { severity: "advice" };
}
