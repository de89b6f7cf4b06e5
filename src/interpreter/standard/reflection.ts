import { isDunder, type SyntaxNode } from "../../python/syntax";
import { call, isCallable } from "../calls/call";
import { runUnseenCode } from "../core/escapes";
import { fail, mayRaise, orElse } from "../core/failures";
import type { Machine } from "../core/machine";
import { setAttribute } from "../objects/attribute-writes";
import { getAttribute } from "../objects/attributes";
import { addItem, containerOf, contentsOf, dictOver } from "../objects/containers";
import { hasSpecial, lookUp } from "../objects/members";
import { plainTruthOf } from "../objects/protocols";
import { classOf, hasUnknownAncestor, isInstance, isSubclass } from "../objects/types";
import {
  argumentAt,
  bool,
  type ClassValue,
  either,
  isOpaque,
  none,
  optionsOf,
  pathOf,
  str,
  supplied,
  textOf,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

/** A question about one value, which has an answer if all its options agree. */
function asking(judge: (value: Value, machine: Machine) => boolean | undefined): StandardFunction {
  return (machine, given, node) => {
    const value = argumentAt(given, 0);
    if (!value) return undefined;
    machine.use("inspect", value, node);
    const verdicts = optionsOf(value).map((option) => bool(node, judge(option, machine)));
    return bool(node, plainTruthOf(either(node, verdicts)));
  };
}

function isKind(kind: Value["kind"]): StandardFunction {
  return asking((value) => (isOpaque(value) || value.kind === "library-function" ? undefined : value.kind === kind));
}

function isFunctionThat(test: (isAsync: boolean, isGenerator: boolean) => boolean): StandardFunction {
  const judge = (value: Value): boolean | undefined => {
    if (value.kind === "method" || value.kind === "partial") return judge(value.wrapped);
    if (value.kind === "function") return test(value.fn.isAsync, value.fn.isGenerator);
    return isOpaque(value) || value.kind === "library-function" || value.kind === "either" ? undefined : false;
  };
  return asking(judge);
}

function isSuspended(...types: string[]): StandardFunction {
  return asking((value) =>
    isOpaque(value) || value.kind === "instance" ? undefined : value.kind === "suspended" && types.includes(value.type),
  );
}

/** `isinstance` and `issubclass`. */
function classTest(name: string, judge: (value: Value, type: Value) => boolean | undefined): StandardFunction {
  return (machine, given, node) => {
    const second = argumentAt(given, 1);
    if (!second) return undefined;
    const { known, others } = second.kind === "container" ? contentsOf(second) : { known: [second], others: undefined };
    const wrong = known.find(
      (type) =>
        /^(function|method|partial|library-function)$/.test(type.kind) ||
        (type.kind === "instance" && hasSpecial(type, "__instancecheck__") === false),
    );
    if (wrong)
      return fail(machine, node, { kind: "not-a-class", value: wrong }, `TypeError: ${name}() arg 2 must be a`);
    const judgeAll = (value: Value): boolean | undefined => {
      const verdicts = known.map((type) =>
        type.kind === "class" || type.kind === "outside" ? judge(value, type) : undefined,
      );
      return verdicts.includes(true) || (others || verdicts.includes(undefined) ? undefined : false);
    };
    return asking(judgeAll)(machine, given, node);
  };
}

/** The names that the paste has given an object, its class and their ancestors, sorted as `dir` does. */
function namesOf(object: Value): string[] {
  const holders = [object, ...(classOf(object)?.mro ?? [])];
  return [...new Set(holders.flatMap((holder) => ("attributes" in holder ? holder.attributes.names : [])))].sort();
}

/** `getattr` with a name that we do not know may give any member. It is no free choice: the name rules most out. */
function anyAttributeOf(machine: Machine, object: Value, node: SyntaxNode): Value {
  const cls = classOf(object);
  mayRaise(machine);
  const names = cls ? namesOf(object).filter((name) => !isDunder(name)) : [];
  const functions = names.filter((name) =>
    /^(function|staticmethod|classmethod)$/.test((cls && lookUp(cls, name).member?.value.kind) ?? ""),
  );
  const members = machine.quietly(() => functions.map((name) => getAttribute(machine, object, name, node)));
  return unknown(node, [object, ...members]);
}

const getByName: StandardFunction = (machine, given, node) => {
  const [object, name, fallback] = valuesIn(given);
  if (!object || !name) return undefined;
  return machine.forEachOption(name, node, (option) => {
    const text = textOf(option);
    if (text === undefined) return anyAttributeOf(machine, object, node);
    const read = (): Value => getAttribute(machine, object, text, node);
    return fallback ? orElse(machine, node, "AttributeError", read, () => fallback) : read();
  });
};

const setByName: StandardFunction = (machine, given, node) => {
  const [object, name, value] = valuesIn(given);
  if (!object || !name) return undefined;
  machine.forEachOption(name, node, (option) => {
    const text = textOf(option);
    if (text !== undefined) return setAttribute(machine, object, text, value, node);
    runUnseenCode(machine, value ? [object, value] : [object], node);
    // A name that is put together, as `f"__{operator}__"` is, may be that of a special method.
    if (object.kind === "class" && /__["']/.test(option.origin.text)) object.mro.push(unknown(node));
    // The attribute may be one that the object has already.
    if ("attributes" in object) for (const known of object.attributes.names) machine.unseen.noteAttribute(known);
  });
  return none(node);
};

function variablesOf(frame: (machine: Machine) => Machine["frame"]): StandardFunction {
  return (machine, _given, node) => dictOver(node, frame(machine).variables);
}

export const REFLECTION: StandardFunctions = {
  "builtins.getattr": getByName,
  "builtins.setattr": setByName,
  "builtins.delattr": setByName,
  "builtins.hasattr": (machine, given, node) => {
    const [object, name] = valuesIn(given);
    const text = textOf(name);
    machine.decisions++;
    if (object?.kind === "either") machine.use("inspect", object, node);
    if (!object || text === undefined) return bool(node, undefined);
    const has = (): Value => {
      const value = getAttribute(machine, object, text, node);
      return bool(node, isOpaque(value) && isOpaque(object) ? undefined : true);
    };
    return bool(node, plainTruthOf(orElse(machine, node, "AttributeError", has, () => bool(node, false))));
  },
  "builtins.vars": (machine, given, node) => {
    const object = argumentAt(given, 0);
    return object ? getAttribute(machine, object, "__dict__", node) : dictOver(node, machine.frame.variables);
  },
  "builtins.locals": variablesOf(({ frame }) => frame),
  "builtins.globals": variablesOf(({ module }) => module),
  "builtins.dir": (machine, given, node) => {
    const object = argumentAt(given, 0);
    const names = object && classOf(object) ? namesOf(object).map((name) => str(node, name)) : [];
    return containerOf(machine, node, "list", names, str(node, undefined));
  },
  "builtins.callable": asking((value, machine) => isCallable(machine, value)),
  "builtins.isinstance": classTest("isinstance", (value, type) => isInstance(value, type)),
  "builtins.issubclass": classTest("issubclass", (value, type) =>
    value.kind === "class" ? isSubclass(value, type) : undefined,
  ),

  "inspect.isfunction": isKind("function"),
  "inspect.ismethod": isKind("method"),
  "inspect.isclass": isKind("class"),
  "inspect.iscoroutinefunction": isFunctionThat((isAsync, isGenerator) => isAsync && !isGenerator),
  "asyncio.iscoroutinefunction": isFunctionThat((isAsync, isGenerator) => isAsync && !isGenerator),
  "inspect.isgeneratorfunction": isFunctionThat((isAsync, isGenerator) => !isAsync && isGenerator),
  "inspect.isasyncgenfunction": isFunctionThat((isAsync, isGenerator) => isAsync && isGenerator),
  "inspect.iscoroutine": isSuspended("coroutine"),
  "asyncio.iscoroutine": isSuspended("coroutine"),
  "inspect.isawaitable": isSuspended("coroutine", "task"),
  "inspect.isgenerator": isSuspended("generator"),
  "inspect.getmembers": (machine, given, node) => {
    const [object, predicate = given.keywords.get("predicate")?.value] = given.positional.map(({ value }) => value);
    if (!object || !classOf(object)) return undefined;
    const members = containerOf(machine, node, "list", []);
    for (const name of namesOf(object)) {
      const value = getAttribute(machine, object, name, node);
      const isKept =
        !predicate || plainTruthOf(call(machine, predicate, supplied(value), { node, trigger: "callback" }));
      const pair = containerOf(machine, node, "tuple", [str(node, name), value]);
      if (isKept) addItem(machine, members, pair, node);
      else if (isKept === undefined) machine.memory.open(members.entries, pair, node);
    }
    const isExact =
      /^inspect\.is(function|method)$/.test(pathOf(predicate) ?? "") &&
      !hasUnknownAncestor(classOf(object) as ClassValue);
    if (!isExact) machine.memory.open(members.entries, unknown(node), node);
    return members;
  },
};
