import type { ModalSubmitInteraction } from "discord.js";
import { NEWEST_PYTHON } from "../../python/version";
import { Refusal } from "../../refusal";
import { ifPrompt } from "../../store/deadline";
import { newAnswerId } from "../ask";
import type { Call, Press } from "../call";
import { analyse, findServerIfPrompt, STORE_PATIENCE_MS } from "../present";
import { errorModal } from "../render/ask-modal";
import { MODAL_FIELD } from "../render/components";
import { joinAsBlocks, withoutSecrets } from "../submission";
import {
  type Args,
  isEphemeral,
  type OpenAnswer,
  open,
  openToChange,
  ownersAfter,
  redraw,
  requestOf,
} from "./open-answer";

const NO_ERROR =
  "I see no Python error in that. Press **Add the error** again and paste the traceback, or its last line, which begins with a name such as `TypeError:`.";

export async function askForError(press: Press, args: Args): Promise<void> {
  await press.responder.showModal(errorModal(await open(press, args)));
}

/** Answers again, with the error. An owner's answer changes in place, and anyone else gets a private one of their own. */
export async function answerWithError(
  { interaction, ...means }: Call<ModalSubmitInteraction>,
  args: Args,
): Promise<void> {
  if (!interaction.isFromMessage()) throw new Refusal("Discord did not tell me which answer that is for. Try again.");
  const call = { ...means, interaction };
  const [earlier, server] = await Promise.all([openToChange(call, args), findServerIfPrompt(call)]);
  const error = interaction.fields.getTextInputValue(MODAL_FIELD);
  const text = withoutSecrets(call, joinAsBlocks([earlier.record.text, error]));

  // A version that somebody chose stands. One that we only assumed gives way to what the traceback says.
  const { python, ...request } = requestOf(earlier);
  const defaultPython = server?.python ?? NEWEST_PYTHON;
  const version = python === defaultPython ? { defaultPython } : { python };
  const result = await analyse(call, "fix", { ...request, ...version, text });
  if (!result.quotedError) throw new Refusal(NO_ERROR);

  const record = { ...earlier.record, text };
  // A private copy shares its record with the public answer, which must stay as it is.
  const isInPlace = call.responder.target === "update" && record.isPrivate === isEphemeral(call);
  const people = { askerId: interaction.user.id, ...ownersAfter(call, record) };
  const answer: OpenAnswer = isInPlace
    ? { ...earlier, record }
    : { ...earlier, answerId: newAnswerId(), record: { ...record, ...people, isPrivate: true, createdAt: Date.now() } };
  const key = { guildId: interaction.guildId, answerId: answer.answerId };
  await ifPrompt(STORE_PATIENCE_MS, call.store.answers.save(key, answer.record));
  await redraw(call, answer, result);
}
