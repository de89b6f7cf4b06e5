import { TimestampStyles, time } from "discord.js";
import type { Pin } from "../../store/records";
import type { Call } from "../call";
import { button, buttonRow } from "../render/components";
import { clip, layOut, type Message } from "../render/message";
import { findTopic } from "../topics";
import { controlId } from "../view";
import { canSee, requireHomeGuildId } from "./access";
import { describeTopics, linkTo } from "./links";

const PINS_PER_PAGE = 10;
/** With a deferral and the reply, a page then costs ten requests, however many pins the server has. */
const MAX_CHECKS_PER_PAGE = 8;
const MAX_TITLE_LENGTH = 200;

/** One page of the pins that this user can open, after checking that page against Discord. */
export async function listPins(call: Call, topicId: string | undefined, page: number): Promise<void> {
  const { interaction, responder, pinboard } = call;
  const guildId = requireHomeGuildId(interaction);
  const onTopic = (await pinboard.list(guildId)).filter(({ topics }) => !topicId || topics.includes(topicId));
  const visible = onTopic.filter((pin) => canSee(interaction, pin));
  const lapsed = await pinboard.spotCheck(guildId, pageOf(visible, page).shown, MAX_CHECKS_PER_PAGE);
  const remaining = visible.filter((pin) => !lapsed.includes(pin));
  await responder.send(renderPins(guildId, remaining, topicId, page));
}

/** Pins may have gone since the button for the page was drawn. */
function pageOf(pins: readonly Pin[], wanted: number): { shown: Pin[]; page: number; pageCount: number } {
  const pageCount = Math.ceil(pins.length / PINS_PER_PAGE);
  const page = Math.min(wanted, pageCount - 1);
  return { shown: pins.slice(page * PINS_PER_PAGE, (page + 1) * PINS_PER_PAGE), page, pageCount };
}

function renderPins(guildId: string, pins: readonly Pin[], topicId: string | undefined, wanted: number): Message {
  const about = topicId ? ` on “${findTopic(topicId)?.title ?? topicId}”` : "";
  if (pins.length === 0) {
    return layOut([`No pinned answers${about} yet. A moderator can add one with **Pin** or **Pin as answer**.`]);
  }
  const { shown, page, pageCount } = pageOf(pins, wanted);
  const lines = shown.map((pin) => {
    const date = time(new Date(pin.pinnedAt), TimestampStyles.ShortDate);
    return `- ${clip(describeTopics(pin), MAX_TITLE_LENGTH)} · ${linkTo(guildId, pin)} · ${date}`;
  });
  const position = pageCount > 1 ? ` · page ${page + 1} of ${pageCount}` : "";
  return {
    ...layOut([`**Pinned answers${about}: ${pins.length}**${position}`, lines.join("\n")]),
    components: buttonRow(
      page > 0 && button("Previous", controlId("pins", page - 1, topicId)),
      page < pageCount - 1 && button("Next", controlId("pins", page + 1, topicId)),
    ),
  };
}
