// class Logged:
//     def __setattr__(self, name, value):
//         setattr(self, name, value)    # RecursionError: every assignment runs this method

import { bypassHook } from "../../cures/attributes/bypass-hook";
import { traceOf } from "../../interpreter/interpret";
import { memberOf } from "../../interpreter/queries/classes";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { attributesOnSelf } from "../../interpreter/queries/objects";
import { callStackOf } from "../../interpreter/trace";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, isOnTraceback, probably, type QuotedErrors } from "../quoted";

const WHEN_IT_RUNS: Readonly<Record<string, string>> = {
  __getattr__: "for every attribute that the object lacks",
  __getattribute__: "for every attribute that is read",
  __setattr__: "for every assignment to an attribute",
};

export default {
  id: "attribute-hook-recursion",
  *detect(model, quoted): Iterable<Detection> {
    for (const hook of methodsOf(model)) {
      const entries = Object.hasOwn(WHEN_IT_RUNS, hook.name) ? waysBackInto(hook) : [];
      const [node, verdict] = (entries.length > 0 && judge(hook, entries, quoted)) || [];
      if (!node || !verdict) continue;
      const isForMissing = hook.name === "__getattr__" && node.type === "attribute";
      const reason = isForMissing ? `While the object lacks ${code(node)}, reading it here` : `${code(node)} here`;
      yield {
        ...verdict,
        node,
        cause: hook.nameNode,
        title: `${code(hook.name)} ${verdict.isCertain === false ? "probably " : ""}runs itself for ever`,
        message: `Python runs ${code(hook.name)} ${WHEN_IT_RUNS[hook.name]}, also inside that method. ${reason} starts it again, and again, until Python gives up.`,
        cures: () => [bypassHook(hook, isForMissing ? [node] : entries)],
      };
    }
  },
} satisfies Detector;

/** The expressions in the hook that may make Python run it again. */
function waysBackInto(hook: Method): SyntaxNode[] {
  const isForWrites = hook.name === "__setattr__";
  const builtins = isForWrites ? ["setattr"] : ["getattr", "hasattr"];
  const calls = hook.scope.calls.filter(
    (call) =>
      builtins.includes(call.child("function")?.text ?? "") && argumentsOf(call)[0]?.text === hook.positional[0]?.name,
  );
  const isAlwaysFound = (name: string): boolean =>
    hook.name === "__getattr__" && (/^__(dict|class)__$/.test(name) || !!memberOf(hook.owner, name));
  const attributes = attributesOnSelf(hook).filter(
    ({ mode, name }) =>
      (isForWrites ? mode === "store" || mode === "augment" : mode === "load") && !isAlwaysFound(name),
  );
  return [...calls, ...attributes.map(({ node }) => node)].sort((one, other) => one.start - other.start);
}

function judge(hook: Method, entries: SyntaxNode[], quoted: QuotedErrors): [SyntaxNode, Verdict] | undefined {
  for (const failure of traceOf(hook.model).failuresOf("recursion")) {
    const calls = [failure.problem.call, ...callStackOf(failure)].filter(({ fn }) => fn === hook);
    const entry = entries.find((node) => calls.some((call) => call.node === node));
    // A trial's object may lack what every real one has.
    if (entry && (!failure.trial || hook.name !== "__getattr__")) return [entry, failing(failure)];
  }
  const error = findQuoted(quoted, { kind: "recursion" });
  const entry = error && (entries.find((node) => isOnTraceback(node, error)) ?? entries[0]);
  return error && entry && [entry, probably(error)];
}
