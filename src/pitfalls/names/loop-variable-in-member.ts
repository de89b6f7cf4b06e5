// for name in ("red", "green"):
//     setattr(Paint, name, property(lambda self: name))    # both read `name` later, when it is "green"

import { bindNow } from "../../cures/methods/bind-now";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "loop-variable-in-member",
  *detect(model): Iterable<Detection> {
    for (const fn of model.functions) {
      const loop = fn.node.closest("for_statement");
      const target = loop?.child("left");
      if (!loop || !target || loop.scope !== fn.node.scope || !isInstalledBy(loop, fn)) continue;
      const names = target.findAll("identifier").map(({ text }) => text);
      const reads = fn.scope.references.filter(({ text }) => names.includes(text) && !fn.scope.bindings.has(text));
      const [read] = reads;
      if (!read) continue;
      yield {
        severity: "error",
        condition: "when one of them is used after the loop",
        node: read,
        title: `every function from this loop sees the last ${code(read)}`,
        message: `The function looks ${code(read)} up when it is called, not when it is made. By then the loop has ended, so all the attributes that ${code("setattr")} made use its last value.`,
        cures: () => [bindNow(fn, [...new Set(reads.map(({ text }) => text))])],
      };
    }
  },
} satisfies Detector;

/** Each round puts it on a class or an object under another name, as it is or inside a `property` or the like. */
function isInstalledBy(loop: SyntaxNode, fn: FunctionInfo): boolean {
  const mentions = fn.isLambda ? [fn.node] : fn.references.filter((use) => loop.contains(use) && !callOf(use));
  return loop.findAll("call").some((call) => {
    const [, name, value] = call.child("function")?.text === "setattr" ? argumentsOf(call) : [];
    const isBinder = /^(property|staticmethod|classmethod|(types\.)?MethodType)$/.test(
      value?.child("function")?.text ?? "",
    );
    const isFixedName = name?.type === "string" && !name.text.includes("{");
    const isLeftAtOnce = loop.findAll("break_statement").length > 0;
    return !isFixedName && !isLeftAtOnce && mentions.some((one) => one === value || (isBinder && value?.contains(one)));
  });
}
