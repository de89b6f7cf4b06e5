import { messageLink } from "discord.js";
import { ifPrompt } from "../../store/deadline";
import type { Pin } from "../../store/records";
import { listOf } from "../../wording";
import type { Call } from "../call";
import { linksTo } from "../topics";
import { canAllReadersSee, canSee } from "./access";

const MAX_LINKS = 2;
/** Past this an answer goes out with the link unchecked, rather than late. */
const CHECK_PATIENCE_MS = 500;

export function linkTo(guildId: string, { channelId, messageId }: Pin): string {
  return messageLink(channelId, messageId, guildId);
}

export function describeTopics({ topics }: Pin): string {
  const titles = linksTo(topics).map(({ title }) => title);
  return listOf(titles, 3) || "General advice";
}

/** Links to the newest pins on these topics, the first topic's first, among those that the answer's readers can open. */
export async function linkPinnedAnswers(
  { interaction, pinboard }: Call,
  pins: readonly Pin[],
  topics: readonly string[],
  isPrivate: boolean,
): Promise<string[]> {
  const { guildId } = interaction;
  if (!guildId) return [];
  const onTopic = new Set(topics.flatMap((topic) => pins.filter((pin) => pin.topics.includes(topic))));
  const isOpenToReaders = (pin: Pin): boolean =>
    canSee(interaction, pin) && (isPrivate || canAllReadersSee(interaction, pin));
  const candidates = [...onTopic].filter(isOpenToReaders).slice(0, MAX_LINKS);
  const checks = candidates.map((pin) => ifPrompt(CHECK_PATIENCE_MS, pinboard.isWorthLinking(guildId, pin)));
  const verdicts = await Promise.all(checks);
  return candidates.filter((_, index) => verdicts[index] !== false).map((pin) => linkTo(guildId, pin));
}
