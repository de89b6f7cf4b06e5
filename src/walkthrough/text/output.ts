import { showOutput } from "../../phrases/output";
import type { Model } from "../../python/model";
import { formatVersion } from "../../python/version";
import { type Run, SANDBOX_PYTHON } from "../../sandbox/run";
import { listOf, printedCode } from "../../wording";
import type { Step, Walk } from "../steps";

const ROOM = { lines: 14, characters: 360 };
const MAX_PIECES = 4;

/** Completes "Line 4 prints ...". */
export function describePrinted(texts: readonly string[]): string {
  const lines = texts.flatMap((text) => text.replace(/\n$/, "").split("\n"));
  const shown = lines.slice(0, MAX_PIECES).map((line) => (line.trim() === "" ? "an empty line" : printedCode(line)));
  return lines.length > MAX_PIECES ? `${shown.join(", ")} and more` : listOf(shown);
}

/** All that the run printed, since the steps may not show every line. */
export function describeOutput({ tree }: Model, { run, steps }: Walk): string[] {
  const output = run?.stdout.trimEnd();
  if (!run || !output) return [];
  const clock = run.usedClock && /time/.test(tree.text) && /\d/.test(output) ? ", with a simulated clock" : "";
  const extent = run.outcome === "finished" ? "The whole output" : "The output as far as it ran";
  return [
    `**${extent}** (really run on Python ${formatVersion(SANDBOX_PYTHON)}${clock})`,
    showOutput(output, ROOM),
    ...describeUnexplained(run, steps),
  ];
}

function describeUnexplained({ printed }: Run, steps: readonly Step[]): string[] {
  const explained = new Set(steps.flatMap((step) => (step.kind === "print" ? step.texts : [])));
  const lines = [...new Set(printed.flatMap(({ text, line }) => (line && !explained.has(text) ? `${line}` : [])))];
  return lines.length > 0
    ? [`I did not follow all that leads to the output of line${lines.length > 1 ? "s" : ""} ${listOf(lines)}.`]
    : [];
}
