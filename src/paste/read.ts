import { type ErrorToExplain, isQuoted } from "../errors/error";
import type { SyntaxTree } from "../python/syntax";
import type { VersionRange } from "../python/version";
import { code } from "../wording";
import { parseIfClean } from "./clean";
import { type Extract, extract } from "./extract";
import { isStatement, splitLines } from "./lexing/lines";
import { forgetPaste } from "./lexing/memo";
import { lacksValue, mendBlocks, mendPlaceholders } from "./mend/blocks";
import { mendFlatBodies } from "./mend/flat-body";
import { wrapFragment } from "./mend/fragment";
import { dedent, marginOf, mendLevelClasses } from "./mend/indentation";
import { mendPython2 } from "./mend/python2";
import { mendPython2Names } from "./mend/python2-names";
import { mendSlips, parseAroundErrors } from "./mend/slips";
import { findCallsInProse } from "./parts/calls-in-prose";
import { uncommentEach } from "./parts/commented-out";
import { findPrograms, type Program } from "./parts/programs";
import { hasLostIndentation, reindent } from "./rebuild/reindent";
import { MAX_PASTE_BYTES, PasteRefusal } from "./refusals";
import { distinctErrors } from "./reports/distinct";
import { findErrorsInComments } from "./reports/quoted";
import { withoutColours } from "./unwrap/colours";
import { trimBlankRows } from "./unwrap/join";
import { findVersionRange } from "./version-hints";

/** One program of a post, mended and parsed. */
export interface Attempt extends Omit<Program, "code"> {
  readonly tree: SyntaxTree;
  /** It was methods alone, and the class around them is ours. */
  readonly isFragment: boolean;
  /** Other programs that a paste with no line breaks or no indentation may have been. */
  readonly otherReadings: readonly string[];
  /** "mended": Python could not read it as it was sent. "left": a line is still invalid, or was set aside. */
  readonly syntaxFault: "mended" | "left" | undefined;
  /** It also runs code that the asker commented out, or only spoke of. */
  readonly isGuess: boolean;
}

/** The first program in a message, and what else the message holds. */
export interface Paste extends Attempt {
  /** Other versions, sketches and workarounds. Only a diagnosis can tell which of them all is the one that fails. */
  readonly alternatives: readonly Attempt[];
  /** Every error that the message reports, in the order shown. */
  readonly errors: readonly ErrorToExplain[];
  /** The versions that can have printed the traceback or the banner. Open at both ends if there is neither. */
  readonly pythonRange: VersionRange;
  /** The words around the code. */
  readonly prose: string;
}

/** Thrown for an error that came without any code. */
export class LoneTraceback extends PasteRefusal {
  constructor(
    readonly error: ErrorToExplain,
    readonly pythonRange: VersionRange,
  ) {
    super("traceback");
  }
}

/** Each guess is diagnosed as a program of its own. */
const MAX_GUESSED_LENGTH = 8000;

const AS_SENT = {
  name: "your code",
  standing: undefined,
  ownErrors: [],
  isFromFrames: false,
  notes: [],
  isFragment: false,
  otherReadings: [],
  syntaxFault: undefined,
  isGuess: false,
  alternatives: [],
  pythonRange: {},
  prose: "",
} as const;

/** Finds the Python programs in a chat message. Throws a `Refusal` if there is none. */
export function readPaste(text: string): Paste {
  if (Buffer.byteLength(text) > MAX_PASTE_BYTES) throw new PasteRefusal("size");
  const message = text.includes("\r")
    ? text.replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)))
    : text;
  const tree = parseIfClean(message);
  if (tree) return { tree, ...AS_SENT, errors: distinctErrors(findErrorsInComments(commentsOf(tree), "mentioned")) };
  try {
    return readMessage(withoutColours(message));
  } finally {
    forgetPaste();
  }
}

function readMessage(message: string): Paste {
  const found = extract(message);
  const pythonRange = findVersionRange(found.remarks);
  const reported = distinctErrors(found.errors);
  if (found.parts.length === 0) {
    const error = reported.findLast(isQuoted);
    throw error ? new LoneTraceback(error, pythonRange) : new PasteRefusal(found.whyNoCode());
  }
  const attempts = findPrograms(found.parts, reported).map((program) => readProgram(program, found, message));
  const errors = distinctErrors([...errorsInComments(attempts, found), ...reported]);
  const mayBeSwitchedOff =
    errors.some(isQuoted) || /\b(?:un-?comment|comment(?:ed|ing|s)? (?:\w+ ){0,3}(?:out|in))/i.test(found.remarks);
  const uncommented = mayBeSwitchedOff ? attempts.slice(0, 2).flatMap(withCommentsSwitchedOn) : [];
  const tried = errors.some(isQuoted) ? attempts.slice(0, 3) : [];
  const called = tried.flatMap((attempt) => withCallsFromProse(attempt, found.remarks));
  const [first, ...alternatives] = [...attempts, ...uncommented, ...called] as [Attempt, ...Attempt[]];
  const prose = [found.parts[0]?.wordsBefore, ...found.parts.map(({ wordsAfter }) => wordsAfter)].join("");
  return { ...first, alternatives, errors, pythonRange, prose };
}

