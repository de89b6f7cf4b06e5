// @tasks.loop(seconds=60)    # makes a Loop, which waits for `remind.start()`
// async def remind(): ...
//
// The rules, with their words and cures, are data: see docs/libraries.md.

import { cureBreach } from "../../cures/decorators/library-rules";
import { isWholeProgramFor } from "../../intent/whole-program";
import { traceOf } from "../../interpreter/interpret";
import { type Breach, breachesOf } from "../../interpreter/queries/library-rules";
import { spelled } from "../../phrases/decorator-lines";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Verdict, whenReached } from "../failures";
import { probably, type QuotedErrors } from "../quoted";
import { calledCallbacks } from "./library-decorator-misused/called-callback";

export default {
  id: "library-decorator-misused",
  supersedes: ["instance-method-called-on-class"],
  *detect(model, quoted): Iterable<Detection> {
    yield* calledCallbacks(model);
    for (const breach of breachesOf(model)) {
      const verdict = judge(breach, quoted);
      const { rule, decoration } = breach;
      if (!verdict) continue;
      const isInDoubt = rule.needsWholeProgram && verdict.severity === "advice";
      const caveat = isInDoubt ? " If code that you left out sees to that, all is well." : "";
      yield {
        ...verdict,
        node: decoration.node,
        title: inAskersNames(rule.title, breach),
        message: inAskersNames(rule.message, breach) + caveat,
        cures: () => [cureBreach(breach)],
      };
    }
  },
} satisfies Detector;

function judge(breach: Breach, quoted: QuotedErrors): Verdict | undefined {
  const { rule, decoration, subject = "", failsAt } = breach;
  const { model, node } = decoration;
  if (rule.when.quoted) {
    const wording = new RegExp(rule.when.quoted.replace("{subject}", subject));
    const error = quoted.findLast(({ text }) => wording.test(text));
    return error && probably(error);
  }
  if (rule.isAdvice || (rule.needsWholeProgram && !isWholeProgramFor(decoration))) return { severity: "advice" };
  const verdict = whenReached(model, failsAt ?? node);
  const raises = breach.raises ?? rule.raises?.replace("{subject}", subject);
  const failure = traceOf(model).failureAt(node, "arguments");
  return { ...verdict, failure, failsAt, raises, condition: rule.condition ?? verdict.condition };
}

function inAskersNames(text: string, { decoration, subject = "" }: Breach): string {
  const names: Record<string, string> = {
    function: code(decoration.target.name),
    decorator: spelled(decoration),
    subject: code(subject),
  };
  return text.replace(/\{(\w+)\}/g, (whole, key: string) => names[key] ?? whole);
}
