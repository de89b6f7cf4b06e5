import { ComponentType, type Message, MessageFlags, type ModalSubmitInteraction, TextInputStyle } from "discord.js";
import type { TopicLink } from "../../answer/explain";
import { Refusal } from "../../refusal";
import { ifPrompt } from "../../store/deadline";
import { type Call, chosenValue, type Press } from "../call";
import { recompute, STORE_PATIENCE_MS, topicsOf, UNKNOWN_TOPIC } from "../present";
import { button, buttonRow, MODAL_FIELD, textModal, topicMenuRow } from "../render/components";
import { layOut } from "../render/message";
import { submissionOf } from "../submission";
import { findTopic, linksTo } from "../topics";
import { type AnswerView, type ControlName, controlId, parseAnswerView, parseControlId } from "../view";
import { requireMayPinHere } from "./access";
import { type PinTarget, pinAndConfirm } from "./pin";

/** Asks which topic a message answers, with the likeliest first. */
export async function offerTopics(call: Call, message: Message): Promise<void> {
  await requireMayPinHere(call.interaction, call.store);
  if (message.flags.has(MessageFlags.Ephemeral)) {
    throw new Refusal("A private message cannot be pinned. Ask again in public, and pin that answer.");
  }
  const shown = ownAnswerIn(message);
  const guesses = await guessTopics(call, message, shown).catch((error) => {
    if (error instanceof Refusal) return [];
    throw error;
  });
  const common = await call.analysis.run("suggest", { text: "" });
  const target = { messageId: message.id, answerId: shown?.answerId, wasPinned: message.pinned };
  await askForTopic(call, target, linksTo(guesses), common);
}

export async function pinUnderChosenTopic(press: Press, args: readonly string[]): Promise<void> {
  await requireMayPinHere(press.interaction, press.store);
  const topic = findTopic(chosenValue(press) ?? "");
  if (!topic) throw new Refusal(UNKNOWN_TOPIC);
  press.responder.aim("update");
  await pinAndConfirm(press, parseTarget(args), [topic.id]);
}

export async function openTopicSearch(
  { interaction, responder, store }: Press,
  args: readonly string[],
): Promise<void> {
  await requireMayPinHere(interaction, store);
  const wording = { title: "Find a topic", label: "What does the message explain?", placeholder: "functools.wraps" };
  const id = targetControlId("pin-search", parseTarget(args));
  await responder.showModal(textModal(id, { ...wording, style: TextInputStyle.Short, max_length: 200 }));
}

export async function offerFoundTopics(call: Call<ModalSubmitInteraction>, args: readonly string[]): Promise<void> {
  await requireMayPinHere(call.interaction, call.store);
  const found = await call.analysis.run("suggest", { text: call.interaction.fields.getTextInputValue(MODAL_FIELD) });
  if (found.length === 0) throw new Refusal("No topic matches that. Search again with other words.");
  await askForTopic(call, parseTarget(args), found, []);
}

async function askForTopic(
  { responder }: Call,
  target: PinTarget,
  likely: readonly TopicLink[],
  others: readonly TopicLink[],
): Promise<void> {
  const suggestion = likely[0] ? ` The likeliest is **${likely[0].title}**.` : "";
  await responder.send({
    ...layOut([`Which topic does that message answer?${suggestion}`]),
    components: [
      ...topicMenuRow(targetControlId("pin-as", target), "Choose the topic to pin it under", [...likely, ...others]),
      ...buttonRow(button("Search for another topic", targetControlId("pin-other", target))),
    ],
  });
}

async function guessTopics(call: Call, message: Message, shown: AnswerView | undefined): Promise<readonly string[]> {
  if (shown) {
    const key = { guildId: call.interaction.guildId, answerId: shown.answerId };
    const record = await ifPrompt(STORE_PATIENCE_MS, call.store.answers.find(key));
    if (record) return topicsOf(await recompute(call, record, shown.view));
  }
  const { text } = submissionOf(message);
  const { topics } = await call.analysis.run("explain", { text });
  return [...topics, ...(await call.analysis.run("search", { text }))];
}

/** One of our own answers names its record in its Pin button. */
function ownAnswerIn({ author, client, components }: Message): AnswerView | undefined {
  if (author.id !== client.user.id) return undefined;
  const controls = components.flatMap((row) => (row.type === ComponentType.ActionRow ? row.components : []));
  const pinButton = controls.map(({ customId }) => parseControlId(customId ?? "")).find(({ name }) => name === "pin");
  return pinButton && parseAnswerView(pinButton.args);
}

function targetControlId(name: ControlName, { messageId, answerId, wasPinned }: PinTarget): string {
  return controlId(name, messageId, answerId, wasPinned ? "pinned" : undefined);
}

function parseTarget([messageId = "", answerId, state]: readonly string[]): PinTarget {
  return { messageId, answerId: answerId || undefined, wasPinned: state === "pinned" };
}
