import { LoneTraceback, type Paste, readPaste } from "../paste/read";
import otherException from "../pitfalls/fallbacks/other-exception";
import type { PythonVersion } from "../python/version";
import { accountForErrors } from "./account";
import { AMBIGUITY_NOTE, readingsDisagree } from "./ambiguity";
import { crashNotes } from "./crash-notes";
import { type ErrorReport, listSuspects, reportLoneError } from "./error-report";
import { examineFailingAttempt } from "./failing-attempt";
import type { FindingReport } from "./finding-report";
import { describeLooseEnd } from "./loose-ends";
import { chooseVersion, type VersionRequest } from "./python-version";
import type { Choices } from "./repair";
import { type RunReport, reportRuns } from "./runs/run-report";
import type { KnownRuns, WantsRuns } from "./runs/with-runs";

export type { CureOffer, FindingReport } from "./finding-report";

export interface FixRequest extends VersionRequest {
  readonly text: string;
  /** What was guessed on the way in, such as a file's code page. These open the answer's notes. */
  readonly notes?: readonly string[];
  readonly choices?: Choices;
  /** Try every alternative cure and list only those that hold up. Each costs a parse. */
  readonly checkAlternatives?: boolean;
  /** Set by `answerWithRuns`. Without it the answer rests on the diagnosis alone. */
  readonly runs?: KnownRuns;
}

/** A reply to `/fix`, as plain data that can cross to another thread. */
export interface FixAnswer extends WantsRuns {
  readonly python: PythonVersion;
  /** The program as we read it. Findings' lines count in this. */
  readonly code: string;
  /** The whole program with every cure applied, or null if nothing changed. */
  readonly fixed: string | null;
  /** There is a `fixed`, and no error that we know of, found, quoted or seen, is left in it. */
  readonly isFullyRepaired: boolean;
  /** The error that the asker reports, and what we make of it. */
  readonly quotedError: ErrorReport | null;
  /** What the paste and `fixed` did in the sandbox, or null if the paste was not run. */
  readonly run: RunReport | null;
  /** Errors first, led by the one that explains `quotedError`. */
  readonly findings: readonly FindingReport[];
  /** The post reports no failure and has none of our pitfalls, so its one error may be a slip in an illustration. */
  readonly mayBeSlip: boolean;
  /** What the asker should know about how the paste was read, one sentence each. */
  readonly notes: readonly string[];
  /** Another reading of the paste gives another diagnosis, so the asker should send it again, laid out. */
  readonly isAmbiguous: boolean;
  /** The paste is a traceback alone: `code` is what its frames show, if anything, and `notes` ask for the rest. */
  readonly needsCode: boolean;
  /** Knowledge ids, best first. */
  readonly topics: readonly string[];
  /** Ids of detectors that threw, for the log. */
  readonly crashed: readonly string[];
}

/** Throws a `Refusal` for input that is not ours or is past a limit. */
export function answerFix(request: FixRequest): FixAnswer {
  let paste: Paste;
  try {
    paste = readPaste(request.text);
  } catch (error) {
    if (error instanceof LoneTraceback) return askForCode(request, error);
    throw error;
  }
  const examination = examineFailingAttempt(paste, request);
  const { attempt, python, original, repaired, findings, crashes, evidence } = examination;
  const run = reportRuns(original, repaired, evidence);
  const account = accountForErrors(examination, paste);
  const isAmbiguous = readingsDisagree(original, attempt.otherReadings);
  const { text = "", explainedBy } = account.report ?? {};
  const suspects = attempt.isFromFrames && explainedBy === null ? listSuspects(text) : [];
  const hasOpenError = findings.some(({ severity, outcome }) => severity === "error" && outcome === "open");
  const stillRaises = evidence.errorSeenIn(repaired) !== undefined;
  const isErrorLeft = hasOpenError || stillRaises || account.isErrorLeft || attempt.syntaxFault === "left";
  const seemsRepaired = repaired !== original && !isErrorLeft;
  const errors = findings.filter(({ severity }) => severity === "error");
  const looseEnd =
    seemsRepaired && errors.length > 0
      ? describeLooseEnd(repaired.diagnosis.model, examination.otherVersions)
      : undefined;
  const reportsNoFailure = paste.prose.trim() !== "" && account.report === null && attempt.standing !== "fails";
  return {
    python,
    code: attempt.tree.text,
    fixed: repaired === original ? null : repaired.tree.text,
    isFullyRepaired: seemsRepaired && looseEnd === undefined,
    quotedError: account.report,
    run,
    wantedRuns: [...evidence.wanted],
    findings,
    mayBeSlip: reportsNoFailure && errors.length > 0 && errors.every(({ id }) => id === otherException.id),
    notes: [
      ...(request.notes ?? []),
      ...examination.notes,
      ...account.notes,
      ...(looseEnd ? [looseEnd] : []),
      ...(isAmbiguous ? [AMBIGUITY_NOTE] : []),
      ...crashNotes(crashes),
      ...(attempt.isFromFrames ? ["That is only a glimpse of your program, so send the code itself to be sure."] : []),
    ],
    isAmbiguous,
    needsCode: attempt.isFromFrames,
    topics: [...new Set([...findings.map(({ id }) => id), ...suspects])],
    crashed: [...new Set(crashes.map(({ id }) => id))],
  };
}

function askForCode(request: FixRequest, { error, pythonRange }: LoneTraceback): FixAnswer {
  const { report, topics, notes } = reportLoneError(error);
  return {
    python: chooseVersion(request, pythonRange),
    code: "",
    fixed: null,
    isFullyRepaired: false,
    quotedError: report,
    run: null,
    wantedRuns: [],
    findings: [],
    mayBeSlip: false,
    notes: [...(request.notes ?? []), ...notes],
    isAmbiguous: false,
    needsCode: true,
    topics,
    crashed: [],
  };
}
