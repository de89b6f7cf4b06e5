import { ButtonStyle } from "discord.js";
import type { QuestionAnswer, TopicAnswer, WalkthroughAnswer } from "../../answer/explain";
import { openingBlocks, runnersUpLabel } from "../../answer/topic";
import { findTopic } from "../topics";
import { type AnswerView, controlId, viewControlId } from "../view";
import { button, buttonRow, linkButton, topicMenuRow } from "./components";
import {
  closingRow,
  type Frame,
  greeting,
  pinnedAnswers,
  readingMenuRow,
  versionButton,
  versionMenuRow,
} from "./frame";
import { layOut, MAX_EMBED, type Message, pack, quoteDunders } from "./message";

const FIRST_DEPTH_PAGE = 1;

export function renderTopic(topic: TopicAnswer, frame: Frame): Message {
  const shown: AnswerView = { answerId: frame.answerId, view: { kind: "topic", topic: topic.id } };
  const hasDepth = topic.sections.length > 0;
  const placeholder = topic.runnersUp.length > 0 ? runnersUpLabel(topic) : "Related topics";
  return {
    ...layOut([
      greeting(frame),
      ...openingBlocks(topic, headingOf(topic)),
      pinnedAnswers(frame),
      hasDepth && "-# **Why?** goes deeper, with examples that you can run.",
    ]),
    components: [
      ...topicMenuRow(viewControlId("topic", shown), placeholder, [...topic.runnersUp, ...topic.related]),
      ...buttonRow(
        hasDepth && button("Why?", controlId("entry", topic.id, FIRST_DEPTH_PAGE), ButtonStyle.Primary),
        linkButton("Python docs", topic.docs),
      ),
      ...closingRow(shown, frame),
    ],
  };
}

/** The page that answers a question, as it bears on the code that came with it. */
export function renderQuestion(question: QuestionAnswer, frame: Frame): Message {
  const { id, python, topics, related, remarks, sections, docs, hasError } = question;
  const shown: AnswerView = { answerId: frame.answerId, view: { kind: "question", python } };
  return {
    ...layOut([greeting(frame), ...openingBlocks(question, headingOf(question)), ...remarks, pinnedAnswers(frame)]),
    components: [
      ...readingMenuRow([...topics.slice(1), ...related.map((link) => link.id)]),
      ...buttonRow(
        button("Walk through this code", viewControlId("why", shown), ButtonStyle.Primary),
        hasError && button("Fix this code", viewControlId("repair", shown)),
        sections.length > 0 && button("Why?", controlId("entry", id, FIRST_DEPTH_PAGE)),
        linkButton("Python docs", docs),
      ),
      ...closingRow(shown, frame),
    ],
  };
}

/** One page of an entry, for reading in private. Page 0 is the short answer and the rest are its depth. */
export function renderEntryPage(topic: TopicAnswer, wanted: number): Message {
  const sections = topic.sections.map(({ heading, text }) => `**${heading}**\n${text}`);
  const pages = [openingOf(topic), ...pack([headingOf(topic), ...sections].map(quoteDunders), MAX_EMBED)];
  const page = Math.min(wanted, pages.length - 1);
  return {
    ...layOut([pages[page]]),
    components: [
      ...topicMenuRow(controlId("page"), "Related topics", topic.related),
      ...buttonRow(
        page > 0 && button("Back", controlId("page", topic.id, page - 1)),
        page < pages.length - 1 && button("Read on", controlId("page", topic.id, page + 1), ButtonStyle.Primary),
        linkButton("Python docs", topic.docs),
      ),
    ],
  };
}

export function renderWalkthrough(walkthrough: WalkthroughAnswer, frame: Frame): Message {
  const { python, blocks, topics, hasError } = walkthrough;
  const shown: AnswerView = { answerId: frame.answerId, view: { kind: "walkthrough", python } };
  return {
    ...layOut([greeting(frame), blocks.join("\n\n"), pinnedAnswers(frame)]),
    components: [
      ...readingMenuRow(topics),
      ...versionMenuRow(shown, python, frame),
      ...buttonRow(
        hasError && button("Fix this code", viewControlId("repair", shown), ButtonStyle.Primary),
        versionButton(shown, python),
      ),
      ...closingRow(shown, frame),
    ],
  };
}

/** The reason behind a fix: the walk through the asker's lines, then the rule that they ran into. */
export function renderWhy({ blocks, topics, hasError }: WalkthroughAnswer): Message {
  const rule = hasError && topics[0] ? findTopic(topics[0]) : undefined;
  return {
    ...layOut([blocks.join("\n\n"), rule && openingOf(rule)]),
    components: [
      ...readingMenuRow(topics),
      ...buttonRow(rule && button("Read on", controlId("entry", rule.id, FIRST_DEPTH_PAGE), ButtonStyle.Primary)),
    ],
  };
}

function headingOf({ title }: Pick<TopicAnswer, "title">): string {
  return `### ${title}`;
}

function openingOf(topic: TopicAnswer): string {
  return `${headingOf(topic)}\n${topic.answer}`;
}
