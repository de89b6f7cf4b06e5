// isinstance(settings, Config)    # each of these needs `Config` to be a class
// Config.load()
// class Local(Config): ...

import type { Event, Failure } from "../../../interpreter/events";
import { traceOf } from "../../../interpreter/interpret";
import { definedMember } from "../../../interpreter/objects/members";
import { mayHaveMember } from "../../../interpreter/queries/classes";
import { knownValuesAt } from "../../../interpreter/queries/expressions";
import { failuresOver } from "../../../interpreter/queries/uses";
import { type ClassValue, pathOf, type Value } from "../../../interpreter/values";
import type { Model } from "../../../python/model";
import { argumentsOf, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import { failing, goingWrong, type Verdict } from "../../failures";

/** A use that only a class allows. `need` completes "it cannot ...". */
export type ClassUse = Verdict & { readonly node: SyntaxNode; readonly need: string };

/** Everything that the paste does with the class's name, and that only a class allows. */
export function classUsesOf(model: Model, standIn: Value, cls: ClassValue): ClassUse[] {
  const events = traceOf(model).eventsOn(standIn);
  return [
    ...failuresOver(model, standIn).flatMap((failure) => failedUse(model, failure, standIn, cls) ?? []),
    ...events.flatMap((event) => memberRead(model, event, standIn, cls) ?? comparison(model, event) ?? []),
    ...picklings(model, cls),
    ...exceptClauses(model, standIn, cls),
  ];
}

function failedUse(model: Model, failure: Failure, standIn: Value, cls: ClassValue): ClassUse | undefined {
  const { problem, node } = failure;
  if (problem.kind === "missing-attribute" && mayHaveMember(cls, problem.name)) {
    return throughClass(failing(failure), node);
  }
  if (problem.kind !== "not-a-class") return undefined;
  const callee = node.child("function");
  const name = argumentsOf(node).find((argument) => knownValuesAt(model, argument).includes(standIn)) ?? node;
  const need = node.closest("class_pattern") ? `be matched by a ${code("case")}` : "be subclassed";
  return { ...failing(failure), node: name, need: callee ? `be given to ${code(callee)}` : need };
}

function throughClass(verdict: Verdict, attribute: SyntaxNode): ClassUse {
  return {
    ...verdict,
    node: attribute.child("object") ?? attribute,
    need: `stand in for the class in ${code(attribute)}`,
  };
}

/** `Config.load`, where `wraps` has copied the member onto the function raw, or a library's wrapper lacks it. */
function memberRead(model: Model, event: Event, standIn: Value, cls: ClassValue): ClassUse | undefined {
  if (event.kind !== "get") return undefined;
  const { node, name, value } = event;
  const isCopied = definedMember(cls, name)?.value === value;
  const failure = isCopied && failuresOver(model, value).find((one) => one.node.contains(node));
  if (failure) return throughClass(failing(failure), node);
  const isLacking = standIn.kind === "library-function" && !standIn.attributes.get(name) && !name.startsWith("cache_");
  if (!isLacking || !mayHaveMember(cls, name)) return undefined;
  return throughClass({ ...goingWrong(event), raises: "AttributeError" }, node);
}

/** `type(settings) is Config` raises nothing, and is never true. */
function comparison(model: Model, event: Event): ClassUse | undefined {
  const { kind, node } = event;
  if (kind !== "read" || node.parent?.type !== "comparison_operator") return undefined;
  const other = node.parent.children.find((one) => one !== node);
  const isClass = other && knownValuesAt(model, other).some((value) => value.kind === "class");
  return isClass ? { ...goingWrong(event), node, need: "be the type of an object" } : undefined;
}

function* picklings(model: Model, cls: ClassValue): Iterable<ClassUse> {
  for (const call of traceOf(model).ofKind("call")) {
    const [saved] = /^pickle\.dumps?$/.test(pathOf(call.target) ?? "") ? call.arguments.positional : [];
    if (saved?.value.kind !== "instance" || saved.value.type !== cls || definedMember(cls, "__reduce__")) continue;
    const need = `be what ${code("pickle")} finds when it looks the class up by name`;
    yield { ...goingWrong(call), raises: "_pickle.PicklingError", node: call.node, need };
  }
}

function* exceptClauses(model: Model, standIn: Value, cls: ClassValue): Iterable<ClassUse> {
  const holdsStandIn = (event: Event): boolean => event.kind === "bind" && event.name === cls.name;
  if (!traceOf(model).eventsOn(standIn).some(holdsStandIn)) return;
  for (const node of model.referencesTo(cls.origin.scope, cls.name)) {
    const types = node.parent?.type === "tuple" ? node.parent : node;
    const holder = (types.parent?.type === "as_pattern" ? types.parent : types).parent;
    if (holder?.type !== "except_clause") continue;
    yield { severity: "error", raises: "TypeError", node, need: "be caught as an exception" };
  }
}