/** In a post that reports no other error, the one in a comment is what it asks about. In a plain file it is an aside. */
function errorsInComments(attempts: readonly Attempt[], { remarks, errors }: Extract): ErrorToExplain[] {
  const isAskedAbout = remarks.trim() !== "" && !errors.some(({ source, message }) => source === "quoted" && message);
  const comments = attempts.flatMap(({ tree }) => commentsOf(tree));
  return findErrorsInComments(comments, isAskedAbout ? "quoted" : "mentioned");
}

function commentsOf({ comments, text }: SyntaxTree): string[] {
  return comments.map(({ start, end }) => text.slice(start, end));
}

function withCommentsSwitchedOn(attempt: Attempt): Attempt[] {
  return uncommentEach(attempt.tree.text).flatMap(({ text, source }) => {
    const tree = parseAroundErrors(mendPython2(text, []), []);
    if (tree.errors.length > attempt.tree.errors.length) return [];
    const note = `You commented out ${code(source)}. I switched it back on, since that is when the code fails.`;
    return { ...attempt, tree, notes: [...attempt.notes, note], otherReadings: [], isGuess: true };
  });
}

function withCallsFromProse(attempt: Attempt, remarks: string): Attempt[] {
  if (attempt.tree.text.length > MAX_GUESSED_LENGTH) return [];
  return findCallsInProse(remarks, attempt.tree.text).flatMap((call) => {
    const tree = parseAroundErrors(`${attempt.tree.text.trimEnd()}\n\n${call}\n`, []);
    if (tree.errors.length > 0) return [];
    const note = `I added ${code(call)} from your words, since that is the call that fails.`;
    return { ...attempt, tree, notes: [...attempt.notes, note], otherReadings: [], isGuess: true };
  });
}

function readProgram({ code: shown, ...program }: Program, found: Extract, message: string): Attempt {
  const notes = [...program.notes, ...found.notes];
  if (found.wasFlattened) {
    notes.push("The code arrived on one line, so I rebuilt its lines; check that I read it as you meant.");
  }
  const mends: string[] = [];
  const said = [found.remarks, ...found.errors.map(({ text }) => text)].join("\n");
  const [best, ...others] = rebuild(mendPython2Names(shown, said, notes), shown === message, mends) as [
    Reading,
    ...Reading[],
  ];
  notes.push(...mends);
  if (found.wasFlattened && message.includes("#")) {
    const { parts, errors } = extract(message, true);
    const twin = findPrograms(parts, errors).find(({ name }) => name === program.name);
    others.push(...rebuild(twin?.code ?? "", false, []).slice(0, 1));
  }
  if (best.className !== undefined) {
    notes.push(`These look like methods without their class, so I put them in a stand-in, ${code(best.className)}.`);
  }
  const tree = parseAroundErrors(best.text, notes);
  const isInvalid = tree.errors.length > 0 || tree.text !== best.text || lacksValue(shown);
  return {
    ...program,
    tree,
    syntaxFault: isInvalid ? "left" : mends.length > 0 ? "mended" : undefined,
    isFragment: best.className !== undefined,
    otherReadings: others.map(({ text }) => text).filter((text) => text !== best.text),
    isGuess: false,
    notes: [...new Set(notes)],
  };
}

interface Reading {
  readonly text: string;
  /** The stand-in class, if the code needed one. */
  readonly className?: string;
}

/** The programs that the extracted code may have been, the likeliest first. The notes are about that one. */
function rebuild(shown: string, isWholeMessage: boolean, notes: string[]): Reading[] {
  const wasIndented = marginOf(splitLines(shown).filter(isStatement)) !== "";
  let text = dedent(shown);
  for (const mend of [mendSlips, mendPlaceholders, mendPython2]) text = mend(text, notes);
  const isFlat = hasLostIndentation(text);
  if (isFlat) notes.push("The code arrived with no indentation, so I rebuilt it; check that I read it as you meant.");
  const layouts = isFlat ? reindent(text) : [mendFlatBodies(mendLevelClasses(text, notes), notes)];
  return layouts.map((layout, index) => {
    const whole = mendBlocks(layout, index === 0 ? notes : []);
    const reading = wrapFragment(whole, wasIndented) ?? { text: whole };
    return isWholeMessage && !wasIndented ? reading : { ...reading, text: trimBlankRows(reading.text) };
  });
}
