import { constructionsOf, type Method } from "../interpreter/queries/methods";
import type { Decoration } from "../python/decorations";
import { assignedTo } from "../python/syntax";
import { code } from "../wording";
import type { Cure } from "./cure";
import { needsNoArguments } from "./make-instance";
import { instanceName } from "./naming";
import { deleteLine, insertBelow, standsAlone } from "./statements";

/** Moves `@` lines that register methods of one class to where an object exists, and hands them its bound methods. */
export function registerOnObject({ owner }: Method, decorations: readonly Decoration[]): Cure | undefined {
  const [construction, another] = constructionsOf(owner);
  const variable = construction && assignedTo(construction.node);
  const isUsable = construction ? variable?.type === "identifier" && !another : needsNoArguments(owner);
  const anchor = (construction?.node ?? owner.node).statement;
  const readsClassBody = owner.scope.references.some(
    (use) => owner.scope.bindings.has(use.text) && decorations.some(({ node }) => node.contains(use)),
  );
  if (!isUsable || readsClassBody || !standsAlone(anchor) || anchor.scope.class) return undefined;
  const name = variable?.text ?? instanceName(owner);
  const lines = decorations.map(({ expression, target }) => `${expression.text}(${name}.${target.name})`);
  return {
    id: "register-on-object",
    title: "register it once there is an object",
    summary: `Hand over the bound method, which brings its own \`self\`: ${code(lines[0] ?? name)}.`,
    edits: [
      ...decorations.map(({ node }) => deleteLine(node)),
      insertBelow(anchor, construction ? lines : ["", `${name} = ${owner.name}()`, ...lines]),
    ],
  };
}
