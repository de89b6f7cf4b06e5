import { looksLikeCode } from "../paste/looks-like-code";
import { readPaste } from "../paste/read";
import { MAX_PASTE_BYTES, PasteRefusal } from "../paste/refusals";
import type { PythonVersion } from "../python/version";
import { narrate } from "../walkthrough/narrate";
import { topicsOf } from "../walkthrough/topics";
import { walkThrough } from "../walkthrough/walk";
import { accountForErrors } from "./account";
import { crashNotes } from "./crash-notes";
import { examineFailingAttempt } from "./failing-attempt";
import type { FixRequest } from "./fix";
import { witnessFor } from "./runs/run-report";
import type { WantsRuns } from "./runs/with-runs";
import { answerQuestion, type DeclinedAnswer, type TopicAnswer } from "./topic";

export type { TopicAnswer, TopicLink } from "./topic";

export type ExplainRequest = Pick<FixRequest, "text" | "python" | "defaultPython" | "notes" | "runs">;

export interface WalkthroughAnswer extends WantsRuns {
  readonly kind: "walkthrough";
  /** Knowledge ids: the pitfalls found, then the concepts that the code uses. */
  readonly topics: readonly string[];
  readonly python: PythonVersion;
  /** The program as we read it. */
  readonly code: string;
  /** Markdown blocks in reading order, each at most 600 characters and all together at most 3,400. */
  readonly blocks: readonly string[];
  readonly hasError: boolean;
  /** Ids of detectors that threw, for the log. */
  readonly crashed: readonly string[];
}

/** A reply to `/explain`, as plain data that can cross to another thread. */
export type ExplainAnswer = TopicAnswer | WalkthroughAnswer | DeclinedAnswer;

/** Walks through code, and looks anything else up. Throws a `Refusal` for input that is past a limit. */
export function answerExplain(request: ExplainRequest): ExplainAnswer {
  if (Buffer.byteLength(request.text) > MAX_PASTE_BYTES) throw new PasteRefusal("size");
  return looksLikeCode(request.text) ? answerWalkthrough(request) : answerQuestion(request.text);
}

/** Walks through the code in a paste. Throws a `Refusal` for input that is not ours or is past a limit. */
export function answerWalkthrough(request: ExplainRequest): WalkthroughAnswer {
  const paste = readPaste(request.text);
  const examination = examineFailingAttempt(paste, request);
  const { attempt, python, original, findings, evidence } = examination;
  // The run may have disproved a finding.
  const standing = original.findings.filter(({ key }) => findings.some((finding) => finding.key === key));
  const diagnosis = { ...original.diagnosis, findings: standing };
  const { report, notes: aboutErrors } = accountForErrors(examination, paste);
  const walk = walkThrough(diagnosis, witnessFor(original, evidence));
  const notes = [...(request.notes ?? []), ...examination.notes, ...aboutErrors, ...crashNotes(diagnosis.crashes)];
  return {
    kind: "walkthrough",
    topics: [...new Set([...(report?.explainedBy ? [report.explainedBy] : []), ...topicsOf(diagnosis)])],
    python,
    code: attempt.tree.text,
    blocks: narrate(diagnosis, walk, { notes, isFragment: attempt.isFragment, askersError: report?.explanation }),
    hasError: walk.ending !== undefined || findings.some(({ severity }) => severity === "error"),
    wantedRuns: [...evidence.wanted],
    crashed: diagnosis.crashes.map(({ id }) => id),
  };
}
