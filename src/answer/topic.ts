import { findEntry } from "../knowledge/entries";
import { matchTopics } from "../knowledge/search";

export interface TopicLink {
  readonly id: string;
  readonly title: string;
}

export interface TopicAnswer extends TopicLink {
  readonly kind: "topic";
  /** Knowledge ids, best first. */
  readonly topics: readonly string[];
  /** The short answer, in Markdown. */
  readonly answer: string;
  /** A short program with what it prints, in Markdown of at most 700 characters. A pitfall shows its repair. */
  readonly example: string | null;
  /** The question matched weakly, so this is only the nearest page. */
  readonly isNearest: boolean;
  /** The depth behind the button. Each section is Markdown of at most 1,800 characters. */
  readonly sections: readonly { readonly heading: string; readonly text: string }[];
  readonly docs: string;
  readonly runnersUp: readonly TopicLink[];
  readonly related: readonly TopicLink[];
}

export interface DeclinedAnswer {
  readonly kind: "declined";
  readonly topics: readonly [];
  readonly text: string;
}

const DECLINED: DeclinedAnswer = {
  kind: "declined",
  topics: [],
  text:
    "I have no answer for that, and I would rather not guess. I know about Python's decorators, kinds of method and " +
    "class scope. If your question is about one of those, try the exact error message, or send the code to `/fix`.",
};

const NEAREST = "I am not sure that I have a page for exactly that. This is the nearest one.";

/** Looks a question up. */
export function answerQuestion(question: string): TopicAnswer | DeclinedAnswer {
  const { topics, isWeak } = matchTopics(question);
  const answer = answerTopics(topics);
  return answer.kind === "topic" ? { ...answer, isNearest: isWeak } : answer;
}

/** The first reply as Markdown blocks, under 2,000 characters in all. Each front end marks up the title its own way. */
export function openingBlocks({ isNearest, answer, example }: Omit<TopicAnswer, "kind">, heading: string): string[] {
  return [...(isNearest ? [NEAREST] : []), heading, answer, ...(example ? [example] : [])];
}

/** What to put above the runners-up. */
export function runnersUpLabel({ isNearest }: Pick<TopicAnswer, "isNearest">): string {
  return isNearest ? "These come close too" : "You may have meant";
}

/** The entry of the first id, with the others as runners-up. Ids that name no entry are left out. */
export function answerTopics(ids: readonly string[]): TopicAnswer | DeclinedAnswer {
  const links = linkTo([...new Set(ids)]);
  const topics = links.map(({ id }) => id);
  const entry = findEntry(topics[0] ?? "");
  if (!entry) return DECLINED;
  return {
    kind: "topic",
    id: entry.id,
    title: entry.title,
    topics,
    answer: entry.answer,
    example: entry.openingExample ?? null,
    isNearest: false,
    sections: entry.sections.map(({ heading, text }) => ({ heading, text })),
    docs: entry.docs,
    runnersUp: links.slice(1),
    related: linkTo(entry.related.filter((id) => !topics.includes(id))),
  };
}

function linkTo(ids: readonly string[]): TopicLink[] {
  return ids.flatMap((id) => findEntry(id) ?? []).map(({ id, title }) => ({ id, title }));
}
