// Button(root, command=self.go())    # runs `go` now, and gives the button None

import { passFunction } from "../../../cures/calls/pass-function";
import { traceOf } from "../../../interpreter/interpret";
import { functionAt, pathAt } from "../../../interpreter/queries/expressions";
import { endsWithNoResult } from "../../../interpreter/queries/library-conditions";
import { functionArgumentsOf } from "../../../libraries/libraries";
import type { Model } from "../../../python/model";
import { argumentsOf, keywordArgument, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing } from "../../failures";

export function* calledCallbacks(model: Model): Iterable<Detection> {
  for (const outer of model.tree.ofType("call")) {
    const given = argumentsOf(outer);
    const receiver = outer.child("function");
    if (!receiver || !given.some((argument) => (argument.child("value") ?? argument).type === "call")) continue;
    const positional = given.filter(({ type }) => type !== "keyword_argument");
    for (const { keyword, position = -1, passes } of functionArgumentsOf(pathAt(model, receiver) ?? "")) {
      const call = (keyword && keywordArgument(outer, keyword)) || positional[position];
      const found = call?.type === "call" && judge(model, receiver, call, typeof passes === "number" ? passes : 0);
      if (!found) continue;
      yield found;
      break;
    }
  }
}

function judge(model: Model, receiver: SyntaxNode, call: SyntaxNode, passes: number): Detection | undefined {
  const callee = call.child("function");
  const fn = callee && functionAt(model, callee);
  // Whatever has a result, or a decorator, may be making the real callback.
  if (!callee || !fn || fn.decorations.length > 0 || !endsWithNoResult(fn)) return undefined;
  // A function that needs the library's arguments fails here. With arguments of its own, that is another mistake.
  const misfit = traceOf(model).failureAt(call, "arguments");
  if (misfit && (argumentsOf(call).length > 0 || passes === 0)) return undefined;
  const failure = misfit ?? traceOf(model).failureAt(call, "recursion");
  const outcome =
    fn.isGenerator || fn.isAsync ? "what that call makes, which is not a function" : "its result, which is `None`";
  return {
    ...(failure ? failing(failure) : { severity: "error" }),
    node: call,
    title: `${code(callee)} is called, where it should be handed over`,
    message: `${code(receiver)} wants a function to call later. The parentheses call ${code(callee)} at once, ${misfit ? "without the arguments that it would get then" : `so it gets ${outcome}`}.`,
    cures: () => [passFunction(call, fn, misfit ? 0 : passes)],
  };
}
