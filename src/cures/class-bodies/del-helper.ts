import { decorationOf } from "../../interpreter/queries/decorators";
import { kindOf } from "../../interpreter/queries/functions";
import { qualifiedUsesOf } from "../../interpreter/queries/member-uses";
import type { FunctionInfo } from "../../python/functions";
import { finalBindings } from "../../python/names";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, replace } from "../edits";
import { earlyUses, withoutDunderFunc } from "./module-function";

/** Keeps a helper in the class body as a plain function and deletes it at the end. Undefined if it is used later. */
export function delHelper(fn: FunctionInfo, alsoEdit: readonly Edit[] = []): Cure | undefined {
  const { owner } = fn;
  const last = owner?.body.children.at(-1);
  const { traced, untraced } = qualifiedUsesOf(fn);
  if (!owner || !last || !standsAlone(last) || traced.length + untraced.length > 0) return undefined;
  if (fn.statement.parent !== owner.body || earlyUses(fn).length > 0 || hasAlias(fn)) return undefined;

  const binder = decorationOf(fn, "builtins.staticmethod", "builtins.classmethod");
  const unwrapped = fn.references.filter((use) => withoutDunderFunc(use) !== use);
  const isStillThere = finalBindings(owner.scope, fn.storedName).length > 0;
  return {
    id: "del-helper",
    title: "a helper that is deleted after use",
    summary: `Keep ${code(fn.name)} in the body as a plain function, and end the body with ${code(`del ${fn.name}`)} so that it does not stay behind as a method.`,
    edits: [
      ...alsoEdit,
      ...(binder ? [deleteLine(binder.node)] : []),
      ...unwrapped.map((use) => replace(withoutDunderFunc(use), use.text)),
      ...(isStillThere ? [insertBelow(last, ["", `del ${fn.name}`])] : []),
    ],
  };
}

/** Without its `@staticmethod`, another name for the helper would turn into a method. */
function hasAlias(fn: FunctionInfo): boolean {
  return kindOf(fn) !== "plain" && fn.references.some(({ parent }) => parent?.type === "assignment");
}
