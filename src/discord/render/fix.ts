import { ButtonStyle } from "discord.js";
import type { FindingReport } from "../../answer/fix";
import { describeFinding, describeLead, describeRepair, splitFindings, summariseFinding } from "../../answer/fix-text";
import { describeProof } from "../../answer/runs/proof";
import type { FixResult } from "../analysis/tasks";
import { type AnswerView, viewControlId } from "../view";
import { MAX_MODAL_TEXT } from "./ask-modal";
import { canShowWhole, fence, leadingStretches } from "./code";
import { button, buttonRow, menuRow, type Row } from "./components";
import {
  closingRow,
  type Frame,
  greeting,
  pinnedAnswers,
  readingMenuRow,
  versionButton,
  versionMenuRow,
} from "./frame";
import { type Block, clip, fits, isPlain, layOut, type Message, type TextFile } from "./message";

const MAX_SPELLED_OUT = 4;
const MAX_FOLDED = 5;
const MAX_FINDING_LENGTH = 1400;
const MAX_SUMMARY_LENGTH = 120;
const MAX_NOTES_LENGTH = 1500;
const MAX_EXCERPT_LENGTH = 1500;

interface Repair {
  readonly block: Block;
  /** The whole program, for wherever the block does not put all of it before every reader. */
  readonly files: readonly TextFile[];
  readonly isShownWhole: boolean;
}

/** The findings, then the repaired program. Findings fold away as needed; code is never cut. */
export function renderFix(result: FixResult, frame: Frame): Message {
  const { leading } = splitFindings(result);
  const repair = showRepair(result);
  const withSpelledOut = (count: number): Message => {
    const before = [
      greeting(frame),
      describeLead(result),
      clip(joinNotes(result.notes), MAX_NOTES_LENGTH),
      ...leading.slice(0, count).map((finding) => clip(describeFinding(finding), MAX_FINDING_LENGTH)),
    ];
    const after = [
      describeProof(result),
      showExample(leading.slice(0, count)),
      fold(result.findings.slice(count)),
      pinnedAnswers(frame),
    ];
    return layOutAround(before, repair, after);
  };

  let count = Math.min(leading.length, MAX_SPELLED_OUT);
  while (count > 0 && !fits(withSpelledOut(count))) count -= 1;
  const message = withSpelledOut(count);
  const files = [...(message.files ?? []), ...listAllFindings(result, count, leading.length)];
  return { ...message, files, components: controlsOf(result, frame) };
}

export function renderChanges(diff: string): Message {
  const heading = "**What I changed:** `-` lines are gone, `+` lines are new.";
  const files = [{ name: "changes.diff", text: `${diff}\n` }];
  if (canShowWhole(diff)) {
    const whole = layOut([heading, fence(diff, "diff")]);
    return isPlain(whole) ? whole : { ...whole, files };
  }
  const start = leadingStretches(diff, /^(?=@@ )/m, MAX_EXCERPT_LENGTH);
  const message = layOut([`${heading} The whole diff is attached.`, start && fence(start, "diff")]);
  return { ...message, files };
}

/** A repair that needs an embed goes last, so that the words around it stay in sight of those who see no embeds. */
function layOutAround(before: readonly Block[], repair: Repair, after: readonly Block[]): Message {
  const inOrder = layOut([...before, repair.block, ...after]);
  if (isPlain(inOrder)) return { ...inOrder, files: repair.isShownWhole ? [] : repair.files };
  const areWordsPlain = isPlain(layOut([...before, ...after]));
  if (areWordsPlain) return { ...layOut([...before, ...after, repair.block]), files: repair.files };
  return { ...inOrder, files: [...repair.files, ...(inOrder.files ?? [])] };
}

/** Notes run on as one paragraph, but a list must end before the next one begins. */
function joinNotes(notes: readonly string[]): string {
  return notes
    .map((note) => (note.includes("\n") ? `${note}\n\n` : `${note} `))
    .join("")
    .trimEnd();
}

function showRepair(result: FixResult): Repair {
  const { fixed, excerpt } = result;
  if (fixed === null) return { block: undefined, files: [], isShownWhole: false };
  const files = [{ name: "fixed.py", text: fixed }];
  const heading = describeRepair(result);
  if (excerpt === undefined) return { block: `${heading}:\n${fence(fixed, "python")}`, files, isShownWhole: true };
  const shown = leadingStretches(excerpt, /^(?=# from line \d)/m, MAX_EXCERPT_LENGTH);
  const part = shown === excerpt ? "This is the part that changed:" : "These are the first changes:";
  const attached = `${heading}, is attached as \`fixed.py\`.`;
  return {
    block: shown ? `${attached} ${part}\n${fence(shown, "python")}` : attached,
    files,
    isShownWhole: false,
  };
}

function showExample(findings: readonly FindingReport[]): Block {
  const example = findings.find((finding) => finding.example)?.example;
  return example && canShowWhole(example) && `**An example, not your code:**\n${fence(example, "python")}`;
}

function fold(findings: readonly FindingReport[]): Block {
  const lines = findings.slice(0, MAX_FOLDED).map((finding) => {
    const kind = finding.severity === "error" ? "Also" : "Advice";
    return `-# ${kind} · ${clip(summariseFinding(finding), MAX_SUMMARY_LENGTH)}`;
  });
  if (findings.length > MAX_FOLDED) lines.push(`-# And ${findings.length - MAX_FOLDED} more, in \`findings.md\`.`);
  return lines.join("\n");
}

/** When an error had to be folded, or the folded list was cut short, the full account goes in a file. */
function listAllFindings({ findings }: FixResult, spelledOut: number, leading: number): TextFile[] {
  if (spelledOut === leading && findings.length - spelledOut <= MAX_FOLDED) return [];
  return [{ name: "findings.md", text: `${findings.map(describeFinding).join("\n\n")}\n` }];
}

function controlsOf(result: FixResult, frame: Frame): Row[] {
  const { python, picks, alternatives, fixed, isAmbiguous, code } = result;
  const shown: AnswerView = { answerId: frame.answerId, view: { kind: "fix", python, picks } };
  if (result.needsCode) return [...readingMenuRow(result.topics), ...closingRow(shown, frame)];
  const canEdit = isAmbiguous && code.length <= MAX_MODAL_TEXT;
  const choices = alternatives.map(({ pick, line, title, summary }) => ({
    label: `Line ${line}: ${title}`,
    description: summary,
    value: pick,
  }));
  return [
    ...(frame.openMenu === "fixes" ? menuRow(viewControlId("pick", shown), "Choose another fix", choices) : []),
    ...versionMenuRow(shown, python, frame),
    ...buttonRow(
      canEdit && button("Correct my reading", viewControlId("edit", shown), ButtonStyle.Primary),
      button("Why?", viewControlId("why", shown)),
      fixed !== null && button("Show changes", viewControlId("changes", shown)),
      alternatives.length > 0 && button("Other fixes", viewControlId("fixes", shown)),
      versionButton(shown, python),
    ),
    ...closingRow(shown, frame, result.quotedError === null),
  ];
}
