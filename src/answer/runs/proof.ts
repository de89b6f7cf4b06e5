import { type Room, showOutput } from "../../phrases/output";
import { formatVersion } from "../../python/version";
import { type Limit, SANDBOX_PYTHON } from "../../sandbox/run";
import { exceptionCode } from "../../wording";
import type { FixAnswer } from "../fix";
import type { RunSummary } from "./run-report";

const USUAL_ROOM: Room = { lines: 10, characters: 400 };
const PAST_LIMIT: Readonly<Record<Limit, string>> = {
  time: "was still running when I stopped it",
  memory: "ran out of the memory that I allow",
  output: "printed more than I allow, so I stopped it",
};

/** What really happened when the paste and its repair ran, as Markdown. Undefined if that would tell the asker nothing. */
export function describeProof({ run, code, fixed, findings }: FixAnswer, room: Room = USUAL_ROOM): string | undefined {
  if (!run) return undefined;
  const { before, after } = run;
  const hasError = findings.some(({ severity }) => severity === "error");
  const sentences = fixed === null ? !hasError && describeAlone(before, room) : after && compare(before, after, room);
  if (!sentences) return undefined;
  const showsTime = /time/.test(code) && [before, after].some((one) => one?.usedClock && /\d/.test(outputOf(one)));
  const label = `**Really run on Python ${formatVersion(SANDBOX_PYTHON)}${showsTime ? ", with a simulated clock" : ""}.**`;
  return `${label} ${sentences}`;
}

function describeAlone(run: RunSummary, room: Room): string | undefined {
  const isTelling =
    run.outcome === "stopped" || run.outcome === "raised" || (run.outcome === "finished" && outputOf(run) !== "");
  return isTelling && run.appliesToAsker ? `Your code ${describeRun(run, room)}` : undefined;
}

function compare(before: RunSummary, after: RunSummary, room: Room): string | undefined {
  if (after.outcome === "incomplete" || (after.outcome === "raised" && !after.appliesToAsker)) return undefined;
  const isBeforeTelling = before.appliesToAsker && before.outcome !== "incomplete";
  const isUnchanged =
    before.outcome === after.outcome && before.raises === after.raises && outputOf(before) === outputOf(after);
  if (isBeforeTelling && !isUnchanged) {
    // The exception is the point, and what was printed on the way to it is not.
    const earlier = before.outcome === "raised" ? describeException(before) : describeRun(before, room);
    return `Before, it ${earlier}\nNow it ${describeRun(after, room)}`;
  }
  if (after.outcome === "finished" && outputOf(after) === "") return undefined;
  return `${isBeforeTelling ? "Before and after, it" : "Now it"} ${describeRun(after, room)}`;
}

/** Completes "Now it ...". */
function describeRun(run: RunSummary, room: Room): string {
  const output = outputOf(run);
  const ending = run.limit ? `${PAST_LIMIT[run.limit]}.` : run.raises && describeException(run);
  if (output === "") return ending || "ran to the end and printed nothing.";
  return `${ending ? `${ending} Up to there it printed` : "printed"}:\n${showOutput(output, room)}`;
}

function describeException({ raises, ownLine }: RunSummary): string {
  return `raised ${exceptionCode(raises ?? "")}${ownLine === null ? "" : ` on your line ${ownLine}`}.`;
}

/** A program that only logs has still said something. */
function outputOf({ stdout, stderr }: RunSummary): string {
  return (stdout.trim() === "" ? stderr : stdout).trimEnd();
}
