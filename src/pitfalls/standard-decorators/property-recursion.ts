import { isConditional } from "../../python/flow";
import type { FunctionInfo } from "../../python/functions";
import {
  ACCESSORS,
  type Accessor,
  allProperties,
  cachedProperties,
  functionOf,
  type Property,
} from "../../python/properties";
import { isSelf } from "../../python/receivers";
import type { AttributeUse } from "../../python/scopes";
import type { Span } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { codeOf, type OwnUse, ownUsesIn } from "./shared/own-uses";
import { useBacking, useBase } from "./shared/recursion-cures";

const VERBS: Record<Accessor, string> = { getter: "Reading", setter: "Assigning to", deleter: "Deleting" };

export default {
  id: "property-recursion",

  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("property")) return;
    for (const property of [...allProperties(model), ...cachedProperties(model)]) {
      const name = property.binding.node.text;
      for (const accessor of ACCESSORS) {
        const fn = functionOf(property, accessor);
        if (!fn || fn.node.scope !== property.owner.scope) continue;
        const uses = codeOf(fn).flatMap((part) =>
          ownUsesIn(part, property.binding.name).filter(
            (use) => use.runs.includes(accessor) && !canEnd(property, part, accessor, use),
          ),
        );
        for (const { node } of uses) {
          yield {
            severity: "error",
            node,
            cause: property.binding.node,
            title: `the ${accessor} of ${code(name)} runs itself for ever`,
            message: `${VERBS[accessor]} ${code(`self.${name}`)} is what runs this ${accessor}${node.type === "call" ? `, and ${code(node.child("function") ?? node)} does just that` : ""}. So it starts again, and again, until Python gives up.`,
            raises: "RecursionError: maximum recursion depth exceeded",
            cures: () => [useBase(property) ?? useBacking(property)],
          };
        }
      }
    }
  },
} satisfies Detector;

/** Whether the second visit may take another path: the getter has changed something, or the setter has a new value. */
function canEnd(property: Property, fn: FunctionInfo, accessor: Accessor, use: OwnUse): boolean {
  const isEarlier = ({ end }: Span): boolean => end <= use.node.start;
  const writes = fn.scope.attributes.filter(({ mode }) => mode !== "load");
  const otherWrites = writes.filter(({ name }) => name !== property.binding.name);
  if (fn.kind === "cached_property" && writes.some(({ node }) => isEarlier(node))) return true;
  if (!isConditional(use.node) && !fn.scope.returns.some(isEarlier)) return false;
  if (accessor === "setter") return canSetterEnd(fn, use, otherWrites);
  const callsSelf = fn.scope.calls.some((call) => isEarlier(call) && isSelf(call.child("function")?.child("object")));
  const changes = property.accessors.setter ? writes : otherWrites;
  return callsSelf || changes.some(({ node }) => isEarlier(node)) || fn.scope.declared.size > 0;
}

function canSetterEnd(fn: FunctionInfo, { node, value }: OwnUse, otherWrites: readonly AttributeUse[]): boolean {
  const parameter = fn.positional[1]?.name ?? "";
  if (value?.text === parameter && fn.scope.bindings.get(parameter)?.length === 1) {
    return otherWrites.some(
      (write) => write.node.end <= node.start && write.node.statement.parent === node.statement.parent,
    );
  }
  const handsOn = fn.scope.calls.some(
    (call) => call !== node && /\b(fset|setattr|__set__|__setattr__)\b|^self\./.test(call.text),
  );
  return otherWrites.length > 0 || handsOn || fn.body.findAll("subscript").some(({ field }) => field === "left");
}
