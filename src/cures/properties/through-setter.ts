import type { Bypass } from "../../intent/setter-checks";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, replace } from "../edits";

export function assignToProperty({ property, store }: Bypass): Edit {
  return replace(store.nameNode, property.nameNode.text);
}

/** Not for a setter that skips a bad value: the new object would be left without the attribute. */
export function throughSetter(bypass: Bypass): Cure | undefined {
  const { property, store, alwaysStores } = bypass;
  if (!alwaysStores) return undefined;
  return {
    id: "assign-to-property",
    title: "assign to the property",
    summary: `${code(`${store.object.text}.${property.nameNode.text} = ...`)} runs the setter, so a new object gets the same treatment as a later change.`,
    edits: [assignToProperty(bypass)],
  };
}
