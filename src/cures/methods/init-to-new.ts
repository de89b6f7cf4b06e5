import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertBelow, standsAlone } from "../editing/statements";
import { replace } from "../edits";

/** Turns `__init__` into a `__new__` that makes the object where it used to call the parent. */
export function initToNew(init: FunctionInfo, call: SyntaxNode, values: readonly SyntaxNode[]): Cure | undefined {
  const [self] = init.positional;
  const last = init.body.children.at(-1);
  if (!self || !last || !standsAlone(last) || call.statement.parent !== init.body) return undefined;
  const isTooEarly = (use: SyntaxNode): boolean => use.start < call.start || values.some((one) => one.contains(use));
  if (init.usesOf(self.name).some(isTooEarly) || init.scope.returns.length > 0) return undefined;
  const making = `super().__new__(${["cls", ...values.map(({ text }) => text)].join(", ")})`;
  const body =
    call.statement === last
      ? [replace(call, `return ${making}`)]
      : [replace(call, `${self.name} = ${making}`), insertBelow(last, [`return ${self.name}`])];
  return {
    id: "use-new",
    title: `build it in ${code("__new__")}`,
    summary: `Make the object with ${code(making)}, and return it.`,
    edits: [replace(init.nameNode, "__new__"), replace(self.node, "cls"), ...body],
  };
}
