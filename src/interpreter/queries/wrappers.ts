import { ClassInfo } from "../../python/classes";
import type { FunctionInfo, Parameter } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { Call } from "../events";
import { traceOf } from "../interpret";
import { definedMember } from "../objects/members";
import { callStackOf } from "../trace";
import { type Arguments, type Frame, optionsOf, type Value, withoutFirst } from "../values";
import { type Application, applicationsOf } from "./decorators";
import { bodyCallOf, layerOf } from "./layers";

/** The code that runs in a decorated function's place: an inner function, or the `__call__` of a decorator class. */
export interface Wrapper {
  readonly fn: FunctionInfo;
  /** How a message names it: "wrapper", or "Count.__call__". */
  readonly name: string;
  /** Those that take the caller's arguments, so without the `self` of a `__call__`. */
  readonly parameters: readonly Parameter[];
  /** The function that is handed the original, and its parameter for it. For a decorator class, `__init__`. */
  readonly decorator: FunctionInfo;
  readonly original: Parameter;
  /** Where its source calls the original, also on paths that never ran. */
  readonly calls: readonly SyntaxNode[];
  readonly wrappings: Wrapping[];
}

/** One wrapper around one function. */
export interface Wrapping {
  readonly wrapper: Wrapper;
  /** Undefined for a decorator that the paste never applies. A trial has then handed it an unknown function. */
  readonly application: Application | undefined;
  /** The call of `wrapper.decorator`. */
  readonly decoratorCall: Call;
  /** What the decorator is handed, and the `def` at the bottom of the stack if the paste has it. */
  readonly target: Value;
  readonly definition: FunctionInfo | undefined;
  /** What takes the target's place: a function, or an object of the decorator class. */
  readonly standIn: Value;
  readonly runs: readonly WrapperRun[];
}

/** A wrapper around one of the paste's own functions. */
export interface KnownWrapping extends Wrapping {
  readonly definition: FunctionInfo;
}

/** One call of a wrapper. It may be a trial, and the wrapper's parameters may have refused it. */
export interface WrapperRun {
  readonly call: Call;
  /** What the caller passed, the object of a method included. */
  readonly given: Arguments;
  /** The calls of the wrapped function that it leads to. */
  readonly innerCalls: Call[];
}

/** The wrappers around functions. Those around classes are left out. */
export function wrappingsOf(model: Model): readonly Wrapping[] {
  return model.once(findCallable).filter((wrapping) => wrapping.application || callsItsArgument(wrapping));
}

/** Decorator classes that work like `property`: their `__get__` is the wrapper, and is given the object. */
export function descriptorWrappingsOf(model: Model): Wrapping[] {
  return model.once(findWrappings).filter(wrapsInGet);
}

function wrapsInGet({ wrapper }: Wrapping): boolean {
  return wrapper.fn.name === "__get__";
}

function findCallable(model: Model): Wrapping[] {
  return model.once(findWrappings).filter((wrapping) => !wrapsInGet(wrapping));
}

/** Those whose wrapper has no call of the function. If never applied, it may be no decorator at all. */
export function idleWrappingsOf(model: Model): Wrapping[] {
  return model.once(findCallable).filter(({ wrapper }) => wrapper.calls.length === 0);
}

export function wrappersOf(model: Model): Wrapper[] {
  return [...new Set(wrappingsOf(model).map(({ wrapper }) => wrapper))];
}

/** Whether the paste shows the `def` of the function that is wrapped. */
export function isKnown(wrapping: Wrapping): wrapping is KnownWrapping {
  return wrapping.definition !== undefined;
}

/** Those that a positional argument can fill, without `*args`. */
export function namedParametersOf({ fn, parameters }: Wrapper): Parameter[] {
  return parameters.filter((parameter) => fn.positional.includes(parameter));
}

export function parameterOfKind({ parameters }: Wrapper, kind: Parameter["kind"]): Parameter | undefined {
  return parameters.find((parameter) => parameter.kind === kind);
}

function findWrappings(model: Model): Wrapping[] {
  const wrappers = new Map<FunctionInfo, Wrapper>();
  const applied = applicationsOf(model).filter(({ definition }) => !(definition instanceof ClassInfo));
  const wrappings = applied.flatMap((application) => wrappingsMadeBy(model, application.call, application, wrappers));
  const appliedDecorators = new Set(applicationsOf(model).map(({ call }) => bodyCallOf(model, call)?.fn));
  for (const call of traceOf(model).ofKind("call")) {
    if (call.trigger !== "trial" || appliedDecorators.has(bodyCallOf(model, call)?.fn)) continue;
    wrappings.push(...wrappingsMadeBy(model, call, undefined, wrappers));
  }
  for (const wrapping of wrappings) wrapping.wrapper.wrappings.push(wrapping);
  return wrappings;
}

