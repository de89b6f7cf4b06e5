import type { QuestionAnswer, TopicAnswer, WalkthroughAnswer } from "../answer/explain";
import { Refusal } from "../refusal";
import { ifPrompt } from "../store/deadline";
import type { AnswerRecord, ServerRecord } from "../store/records";
import { isHeavy } from "./analysis/analysis";
import type { FixResult, TaskInput, TaskName, TaskOutput } from "./analysis/tasks";
import type { Call } from "./call";
import { homeGuildId, isPinnablePlace } from "./pins/access";
import { linkPinnedAnswers } from "./pins/links";
import { renderQuestion, renderTopic, renderWalkthrough } from "./render/explain";
import { renderFix } from "./render/fix";
import type { Frame } from "./render/frame";
import type { Message } from "./render/message";
import { findTopic } from "./topics";
import type { View } from "./view";

/** How long an answer waits for a store that it can do without. */
export const STORE_PATIENCE_MS = 400;
export const UNKNOWN_TOPIC = "I no longer have that topic. Ask again with `/explain`.";

export type Result = FixResult | QuestionAnswer | WalkthroughAnswer | TopicAnswer;

interface Occasion extends Pick<Frame, "answerId" | "openMenu"> {
  readonly record: AnswerRecord;
  readonly server: ServerRecord | undefined;
  /** Only the person who used the control sees this message. */
  readonly isPrivate: boolean;
}

export function analyse<Name extends TaskName>(
  call: Call,
  name: Name,
  input: TaskInput<Name>,
): Promise<TaskOutput<Name>> {
  if (isHeavy(input.text)) call.responder.expectDelay();
  return call.analysis.runInFull(name, input, call.interaction.user.id);
}

/** Works an answer out again from its record. */
export async function recompute(call: Call, { text, notes, topics }: AnswerRecord, view: View): Promise<Result> {
  if (view.kind === "fix") return analyse(call, "fix", { text, notes, python: view.python, picks: view.picks });
  if (view.kind !== "topic") return analyse(call, view.kind, { text, notes, python: view.python });
  const topic = findTopic(view.topic, topics);
  if (!topic) throw new Refusal(UNKNOWN_TOPIC);
  return topic;
}

/** What the result is about. A topic's runners-up do not count. */
export function topicsOf(result: Result): readonly string[] {
  return result.kind === "topic" || result.kind === "question" ? [result.id] : result.topics;
}

/** Undefined outside a server, and when the store is down or slow. */
export async function findServerIfPrompt({ interaction, store }: Call): Promise<ServerRecord | undefined> {
  const guildId = homeGuildId(interaction);
  return guildId ? ifPrompt(STORE_PATIENCE_MS, store.servers.find(guildId)) : undefined;
}

export async function present(call: Call, result: Result, occasion: Occasion): Promise<Message> {
  const { answerId, record, server, isPrivate, openMenu } = occasion;
  const otherPins = server?.pins.filter((pin) => pin.answerId !== answerId) ?? [];
  const frame: Frame = {
    answerId,
    askerId: record.askerId,
    authorId: record.authorId,
    mentionId: isPrivate ? undefined : record.mentionId,
    canPost: isPrivate && record.isPrivate,
    canPin: !isPrivate && isPinnablePlace(call.interaction),
    canDelete: !isPrivate || record.isPrivate,
    pinLinks: await linkPinnedAnswers(call, otherPins, topicsOf(result), isPrivate),
    openMenu,
  };
  if (result.kind === "fix") return renderFix(result, frame);
  if (result.kind === "question") return renderQuestion(result, frame);
  return result.kind === "topic" ? renderTopic(result, frame) : renderWalkthrough(result, frame);
}
