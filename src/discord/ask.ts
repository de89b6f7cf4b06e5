import { randomBytes } from "node:crypto";
import type { ChatInputCommandInteraction, MessageContextMenuCommandInteraction } from "discord.js";
import type { FixRequest } from "../answer/fix";
import { PasteRefusal } from "../paste/refusals";
import { Refusal } from "../refusal";
import { ifPrompt } from "../store/deadline";
import type { AnswerRecord } from "../store/records";
import { listOf } from "../wording";
import type { Call } from "./call";
import { readPythonOption } from "./options";
import { analyse, findServerIfPrompt, present, type Result, STORE_PATIENCE_MS } from "./present";
import { type AskOptions, askModal } from "./render/ask-modal";
import { isImage, readSubmission, type Submission, submissionOf } from "./submission";

/** Every way in ends here: read what was sent, answer it, and remember it for the controls. */
export async function ask(call: Call, options: AskOptions, submission: Submission): Promise<void> {
  const { interaction, responder, store } = call;
  const { command, python, mentionId, authorId } = options;
  responder.aim(options.isPrivate ? "private" : "public");
  const [{ text, notes }, server] = await Promise.all([
    readSubmission(call, submission, command === "explain"),
    findServerIfPrompt(call),
  ]);
  const result = await answer(call, command, { text, notes, python, defaultPython: server?.python }).catch((error) => {
    throw error instanceof PasteRefusal ? withRealCause(call, error, submission) : error;
  });

  // A helper who tries a message and gets nothing has nothing to tell the channel.
  const isPrivate = options.isPrivate || (interaction.isMessageContextMenuCommand() && foundNothing(result));
  const answerId = newAnswerId();
  const kept =
    result.kind === "topic"
      ? { text: "", notes: [], topics: [...result.topics] }
      : { text, notes: [...notes], topics: [] };
  const people = { askerId: interaction.user.id, authorId, mentionId };
  const record: AnswerRecord = { ...people, createdAt: Date.now(), isPrivate, ...kept };
  const [message] = await Promise.all([
    present(call, result, { answerId, record, server, isPrivate }),
    ifPrompt(STORE_PATIENCE_MS, store.answers.save({ guildId: interaction.guildId, answerId }, record)),
  ]);
  await (isPrivate ? responder.sendPrivately(message) : responder.send({ ...message, mentionId }));
}

/** The answer to someone else's message is addressed to them, and is theirs as much as the helper's. */
export function askAboutMessage(
  call: Call<MessageContextMenuCommandInteraction>,
  command: AskOptions["command"],
): Promise<void> {
  const { targetMessage, user } = call.interaction;
  const { author } = targetMessage;
  const authorId = author.bot || author.id === user.id ? undefined : author.id;
  return ask(call, { command, authorId, mentionId: authorId }, submissionOf(targetMessage));
}

export function newAnswerId(): string {
  return randomBytes(9).toString("base64url");
}

/** A slash option cannot hold line breaks, so a command with nothing filled in opens a box that can. */
export function askOrOpenModal(
  call: Call<ChatInputCommandInteraction>,
  command: AskOptions["command"],
  text: string | null,
): Promise<void> {
  const { interaction } = call;
  const options: AskOptions = {
    command,
    python: readPythonOption(interaction),
    isPrivate: interaction.options.getBoolean("private") ?? false,
    mentionId: interaction.options.getUser("mention")?.id,
  };
  const file = interaction.options.getAttachment("file");
  if (text === null && !file) return call.responder.showModal(askModal(options));
  return ask(call, options, { text: text ?? "", files: file ? [file] : [] });
}

async function answer(call: Call, command: AskOptions["command"], request: FixRequest): Promise<Result> {
  const result = await analyse(call, command, request);
  if (result.kind === "declined") throw new Refusal(result.text);
  if (result.kind !== "topic" && result.crashed.length > 0) {
    call.log.error({ detectors: result.crashed }, "A detector failed");
  }
  return result;
}

function withRealCause({ pasteSites }: Call, refusal: PasteRefusal, { files }: Submission): Refusal {
  if (refusal.kind === "link" && pasteSites.length > 0) {
    const hosts = listOf(pasteSites.map(({ origin }) => new URL(origin).host));
    return new Refusal(`I only open links to a paste on ${hosts}. Paste the code itself, or attach the file.`);
  }
  // The words around a screenshot are refused as prose, but the screenshot is the real cause.
  return files.length > 0 && files.every(isImage) ? new PasteRefusal("image") : refusal;
}

/** A traceback that came alone counts as found if some pitfall raises it. */
function foundNothing(result: Result): boolean {
  return result.kind === "fix" && result.findings.length === 0 && result.topics.length === 0;
}
