import type { AttributeWrite } from "../../interpreter/events";
import type { ClassInfo } from "../../python/classes";
import { SPECIAL_METHODS } from "../../python/special-methods";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { firstFree } from "../editing/naming";
import { indentUnit, insertBelow, standsAlone } from "../editing/statements";
import { replace } from "../edits";

/** For `self.__len__ = f` in `__init__`: keeps `f` under an ordinary name, and gives the class a method that calls it. */
export function forwardFromClass(
  cls: ClassInfo,
  { node, name, value }: AttributeWrite,
  assigned: SyntaxNode | undefined,
): Cure | undefined {
  const { model } = cls;
  const init = node.scope.function;
  const nameNode = node.child("attribute");
  // Otherwise some objects would have nothing to call.
  const isSetOnAll = init?.name === "__init__" && init.owner === cls && node.statement.parent === init.body;
  if (!isSetOnAll || !nameNode || !assigned || cls.scope.bindings.has(name) || !standsAlone(init.statement))
    return undefined;
  const kept = firstFree(name.slice(1, -2), [], (one) => model.attributesNamed(one).length > 0);
  const parameters = SPECIAL_METHODS.get(name)?.parameters ?? ["*args", "**kwargs"];
  const takesSelf = value.kind === "function" && value.fn.positional[0]?.name === "self";
  const passed = takesSelf ? ["self", ...parameters] : parameters;
  const method = [
    "",
    `def ${name}(${["self", ...parameters].join(", ")}):`,
    `${indentUnit(model.tree)}return self.${kept}(${passed.join(", ")})`,
  ];
  return {
    id: "forward-from-class",
    title: "define it in the class",
    summary: `Keep the function as ${code(`self.${kept}`)}, and let a ${code(name)} in the class call it.`,
    edits: [replace(nameNode, kept), insertBelow(init.statement, method)],
  };
}
