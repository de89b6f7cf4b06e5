import type { LibraryDecorator } from "../../libraries/format";
import { libraryDecorator } from "../../libraries/libraries";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { Call, Event } from "../events";
import { traceOf } from "../interpret";
import { possibleItemsOf } from "../objects/containers";
import type { Trace } from "../trace";
import { functionBehind, isOpaque, optionsOf, type Value } from "../values";
import { pathAt } from "./expressions";

/** One application of a decorator: an `@` line, or its spelled-out form `f = d(f)`. */
export interface Application {
  /** Undefined where it is spelled out. */
  readonly decoration: Decoration | undefined;
  /** The call of the decorator. Its `fn` is the layer that takes the function, if the paste defines that. */
  readonly call: Call;
  /** For `@d(1)`: the call `d(1)`. */
  readonly factoryCall: Call | undefined;
  /** The `def` or `class` at the bottom of the stack. Undefined if that is not in the paste. */
  readonly definition: FunctionInfo | ClassInfo | undefined;
  /** What the decorator is handed, and what takes its place. */
  readonly target: Value;
  readonly result: Value;
}

export function applicationsOf(model: Model): readonly Application[] {
  return model.once(findApplications);
}

function findApplications(model: Model): Application[] {
  const trace = traceOf(model);
  const applications: Application[] = [];
  const definitions = new Map<Value, FunctionInfo | ClassInfo | undefined>();
  for (const call of trace.ofKind("call")) {
    const line = call.trigger === "decorator" ? trace.events[call.index - 1] : undefined;
    const decoration = line?.kind === "decorate" ? line.decoration : undefined;
    const target = line?.kind === "decorate" ? line.target : spelledOutTarget(trace, call, definitions);
    if (!target) continue;
    const definition =
      decoration?.target ?? definitions.get(target) ?? (target.kind === "class" ? target.cls : functionBehind(target));
    const callee = decoration?.expression ?? call.node.child("function");
    const factoryCall = callee?.type === "call" ? lastCallBefore(trace.eventsAt(callee), call) : undefined;
    for (const option of optionsOf(call.result)) if (!definitions.has(option)) definitions.set(option, definition);
    applications.push({ decoration, call, factoryCall, definition, target, result: call.result });
  }
  return applications;
}

function lastCallBefore(events: readonly Event[], later: Call): Call | undefined {
  return events.findLast(
    (event): event is Call => event.kind === "call" && event.trigger === "call" && event.index < later.index,
  );
}

/** In `d(f)`: the function or class, if the result takes its name or is a closure over it, as a wrapper is. */
function spelledOutTarget(trace: Trace, call: Call, decorated: ReadonlyMap<Value, unknown>): Value | undefined {
  if (call.trigger !== "call" || call.during?.node === call.node) return undefined;
  const [argument, another] = call.arguments.positional.filter(({ node }) => node);
  const target = argument?.value;
  if (!target || !(decorated.has(target) || target.kind === "class" || functionBehind(target))) return undefined;
  const { node, result, body } = call;
  const name = node.field === "right" ? node.parent?.child("left") : undefined;
  const takesItsName = name?.text.split(".").at(-1) === argument.node?.text.split(".").at(-1);
  const isClosure = optionsOf(result).some((option) => option.kind === "function" && option.closure === body);
  // `f = d(f, 5)` passes settings along with the function.
  if (another) return takesItsName && isClosure ? target : undefined;
  const isHandedOn = (): boolean =>
    trace.eventsOn(target).some((event) => event.kind === "call" && event.frame.enclosing === body);
  return takesItsName || (isClosure && (target.kind !== "class" || isHandedOn())) ? target : undefined;
}

/** The last function that this one defines and then does nothing with. */
export function forgottenFunctionOf(fn: FunctionInfo): FunctionInfo | undefined {
  const isUsed = (inner: FunctionInfo): boolean =>
    fn.usesOf(inner.name).some((use) => use.field !== "object" && !inner.node.contains(use));
  return fn.scope.children.flatMap((scope) => scope.function ?? []).findLast((one) => !one.isLambda && !isUsed(one));
}

/** Whether a decorator's call files away its function or a wrapper of it, apart from what it returns. */
export function isKept(model: Model, target: Value, call: Call): boolean {
  const events = traceOf(model).eventsDuring(call);
  const ours = [target, ...events.flatMap((event) => (event.kind === "define" ? [event.value] : []))];
  const isOurs = (value: Value): boolean =>
    ours.includes(value) || (value.kind === "container" && possibleItemsOf(value).some((item) => ours.includes(item)));
  return events.some((event) => {
    if (event.kind === "change") return event.added.some(isOurs);
    if (event.kind === "set") return event.object !== target && isOurs(event.value);
    const isHandedOut = event.kind === "use" && event.how === "escape" && event.during?.callee !== event.value;
    return (event.kind === "register" || isHandedOut) && isOurs(event.value);
  });
}

/** What we know of the library decorator on this `@` line. */
export function libraryOf({ model, callee }: Decoration): LibraryDecorator | undefined {
  return libraryDecorator(pathAt(model, callee) ?? "");
}

/** Neither the paste nor our data says what this decorator does. */
export function isUnknownDecorator({ decoration, call, factoryCall }: Application): boolean {
  const isOutside = isOpaque(call.target) && (!factoryCall || factoryCall.outcome === "not-followed");
  return !!decoration && isOutside && call.outcome === "not-followed" && !libraryOf(decoration);
}

/** The first time that this `@` line was applied. */
export function applicationAt(decoration: Decoration): Application | undefined {
  return decoration.model.once(indexApplications).get(decoration);
}

function indexApplications(model: Model): Map<Decoration | undefined, Application> {
  return new Map(
    applicationsOf(model)
      .toReversed()
      .map((application) => [application.decoration, application]),
  );
}

/** The `@` line of this `def` that applies one of these standard decorators, whatever alias it has. */
export function decorationOf(target: FunctionInfo | ClassInfo, ...paths: string[]): Decoration | undefined {
  return target.decorations.find(({ callee }) => paths.includes(pathAt(target.model, callee) ?? ""));
}
