import type { ExplainAnswer, TopicAnswer, TopicLink } from "../answer/explain";
import { openingBlocks, runnersUpLabel } from "../answer/topic";

export function explainReply(answer: ExplainAnswer): string[] {
  if (answer.kind === "declined") return [answer.text];
  if (answer.kind === "walkthrough") return [...answer.blocks];
  const remarks = answer.kind === "question" ? answer.remarks : [];
  return [
    ...openingBlocks(answer, `**${answer.title}**`),
    ...remarks,
    ...listTopics(runnersUpLabel(answer), answer.runnersUp),
  ];
}

export function depthReply({ sections, docs, related }: Omit<TopicAnswer, "kind">): string[] {
  const depth = sections.map(({ heading, text }) => `**${heading}**\n${text}`);
  return [...depth, `Python docs: ${docs}`, ...listTopics("Related", related)];
}

function listTopics(heading: string, topics: readonly TopicLink[]): string[] {
  if (topics.length === 0) return [];
  return [[`**${heading}**`, ...topics.map(({ id, title }) => `- \`${id}\`: ${title}`)].join("\n")];
}
