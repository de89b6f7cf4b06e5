import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import type { Binding } from "../../python/scopes";
import { countUpTo } from "../../python/syntax";
import type { AttributeRead, Change } from "../events";
import { traceOf } from "../interpret";
import { possibleItemsOf } from "../objects/containers";
import { type Container, optionsOf, type Value } from "../values";
import { boundAt } from "./expressions";
import { readsGiving } from "./member-uses";

/** A list, dict or set that a class body makes, and that is then changed through an object. */
export interface SharedCollection {
  readonly cls: ClassInfo;
  readonly binding: Binding;
  readonly container: Container;
  /** Each time that an attribute gave it, under whatever name. */
  readonly reads: readonly AttributeRead[];
  readonly changes: readonly SharedChange[];
}

export interface SharedChange {
  /** It may be a change to something inside the collection. */
  readonly change: Change;
  /** The `obj.name` that led to it. */
  readonly through: AttributeRead;
  /** In `self.options = self.DEFAULTS`: the read that gave the object the collection under another name. */
  readonly handover: AttributeRead | undefined;
}

const MAX_NESTING = 2;
/** How far back to look for the read that starts a statement, as in `a.rows.append(len(b.rows))`. */
const MAX_READS_IN_STATEMENT = 8;

export function sharedCollectionsOf(model: Model): SharedCollection[] {
  const declared = model.classes.flatMap(collectionsMadeBy);
  return declared.flatMap((collection) => {
    const reads = readsGiving(model, collection.container);
    const changes = reads.length > 0 ? changesThroughObjects(model, collection, reads) : [];
    return changes.length > 0 ? { ...collection, reads, changes } : [];
  });
}

type Declared = Pick<SharedCollection, "cls" | "binding" | "container">;

/** In `plugins = REGISTRY` the class only names a collection that was shared already. */
function collectionsMadeBy(cls: ClassInfo): Declared[] {
  return [...cls.scope.bindings.values()].flatMap((bindings) => {
    const binding = bindings.at(-1);
    if (binding?.kind !== "assignment" || !binding.value || /^(identifier|attribute)$/.test(binding.value.type))
      return [];
    const [container] = boundAt(cls.model, binding.node);
    return container?.kind === "container" && container.type !== "tuple" ? { cls, binding, container } : [];
  });
}

function changesThroughObjects(
  model: Model,
  { binding, container }: Declared,
  reads: readonly AttributeRead[],
): SharedChange[] {
  const changes = [...new Set(partsOf(container, MAX_NESTING))].flatMap((part) =>
    traceOf(model)
      .eventsOn(part)
      .filter((event): event is Change => event.kind === "change" && event.container === part),
  );
  return changes
    .sort((one, other) => one.index - other.index)
    .flatMap((change) => {
      const through = readBefore(change, reads);
      if (through?.object.kind !== "instance") return [];
      const own = through.member?.owner === through.object ? through.member : undefined;
      if (!own || through.name === binding.name) return { change, through, handover: undefined };
      const handover = reads.find(({ node, name }) => name === binding.name && own.node.statement.contains(node));
      return handover ? { change, through, handover } : [];
    });
}

function partsOf(value: Value, depth: number): Container[] {
  if (value.kind !== "container") return [];
  const items = depth > 0 ? possibleItemsOf(value).flatMap(optionsOf) : [];
  return [value, ...items.flatMap((item) => partsOf(item, depth - 1))];
}

function readBefore(change: Change, reads: readonly AttributeRead[]): AttributeRead | undefined {
  const count = countUpTo(reads, change.index, ({ index }) => index);
  const recent = reads
    .slice(Math.max(0, count - MAX_READS_IN_STATEMENT), count)
    .filter(({ trial }) => trial === change.trial);
  return recent.findLast(({ node }) => node.start === change.node.start) ?? recent.at(-1);
}
