import { applicationsOf } from "../interpreter/queries/decorators";
import { kindOf, writtenCallsOf } from "../interpreter/queries/functions";
import type { FunctionInfo } from "../python/functions";
import type { Model } from "../python/model";
import { isDunder } from "../python/syntax";
import type { Examination } from "./examine";
import { answerQuestion, type TopicAnswer } from "./topic";

/** A post that says more than this tells a story, and its question is in the sentences that ask something. */
const MAX_PROSE = 400;

/** "What does this print?" The walk-through is the answer to these. */
const ABOUT_THIS_RUN = anyOf(
  String.raw`(what|why|how)\b[^.?!]{0,80}\b(print(s|ed|ing)?|outputs?|results?|I get|happen(s|ing)?|going on)`,
  "(does|is|will) (this|that|it|my|the|the following|the above)( code| program| snippet| example)? (do|doing|work|working|run)",
  "explain (this|that|it|my|the code|the output)|walk (me )?through|step by step|line by line",
);

/** "Where should this go?" These stand even if the code has a mistake too. */
const ABOUT_DESIGN = anyOf(
  String.raw`(?<=(^|[.?!,:]|\b(or|and|where|when|how|what|which))\s{0,3})should|should (I|we)`,
  "better|best|cleaner|clearer|nicer|pythonic|idiomatic|style|practice|preferred|recommended",
  "difference|vs|versus|purpose|point of|when (to|do I|would)|where (to|do I|does|would)",
);

const ASKS_SOMETHING = /\?|\b(what|why|how|when|where|which|can I|is it)\b/i;

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(String.raw`\b(${patterns.join("|")})\b`, "im");
}

interface Question {
  /** Undefined if no page comes near. */
  readonly page: TopicAnswer | undefined;
  /** It asks for more than the steps of this program. */
  readonly isGeneral: boolean;
}

/** What the words around some code ask. */
export function readQuestion(prose: string, examination: Examination, hasMistake: boolean): Question {
  const question = prose.length > MAX_PROSE ? askingSentences(prose) : prose;
  if (question.trim() === "") return { page: undefined, isGeneral: false };
  const page = findPage(question, examination);
  const isSure = page !== undefined && !page.isNearest;
  if (ABOUT_THIS_RUN.test(question)) return { page: isSure ? page : undefined, isGeneral: false };
  if (ABOUT_DESIGN.test(question)) return { page, isGeneral: true };
  return { page: isSure ? page : undefined, isGeneral: isSure && !hasMistake && ASKS_SOMETHING.test(question) };
}

function findPage(question: string, { findings, original }: Examination): TopicAnswer | undefined {
  const asAsked = answerQuestion(question);
  const isSettled = asAsked.kind === "topic" && !asAsked.isNearest;
  const reworded = isSettled ? asAsked : answerQuestion(inGeneralWords(question, original.diagnosis.model));
  const page = reworded.kind === "topic" ? reworded : asAsked;
  if (page.kind !== "topic") return undefined;
  // The code itself can bear out a weak match.
  const isBorneOut = findings.some(({ id, cures }) => id === page.id || cures.some((cure) => cure.id === page.id));
  return isBorneOut ? { ...page, isNearest: false } : page;
}

/** "Where should `slug` go?" becomes "Where should the static method go?". */
function inGeneralWords(question: string, model: Model): string {
  const named = new Map(model.functions.filter(({ name }) => !isDunder(name)).map((fn) => [fn.name, fn]));
  return question.replace(/\w+/g, (word) => {
    const fn = named.get(word);
    return fn ? `the ${roleOf(fn)}` : word;
  });
}

function roleOf(fn: FunctionInfo): string {
  const kind = kindOf(fn);
  if (applicationsOf(fn.model).some(({ call, factoryCall }) => call.fn === fn || factoryCall?.fn === fn))
    return "decorator";
  if (kind !== "plain" && kind !== "unknown") return kind;
  if (writtenCallsOf(fn).some(({ frame }) => frame.scope.kind === "class")) return "helper function";
  return fn.owner ? "method" : "function";
}

/** The opening line, which is often a title, and the sentences that end in a question mark. */
function askingSentences(prose: string): string {
  const sentences = prose.trim().split(/(?<=[.?!])\s+|\n+/);
  return sentences
    .filter((sentence, index) => index === 0 || sentence.endsWith("?"))
    .join(" ")
    .slice(0, MAX_PROSE);
}
