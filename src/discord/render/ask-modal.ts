import { type APILabelComponent, ComponentType, TextInputStyle } from "discord.js";
import type { PythonVersion } from "../../python/version";
import { type AnswerView, controlId, viewControlId } from "../view";
import { type Modal, textModal } from "./components";

export const MAX_MODAL_TEXT = 4000;
export const FILE_FIELD = "file";

/** Everything about a request but its text. A modal carries it in its id. */
export interface AskOptions {
  readonly command: "fix" | "explain";
  readonly python?: PythonVersion;
  readonly isPrivate?: boolean;
  readonly mentionId?: string;
  /** Who wrote the code, if it comes from someone else's message. */
  readonly authorId?: string;
}

const WORDING = {
  fix: { title: "Fix this code", label: "Your Python code", placeholder: "Paste the code, and the traceback if any" },
  explain: { title: "Explain", label: "Your question or code", placeholder: "A question, an error message or code" },
};

const TEXT_BOX = { style: TextInputStyle.Paragraph, max_length: MAX_MODAL_TEXT };

const FILE_INPUT: APILabelComponent = {
  type: ComponentType.Label,
  label: "Or a file",
  description: `For code of more than ${MAX_MODAL_TEXT} characters. Its error can go in the box above.`,
  component: { type: ComponentType.FileUpload, custom_id: FILE_FIELD, required: false },
};

export function askModal(options: AskOptions): Modal {
  const modal = textModal(askControlId(options), { ...WORDING[options.command], ...TEXT_BOX, required: false });
  return { ...modal, components: [...modal.components, FILE_INPUT] };
}

export function correctionModal(options: AskOptions, reading: string): Modal {
  const description = "This is how I read it. Correct the line breaks and indentation, then submit.";
  return textModal(askControlId(options), { ...WORDING.fix, ...TEXT_BOX, description, value: reading });
}

export function errorModal(shown: AnswerView): Modal {
  return textModal(viewControlId("error", shown), {
    ...TEXT_BOX,
    title: "Add the error",
    label: "What did Python print?",
    description: "The whole traceback is best. If it is too long, keep its end.",
    placeholder: "Traceback (most recent call last): ...",
  });
}

function askControlId({ command, python, isPrivate, mentionId, authorId }: AskOptions): string {
  return controlId("ask", command, python, isPrivate ? "private" : "public", mentionId, authorId);
}

export function parseAskOptions([command, python, audience, mentionId, authorId]: readonly string[]): AskOptions {
  return {
    command: command === "explain" ? "explain" : "fix",
    python: python ? Number(python) : undefined,
    isPrivate: audience === "private",
    mentionId: mentionId || undefined,
    authorId: authorId || undefined,
  };
}
