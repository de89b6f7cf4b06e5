/** What is worth searching for in a question that may hold a traceback and the asker's own names. */
interface Question {
  /** The asker's words and the error message, as typed. */
  readonly text: string;
  /** The same without the asker's identifiers, and with what the traceback's last frame shows. */
  readonly gist: string;
}

/** The start and the end of a long text hold the question and the error. */
const KEPT_AT_EACH_END = 1500;

const TRACEBACK_START = /Traceback \(most recent call last\):?/i;
const FRAME = /File "[^"\n]*", line \d+(?:, in (?<scope>\S+))?/g;
const EXCEPTION = /\b[A-Z]\w*(?:Error|Warning|Exception):/;
const ARGUMENT_COUNT = /takes (\d+) positional arguments? but (\d+) (?:was|were) given/gi;

/** Places in Python's messages that hold a name which the asker chose. */
const OWN_NAMES = [
  /(?<=\b(?:name|attribute|variable|argument:?|property|coroutine|of|object) )['"](?<name>\w+)['"]/gi,
  /['"](?<name>[A-Z]\w*)['"](?= object)/g,
  /(?<![\w.])(?:[\w<>]+\.)*(?<name>\w+)\(\)(?= (?:takes|missing|got) )/g,
];
/** Names that mean the same in everyone's code. */
const TELLING_NAME = /^(?:_\w+|self|cls|f|fn|func|function|wrapper|decorator|property|setter|NoneType|intents)$/;
/** What else people call a decorator's wrapper, where a message names it. */
const WRAPPER_NAME = /\b(?:_?inner|_?wrap|_?wrapped|decorated|\w*_wrapper)(?:_f\w*)?(?=\(\) (?:takes|got) )/g;

/** What it means when the frames' scopes end this way. A frame is named after a class only while its body runs. */
const SCOPE_HINTS: readonly (readonly [ending: RegExp, words: string])[] = [
  [/\b[A-Z]\w*$/, "class body"],
  [/\b[A-Z]\w* <(?:\w+comp|genexpr)>$/, "comprehension in a class body"],
  [/\b(?:wrapper|wrapped|inner)$/, "decorator wrapper"],
];

export function readQuestion(typed: string): Question {
  const isLong = typed.length > 2 * KEPT_AT_EACH_END;
  const whole = isLong ? `${typed.slice(0, KEPT_AT_EACH_END)}\n${typed.slice(-KEPT_AT_EACH_END)}` : typed;
  const { text, clues } = dropFrames(whole.replace(WRAPPER_NAME, "wrapper"));
  const gist = [withoutOtherMiscounts(withoutOwnNames(text)), clues, ownClassClue(whole)].join(" ");
  return { text, gist };
}

/** Paths and library code are noise. Of the frames, only the last scopes and a decorator line say anything. */
function dropFrames(text: string): { text: string; clues: string } {
  const frames = [...text.matchAll(FRAME)];
  const [first, last] = [frames[0], frames.at(-1)];
  if (!first || !last) return { text: text.replace(TRACEBACK_START, " "), clues: "" };
  const opening = text.slice(0, first.index).replace(TRACEBACK_START, " ");
  const rest = text.slice(last.index + last[0].length);
  const errorAt = Math.max(0, rest.search(EXCEPTION));
  const error = rest.slice(errorAt);
  const isAboutNames = /^(?:Name|Type|Attribute|UnboundLocal|Recursion)Error/.test(error);
  const scopes = frames.map(({ groups }) => groups?.scope).join(" ");
  const hint = SCOPE_HINTS.find(([ending]) => ending.test(scopes))?.[1] ?? "";
  const decoratorLine = /^\s*@.*/.exec(rest.slice(0, errorAt))?.[0] ?? "";
  return { text: `${opening} ${error}`, clues: isAboutNames ? `${hint} ${decoratorLine}` : "" };
}

function withoutOwnNames(text: string): string {
  const keepIfTelling = (_: string, name: string): string => (TELLING_NAME.test(name) ? name : "");
  return OWN_NAMES.reduce((rest, place) => rest.replace(place, keepIfTelling), text);
}

/** A stray `self` makes the count exactly one too high. Any other count is only a call that does not fit. */
function withoutOtherMiscounts(text: string): string {
  return text.replace(ARGUMENT_COUNT, (whole, takes, given) =>
    Number(given) === Number(takes) + 1 ? whole : " number of arguments ",
  );
}

/** Notices a class that is named inside itself. It takes two signs, since each alone is common in other questions. */
function ownClassClue(text: string): string {
  const has = (pattern: string): boolean => new RegExp(pattern).test(text);
  const isUsedInItself = (name: string): boolean => {
    const isEntered = has(`\\b(?:(?:data)?class|in|inside|within) (?:the |my )?${name}\\b(?!\\.)|\\b${name} class\\b`);
    const isEvaluated = has(`(?:[=:@[|(]|->|\\bnew) ?${name}\\b`);
    const isUndefined = has(
      `\\b${name}['"]? (?:is not|isn'?t|not|doesn'?t|does not) (?:defined|exist)|ndefined name ['"]?${name}\\b`,
    );
    if (isUndefined) return isEntered || isEvaluated;
    const isRepeated = has(`\\b${name}\\b.*\\b${name}\\b`) && /name ?error|not defined|undefined/i.test(text);
    // In a sample of several lines, the use may well come after the class.
    return isEntered && (isEvaluated || isRepeated) && !text.includes("\n");
  };
  return [...new Set(text.match(/\b[A-Z][a-z]\w*/g))].some(isUsedInItself) ? "own class name undefined" : "";
}
