import { moduleFunction } from "../cures/class-bodies/module-function";
import type { Cure } from "../cures/cure";
import { keepComments } from "../cures/editing/comments";
import { applyEdits, orderEdits } from "../cures/edits";
import { kindOf } from "../interpreter/queries/functions";
import { isError } from "../pitfalls/diagnose";
import { parse } from "../python/parse";
import { adviseOnKinds } from "../walkthrough/kinds";
import { describeKindAdvice } from "../walkthrough/text/classes";
import { exceptionCode } from "../wording";
import { changedPart } from "./changes";
import type { Examination } from "./examine";
import { Repairer } from "./repair";
import { Revision } from "./revision";
import type { TopicAnswer } from "./topic";

/** A longer program is shown only where it changes. */
const MAX_SHOWN = 900;
const MAX_LISTED = 3;

interface Rewrite {
  readonly cure: Cure;
  readonly revision: Revision;
}

/** What a page means for the asker's program, as Markdown blocks. */
interface OnOwnCode {
  /** Their program, rewritten as the page advises. It takes the place of the page's example. */
  readonly rewrite: string | undefined;
  readonly remarks: readonly string[];
}

export function applyToOwnCode(page: TopicAnswer, prose: string, examination: Examination): OnOwnCode {
  const { original, attempt } = examination;
  const found =
    cureFromFindings(page, examination) ??
    (page.id === "module-function" ? moveStaticMethod(prose, original) : undefined);
  const rewrite = found && behavesAlike(found, examination) ? found : undefined;
  const kinds =
    page.id === "method-kinds" && !rewrite && !attempt.isFragment
      ? adviseOnKinds(original.diagnosis.model, MAX_LISTED)
      : [];
  const mistakes = examination.findings.filter(({ severity, wasHidden }) => severity === "error" && !wasHidden);
  const remarks = [
    listUnder("**In your code**", kinds.map(describeKindAdvice)),
    listUnder(
      "**Your code, as you sent it, also goes wrong**",
      mistakes.map(
        ({ line, title, raises }) => `- Line ${line}: ${title}${raises ? ` (${exceptionCode(raises)})` : ""}`,
      ),
    ),
  ];
  return { rewrite: rewrite && describeRewrite(rewrite, original), remarks: remarks.flat() };
}

/** A cure of the pitfall that the page is about, or one that has a page among those which match. */
function cureFromFindings(
  { id: page, topics, related }: TopicAnswer,
  { original, findings }: Examination,
): Rewrite | undefined {
  const repairer = new Repairer(original);
  const standing = original.findings.filter(({ key }) => findings.some((one) => one.key === key)).slice(0, MAX_LISTED);
  for (const topic of [...topics, ...related.map(({ id }) => id)]) {
    for (const finding of standing) {
      const cures = repairer.curesOf(finding).filter(({ id }) => id === topic || finding.detector.id === page);
      const cure = cures.find((one) => repairer.holdsUp(original, { finding, cure: one }));
      const revision = cure && original.treat([{ finding, cure }]);
      if (revision) return { cure, revision };
    }
  }
  return undefined;
}

/** A static method is no mistake, so no finding offers this. The question names it, or it is the only one. */
function moveStaticMethod(prose: string, original: Revision): Rewrite | undefined {
  const { tree, diagnosis } = original;
  const words = new Set(prose.split(/\W+/));
  const statics = diagnosis.model.functions.filter((fn) => fn.owner && kindOf(fn) === "staticmethod");
  const fn = statics.length === 1 ? statics[0] : statics.find(({ name }) => words.has(name));
  const cure = fn && moduleFunction(fn);
  const edits = cure && orderEdits(keepComments(tree, cure.edits));
  if (!cure || !edits) return undefined;
  const revision = new Revision(parse(applyEdits(tree.text, edits)), diagnosis.model.version);
  return revision.tree.errors.length > 0 || revision.findings.some(isError) ? undefined : { cure, revision };
}

/** A program that ran to its end must still do so. */
function behavesAlike({ revision }: Rewrite, { original, evidence }: Examination): boolean {
  return evidence.witnessOf(original)?.outcome !== "finished" || evidence.witnessOf(revision)?.outcome !== "raised";
}

function describeRewrite({ cure, revision }: Rewrite, original: Revision): string {
  const { text } = revision.tree;
  const shown = (text.length <= MAX_SHOWN ? text : changedPart(original.tree.text, text)).trimEnd();
  const assumption = cure.assumption ? ` I assumed that ${cure.assumption}.` : "";
  const listing = shown.length <= MAX_SHOWN && !shown.includes("```") ? `\n\`\`\`python\n${shown}\n\`\`\`` : "";
  return `**On your code: ${cure.title}**\n${cure.summary}${assumption}${listing}`;
}

function listUnder(heading: string, items: readonly string[]): string[] {
  return items.length > 0 ? [[heading, ...items.slice(0, MAX_LISTED)].join("\n")] : [];
}
