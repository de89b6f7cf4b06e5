// class Bell:
//     def ring(self, times): ...
// Bell().ring()    # missing 1 required positional argument: 'times'

import { nearName } from "../../intent/near-name";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import type { ProblemOf } from "../../interpreter/problems";
import { subclassesOf } from "../../interpreter/queries/classes";
import { originalCallOf } from "../../interpreter/queries/functions";
import { callStackOf } from "../../interpreter/trace";
import type { Misfit, Signature } from "../../python/calls";
import type { Model } from "../../python/model";
import { argumentsOf } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

type Refusal = Failure<ProblemOf<"arguments">>;

export default {
  id: "call-does-not-fit",
  role: "fallback",
  *detect(model, _quoted, isAccountedFor): Iterable<Detection> {
    for (const failure of traceOf(model).failuresOf("arguments")) {
      if (isCallback(failure) && !isAccountedFor(failure)) yield describeCallback(failure);
      const call = writtenCall(failure);
      const isOurs = call && (failure.problem.call.fn?.owner || call.target.kind === "class");
      if (!isOurs || (failure.certainty !== "certain" && mayFitElsewhere(model, failure, call))) continue;
      if (!isAccountedFor(failure)) yield describe(model, failure, call);
    }
  },
} satisfies Detector;

/** A library calls what it was handed with arguments that we know, as tkinter's `bind` passes an event. */
function isCallback({ trial, problem: { call } }: Refusal): boolean {
  return !!trial?.library && call.trigger === "trial" && !!call.fn?.owner && !call.arguments.hasMorePositional;
}

function describeCallback(failure: Refusal): Detection {
  const { fn, node, arguments: given, callee } = failure.problem.call;
  const name = code(fn?.name ?? "the function");
  const count = given.positional.length - (callee.kind === "method" ? 1 : 0);
  const passed = count === 1 ? "one argument" : `${count || "no"} arguments`;
  const besides = callee.kind === "method" ? ` besides ${code("self")}` : "";
  return {
    ...failing(failure),
    node,
    title: `${name} does not take what it will be given`,
    message: `${code(node.child("function") ?? node)} keeps ${name}, and later calls it with ${passed}${besides}. Change its parameters to match, or hand over a ${code("lambda")} that calls it.`,
    cures: () => [],
  };
}

/** The call in which the asker chose the arguments, in front of any wrappers that only hand them on. */
function writtenCall(failure: Refusal): Call | undefined {
  const onlyForwards = ({ node }: Call): boolean =>
    !node.scope.function?.owner &&
    !!node.scope.function?.parameters.some(({ kind }) => kind === "varargs") &&
    argumentsOf(node).some(({ type }) => type === "list_splat");
  const call = [failure.problem.call, ...callStackOf(failure)].map(originalCallOf).find((one) => !onlyForwards(one));
  return call?.trigger === "call" && call.node.type === "call" ? call : undefined;
}

/** The real call may reach another function: one from a table, or the method of a subclass or of another base. */
function mayFitElsewhere(model: Model, { problem, trial }: Refusal, call: Call): boolean {
  const callee = call.node.child("function");
  const isNamed = callee?.type === "attribute" || (call.target.kind === "class" && callee?.text === call.target.name);
  const isRefused = (other: Call): boolean => other.fn !== undefined && other.outcome === "refused";
  const others = traceOf(model)
    .eventsAt(call.node)
    .filter((event): event is Call => event.kind === "call" && !!event.fn);
  if (!isNamed || trial?.skipsDecorators || (call === problem.call && !others.every(isRefused))) return true;
  const { fn, arguments: given } = problem.call;
  const receiver = given.positional[0]?.value;
  const isStandIn =
    (receiver?.kind === "instance" && receiver.isTrial) ||
    (!!trial && (receiver === trial.cls || call.target === trial.cls));
  if (!isStandIn) return false;
  const cls = trial?.cls?.cls;
  if (
    !fn?.owner ||
    fn.isStub ||
    /Mixin$/i.test(cls?.name ?? "") ||
    (call.target.kind === "class" && callee?.text !== call.target.name)
  )
    return true;
  const isThroughSuper = callee?.child("object")?.child("function")?.text === "super";
  const heirs = cls ? subclassesOf(cls) : [];
  return heirs.some((heir) => heir.baseNodes.length > 1 || (!isThroughSuper && heir.scope.bindings.has(fn.storedName)));
}

function describe(model: Model, failure: Refusal, call: Call): Detection {
  const { signature, misfit } = failure.problem;
  const { fn } = failure.problem.call;
  const name = code(call.node.child("function") ?? call.node);
  const common = { ...failing(failure), node: call.node, title: `the arguments do not fit ${name}`, cures: () => [] };
  if (!signature || !misfit) {
    const message = `The class has no ${code("__init__")} to take them. Add one directly in its body, or leave the arguments out.`;
    return { ...common, message };
  }
  const header = code(
    `${signature.name}(${signature.parameters.map(({ node }) => (node.child("value") ? `${node.child("name")?.text}=...` : node.text.split(":")[0])).join(", ")})`,
  );
  const definition = fn ? `Line ${model.lineOf(fn.nameNode)} defines ${header}.` : `The class's fields make ${header}.`;
  return { ...common, message: `${definition} ${describeMisfit(signature, misfit, failure.problem.call)}` };
}

function describeMisfit({ parameters, positional }: Signature, misfit: Misfit, { arguments: given }: Call): string {
  switch (misfit.kind) {
    case "missing": {
      const names = listOf(misfit.parameters.map(({ name }) => code(name)));
      return `This call gives nothing for ${names}. Pass ${misfit.parameters.length > 1 ? "them" : "a value"}, or add a default there.`;
    }
    case "too-many": {
      const surplus = given.positional.slice(positional.length).flatMap(({ node }) => (node ? code(node) : []));
      const counted =
        positional[0] && !given.positional[0]?.node
          ? ` Python fills in ${code(positional[0].name)} itself, and counts it in its message.`
          : "";
      return `No parameter is left for ${listOf(surplus) || "the last argument"}.${counted} Take it out of the call, or add a parameter.`;
    }
    case "given-twice":
      return `This call gives ${code(misfit.name)} twice: once by its position, and once by name.`;
    case "unexpected-keyword": {
      const near = nearName(
        misfit.name,
        parameters.map(({ name }) => name),
      );
      return `It takes no keyword ${code(misfit.name)}.${near ? ` Did you mean ${code(near)}?` : ""}`;
    }
  }
}
