import type { ExplainAnswer, ExplainRequest } from "../answer/explain";
import { answerQuestion } from "../answer/topic";
import { looksLikeCode } from "../paste/looks-like-code";
import { Refusal } from "../refusal";
import type { Options } from "./command-line";
import { depthReply, explainReply } from "./explain-reply";
import { readInput } from "./inputs";
import { withRunner } from "./runner";
import { printJson, Terminal } from "./terminal";

const STEPS_HINT = "Add `--steps` for a walk through your code.";

export async function runExplain(
  words: readonly string[],
  { python, json, more, steps }: Options,
  mayRun: boolean,
): Promise<number> {
  if (words.length === 0) throw new Refusal("Give a question or a topic, or - to read code from standard input.");
  const question = words.join(" ");
  const input = question === "-" ? await readInput("-") : { text: question };
  const answer = await answerLazily({ ...input, python }, steps, mayRun);
  const isPage = answer.kind === "topic" || answer.kind === "question";
  const blocks = [
    // The depth holds the example again.
    ...explainReply(more && answer.kind === "topic" ? { ...answer, example: null } : answer),
    ...(more && isPage ? depthReply(answer) : []),
    ...(answer.kind === "question" ? [STEPS_HINT] : []),
  ];
  const isNearest = isPage && answer.isNearest;
  if (json) printJson({ topics: answer.topics, isNearest, text: blocks.join("\n\n") });
  else new Terminal(process.stdout).show(...blocks);
  return 0;
}

/** A plain question needs no parser, detectors or sandbox, which take most of the time to load. */
async function answerLazily(request: ExplainRequest, wantsSteps: boolean, mayRun: boolean): Promise<ExplainAnswer> {
  if (!wantsSteps && !looksLikeCode(request.text)) return answerQuestion(request.text);
  return withRunner(mayRun, async (runProgram) => {
    const { answerAboutCode, answerWalkthrough } = await import("../answer/explain");
    const { answerWithRuns } = await import("../answer/runs/with-runs");
    const answer = wantsSteps ? answerWalkthrough : answerAboutCode;
    return answerWithRuns((runs) => answer({ ...request, runs }), runProgram);
  });
}
