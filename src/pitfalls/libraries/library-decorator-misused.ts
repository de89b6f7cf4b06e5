// @tasks.loop(seconds=60)    # makes a Loop, which waits for `remind.start()`
// async def remind(): ...
//
// The rules, with their words and cures, are data: see docs/libraries.md.

import { cureBreach } from "../../cures/library-rules";
import { isWholeProgramFor } from "../../intent/whole-program";
import { type Breach, breachesOf } from "../../libraries/rules";
import { spelled } from "../../phrases/decorator-lines";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Verdict, whenReached } from "../failures";
import { probably, type QuotedErrors } from "../quoted";

export default {
  id: "library-decorator-misused",
  supersedes: ["instance-method-called-on-class"],
  *detect(model, quoted): Iterable<Detection> {
    for (const breach of breachesOf(model)) {
      const verdict = judge(breach, quoted);
      const { rule, decoration } = breach;
      if (!verdict) continue;
      const caveat = verdict.severity === "advice" ? " If code that you left out sees to that, all is well." : "";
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

function judge({ rule, decoration, subject, failsAt }: Breach, quoted: QuotedErrors): Verdict | undefined {
  const words = rule.when.quoted;
  if (words) {
    const error = quoted.findLast(({ text }) => text.includes(words));
    return error && probably(error);
  }
  if (rule.needsWholeProgram && !isWholeProgramFor(decoration)) return { severity: "advice" };
  const verdict = whenReached(decoration.model, failsAt ?? decoration.node);
  const raises = rule.raises?.replace("{subject}", subject ?? "");
  return { ...verdict, failsAt, raises, condition: rule.condition ?? verdict.condition };
}

function inAskersNames(text: string, { decoration, subject = "" }: Breach): string {
  const names: Record<string, string> = {
    function: code(decoration.target.name),
    decorator: spelled(decoration),
    subject: code(subject),
  };
  return text.replace(/\{(\w+)\}/g, (whole, key: string) => names[key] ?? whole);
}
