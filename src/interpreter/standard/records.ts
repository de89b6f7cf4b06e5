import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import { buildClass } from "../objects/classes";
import { contentsOf } from "../objects/containers";
import { instantiate } from "../objects/instances";
import { argumentAt, type ClassValue, none, outside, supplied, textOf, type Value, valuesIn } from "../values";
import { libraryFunction } from "./functools";
import type { StandardFunctions } from "./index";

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

export const RECORDS: StandardFunctions = {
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
