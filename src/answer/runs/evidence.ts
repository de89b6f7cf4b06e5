import { type ErrorToExplain, readError } from "../../errors/error";
import { diagnose, type Finding, isError } from "../../pitfalls/diagnose";
import { nameError } from "../../python/exceptions";
import { copiesGlobal } from "../../python/left-out";
import { Model } from "../../python/model";
import { parse } from "../../python/parse";
import { type Run, SANDBOX_PYTHON } from "../../sandbox/run";
import type { Revision } from "../revision";
import type { KnownRuns } from "./with-runs";

/** What 3.14 no longer has, and an older Python may: `collections.Mapping`, or an event loop that nobody started. */
const MAY_BE_REMOVED = /^(ImportError|AttributeError: module |RuntimeError: There is no current event loop)/;
/** Bytecode and private modules change with every version. */
const IMPLEMENTATION_DETAIL = /^(opcode|dis|_[a-z]\w*)(\.|$)/;

/** An exception that a run ended on. Its lines are the asker's own, even if it was the repair that ran. */
export interface SeenError extends ErrorToExplain {
  readonly line: number;
}

/** The runs of one program and its revisions. It notes each that is asked for and has not been made yet. */
export class Evidence {
  readonly wanted = new Set<string>();
  private readonly verdicts = new Map<Revision, boolean>();

  /** Undefined `runs` means that nothing will be run. */
  constructor(private readonly runs: KnownRuns | undefined) {}

  /** What the revision did on 3.14. */
  runOf({ tree: { text } }: Revision): Run | undefined {
    if (this.runs && !this.runs.has(text)) this.wanted.add(text);
    return this.runs?.get(text) ?? undefined;
  }

  /** The same, unless the asker's version of Python behaves differently. Then the diagnosis stands. */
  witnessOf(revision: Revision): Run | undefined {
    const run = this.runOf(revision);
    if (!run || revision.diagnosis.model.version === SANDBOX_PYTHON) return run;
    if (MAY_BE_REMOVED.test(run.raises ?? "")) return undefined;
    const isSame = this.verdicts.get(revision) ?? (!importsDetails(revision) && failsAlikeInSandbox(revision));
    this.verdicts.set(revision, isSame);
    return isSame ? run : undefined;
  }

  errorSeenIn(revision: Revision): SeenError | undefined {
    const run = this.witnessOf(revision);
    if (!run?.raises || run.line === null || !isAskersFault(run, revision)) return undefined;
    const ownLine = (line: number): number => revision.originOf(line).line;
    const lines = run.frames.length > 0 ? run.frames.map(({ line }) => line) : [run.line];
    const frames = lines.map((line) => ({ line: ownLine(line), source: undefined, isInLibrary: false }));
    return { ...readError(run.raises, "seen", frames), line: ownLine(run.line) };
  }
}

/** What the paste leaves out is not the asker's fault, unless the diagnosis knows better: `count` for `self.count`. */
function isAskersFault(run: Run, revision: Revision): boolean {
  const mayBeLeftOut = run.lacks === "name" || mayComeFromGap(run, revision) || lacksCopiedGlobal(run, revision);
  if (mayBeLeftOut) return isForetold(run, revision);
  return run.outcome === "raised";
}

/** The run went through a `...` that stands for code, which may have set an attribute or returned a value. */
function mayComeFromGap({ outcome, raises, linesPassed }: Run, { tree }: Revision): boolean {
  if (outcome !== "raised" || !/^(Attribute|Type|Name|UnboundLocal)Error/.test(raises ?? "")) return false;
  if (raises?.includes("'ellipsis'")) return true;
  return tree.ofType("ellipsis").some((gap) => gap.statement.text === gap.text && linesPassed.includes(gap.line));
}

/** The sandbox takes the `ffi` of a class's `ffi = ffi` for a name that the paste defines. */
function lacksCopiedGlobal({ raises, line }: Run, { diagnosis: { model } }: Revision): boolean {
  return model.unboundReferences.some(
    (read) => read.line === line && raises?.startsWith(nameError(read.text)) && copiesGlobal(read),
  );
}

function isForetold({ raises, line }: Run, { findings }: Revision): boolean {
  return findings
    .flatMap(({ detections }) => detections)
    .filter(({ severity, node, failsAt = node }) => severity === "error" && failsAt.line === line)
    .some((detection) => detection.raises !== undefined && raises?.startsWith(detection.raises));
}

function importsDetails({ diagnosis: { model } }: Revision): boolean {
  return [...model.module.bindings.values()]
    .flat()
    .some(({ importPath }) => IMPLEMENTATION_DETAIL.test(importPath ?? ""));
}

function failsAlikeInSandbox({ tree, findings, quoted }: Revision): boolean {
  const errorsIn = (all: readonly Finding[]): string =>
    all
      .filter(isError)
      .map(({ detector, detections: [{ node, raises }] }) => `${detector.id} ${node.start} ${raises?.split(":")[0]}`)
      .join();
  // A model writes its scopes into the tree, so it needs a tree of its own.
  return errorsIn(findings) === errorsIn(diagnose(new Model(parse(tree.text), SANDBOX_PYTHON), quoted).findings);
}
