import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo, Parameter } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { runUnseenCode, withDoubt } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { ClassEnd, ClassStart, Decorate, Define } from "../events";
import { buildClass, inheritedMetaclass } from "../objects/classes";
import { containerOf, dictOver } from "../objects/containers";
import { definedMember, hasSpecial } from "../objects/members";
import { hasUnknownAncestor } from "../objects/types";
import {
  type Arguments,
  either,
  type Frame,
  type FunctionValue,
  isOpaque,
  pathOf,
  str,
  supplied,
  unknown,
  type Value,
} from "../values";
import { evaluateAnnotation } from "./annotations";
import { evaluate, evaluateArguments } from "./expressions";
import { runBlock } from "./statements";
import { bindVariable } from "./variables";

/** A `def` or `class`. Python evaluates its `@` lines top to bottom, makes the object, and applies them bottom to top. */
export function runDefinition(machine: Machine, node: SyntaxNode): void {
  const fn = machine.model.functionAt(node);
  const target = fn ?? machine.model.classAt(node);
  if (!target) return;
  const decorators = target.decorations.map(({ expression }) => evaluate(machine, expression));
  const definition = fn && define(machine, fn);
  let value = definition?.value ?? runClass(machine, target as ClassInfo);
  for (const decoration of target.decorations.toReversed()) {
    value = applyDecorator(machine, decoration, decorators.pop() ?? unknown(node), value);
  }
  if (definition) definition.decorated = value;
  bindVariable(machine, target.nameNode, value);
}

export function defineLambda(machine: Machine, node: SyntaxNode): Value {
  const fn = machine.model.functionAt(node);
  return fn ? define(machine, fn).value : unknown(node);
}

function define(machine: Machine, fn: FunctionInfo): Define {
  const defaults = new Map<Parameter, Value>();
  for (const parameter of fn.parameters)
    if (parameter.defaultValue) defaults.set(parameter, evaluate(machine, parameter.defaultValue));
  for (const { annotation } of fn.parameters) evaluateAnnotation(machine, annotation?.parent);
  evaluateAnnotation(machine, fn.node.child("return_type"));
  const attributes = machine.memory.namespace();
  const value: FunctionValue = { kind: "function", origin: fn.node, fn, closure: machine.frame, defaults, attributes };
  return machine.record<Define>({ kind: "define", node: fn.node, value, decorated: value });
}

function applyDecorator(machine: Machine, decoration: Decoration, decorator: Value, target: Value): Value {
  const { node } = decoration;
  const event = machine.record<Decorate>({
    kind: "decorate",
    node,
    decoration,
    decorator,
    target,
    result: target,
    end: 0,
  });
  const result = call(machine, decorator, supplied(target), { node, trigger: "decorator" });
  // An unknown class decorator nearly always gives back the class, or one that is just like it.
  const isUnknown = target.kind === "class" && isOpaque(result);
  // It may add special methods too, as a base that we cannot see would.
  if (isUnknown) target.mro.push(unknown(node));
  event.result = isUnknown ? either(node, [target, result]) : result;
  event.end = machine.events.length;
  return event.result;
}

/** The body runs first, as ordinary code. The class is then built from the names that it left. */
function runClass(machine: Machine, cls: ClassInfo): Value {
  const { node } = cls;
  const given = evaluateArguments(machine, node.child("superclasses")?.children ?? []);
  const bases = given.positional.map(({ value, node: base }) => checkedBase(machine, value, base ?? node));
  if (given.hasMorePositional) bases.push(unknown(node));
  const named = given.keywords.get("metaclass")?.value;
  const metaclass = named && pathOf(named) !== "builtins.type" ? named : inheritedMetaclass(bases);
  const others = named ? new Map([...given.keywords].filter(([name]) => name !== "metaclass")) : given.keywords;
  const keywords = {
    positional: [],
    keywords: others,
    hasMorePositional: false,
    hasMoreKeywords: given.hasMoreKeywords,
  };

  const namespace = machine.memory.namespace();
  const body: Frame = { scope: cls.scope, variables: namespace, enclosing: machine.frame, caller: machine.frame };
  // `__prepare__` gives the body a mapping of its own, which may supply names and change what is stored.
  const isPrepared = metaclass?.kind === "class" && definedMember(metaclass, "__prepare__");
  if (isPrepared) machine.memory.open(namespace, unknown(node), node);
  machine.record<ClassStart>({ kind: "class-start", node, cls, bases });
  const runBody = (): void => machine.within({ ...machine.context, frame: body }, () => runBlock(machine, cls.body));
  if (isPrepared) machine.possibly(runBody);
  else runBody();
  if (!machine.isLive) return unknown(node);
  for (const [name, slot] of isPrepared ? [...namespace.slots] : [])
    machine.memory.set(namespace, name, withDoubt(slot.value, slot.node), slot.node);

  const value =
    metaclass && !isOpaque(metaclass)
      ? callMetaclass(machine, metaclass, body, bases, keywords)
      : buildClass(machine, { name: cls.name, bases, namespace, metaclass, keywords, body }, node);
  machine.record<ClassEnd>({ kind: "class-end", node, cls, value, body });
  return value;
}

function checkedBase(machine: Machine, base: Value, node: SyntaxNode): Value {
  if (base.kind === "class" || isOpaque(base)) return base;
  if (base.kind === "either" || (base.kind === "instance" && hasSpecial(base, "__mro_entries__") !== false)) {
    runUnseenCode(machine, [base], node);
    return unknown(node, [base]);
  }
  const refuse = (): Value => fail(machine, node, { kind: "not-a-class", value: base }, "TypeError");
  // Python calls an object's class as if it were a metaclass, which fails unless it happens to take three arguments.
  return base.kind === "instance" ? machine.branch(node, [refuse, () => unknown(node)]) : refuse();
}

function callMetaclass(
  machine: Machine,
  metaclass: Value,
  body: Frame,
  bases: readonly Value[],
  keywords: Arguments,
): Value {
  const { node } = body.scope;
  const parts = supplied(str(node, body.scope.class?.name), containerOf(machine, node, "tuple", bases), {
    ...dictOver(node, body.variables),
    isLookalike: body.variables.isOpen || (metaclass.kind === "class" && hasUnknownAncestor(metaclass)),
  });
  machine.unfinishedClasses.push(body);
  const value = call(machine, metaclass, { ...keywords, positional: parts.positional }, { node, trigger: "special" });
  machine.unfinishedClasses.pop();
  return value;
}
