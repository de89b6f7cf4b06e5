import type { Model } from "../../python/model";
import type { Failure, Variable } from "../events";
import { traceOf } from "../interpret";
import { valuesOfProblem } from "../trace";
import { pathOf, type Value } from "../values";

/** A name such as `max` or `format` finds Python's built-in, and the code then fails with it. */
interface MisusedBuiltin {
  readonly read: Variable;
  readonly failure: Failure;
}

export function misusedBuiltinsOf(model: Model): readonly MisusedBuiltin[] {
  return model.once(findMisusedBuiltins);
}

function findMisusedBuiltins(model: Model): MisusedBuiltin[] {
  const trace = traceOf(model);
  return trace.failures.flatMap((failure) => {
    const { problem } = failure;
    const culprits = problem.kind === "arguments" ? withItsObject(problem.call.callee) : valuesOfProblem(problem);
    const readOf = (value: Value): Variable | undefined =>
      trace.eventsAt(value.origin).find((event): event is Variable => event.kind === "read" && event.value === value);
    const reads = culprits.flatMap((value) => (pathOf(value)?.startsWith("builtins.") && readOf(value)) || []);
    return reads.filter(({ holder }) => !holder).map((read) => ({ read, failure }));
  });
}

/** In `list.append(x)` it is `list` that was meant to be something else. */
function withItsObject(callee: Value): readonly Value[] {
  return callee.kind === "outside" && callee.origin.type === "attribute" ? callee.sources : [callee];
}
