import type { ModalSubmitInteraction } from "discord.js";
import { Refusal } from "../../refusal";
import { ask } from "../ask";
import { type Call, chosenValue, type Press } from "../call";
import { listPins } from "../pins/list";
import { offerFoundTopics, openTopicSearch, pinUnderChosenTopic } from "../pins/pin-as-answer";
import { UNKNOWN_TOPIC } from "../present";
import { FILE_FIELD, parseAskOptions } from "../render/ask-modal";
import { MODAL_FIELD } from "../render/components";
import { renderEntryPage } from "../render/explain";
import { findTopic } from "../topics";
import type { ControlName } from "../view";
import { answerWithError, askForError } from "./add-error";
import * as answer from "./answer";

type Handler<Use> = (use: Use, args: readonly string[]) => Promise<void>;
type Submit = Call<ModalSubmitInteraction>;

/** Buttons and menus, by the name that opens their id. */
export const CONTROLS: ReadonlyMap<string, Handler<Press>> = new Map<ControlName, Handler<Press>>([
  ["why", answer.showWhy],
  ["changes", answer.showChanges],
  ["fixes", answer.showOtherFixes],
  ["pick", answer.pickFix],
  ["versions", answer.showVersions],
  ["version", answer.pickVersion],
  ["topic", answer.pickTopic],
  ["repair", answer.showRepair],
  ["edit", answer.editPaste],
  ["error", askForError],
  ["post", answer.postAnswer],
  ["pin", answer.pinAnswer],
  ["delete", answer.deleteAnswer],
  ["entry", showEntry],
  ["page", turnEntryPage],
  ["pins", turnPinsPage],
  ["pin-as", pinUnderChosenTopic],
  ["pin-other", openTopicSearch],
]);

export const MODALS: ReadonlyMap<string, Handler<Submit>> = new Map<ControlName, Handler<Submit>>([
  ["ask", askFromModal],
  ["error", answerWithError],
  ["pin-search", offerFoundTopics],
]);

function askFromModal(submit: Submit, args: readonly string[]): Promise<void> {
  const { fields } = submit.interaction;
  const uploads = fields.fields.has(FILE_FIELD) ? fields.getUploadedFiles(FILE_FIELD) : null;
  const submission = { text: fields.getTextInputValue(MODAL_FIELD) ?? "", files: [...(uploads?.values() ?? [])] };
  return ask(submit, parseAskOptions(args), submission);
}

/** Entries need no record, so these controls never expire. */
async function showEntry(press: Press, [topicId = "", page = "0"]: readonly string[]): Promise<void> {
  const topic = findTopic(chosenValue(press) ?? topicId);
  if (!topic) throw new Refusal(UNKNOWN_TOPIC);
  await press.responder.send(renderEntryPage(topic, Number(page)));
}

function turnEntryPage(press: Press, args: readonly string[]): Promise<void> {
  press.responder.aim("update");
  return showEntry(press, args);
}

function turnPinsPage(press: Press, [page, topicId]: readonly string[]): Promise<void> {
  press.responder.aim("update");
  return listPins(press, topicId || undefined, Number(page));
}
