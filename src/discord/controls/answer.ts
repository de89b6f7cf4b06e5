import { MessageFlags, PermissionFlagsBits } from "discord.js";
import { parseVersion } from "../../python/version";
import { Refusal } from "../../refusal";
import { ANSWER_LIFETIME_MS } from "../../store/answers";
import { StoreError } from "../../store/database";
import type { AnswerRecord } from "../../store/records";
import type { PickedRequest } from "../analysis/tasks";
import { chosenValue, type Press } from "../call";
import { homeGuildId, requireMayPinHere } from "../pins/access";
import { pinAndConfirm, refuseIfStoreFailed } from "../pins/pin";
import { analyse, findServerIfPrompt, present, type Result, recompute, topicsOf } from "../present";
import { askModal, MAX_MODAL_TEXT } from "../render/ask-modal";
import { renderWhy } from "../render/explain";
import { renderChanges } from "../render/fix";
import type { Frame } from "../render/frame";
import { type AnswerView, parseAnswerView, type View } from "../view";

const EXPIRED = `That answer has expired: I keep what you send for ${ANSWER_LIFETIME_MS / 3_600_000} hours.`;

interface OpenAnswer extends AnswerView {
  readonly record: AnswerRecord;
}

type Args = readonly string[];

export async function showWhy(press: Press, args: Args): Promise<void> {
  const answer = await open(press, args);
  await press.responder.send(renderWhy(await analyse(press, "walkthrough", requestOf(answer))));
}

export async function showChanges(press: Press, args: Args): Promise<void> {
  const diff = await analyse(press, "changes", requestOf(await open(press, args)));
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
  const isPrivate = isEphemeral(press) || press.interaction.user.id !== answer.record.askerId;
  const prefill = code.length <= MAX_MODAL_TEXT ? code : undefined;
  await press.responder.showModal(askModal({ command: "fix", python, isPrivate }, prefill));
}

export async function pinAnswer(press: Press, args: Args): Promise<void> {
  await requireMayPinHere(press.interaction, press.store);
  if (isEphemeral(press)) throw new Refusal("A private answer cannot be pinned. Ask again in public, and pin that.");
  const remedy = "Pin it with **Apps → Pin as answer** instead.";
  const { answerId, record, view } = await open(press, args, remedy).catch(refuseIfStoreFailed);
  const { id: messageId, pinned: wasPinned } = press.interaction.message;
  await pinAndConfirm(press, { messageId, answerId, wasPinned }, topicsOf(await recompute(press, record, view)));
}

export async function deleteAnswer(press: Press, [answerId = "", askerId]: Args): Promise<void> {
  const { interaction, responder, store, pinboard } = press;
  responder.aim("update");
  if (!interaction.memberPermissions?.has(PermissionFlagsBits.ManageMessages)) {
    if (interaction.user.id !== askerId) throw new Refusal("Only the asker or a moderator can delete this answer.");
    if (await isPinned(press)) throw new Refusal("This answer is pinned, so only a moderator can delete it.");
  }
  const guildId = homeGuildId(interaction);
  // The paste goes first, so that it is gone by the time the message is.
  await store.answers.delete({ guildId: interaction.guildId, answerId });
  await responder.deleteMessage();
  if (guildId) await pinboard.forget(guildId, interaction.message.id).catch(ignoreStoreError);
}

async function open({ interaction, store }: Press, args: Args, remedy = "Send it again."): Promise<OpenAnswer> {
  const shown = parseAnswerView(args);
  const record = await store.answers.find({ guildId: interaction.guildId, answerId: shown.answerId });
  if (!record) throw new Refusal(`${EXPIRED} ${remedy}`);
  return { ...shown, record };
}

/** The asker changes the public reply until it is pinned. Everyone else gets a private copy, which is theirs to change. */
async function openToChange(press: Press, args: Args): Promise<OpenAnswer> {
  const answer = await open(press, args);
  const isAsker = press.interaction.user.id === answer.record.askerId;
  if (isEphemeral(press) || (isAsker && !(await isPinned(press)))) press.responder.aim("update");
  return answer;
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

async function redraw(press: Press, answer: OpenAnswer, result: Result, openMenu?: Frame["openMenu"]): Promise<void> {
  const isPrivate = isEphemeral(press) || press.responder.target === "private";
  const server = await findServerIfPrompt(press);
  await press.responder.send(await present(press, result, { ...answer, server, isPrivate, openMenu }));
}

function requestOf({ record: { text, notes }, view }: OpenAnswer): PickedRequest {
  if (view.kind === "topic") return { text };
  return { text, notes, python: view.python, picks: view.kind === "fix" ? view.picks : [] };
}

function isEphemeral({ interaction }: Press): boolean {
  return interaction.message.flags.has(MessageFlags.Ephemeral);
}

/** With the store down, Discord's own flag is all that we have. */
async function isPinned({ interaction, pinboard }: Press): Promise<boolean> {
  const guildId = homeGuildId(interaction);
  if (!guildId) return false;
  const { id, pinned } = interaction.message;
  return pinned || ((await pinboard.isPinned(guildId, id).catch(ignoreStoreError)) ?? false);
}

function ignoreStoreError(error: unknown): undefined {
  if (!(error instanceof StoreError)) throw error;
}
