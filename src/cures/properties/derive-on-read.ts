import type { FunctionInfo } from "../../python/functions";
import type { AttributeUse } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, indentUnit, insertBelow, standsAlone } from "../editing/statements";
import { applyEdits, replace } from "../edits";

/** Turns `self.name = value` in `__init__` into a property. `sources` gives the attribute behind each part of the value. */
export function deriveOnRead(
  init: FunctionInfo,
  { node, nameNode, object, value }: AttributeUse,
  sources: ReadonlyMap<SyntaxNode, AttributeUse>,
): Cure | undefined {
  const { tree } = init.model;
  const isLost = (use: SyntaxNode): boolean =>
    !!value?.contains(use) && use.text !== object.text && init.scope.bindings.has(use.text) && !sources.has(use);
  if (!value || !standsAlone(init.statement) || init.model.references.some(isLost)) return undefined;
  const onSelf = [...sources].map(([use, store]) => replace(use, store.node.text));
  const getter = [
    "",
    "@property",
    `def ${nameNode.text}(${object.text}):`,
    `${indentUnit(tree)}return ${applyEdits(tree.text, onSelf, value)}`,
  ];
  return {
    id: "property",
    title: "a property",
    summary: `As a property, ${code(nameNode)} is worked out each time that it is read.`,
    assumption: `${code(nameNode)} should follow the change`,
    edits: [deleteLine(node.statement), insertBelow(init.statement, getter)],
  };
}
