import { assignmentsOnSelf, attributesOnSelf } from "../../interpreter/queries/objects";
import type { FunctionInfo } from "../../python/functions";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshName } from "../editing/naming";
import { indentUnit, insertAbove, insertAtTop } from "../editing/statements";
import { replace } from "../edits";

/** Makes a descriptor keep `name` in each object's `__dict__`. What its `__init__` stored there becomes the default. */
export function storeOnInstance(getter: FunctionInfo, setter: FunctionInfo, name: string): Cure | undefined {
  const { owner, model } = setter;
  const [self, instance] = getter.positional;
  if (!owner || !self || !instance || owner.scope.bindings.has("__set_name__")) return undefined;
  const usesIn = (fn: FunctionInfo) => attributesOnSelf(fn).filter((use) => use.name === name);
  const others = owner.methods.filter((fn) => fn !== getter && fn !== setter && fn.name !== "__init__");
  if (others.some((fn) => usesIn(fn).length > 0)) return undefined;
  const key = freshName(model, "key", "storage_key");
  const hasDefault = assignmentsOnSelf(owner, name).some(({ node }) => node.scope.function?.name === "__init__");
  const edits = [getter, setter].flatMap((fn) =>
    usesIn(fn).map(({ node, object, mode }) => {
      const [dict, slot] = [`${fn.positional[1]?.name}.__dict__`, `${object.text}.${key}`];
      return replace(node, mode === "load" && hasDefault ? `${dict}.get(${slot}, ${node.text})` : `${dict}[${slot}]`);
    }),
  );
  const unit = indentUnit(model.tree);
  const naming = ["def __set_name__(self, owner, name):", `${unit}self.${key} = name`, ""];
  const isGuarded = getter.usesOf(instance.name).length > 0;
  const onClass = [`if ${instance.name} is None:`, `${unit}return ${hasDefault ? `${self.name}.${name}` : self.name}`];
  return {
    id: "store-on-instance",
    title: "keep the value on each object",
    summary: `${code("__set_name__")} learns the attribute's name, and the value goes into the object's ${code("__dict__")} under it.`,
    edits: [insertAbove(getter.statement, naming), ...(isGuarded ? [] : [insertAtTop(getter.body, onClass)]), ...edits],
  };
}
