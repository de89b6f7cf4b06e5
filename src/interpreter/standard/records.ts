import type { SyntaxNode } from "../../python/syntax";
import { mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { buildClass } from "../objects/classes";
import { contentsOf, newContainer, valuesOf } from "../objects/containers";
import { instantiate, newInstance } from "../objects/instances";
import { failUnsupported, isInert } from "../objects/protocols";
import {
  argumentAt,
  type ClassValue,
  functionBehind,
  isNone,
  none,
  outside,
  str,
  supplied,
  textOf,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import { libraryFunction } from "./functools";
import type { StandardFunction, StandardFunctions } from "./index";

/** A class whose objects just keep what they are given. Its outside base stands for all else that they can do. */
function recordClass(
  machine: Machine,
  path: string,
  name: string,
  fields: readonly string[],
  node: SyntaxNode,
): ClassValue {
  const namespace = machine.memory.namespace();
  const init = libraryFunction(machine, node, path, undefined, ({ positional: [self, ...rest], keywords }, site) => {
    const object = self?.value;
    const named = [...rest.map((argument, index) => [fields[index], argument] as const), ...keywords];
    for (const [field, { value }] of named) {
      if (field && object?.kind === "instance") machine.memory.set(object.attributes, field, value, site.node);
    }
    return none(site.node);
  });
  machine.memory.set(namespace, "__init__", init, node);
  const parts = {
    name,
    bases: [outside(node, path)],
    namespace,
    metaclass: undefined,
    keywords: supplied(),
    body: undefined,
  };
  return buildClass(machine, parts, node);
}

function fieldNamesIn(fields: Value | undefined): (string | undefined)[] {
  if (fields?.kind === "container") return contentsOf(fields).known.map(textOf);
  return textOf(fields)?.split(/[\s,]+/) ?? [undefined];
}

/** `inspect.signature` looks through `functools.wraps`, unless a `__signature__` says otherwise. */
const signature: StandardFunction = (machine, given, node) => {
  const subject = argumentAt(given, 0) ?? unknown(node);
  machine.use("inspect", subject, node);
  const fn = subject.kind === "function" && !subject.attributes.get("__signature__") && functionBehind(subject);
  if (!fn) return outside(node, "inspect.signature()", [subject]);
  const parameters = { ...newContainer(machine, node, "dict"), isLookalike: true };
  for (const { name } of fn.parameters) machine.memory.set(parameters.entries, name, unknown(node, [subject]), node);
  const object = newInstance(machine, recordClass(machine, "inspect.signature()", "Signature", [], node), node);
  machine.memory.set(object.attributes, "parameters", parameters, node);
  return object;
};

export const RECORDS: StandardFunctions = {
  "inspect.signature": signature,
  "json.dumps": (machine, given, node) => {
    const value = argumentAt(given, 0);
    if (!value || given.keywords.has("default") || given.keywords.has("cls")) return undefined;
    const items = value.kind === "container" ? valuesOf(value).known : [value];
    for (const item of items) machine.use("format", item, node);
    const wrong = items.find((item) => isInert(item) && !isNone(item));
    if (wrong)
      return failUnsupported(
        machine,
        node,
        "convert",
        wrong,
        (type) => `Object of type ${type} is not JSON serializable`,
      );
    mayRaise(machine);
    return str(node, undefined);
  },
  "collections.namedtuple": (machine, given, node) => {
    const name = textOf(argumentAt(given, 0));
    const fields = fieldNamesIn(argumentAt(given, 1));
    if (!name || fields.includes(undefined) || valuesIn(given).length > 2) return undefined;
    return recordClass(
      machine,
      "collections.namedtuple()",
      name,
      fields.filter((field) => field !== undefined),
      node,
    );
  },
  "types.SimpleNamespace": (machine, given, node) =>
    instantiate(machine, recordClass(machine, "types.SimpleNamespace", "SimpleNamespace", [], node), given, {
      node,
      trigger: "call",
    }),
};
