import { registeredMethodsOf } from "../../intent/registered-methods";
import type { Method } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import { assignedTo } from "../../python/syntax";
import { code } from "../../wording";
import { needsNoArguments } from "../calls/make-instance";
import type { Cure } from "../cure";
import { instanceName } from "../editing/naming";
import { deleteLine, insertAbove, insertBelow, standsAlone } from "../editing/statements";
import { applyEdits, type Edit, insertAt, replace } from "../edits";

/** Moves the `@` lines that register a class's methods to where an object exists, and hands them its bound methods. */
export function registerOnObject(fn: Method): Cure | undefined {
  const { owner, model } = fn;
  const registered = registeredMethodsOf(model).filter((one) => one.fn.owner === owner);
  const decorations = registered.map(({ decoration }) => decoration);
  const isMovable = registered.every((one) => one.takesBound && one.fn.decorations.length === 1);
  const [construction, another] = constructionsOf(owner);
  const variable = construction && assignedTo(construction.node);
  const isUsable = construction ? !another : needsNoArguments(owner);
  const anchor = (construction?.node ?? owner.node).statement;
  if (!registered.some((one) => one.fn === fn) || !isMovable || !isUsable) return undefined;
  if (
    !standsAlone(anchor) ||
    anchor.scope.class ||
    (construction && !variable && construction.node.scope !== anchor.scope)
  )
    return undefined;
  const name = variable?.text ?? instanceName(owner);
  const lines = decorations.map(
    (decoration) => `${spelledOutside(owner, decoration)}(${name}.${decoration.target.name})`,
  );
  const making = `${name} = ${construction?.node.text ?? `${owner.name}()`}`;
  const edits: Edit[] =
    construction && !variable
      ? [insertAbove(anchor, [making, ...lines]), replace(construction.node, name)]
      : [insertBelow(anchor, construction ? lines : ["", making, ...lines])];
  return {
    id: "register-on-object",
    title: "register it once there is an object",
    summary: `Hand over the bound method, which brings its own \`self\`: ${code(lines[0] ?? name)}.`,
    edits: [...decorations.map(({ node }) => deleteLine(node)), ...edits],
  };
}

/** Outside the class body, its variables need the class's name in front. */
function spelledOutside(cls: ClassInfo, { expression }: Decoration): string {
  const own = cls.scope.references.filter(
    (use) => expression.contains(use) && cls.model.resolve(use).scope === cls.scope,
  );
  return applyEdits(
    cls.model.tree.text,
    own.map(({ start }) => insertAt(start, `${cls.path}.`)),
    expression,
  );
}
