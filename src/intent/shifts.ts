import type { Call, Failure } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { actualCallsOf, entryCallOf, isActual, refusalOf } from "../interpreter/queries/arguments";
import { isObjectOf } from "../interpreter/queries/classes";
import { finalValueOf, receiverOf } from "../interpreter/queries/functions";
import { lookUpBefore } from "../interpreter/queries/member-uses";
import { callsOfValue, failuresOver, mistakeDuring } from "../interpreter/queries/uses";
import { isNone, type Value, withFirst, withoutFirst } from "../interpreter/values";
import { fits } from "../python/calls";
import type { FunctionInfo } from "../python/functions";
import { holdsData, isMeantForObject, takesPeer } from "./parameters";

/** A call whose arguments all land one parameter away from where they were meant to. */
export interface Shift {
  readonly fn: FunctionInfo;
  /** The call as the asker made it, outside any wrappers. */
  readonly entry: Call;
  /** What Python raises, or the call itself where defaults let it through with the wrong values. */
  readonly sign: Failure | Call;
}

/** Python passes `self` or `cls`, and the call was written as if it did not. */
export function unwantedReceiver(call: Call): Shift | undefined {
  const { fn } = call;
  const entry = entryCallOf(call);
  const receiver = receiverOf(entry);
  if (!fn || !receiver || !fits(fn, withoutFirst(call.arguments))) return undefined;
  const sign = call.outcome === "refused" ? refusalOf(fn.model, call) : takenForData(fn, call, receiver);
  return sign && { fn, entry, sign };
}

/** The call goes through, but the receiver lands in a parameter that the body treats as data. */
function takenForData(fn: FunctionInfo, call: Call, receiver: Value): Shift["sign"] | undefined {
  const [first] = fn.parameters;
  const uses = first ? fn.usesOf(first.name) : [];
  const cls = receiver.kind === "instance" ? receiver.type.cls : receiver.kind === "class" ? receiver.cls : undefined;
  if (!first || uses.length === 0 || uses.some((use) => isMeantForObject(use, cls))) return undefined;
  const failure = failuresOver(fn.model, receiver).find(({ frame }) => frame === call.body);
  const isLoopedOver = first.kind === "varargs" && uses.every(({ parent }) => /^for_/.test(parent?.type ?? ""));
  if (failure || holdsData(first) || (isLoopedOver && call.arguments.positional.length > 1)) return failure ?? call;
  // With no `__str__` to call, the object shows as `<Cls object at ...>` where the caller's argument was meant to.
  const events = traceOf(fn.model).eventsDuring(call);
  const isShown = events.some((one) => one.kind === "use" && one.value === receiver && /print|format/.test(one.how));
  const isDescribed = events.some((one) => one.kind === "call" && one.trigger === "special");
  const displaces = first.kind !== "varargs" && call.arguments.positional.length > 1;
  return isShown && !isDescribed && displaces ? call : undefined;
}

/** Python passes no `self` or `cls`, and the call was written as if it did. */
export function lackingReceiver(call: Call): Shift | undefined {
  const { fn } = call;
  const entry = entryCallOf(call);
  if (!fn?.positional[0] || receiverOf(entry) || !isActual(call)) return undefined;
  const sign = call.outcome === "refused" ? refusedForReceiver(fn, call) : takenForReceiver(fn, call);
  return sign && { fn, entry, sign };
}

function refusedForReceiver(fn: FunctionInfo, call: Call): Failure | undefined {
  const [first] = call.arguments.positional;
  // In `Base.move(self)` the object is there, and something else is missing.
  const isPassed =
    isObjectOf(first?.value, fn.owner) &&
    (first?.node?.text === "self" || (fn.decorations.length === 0 && !takesPeer(fn)));
  return !isPassed && fits(fn, withFirst(call.target, call.arguments)) ? refusalOf(fn.model, call) : undefined;
}

/** The call goes through, but the body takes the first argument for its object or class. */
function takenForReceiver(fn: FunctionInfo, call: Call): Shift["sign"] | undefined {
  const [first] = call.arguments.positional;
  const [receiver, next] = fn.positional;
  if (!first || !receiver || isObjectOf(first.value, fn.owner) || first.node?.text === receiver.name) return undefined;
  const uses = fn.usesOf(receiver.name);
  const isAtReceiver = ({ node, during }: Failure): boolean =>
    during === call && uses.some((use) => use.parent === node && (!fn.owner || isMeantForObject(use, fn.owner)));
  // A class has the methods that an object has, so it gets as far as calling one.
  const mistake = first.value.kind === "class" && receiver.name === "self" ? mistakeDuring(fn.model, call) : undefined;
  const atCall =
    mistake && uses.some((use) => use.parent?.parent === mistake.node && use.field === "object") ? mistake : undefined;
  const failure = atCall ?? failuresOver(fn.model, first.value).find(isAtReceiver);
  if (failure || !next || !fits(fn, withFirst(call.target, call.arguments))) return failure;
  const isData = first.value.kind === "literal" && !isNone(first.value);
  const isLost = uses.length === 0 && fn.usesOf(next.name).length > 0;
  return first.node?.text === next.name || (isData && isLost) ? call : undefined;
}

export function unwantedReceiversOf(fn: FunctionInfo): Shift[] {
  return actualCallsOf(fn).flatMap((call) => unwantedReceiver(call) ?? []);
}

export function lackingReceiversOf(fn: FunctionInfo): Shift[] {
  const shifts = traceOf(fn.model)
    .callsOf(fn)
    .flatMap((call) => lackingReceiver(call) ?? []);
  const wrapper = fn.owner && fn.decorations.length > 0 ? finalValueOf(fn) : undefined;
  const entries = wrapper?.kind === "function" && wrapper.fn !== fn ? callsOfValue(fn.model, wrapper) : [];
  const unreached = entries.filter((entry) => !shifts.some((shift) => shift.entry === entry));
  return [...shifts, ...unreached.flatMap((entry) => lackingInWrapper(fn, entry) ?? [])];
}

/** The method's wrapper misses the object before the method itself can. */
function lackingInWrapper(fn: FunctionInfo, entry: Call): Shift | undefined {
  const given = entry.arguments;
  if (receiverOf(entry) || !isActual(entry) || isObjectOf(given.positional[0]?.value, fn.owner)) return undefined;
  if (fits(fn, given) || !fits(fn, withFirst(entry.target, given)) || !lookUpBefore(fn.model, entry)) return undefined;
  const sign = mistakeDuring(fn.model, entry);
  return sign && { fn, entry, sign };
}
