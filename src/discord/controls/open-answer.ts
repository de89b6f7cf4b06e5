import { MessageFlags } from "discord.js";
import { Refusal } from "../../refusal";
import { ANSWER_LIFETIME_MS } from "../../store/answers";
import { StoreError } from "../../store/database";
import type { AnswerRecord } from "../../store/records";
import type { PickedRequest } from "../analysis/tasks";
import type { MessageCall } from "../call";
import { homeGuildId } from "../pins/access";
import { findServerIfPrompt, present, type Result } from "../present";
import type { Frame } from "../render/frame";
import { type AnswerView, parseAnswerView } from "../view";

const EXPIRED = `That answer has expired: I keep what you send for ${ANSWER_LIFETIME_MS / 3_600_000} hours.`;

export interface OpenAnswer extends AnswerView {
  readonly record: AnswerRecord;
}

export type Args = readonly string[];

export async function open(
  { interaction, store }: MessageCall,
  args: Args,
  remedy = "Send it again.",
): Promise<OpenAnswer> {
  const shown = parseAnswerView(args);
  const record = await store.answers.find({ guildId: interaction.guildId, answerId: shown.answerId });
  if (!record) throw new Refusal(`${EXPIRED} ${remedy}`);
  return { ...shown, record };
}

/** Its owners change the public reply until it is pinned. Everyone else gets a private copy, which is theirs to change. */
export async function openToChange(call: MessageCall, args: Args): Promise<OpenAnswer> {
  const answer = await open(call, args);
  if (isEphemeral(call) || (isOwner(call, answer.record) && !(await isPinned(call)))) call.responder.aim("update");
  return answer;
}

export async function redraw(
  call: MessageCall,
  answer: OpenAnswer,
  result: Result,
  openMenu?: Frame["openMenu"],
): Promise<void> {
  const isPrivate = isEphemeral(call) || call.responder.target === "private";
  const server = await findServerIfPrompt(call);
  await call.responder.send(await present(call, result, { ...answer, server, isPrivate, openMenu }));
}

export function requestOf({ record: { text, notes }, view }: OpenAnswer): PickedRequest {
  if (view.kind === "topic") return { text };
  return { text, notes, python: view.python, picks: view.kind === "fix" ? view.picks : [] };
}

/** The asker, and the author of the message that they asked about. */
export function isOwner({ interaction: { user } }: MessageCall, { askerId, authorId }: AnswerRecord): boolean {
  return user.id === askerId || user.id === authorId;
}

/** For a new answer that this user makes from the same code: it still belongs to whoever wrote that. */
export function ownersAfter(
  { interaction: { user } }: MessageCall,
  record: AnswerRecord,
): Pick<AnswerRecord, "authorId" | "mentionId"> {
  const writerId = record.authorId ?? record.askerId;
  if (writerId !== user.id) return { authorId: writerId, mentionId: writerId };
  return { authorId: undefined, mentionId: record.mentionId === user.id ? undefined : record.mentionId };
}

export function isEphemeral({ interaction }: MessageCall): boolean {
  return interaction.message.flags.has(MessageFlags.Ephemeral);
}

/** With the store down, Discord's own flag is all that we have. */
export async function isPinned({ interaction, pinboard }: MessageCall): Promise<boolean> {
  const guildId = homeGuildId(interaction);
  if (!guildId) return false;
  const { id, pinned } = interaction.message;
  return pinned || ((await pinboard.isPinned(guildId, id).catch(ignoreStoreError)) ?? false);
}

export function ignoreStoreError(error: unknown): undefined {
  if (!(error instanceof StoreError)) throw error;
}
