// bot = Client           # a library's class, never called
// bot.run(token)
// Thread.__init__()      # a library's base, without `self`
// app.route("/")(Api.index)    # a library is handed the method with no object

import { callOnLibraryObject } from "../../../cures/calls/call-on-object";
import { callTheClass, makeInstance, needsNoArguments } from "../../../cures/calls/make-instance";
import { passSelf } from "../../../cures/calls/receiver-argument";
import { forwardToMethod } from "../../../cures/decorators/forward-to-method";
import { useMethodDecorator } from "../../../cures/decorators/library-rules";
import { registerOnObject } from "../../../cures/decorators/register-on-object";
import { functionWithoutSelf } from "../../../cures/methods/receiver-parameter";
import type { ComplaintParts } from "../../../errors/complaints";
import { registeredMethodsOf } from "../../../intent/registered-methods";
import { lackingReceiversOf } from "../../../intent/shifts";
import { classesHandedOver, outsideClassCalls } from "../../../intent/uncalled-classes";
import { traceOf } from "../../../interpreter/interpret";
import { classOf } from "../../../interpreter/objects/types";
import { libraryOf } from "../../../interpreter/queries/decorators";
import type { Method } from "../../../interpreter/queries/methods";
import { isOpaque, pathOf } from "../../../interpreter/values";
import * as wording from "../../../phrases/missing-object";
import type { Model } from "../../../python/model";
import { argumentsOf, callOf, isDunder } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing, goingWrong, type Verdict, verdictOn } from "../../failures";
import { findMissingArgument, probably, type QuotedErrors } from "../../quoted";

/** Immutable types are set up by `__new__`. Their `__init__` takes any object, and does nothing. */
const EMPTY_INIT = /^builtins\.(str|bytes|int|float|complex|tuple|frozenset)\.__init__$/;

export function* inRegistrations(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  for (const { fn, decoration, keeper } of registeredMethodsOf(model)) {
    const error = findMissingArgument(quoted, fn.name);
    const shown = lackingReceiversOf(fn).map(({ sign }) => verdictOn(sign));
    // The paste's own decorator may hand the function to code that we cannot follow.
    if (keeper === "paste" && (!error || shown.length > 0)) continue;
    const foreseen: Verdict = {
      severity: "error",
      raises: "TypeError",
      condition: `when the library calls ${code(fn.name)}`,
    };
    const guessed: Verdict = error ? probably(error) : { severity: "advice" };
    for (const verdict of keeper !== "library" ? [guessed] : shown.length > 0 ? shown : [foreseen]) {
      const words = wording.registeredUnbound(fn, decoration.node, keeper === "library");
      const cures = () =>
        libraryOf(decoration)?.bindsIn
          ? [forwardToMethod(decoration, fn)]
          : [
              useMethodDecorator(decoration, fn),
              keeper === "paste" ? undefined : functionWithoutSelf(fn),
              registerOnObject(fn),
              forwardToMethod(decoration, fn),
            ];
      yield { ...verdict, ...words, node: decoration.node, cause: fn.nameNode, cures };
    }
  }
}

export function* onLibraryClasses(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  for (const { read, uncalled, isKnownMethod, isOneShort } of outsideClassCalls(model)) {
    const { node, name } = read;
    const object = node.child("object") ?? node;
    const [first, second] = argumentsOf(callOf(node) ?? node);
    if (first?.text === "self") {
      const failure = node.scope.enclosingClass ? undefined : traceOf(model).failureAt(first, "missing-name");
      const cures = () => [callOnLibraryObject(model, read, first)];
      if (failure) yield { ...failing(failure), ...wording.selfOutsideMethod(object, name), node, cures };
      continue;
    }
    const error = findMissingArgument(quoted, name);
    const isCertain = isOneShort || (isKnownMethod && (uncalled !== object || node.parent?.type === "decorator"));
    // With more arguments the call may fit, and fail in any way once the first is taken for `self`.
    const raises = second ? undefined : "TypeError";
    const verdict = isCertain ? { ...goingWrong(read), raises } : error && probably(error);
    const assumption = `${code(`${uncalled.text}()`)} needs no arguments`;
    const cls = classOf(read.object)?.cls;
    const made = !cls || needsNoArguments(cls) ? { ...callTheClass(uncalled), assumption } : undefined;
    const cures = () => [callOnLibraryObject(model, read), made];
    if (verdict)
      yield {
        ...verdict,
        ...wording.classForObject(uncalled, object, name, isCertain),
        node: uncalled,
        failsAt: node,
        cures,
      };
  }
}

/** `Base.__init__(...)` without `self`, where the base comes from a library. */
export function* inBaseInitialisers(model: Model): Iterable<Detection> {
  const trace = traceOf(model);
  for (const { node, object } of model.attributesNamed("__init__")) {
    const call = trace.eventsAt(callOf(node) ?? node).find((event) => event.kind === "call");
    const parameters = call?.frame.call?.parameters;
    const self = parameters?.get("self")?.value;
    const path = pathOf(call?.callee);
    if (!call || self?.kind !== "instance" || !self.type.mro.some((base) => `${pathOf(base)}.__init__` === path))
      continue;
    const [first] = call.arguments.positional;
    const mayBeSelf = first
      ? isOpaque(first.value) && !parameters?.has(first.node?.text ?? "")
      : call.arguments.keywords.has("self");
    if (mayBeSelf || first?.value.kind === "instance" || (first && EMPTY_INIT.test(path ?? ""))) continue;
    const failure = trace.failureAt(call.node, "arguments");
    const raises = !first || path?.startsWith("builtins.") ? "TypeError" : undefined;
    yield {
      ...(failure ? failing(failure) : { ...goingWrong(call), raises }),
      ...wording.baseNotSetUp(object),
      node: call.node,
      cures: () => [passSelf([call.node], "A call through the class's name has to hand over `self` itself.")],
    };
  }
}

/** The call is made by a library that was handed the class, or by code that the asker has left out. */
export function* outOfSight(model: Model, methods: readonly Method[], quoted: QuotedErrors): Iterable<Detection> {
  const short = methods.flatMap((fn) => {
    const error = fn.decorations.length === 0 && !isDunder(fn.name) && findMissingArgument(quoted, fn.name);
    return error ? { fn, error } : [];
  });
  const handed = classesHandedOver(model);
  for (const { cls, node, call, isForObject } of handed) {
    const error = short.find(({ fn }) => fn.owner === cls)?.error;
    const verdict = error ? probably(error) : isForObject && { ...goingWrong(call), raises: "TypeError" };
    const words = wording.classHandedOver(node, call.node.child("function") ?? call.node, isForObject);
    if (verdict) yield { ...verdict, ...words, node, cures: () => [makeInstance(cls, [node])] };
  }
  for (const { fn, error } of short) {
    const lacksSelf = error.complaint?.kind === "unbound-method" || (error.complaint as ComplaintParts).name === "self";
    if (!lacksSelf || handed.some(({ cls }) => cls === fn.owner)) continue;
    yield { ...probably(error), ...wording.calledOutOfSight(fn, fn.owner.name), node: fn.nameNode, cures: () => [] };
  }
}
