import { ButtonStyle, userMention } from "discord.js";
import { formatVersion, PYTHON_VERSIONS, type PythonVersion } from "../../python/version";
import { linksTo } from "../topics";
import { type AnswerView, controlId, viewControlId } from "../view";
import { button, buttonRow, menuRow, type Row, topicMenuRow } from "./components";
import type { Block } from "./message";

/** What surrounds an answer in one particular message. */
export interface Frame {
  readonly answerId: string;
  readonly askerId: string;
  readonly authorId?: string;
  readonly mentionId?: string;
  /** The answer was given in private, and is no mere copy of a public one. */
  readonly canPost?: boolean;
  readonly canPin: boolean;
  /** False for a private copy, which its reader can dismiss. */
  readonly canDelete: boolean;
  /** Links to this server's pinned answers on the same topics. */
  readonly pinLinks: readonly string[];
  readonly openMenu?: "fixes" | "versions";
}

export function greeting({ mentionId }: Frame): Block {
  return mentionId && `${userMention(mentionId)}, this is for you.`;
}

export function pinnedAnswers({ pinLinks }: Frame): Block {
  return pinLinks.length > 0 && `📌 Pinned in this server: ${pinLinks.join(" and ")}`;
}

export function versionButton(shown: AnswerView, python: PythonVersion): ReturnType<typeof button> {
  return button(`Python ${formatVersion(python)}`, viewControlId("versions", shown));
}

export function versionMenuRow(shown: AnswerView, python: PythonVersion, { openMenu }: Frame): Row[] {
  if (openMenu !== "versions") return [];
  const choices = PYTHON_VERSIONS.toReversed().map((version) => ({
    label: `Python ${formatVersion(version)}`,
    value: formatVersion(version),
    default: version === python,
  }));
  return menuRow(viewControlId("version", shown), "Which Python do you run?", choices);
}

/** Opens an entry in private, and leaves the answer as it is. */
export function readingMenuRow(topics: readonly string[]): Row[] {
  return topicMenuRow(controlId("entry"), "Read about a topic", linksTo(topics));
}

/** The last row: what can be done with the message as a whole. */
export function closingRow(shown: AnswerView, frame: Frame, canAddError = false): Row[] {
  const { canPost, canPin, canDelete, answerId, askerId, authorId } = frame;
  const ownerIds = authorId ? [askerId, authorId] : [askerId];
  return buttonRow(
    canAddError && button("Add the error", viewControlId("error", shown)),
    canPost && button("Post to channel", viewControlId("post", shown)),
    canPin && button("Pin", viewControlId("pin", shown)),
    // It names its owners, so that it still works once the answer's record has expired.
    canDelete && button("Delete", controlId("delete", answerId, ...ownerIds), ButtonStyle.Danger),
  );
}
