import { PermissionFlagsBits } from "discord.js";
import { parseVersion } from "../../python/version";
import { Refusal } from "../../refusal";
import { ifPrompt } from "../../store/deadline";
import { chosenValue, type Press } from "../call";
import { homeGuildId, requireMayPinHere } from "../pins/access";
import { pinAndConfirm, refuseIfStoreFailed } from "../pins/pin";
import { analyse, findServerIfPrompt, present, recompute, STORE_PATIENCE_MS, topicsOf } from "../present";
import { askModal, correctionModal, MAX_MODAL_TEXT } from "../render/ask-modal";
import { renderWhy } from "../render/explain";
import { renderChanges } from "../render/fix";
import type { Frame } from "../render/frame";
import type { View } from "../view";
import {
  type Args,
  ignoreStoreError,
  isEphemeral,
  isOwner,
  isPinned,
  open,
  openToChange,
  ownersAfter,
  redraw,
  requestOf,
} from "./open-answer";

const { ManageMessages, SendMessages, SendMessagesInThreads } = PermissionFlagsBits;

export async function showWhy(press: Press, args: Args): Promise<void> {
  const answer = await open(press, args);
  await press.responder.send(renderWhy(await analyse(press, "walkthrough", requestOf(answer))));
}

export async function showChanges(press: Press, args: Args): Promise<void> {
  const { diff } = await analyse(press, "changes", requestOf(await open(press, args)));
  if (!diff) throw new Refusal("I changed nothing in that code.");
  await press.responder.send(renderChanges(diff));
}

/** A single other fix is shown at once; several become a menu. */
export async function showOtherFixes(press: Press, args: Args): Promise<void> {
  const answer = await openToChange(press, args);
  const request = requestOf(answer);
  const result = await analyse(press, "fix", { ...request, checkAlternatives: true });
  const [first, second] = result.alternatives;
  if (!first) throw new Refusal("I tried the other fixes on this code, and none of them holds up.");
  if (second) return redraw(press, answer, result, "fixes");
  await redraw(press, answer, await analyse(press, "fix", { ...request, picks: [...result.picks, first.pick] }));
}

export function pickFix(press: Press, args: Args): Promise<void> {
  const pick = chosenValue(press) ?? "";
  return change(press, args, (view) => (view.kind === "fix" ? { ...view, picks: [...view.picks, pick] } : view));
}

export function showVersions(press: Press, args: Args): Promise<void> {
  return change(press, args, (view) => view, "versions");
}

export function pickVersion(press: Press, args: Args): Promise<void> {
  const python = parseVersion(chosenValue(press) ?? "");
  return change(press, args, (view) => (view.kind === "topic" ? view : { ...view, python }));
}

export function pickTopic(press: Press, args: Args): Promise<void> {
  return change(press, args, () => ({ kind: "topic", topic: chosenValue(press) ?? "" }));
}

export function showRepair(press: Press, args: Args): Promise<void> {
  return change(press, args, (view) => (view.kind === "topic" ? view : { ...view, kind: "fix", picks: [] }));
}

/** Offers our reading of a mangled paste for correction. What comes back is a new question. */
export async function editPaste(press: Press, args: Args): Promise<void> {
  const answer = await open(press, args);
  const { code, python } = await press.analysis.run("fix", requestOf(answer));
  const isPrivate = isEphemeral(press) || !isOwner(press, answer.record);
  const options = { command: "fix", python, isPrivate, ...ownersAfter(press, answer.record) } as const;
  await press.responder.showModal(code.length <= MAX_MODAL_TEXT ? correctionModal(options, code) : askModal(options));
}

/** Moves a private answer into the channel, as it is now shown. */
export async function postAnswer(press: Press, args: Args): Promise<void> {
  const { interaction, responder, store } = press;
  responder.aim("update");
  if (interaction.memberPermissions?.any([SendMessages, SendMessagesInThreads]) === false) {
    throw new Refusal("You cannot send messages here, so I will not post for you.");
  }
  const { answerId, view, record: privateRecord } = await open(press, args);
  if (!privateRecord.isPrivate) throw new Refusal("That answer is already in the channel.");
  const record = { ...privateRecord, isPrivate: false };
  const [result, server] = await Promise.all([recompute(press, record, view), findServerIfPrompt(press)]);
  const message = await present(press, result, { answerId, record, server, isPrivate: false });
  // In this order, a post that Discord refuses leaves the private answer as it was.
  await responder.publish({ ...message, mentionId: record.mentionId });
  await ifPrompt(STORE_PATIENCE_MS, store.answers.save({ guildId: interaction.guildId, answerId }, record));
  await responder.deleteMessage();
}

export async function pinAnswer(press: Press, args: Args): Promise<void> {
  await requireMayPinHere(press.interaction, press.store);
  if (isEphemeral(press)) throw new Refusal("A private answer cannot be pinned. Post it to the channel, and pin that.");
  const remedy = "Pin it with **Apps → Pin as answer** instead.";
  const { answerId, record, view } = await open(press, args, remedy).catch(refuseIfStoreFailed);
  const { id: messageId, pinned: wasPinned } = press.interaction.message;
  await pinAndConfirm(press, { messageId, answerId, wasPinned }, topicsOf(await recompute(press, record, view)));
}

export async function deleteAnswer(press: Press, [answerId = "", ...ownerIds]: Args): Promise<void> {
  const { interaction, responder, store, pinboard } = press;
  responder.aim("update");
  if (!interaction.memberPermissions?.has(ManageMessages)) {
    if (!ownerIds.includes(interaction.user.id))
      throw new Refusal("Only the asker, the author of the code or a moderator can delete this answer.");
    if (await isPinned(press)) throw new Refusal("This answer is pinned, so only a moderator can delete it.");
  }
  const guildId = homeGuildId(interaction);
  // The paste goes first, so that it is gone by the time the message is.
  await store.answers.delete({ guildId: interaction.guildId, answerId });
  await responder.deleteMessage();
  if (guildId) await pinboard.forget(guildId, interaction.message.id).catch(ignoreStoreError);
}

async function change(
  press: Press,
  args: Args,
  next: (view: View) => View,
  openMenu?: Frame["openMenu"],
): Promise<void> {
  const answer = await openToChange(press, args);
  await redraw(press, answer, await recompute(press, answer.record, next(answer.view)), openMenu);
}
