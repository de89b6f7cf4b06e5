import { isOpaqueClass, memberOf, subclassesOf } from "../../interpreter/queries/classes";
import { dataclassDecoration, dataclassOption } from "../../interpreter/queries/dataclasses";
import { methodOf } from "../../interpreter/queries/methods";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { finalBindings } from "../../python/names";
import type { Edit } from "../edits";
import { indentUnit, insertAbove, insertAtTop, insertBelow, standsAlone } from "./statements";

/** Makes every new object run a statement, which is written for whatever `self` is called there. */
export function addToInitialiser(cls: ClassInfo, statement: (self: string) => string): Edit[] | undefined {
  if (dataclassOption(cls, "frozen")?.type === "true") return undefined;
  const name = initName(cls);
  const own = finalBindings(cls.scope, name)[0] && methodOf(cls, name);
  const skipping = subclassesOf(cls).flatMap((sub) => sub.methods.filter((fn) => fn.name === name && !callsBase(fn)));
  const edits = [...(own ? [own] : []), ...skipping].map((fn) =>
    insertAtTop(fn.body, [statement(fn.positional[0]?.name ?? "self")]),
  );
  const created = own ? undefined : newInitialiser(cls, name, statement("self"));
  if (!own && !created) return undefined;
  return created ? [created, ...edits] : edits;
}

function callsBase(initialiser: FunctionInfo): boolean {
  return initialiser.scope.attributes.some(({ name }) => name === initialiser.name);
}

function newInitialiser(cls: ClassInfo, name: string, statement: string): Edit | undefined {
  const unit = indentUnit(cls.node.tree);
  const isInherited =
    !!memberOf(cls, name) ||
    (name === "__init__" && (isOpaqueClass(cls) || subclassesOf(cls).some(({ baseNodes }) => baseNodes.length > 1)));
  const lines = isInherited
    ? [`def ${name}(self, *args, **kwargs):`, unit + statement, `${unit}super().${name}(*args, **kwargs)`]
    : [`def ${name}(self):`, unit + statement];
  const firstMethod = cls.methods.find((fn) => fn.statement.parent === cls.body)?.statement;
  if (firstMethod) return insertAbove(firstMethod, [...lines, ""]);
  const last = cls.body.children.at(-1);
  return last && standsAlone(last)
    ? insertBelow(last, cls.body.children.length > 1 ? ["", ...lines] : lines)
    : undefined;
}

/** The method that sets an object up. A dataclass writes its own `__init__`, which calls `__post_init__`. */
export function initName(cls: ClassInfo): string {
  return dataclassDecoration(cls) && !finalBindings(cls.scope, "__init__")[0] ? "__post_init__" : "__init__";
}