function wrappingsMadeBy(
  model: Model,
  call: Call,
  application: Application | undefined,
  wrappers: Map<FunctionInfo, Wrapper>,
): Wrapping[] {
  const decoratorCall = bodyCallOf(model, call);
  const decorator = decoratorCall?.fn;
  const original = decorator && parameterForTarget(decoratorCall, decorator, application);
  const target = original && decoratorCall.parameters.get(original.name)?.value;
  if (!decorator || !original || !target) return [];
  return optionsOf(call.result).flatMap((standIn) => {
    const fn = functionRunBy(standIn, call, decoratorCall);
    if (!fn) return [];
    const wrapper = wrappers.get(fn) ?? newWrapper(fn, decorator, original);
    wrappers.set(fn, wrapper);
    const definition = application?.definition as FunctionInfo | undefined;
    const runs = runsOf(wrapper, standIn, target);
    return [{ wrapper, application, decoratorCall, target, definition, standIn, runs }];
  });
}

/** With no application to go by, a decorator is a function that needs one argument. */
function parameterForTarget(call: Call, fn: FunctionInfo, application: Application | undefined): Parameter | undefined {
  const receives = ({ name }: Parameter): Value | undefined => call.parameters.get(name)?.value;
  if (application) return fn.positional.find((parameter) => receives(parameter) === application.target);
  const open = fn.positional.filter((parameter) => receives(parameter)?.origin === parameter.nameNode);
  return open.slice(1).every(({ defaultValue }) => defaultValue) ? open[0] : undefined;
}

/** The `def` that a call of the stand-in runs, if the decorator made that stand-in. */
function functionRunBy(standIn: Value, call: Call, decoratorCall: Call): FunctionInfo | undefined {
  if (standIn.kind === "function") return standIn.closure === decoratorCall.body ? standIn.fn : undefined;
  const isOwnObject = standIn.kind === "instance" && standIn.type === call.target;
  const method = isOwnObject
    ? (definedMember(standIn.type, "__call__") ?? definedMember(standIn.type, "__get__"))?.value
    : undefined;
  return method?.kind === "function" ? method.fn : undefined;
}

function newWrapper(fn: FunctionInfo, decorator: FunctionInfo, original: Parameter): Wrapper {
  const hasOwnSelf = !!fn.owner && fn.positional.length > 0;
  const name = fn.owner ? `${fn.owner.name}.${fn.name}` : fn.name;
  return {
    fn,
    name,
    parameters: fn.parameters.slice(hasOwnSelf ? 1 : 0),
    decorator,
    original,
    calls: layerOf(decorator, original).calls.filter((call) => fn.body.contains(call)),
    wrappings: [],
  };
}

function runsOf({ fn }: Wrapper, standIn: Value, target: Value): WrapperRun[] {
  const trace = traceOf(fn.model);
  const runs = new Map<Call, WrapperRun>();
  for (const call of trace.eventsOn(standIn)) {
    if (call.kind !== "call" || call.fn !== fn) continue;
    if (standIn !== (fn.owner ? call.arguments.positional[0]?.value : call.target)) continue;
    runs.set(call, { call, given: fn.owner ? withoutFirst(call.arguments) : call.arguments, innerCalls: [] });
  }
  const options = optionsOf(target);
  const reachesTarget = (call: Call): boolean => options.includes(call.callee) || options.includes(call.target);
  for (const call of runs.size > 0 ? trace.eventsOn(target) : []) {
    if (call.kind !== "call" || !reachesTarget(call)) continue;
    // A function that calls itself by its own name does not go through the wrapper.
    const nearest = callStackOf(call).find((outer) => runs.has(outer) || reachesTarget(outer));
    const owner = nearest ?? callsAround(call.frame).find((outer) => runs.has(outer));
    if (owner) runs.get(owner)?.innerCalls.push(call);
  }
  return [...runs.values()];
}

/** The calls whose variables this frame can see. A function that a wrapper defines may run after the wrapper has ended. */
function callsAround(frame: Frame | undefined): Call[] {
  return frame ? [...(frame.call ? [frame.call] : []), ...callsAround(frame.enclosing)] : [];
}

/** A factory's inner function only hands the argument on to a wrapper further in. */
function callsItsArgument({ runs }: Wrapping): boolean {
  return runs.some(({ call, innerCalls }) => innerCalls.some((inner) => callStackOf(inner).includes(call)));
}
