// @singleton    # returns its inner function, which is what the name `Config` then holds
// class Config: ...
//
// isinstance(settings, Config)

import type { Cure } from "../../cures/cure";
import { becomeMetaclass, useMetaclass } from "../../cures/metaclass";
import { bareSuper, superCallOf, wrapInit } from "../../cures/return-class";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { definedMember } from "../../interpreter/objects/members";
import { mayHaveMember } from "../../interpreter/queries/classes";
import { type Application, applicationsOf, isUnknownDecorator } from "../../interpreter/queries/decorators";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { layerApplied } from "../../interpreter/queries/layers";
import { failuresOver } from "../../interpreter/queries/uses";
import { type ClassValue, pathOf, type Value } from "../../interpreter/values";
import { noAttribute } from "../../python/exceptions";
import type { Model } from "../../python/model";
import { argumentsOf, callTaking, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

/** A use that only a class allows. `need` completes "it cannot ...". */
type ClassUse = Verdict & { readonly node: SyntaxNode; readonly need: string };

export default {
  id: "class-decorator-returns-function",
  *detect(model, quoted): Iterable<Detection> {
    for (const application of applicationsOf(model)) {
      const { target, result, call, decoration } = application;
      if (quoted[0] && isUnknownDecorator(application)) yield* unknownDecorator(model, application, quoted);
      const kind = target.kind === "class" && kindOfStandIn(result, target);
      if (!kind) continue;
      const uses = [
        ...failuresOver(model, result).flatMap((failure) => failedUse(model, failure, result, target) ?? []),
        ...quietUsesOf(model, result, target),
      ];
      const decorator = code(decoration?.callee ?? call.node.child("function") ?? call.node);
      const replacement =
        result.kind === "function" && !result.fn.isLambda ? `the function ${code(result.fn.name)}` : kind;
      for (const { need, ...use } of uses) {
        yield {
          ...use,
          cause: call.node,
          title: `${code(target.name)} is no longer a class`,
          message: `${decorator} returns ${replacement}, and that is what the name ${code(target.name)} now holds. But ${kind} cannot ${need}.`,
          cures: () => curesFor(model, application, uses),
        };
      }
    }
  },
} satisfies Detector;

/** Undefined for a class, and for the class's own object, which `@instance` makes on purpose. */
function kindOfStandIn(result: Value, cls: ClassValue): string | undefined {
  if (result.kind === "instance") return result.type === cls ? undefined : `a ${code(result.type.name)} object`;
  if (result.kind === "partial") return `a ${code("partial")} object`;
  return result.kind === "function" || result.kind === "library-function" ? "a function" : undefined;
}

function failedUse(model: Model, failure: Failure, standIn: Value, cls: ClassValue): ClassUse | undefined {
  const { problem, node } = failure;
  if (problem.kind === "missing-attribute" && mayHaveMember(cls, problem.name)) {
    return { ...failing(failure), node: node.child("object") ?? node, need: `stand in for the class in ${code(node)}` };
  }
  if (problem.kind !== "not-a-class") return undefined;
  const callee = node.child("function");
  const name = argumentsOf(node).find((argument) => knownValuesAt(model, argument).includes(standIn)) ?? node;
  const need = node.closest("class_pattern") ? `be matched by a ${code("case")}` : "be subclassed";
  return { ...failing(failure), node: name, need: callee ? `be given to ${code(callee)}` : need };
}

/** The uses whose failure is not over the stand-in itself, or that raise nothing. */
function* quietUsesOf(model: Model, standIn: Value, cls: ClassValue): Iterable<ClassUse> {
  for (const event of traceOf(model).eventsOn(standIn)) {
    const { node } = event;
    if (event.kind === "get" && definedMember(cls, event.name)?.value === event.value) {
      // `wraps` copies the class's `__dict__` onto the function, where descriptors stay raw.
      const failure = failuresOver(model, event.value).find((one) => one.node.contains(node));
      if (failure)
        yield {
          ...failing(failure),
          node: node.child("object") ?? node,
          need: `stand in for the class in ${code(node)}`,
        };
    }
    if (
      event.kind === "get" &&
      standIn.kind === "library-function" &&
      !standIn.attributes.get(event.name) &&
      mayHaveMember(cls, event.name) &&
      !event.name.startsWith("cache_")
    ) {
      const need = `stand in for the class in ${code(node)}`;
      yield { ...goingWrong(event), raises: "AttributeError", node: node.child("object") ?? node, need };
    }
    if (event.kind !== "read") continue;
    const other =
      node.parent?.type === "comparison_operator" ? node.parent.children.find((one) => one !== node) : undefined;
    if (other && knownValuesAt(model, other).some(({ kind }) => kind === "class")) {
      yield { ...goingWrong(event), node, need: "be the type of an object" };
    }
  }
  for (const call of traceOf(model).ofKind("call")) {
    const [saved] = /^pickle\.dumps?$/.test(pathOf(call.target) ?? "") ? call.arguments.positional : [];
    if (saved?.value.kind !== "instance" || saved.value.type !== cls || definedMember(cls, "__reduce__")) continue;
    const need = `be what ${code("pickle")} finds when it looks the class up by name`;
    yield { ...goingWrong(call), raises: "_pickle.PicklingError", node: call.node, need };
  }
  for (const node of model.referencesTo(cls.origin.scope, cls.name)) {
    const types = node.parent?.type === "tuple" ? node.parent : node;
    const holder = (types.parent?.type === "as_pattern" ? types.parent : types).parent;
    if (
      holder?.type === "except_clause" &&
      traceOf(model)
        .eventsOn(standIn)
        .some((event) => event.kind === "bind" && event.name === cls.name)
    ) {
      yield { severity: "error", raises: "TypeError", node, need: "be caught as an exception" };
    }
  }
}

function curesFor(
  model: Model,
  { call, target, result }: Application,
  uses: readonly ClassUse[],
): (Cure | undefined)[] {
  const cls = target.kind === "class" ? target.cls : undefined;
  const forSuper = cls && uses.every(({ node }) => superCallOf(node)) ? bareSuper(cls) : undefined;
  const layer = layerApplied(model, call);
  if (layer && result.kind === "function")
    return [forSuper, wrapInit(layer, result.fn), useMetaclass(layer, result.fn)];
  return [
    forSuper,
    layer?.fn.name === "__init__" && layer.wrappers[0]?.fn.name === "__call__" ? becomeMetaclass(layer) : undefined,
  ];
}

/** The decorator is not in the paste, but the quoted error complains of a function where the class's name stands. */
function* unknownDecorator(
  model: Model,
  { decoration, target }: Application,
  quoted: QuotedErrors,
): Iterable<Detection> {
  const cls = target.kind === "class" ? target.cls : undefined;
  if (!cls || !decoration) return;
  for (const node of model.referencesTo(cls.node.scope, cls.name)) {
    const error = errorAt(node, quoted);
    if (!error) continue;
    yield {
      ...probably(error),
      node,
      cause: decoration.node,
      title: `${code(cls.name)} is probably no longer a class`,
      message: `${code(decoration.callee)} probably returns a function, and that is what the name ${code(cls.name)} then holds. A decorator for a class has to return a class.`,
      cures: () => [superCallOf(node) && bareSuper(cls)],
    };
  }
}

function errorAt(name: SyntaxNode, quoted: QuotedErrors): QuotedErrors[number] | undefined {
  const attribute = name.field === "object" ? name.parent?.child("attribute") : undefined;
  if (attribute) return findQuoted(quoted, noAttribute("function", attribute.text));
  const callee = callTaking(name)?.child("function")?.text;
  const opening = name.parent?.field === "superclasses" ? "function" : callee;
  const complains = (text: string): boolean => /^(\w+)\(\) arg(ument)? .* must be /.exec(text)?.[1] === opening;
  return opening
    ? quoted.findLast(
        ({ message }) => complains(message) || (opening === "super" && message.startsWith("must be type, not")),
      )
    : undefined;
}
