import type { Event, Failure } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { kindOf } from "../interpreter/queries/functions";
import type { Model } from "../python/model";
import type { SyntaxNode } from "../python/syntax";
import { code } from "../wording";
import type { Detection } from "./detector";

export type Verdict = Pick<
  Detection,
  "severity" | "failure" | "failsAt" | "raises" | "condition" | "isCertain" | "restsOn"
>;

/** The part of a detection that says what Python raises, where and when. It also claims the failure as explained. */
export function failing(failure: Failure): Verdict {
  return {
    severity: "error",
    failure,
    failsAt: failure.node,
    raises: failure.raises,
    condition: conditionFor(failure),
  };
}

/** An error that raises nothing: this event gives a wrong result. */
export function goingWrong(event: Event): Verdict {
  return { severity: "error", condition: conditionFor(event) };
}

/** An error that the syntax alone shows. It happens when this expression is reached. */
export function whenReached(model: Model, node: SyntaxNode): Verdict {
  const trace = traceOf(model);
  for (let inner: SyntaxNode | undefined = node; inner; inner = inner === node.statement ? undefined : inner.parent) {
    const [event] = trace.eventsAt(inner);
    if (event) return goingWrong(event);
  }
  return { severity: "error", condition: `if line ${model.lineOf(node)} is reached` };
}

/** Completes "This happens ...", for an event of a trial call. The paste's own run needs no condition. */
export function conditionFor(event: Event): string | undefined {
  const { trial } = event;
  if (!trial) return undefined;
  const { fn, cls, library, through } = trial;
  if (through === "constructor" || (cls && fn?.name === "__init__"))
    return `when ${code(`${cls?.name}(...)`)} makes an object`;
  if (library) return `when ${code(libraryName(library))} calls ${fn ? code(fn.name) : "it"}`;
  if (!fn || fn.isLambda) return fn && `when the ${code("lambda")} on line ${fn.model.lineOf(fn.node)} is called`;
  const isProperty = kindOf(fn) === "property" || kindOf(fn) === "cached_property";
  return `when ${code(fn.name)} is ${isProperty ? "used" : "called"}`;
}

/** "flask" for "flask.Flask().route", and "app" for a left-out "?.app.route". */
function libraryName(path: string): string {
  return /\w+/.exec(path)?.[0] ?? path;
}

/** For an event that shows a mistake: the failure itself, or else what gives the wrong result. */
export function verdictOn(sign: Event): Verdict {
  return sign.kind === "failure" ? failing(sign) : goingWrong(sign);
}
