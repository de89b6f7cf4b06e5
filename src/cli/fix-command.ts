import { answerFix, type FixAnswer } from "../answer/fix";
import type { RunSummary } from "../answer/runs/run-report";
import { answerWithRuns } from "../answer/runs/with-runs";
import { formatVersion } from "../python/version";
import { Refusal } from "../refusal";
import { type RunProgram, SANDBOX_PYTHON } from "../sandbox/run";
import { code } from "../wording";
import type { Options } from "./command-line";
import { fixReply } from "./fix-reply";
import { readInput } from "./inputs";
import { escapeControls, printJson, Terminal } from "./terminal";

/** Exits 0 with no error finding, 1 with one, and 2 if an input was refused. */
export async function runFix(
  files: readonly string[],
  { python, json }: Options,
  runProgram?: RunProgram,
): Promise<number> {
  if (files.length === 0) throw new Refusal("Name a file to fix, or - for standard input.");
  const terminal = new Terminal(process.stdout);
  let status = 0;
  for (const file of files) {
    try {
      const request = { ...(await readInput(file)), python, checkAlternatives: json };
      const answer = await answerWithRuns((runs) => answerFix({ ...request, runs }), runProgram);
      if (json) printJson(reportOf(file, answer));
      else terminal.show(...(files.length > 1 ? [`**${code(file)}**`] : []), ...fixReply(answer));
      if (answer.findings.some(({ severity }) => severity === "error")) status ||= 1;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (json) printJson({ file, error: error.message });
      else console.error(escapeControls(`${file}: ${error.message}`));
      status = 2;
    }
    // tree-sitter frees its trees in finalisers, which run only between turns of the event loop.
    if (files.length > 1) await new Promise(setImmediate);
  }
  return status;
}

/** These keys are public, so they are listed here rather than copied from the answer. */
function reportOf(file: string, answer: FixAnswer): object {
  const { python, fixed, isFullyRepaired, quotedError, run, findings, notes, topics, isAmbiguous, needsCode } = answer;
  return {
    file,
    python: formatVersion(python),
    fixed,
    isFullyRepaired,
    quotedError: quotedError && { text: quotedError.text, explainedBy: quotedError.explainedBy },
    run: run && {
      python: formatVersion(SANDBOX_PYTHON),
      before: reportOfRun(run.before),
      after: run.after && reportOfRun(run.after),
    },
    findings: findings.map(({ id, severity, isCertain, line, title, message, raises, condition, cures }) => ({
      id,
      severity,
      isCertain,
      line,
      title,
      message,
      raises,
      condition,
      cures: cures.map((cure) => cure.id),
      assumption: cures[0]?.assumption ?? null,
    })),
    notes: quotedError?.explainedBy === null ? [quotedError.explanation, ...notes] : notes,
    topics,
    isAmbiguous,
    needsCode,
  };
}

function reportOfRun({ outcome, stdout, raises, line }: RunSummary): object {
  return { outcome, stdout, raises, line };
}
