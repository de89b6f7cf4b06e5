import type { Failure } from "../interpreter/events";
import { valuesOfProblem } from "../interpreter/trace";
import type { Detection } from "./detector";
import { findQuoted } from "./quoted";

/**
 * Whether a detection already tells the asker of this failure, or of what brings it on. The repair catches the rest:
 * a failure that goes away with another finding's cure is not reported either.
 */
export function accountsFor(detection: Detection, failure: Failure): boolean {
  const { severity, node, failsAt = node, raises, restsOn } = detection;
  if (severity === "advice") return failsAt === failure.node && raises === failure.raises;
  if (detection.failure?.node === failure.node || failsAt.line === failure.node.line) return true;
  if (restsOn && findQuoted([restsOn], failure.raises)) return true;
  return spoilsCallee(detection, failure) || spoilsValue(detection, failure);
}

/** The mistake is in the `def` line or the decorators of the function that refuses its arguments. */
function spoilsCallee({ node, cause = node, failure: claimed }: Detection, { problem }: Failure): boolean {
  const fn = problem.kind === "arguments" ? problem.call.fn : undefined;
  if (!fn) return false;
  if (claimed?.problem.kind === "arguments" && claimed.problem.call.fn === fn && cause !== node) return true;
  return [node, cause].some((one) => fn.statement.contains(one) && !fn.body.contains(one));
}

/** A mistake that raises nothing itself sits in the function that made the value of which Python complains. */
function spoilsValue({ node, raises }: Detection, { problem }: Failure): boolean {
  if (raises) return false;
  return valuesOfProblem(problem).some(({ origin }) => {
    const maker = origin.type === "function_definition" ? origin : origin.scope.enclosingFunction?.node;
    return maker?.statement.contains(node);
  });
}
