import { isQuoted } from "../errors/error";
import { looksLikeCode } from "../paste/looks-like-code";
import { type Paste, readPaste } from "../paste/read";
import { MAX_PASTE_BYTES, PasteRefusal } from "../paste/refusals";
import type { PythonVersion } from "../python/version";
import { narrate } from "../walkthrough/narrate";
import { topicsOf } from "../walkthrough/topics";
import { walkThrough } from "../walkthrough/walk";
import { accountForErrors } from "./account";
import { crashNotes } from "./crash-notes";
import type { Examination } from "./examine";
import { examineFailingAttempt } from "./failing-attempt";
import type { FixRequest } from "./fix";
import { applyToOwnCode } from "./own-code";
import { readQuestion } from "./question";
import { witnessFor } from "./runs/run-report";
import type { WantsRuns } from "./runs/with-runs";
import { answerQuestion, type DeclinedAnswer, type TopicAnswer } from "./topic";

export type { TopicAnswer, TopicLink } from "./topic";

const NO_PAGE = "I have no page that answers your question, so here is what the code does.";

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

/** The page that answers a question which came with code. The walk through that code is a step away. */
export interface QuestionAnswer extends Omit<TopicAnswer, "kind">, Omit<WalkthroughAnswer, "kind" | "blocks"> {
  readonly kind: "question";
  /** Markdown blocks about the asker's own program, to follow the page's opening. */
  readonly remarks: readonly string[];
}

/** A reply to `/explain`, as plain data that can cross to another thread. */
export type ExplainAnswer = TopicAnswer | QuestionAnswer | WalkthroughAnswer | DeclinedAnswer;

/** Looks words up, and hands code to `answerAboutCode`. Throws a `Refusal` for input that is past a limit. */
export function answerExplain(request: ExplainRequest): ExplainAnswer {
  if (Buffer.byteLength(request.text) > MAX_PASTE_BYTES) throw new PasteRefusal("size");
  return looksLikeCode(request.text) ? answerAboutCode(request) : answerQuestion(request.text);
}

/** Answers the question that came with the code. If there is none, or it is about this very run, walks through the code. */
export function answerAboutCode(request: ExplainRequest): QuestionAnswer | WalkthroughAnswer {
  const paste = readPaste(request.text);
  const examination = examineFailingAttempt(paste, request);
  const walkthrough = walkThroughPaste(paste, examination, request);
  const { topics, hasError } = walkthrough;
  // Whoever reports an error asks about that.
  if (paste.errors.some(isQuoted)) return walkthrough;
  const { page, isGeneral } = readQuestion(paste.prose, examination, hasError);
  if (!page) {
    const isUnanswered = isGeneral && !hasError;
    return isUnanswered
      ? walkThroughPaste(paste, examination, { notes: [...(request.notes ?? []), NO_PAGE] })
      : walkthrough;
  }
  if (!isGeneral)
    return { ...walkthrough, topics: [...new Set(hasError ? [...topics, page.id] : [page.id, ...topics])] };
  const { rewrite, remarks } = applyToOwnCode(page, paste.prose, examination);
  const { blocks, ...aboutCode } = walkthrough;
  const wantedRuns = [...examination.evidence.wanted];
  return { ...aboutCode, ...page, kind: "question", example: rewrite ?? page.example, remarks, wantedRuns };
}

/** Walks through the code in a paste. Throws a `Refusal` for input that is not ours or is past a limit. */
export function answerWalkthrough(request: ExplainRequest): WalkthroughAnswer {
  const paste = readPaste(request.text);
  return walkThroughPaste(paste, examineFailingAttempt(paste, request), request);
}

function walkThroughPaste(
  paste: Paste,
  examination: Examination,
  request: Pick<ExplainRequest, "notes">,
): WalkthroughAnswer {
  const { attempt, python, original, findings, evidence } = examination;
  // The reported findings lead with the asker's error, and leave out what the run has disproved.
  const byKey = new Map(original.findings.map((finding) => [finding.key, finding]));
  const standing = findings.flatMap(({ key }) => byKey.get(key) ?? []);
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
