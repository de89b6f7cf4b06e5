// def announced(func):
//     print(func.__self__.__class__)    # `func` is a plain function, and its class does not exist yet
//     return func
//
// class Shop:
//     @announced
//     def open(self): ...

import { classFromCall, classNameFromQualname, waitForClass } from "../../cures/decorators/find-owner";
import type { Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { type Layer, layerApplied, layerOf } from "../../interpreter/queries/layers";
import { pathOf } from "../../interpreter/values";
import { noAttribute } from "../../python/exceptions";
import { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

/** What only a bound method has, today or in Python 2. */
const OWNER_ATTRIBUTES = ["__self__", "im_self", "im_class", "__objclass__"];

const WHY =
  "A method's decorator runs while the class body does. It receives a plain function, which knows of no object, and the class does not exist yet.";

export default {
  id: "decorator-needs-owner-class",
  *detect(model, quoted): Iterable<Detection> {
    const seen = new Set<SyntaxNode>();
    for (const { call, target, definition } of applicationsOf(model)) {
      const isMethod = definition instanceof FunctionInfo && definition.owner && target.kind === "function";
      const layer = isMethod ? layerApplied(model, call) : undefined;
      for (const event of layer ? traceOf(model).eventsOn(target) : []) {
        const detection = layer && !seen.has(event.node) && isInside(layer, event.node) && questionAt(layer, event);
        if (!detection) continue;
        seen.add(event.node);
        yield detection;
      }
    }
    yield* unappliedDecorators(model, quoted, seen);
  },
} satisfies Detector;

function isInside({ fn }: Layer, node: SyntaxNode): boolean {
  return (fn.name === "__init__" || fn.name === "__call__" ? (fn.owner ?? fn) : fn).node.contains(node);
}

function questionAt(layer: Layer, event: Event): Detection | undefined {
  const { node } = event;
  if (event.kind === "failure" && event.problem.kind === "missing-attribute") {
    const isMistake = OWNER_ATTRIBUTES.includes(event.problem.name) && traceOf(layer.fn.model).failures.includes(event);
    return isMistake ? describe(layer, node, `${code(node)} does not exist`, failing(event)) : undefined;
  }
  if (event.kind === "get" && event.name === "__class__" && node.parent?.child("attribute")?.text === "__name__") {
    // An error message may well name the type of what it was given.
    if (node.closest("raise_statement", "assert_statement")) return undefined;
    return describe(layer, node, `${code(node)} is ${code("function")}, not your class`, goingWrong(event));
  }
  if (event.kind === "call" && pathOf(event.target) === "inspect.ismethod" && !node.closest("boolean_operator")) {
    return { severity: "advice", node, title: `${code(node)} is always false here`, message: WHY, cures: () => [] };
  }
  return undefined;
}

/** The paste shows only the decorator, and the asker quotes the error. */
function* unappliedDecorators(model: Model, quoted: QuotedErrors, seen: ReadonlySet<SyntaxNode>): Iterable<Detection> {
  for (const name of quoted[0] ? OWNER_ATTRIBUTES : []) {
    const error = findQuoted(quoted, noAttribute("function", name));
    for (const { node, object } of error ? model.attributesNamed(name) : []) {
      const fn = object.type === "identifier" ? model.resolve(object).scope?.function : undefined;
      const parameter = fn?.positional.find((one) => one.name === object.text);
      if (!error || !fn || !parameter || seen.has(node)) continue;
      yield describe(layerOf(fn, parameter), node, `${code(node)} does not exist`, probably(error));
    }
  }
}

function describe(layer: Layer, node: SyntaxNode, title: string, verdict: Verdict): Detection {
  return {
    ...verdict,
    node,
    title,
    message: WHY,
    cures: () => [classFromCall(layer, node), classNameFromQualname(node), waitForClass(layer, node)],
  };
}
