import { traceOf } from "../interpreter/interpret";
import { type Application, applicationsOf, isKept, libraryOf } from "../interpreter/queries/decorators";
import { needsPlainFunction } from "../interpreter/queries/library-decorators";
import { isMethod, type Method } from "../interpreter/queries/methods";
import { lacksBase } from "../interpreter/queries/outside-bases";
import { isNone, isOpaque, pathOf } from "../interpreter/values";
import { libraryDecorator } from "../libraries/libraries";
import type { Decoration } from "../python/decorations";
import type { Model } from "../python/model";

const REGISTERS = /^(register(_function|_handler|_callback)?|subscribe|listen|route|callback|(message_)?handler)$/;

/** A method that takes `self`, and that a decorator files away while it is still a plain function. */
export interface RegisteredMethod {
  readonly fn: Method;
  readonly decoration: Decoration;
  /** Who keeps it: code that we follow, a library that we know never to bind it, or one whose decorator only sounds so. */
  readonly keeper: "paste" | "library" | "unknown";
  /** Whether the decorator would take a bound method instead. */
  readonly takesBound: boolean;
}

export function registeredMethodsOf(model: Model): readonly RegisteredMethod[] {
  return model.once(findRegisteredMethods);
}

function findRegisteredMethods(model: Model): RegisteredMethod[] {
  return applicationsOf(model).flatMap((application) => {
    const { definition, decoration, target } = application;
    const fn = target.kind === "function" ? target.fn : undefined;
    if (!decoration || !isMethod(fn) || fn !== definition || fn.positional[0]?.name !== "self") return [];
    const keeper = keeperOf(fn, application);
    return keeper ? { fn, decoration, keeper, takesBound: !libraryOf(decoration)?.refusesBoundMethods } : [];
  });
}

function keeperOf(
  fn: Method,
  { call, target, result, decoration }: Application,
): RegisteredMethod["keeper"] | undefined {
  // A class decorator such as FastAPI's `@cbv` may see to the binding.
  if (fn.owner.decorations.some((line) => !libraryOf(line)) && !call.fn) return undefined;
  if (call.fn) return (result === target || isNone(result)) && isKept(fn.model, target, call) ? "paste" : undefined;
  const events = traceOf(fn.model).eventsDuring(call);
  const path =
    events.find((event) => event.kind === "register")?.path ?? pathOf(call.target)?.replace(/\(\)$/, "") ?? "";

  if (needsPlainFunction(path)) return "library";
  // Only a cog gives its commands their object.
  const { registers, bindsIn } = libraryDecorator(path) ?? {};
  if (registers && bindsIn && lacksBase(fn.owner, bindsIn)) return "library";
  // The interpreter follows these calls itself, as it does for a registry of the paste's own.
  if (call.target.kind === "library-function" && events.some(({ kind }) => kind === "register")) return "paste";
  return isOpaque(call.target) && REGISTERS.test(decoration?.callee.child("attribute")?.text ?? "")
    ? "unknown"
    : undefined;
}
