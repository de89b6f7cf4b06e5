import type { Cure } from "../cures/cure";
import { keepComments } from "../cures/editing/comments";
import { applyEdits, type Edit, orderEdits } from "../cures/edits";
import { type Diagnosis, diagnose, type Finding } from "../pitfalls/diagnose";
import { foretells, type QuotedErrors } from "../pitfalls/quoted";
import { Model } from "../python/model";
import { parse } from "../python/parse";
import type { SyntaxTree } from "../python/syntax";
import type { PythonVersion } from "../python/version";
import { Refusal } from "../refusal";
import { type Origin, traceLines } from "./line-origins";

export interface Treatment {
  readonly finding: Finding;
  readonly cure: Cure;
}

/** The asker's program after some number of cures, diagnosed afresh. */
export class Revision {
  readonly diagnosis: Diagnosis;
  private origins: Origin[] | undefined;

  constructor(
    readonly tree: SyntaxTree,
    version: PythonVersion,
    readonly quoted: QuotedErrors = [],
    readonly previous?: Revision,
    /** What turned `previous` into this. */
    readonly treatments: readonly Treatment[] = [],
    /** The same as ordered edits on `previous`. */
    private readonly edits: readonly Edit[] = [],
  ) {
    this.diagnosis = diagnose(new Model(tree, version, (line) => this.originOf(line).line), quoted);
  }

  get findings(): readonly Finding[] {
    return this.diagnosis.findings;
  }

  /** From the asker's own program to this revision. */
  get history(): Revision[] {
    return [...(this.previous?.history ?? []), this];
  }

  /** The asker's line behind one of this revision's lines. */
  originOf(line: number): Origin {
    if (!this.previous) return { line, isNew: false };
    this.origins ??= traceLines(this.previous.tree, this.edits, this.tree.text);
    const step = this.origins[line - 1] ?? { line, isNew: true };
    const origin = this.previous.originOf(step.line);
    return { line: origin.line, isNew: origin.isNew || step.isNew };
  }

  /** Undefined if the edits collide or break the syntax. */
  treat(treatments: readonly Treatment[]): Revision | undefined {
    const edits = orderEdits(treatments.flatMap(({ cure }) => keepComments(this.tree, cure.edits)));
    if (!edits) return undefined;
    try {
      const tree = parse(applyEdits(this.tree.text, edits));
      if (countFaults(tree) > countFaults(this.tree)) return undefined;
      return new Revision(tree, this.diagnosis.model.version, this.quotedAfter(treatments), this, treatments, edits);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** The asker's error came from their own text. Once its cause is proved or cured, it is no evidence for another. */
  private quotedAfter(treatments: readonly Treatment[]): QuotedErrors {
    const found = this.findings.flatMap(({ detections }) => detections);
    const cured = treatments.flatMap(({ finding }) => finding.detections);
    return this.quoted.filter(
      (error) => !cured.some(({ restsOn }) => restsOn === error) && !found.some((one) => foretells(one, error)),
    );
  }
}

/** tree-sitter reports no error for an empty block, or for statements of one block that do not line up. */
function countFaults(tree: SyntaxTree): number {
  const isMisaligned = ({ children }: SyntaxTree["root"]): boolean =>
    new Set(children.map(({ start }) => tree.indentAt(start))).size !== 1;
  return tree.errors.length + [tree.root, ...tree.ofType("block")].filter(isMisaligned).length;
}
