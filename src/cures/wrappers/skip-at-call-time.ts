import { receiverOfMethod } from "../../intent/receivers";
import { pathAt } from "../../interpreter/queries/expressions";
import type { Decoration } from "../../python/decorations";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, indentUnit, insertAtTop } from "../editing/statements";

/** `@unittest.skipIf(self.x, reason)` becomes a test at the top of the method, which runs after `setUp`. */
export function skipAtCallTime({ model, node, callee, factoryCall, target }: Decoration): Cure | undefined {
  const skips = /^unittest\.skip(If|Unless)$/.exec(pathAt(model, callee) ?? "")?.[1];
  const [condition, reason] = factoryCall ? argumentsOf(factoryCall).map(withoutKeyword) : [];
  const method = model.functionAt(target.node);
  if (!skips || !condition || !reason || !method || receiverOfMethod(method)?.name !== "self") return undefined;
  const isSimple = /^(attribute|call|subscript|parenthesized_expression)$/.test(condition.type);
  const test = skips === "If" ? condition.text : `not ${isSimple ? condition.text : `(${condition.text})`}`;
  return {
    id: "skip-at-call-time",
    title: "decide inside the test",
    summary: `Call ${code("self.skipTest")} at the top of ${code(method.name)}. By then ${code("setUp")} has run, and ${code("self")} exists.`,
    edits: [
      deleteLine(node),
      insertAtTop(method.body, [`if ${test}:`, `${indentUnit(model.tree)}self.skipTest(${reason.text})`]),
    ],
  };
}

function withoutKeyword(argument: SyntaxNode): SyntaxNode {
  return (argument.type === "keyword_argument" && argument.child("value")) || argument;
}
