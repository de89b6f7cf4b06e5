import type { ApplicationCommandOptionChoiceData, AutocompleteInteraction, BaseInteraction } from "discord.js";
import { Refusal } from "../../refusal";
import { ifPrompt } from "../../store/deadline";
import type { Pin } from "../../store/records";
import type { Call, Services } from "../call";
import { MAX_OPTION_TEXT, MAX_OPTIONS } from "../render/components";
import { layOut, plainLabel } from "../render/message";
import { canSee, hasPinPermissionIn, isCurator, requireHomeGuildId } from "./access";
import { describeTopics, linkTo } from "./links";

/** Autocomplete cannot be deferred. */
const SUGGEST_PATIENCE_MS = 1000;
const MAX_CHANNEL_NAME = 24;
const NOT_ALLOWED =
  "You need the Pin Messages permission in that answer's channel, or the curators' role, to unpin it. Ask a moderator.";
const STILL_PINNED =
  "Its thread is archived or locked, so Discord's own pin stays. To remove that too, reopen the thread and unpin it by hand.";

export async function suggestPins(
  interaction: AutocompleteInteraction,
  { pinboard, store }: Services,
): Promise<ApplicationCommandOptionChoiceData[]> {
  const reading = Promise.all([pinboard.list(requireHomeGuildId(interaction)), isCurator(interaction, store)]);
  const [pins = [], mayUnpinAny = false] = (await ifPrompt(SUGGEST_PATIENCE_MS, reading)) ?? [];
  return findPins(interaction, pins, interaction.options.getFocused())
    .filter((pin) => mayUnpinAny || hasPinPermissionIn(interaction, pin))
    .slice(0, MAX_OPTIONS)
    .map((pin) => ({ name: labelOf(interaction, pin), value: pin.messageId }));
}

export async function unpinAndConfirm({ interaction, responder, pinboard, store }: Call, typed: string): Promise<void> {
  const guildId = requireHomeGuildId(interaction);
  const [pin, another] = findPins(interaction, await pinboard.list(guildId), typed);
  if (!pin) throw new Refusal("That is not one of this server's pinned answers. Choose one of the suggestions.");
  if (another) throw new Refusal("Several pinned answers match that. Choose one of the suggestions.");
  if (!hasPinPermissionIn(interaction, pin) && !(await isCurator(interaction, store))) throw new Refusal(NOT_ALLOWED);
  await responder.defer();
  const isUnpinnedInDiscord = await pinboard.unpin(guildId, pin, interaction.user);
  const confirmation = `Unpinned the answer for: ${describeTopics(pin)}.\n${linkTo(guildId, pin)}`;
  await responder.send(layOut([confirmation, !isUnpinnedInDiscord && STILL_PINNED]));
}

/** By message id or link, or else by every typed word. People can submit text that was never suggested. */
function findPins(interaction: BaseInteraction, pins: readonly Pin[], typed: string): Pin[] {
  const visible = pins.filter((pin) => canSee(interaction, pin));
  const messageId = /(?:^|\/)(\d{15,})$/.exec(typed.trim())?.[1];
  if (messageId) return visible.filter((pin) => pin.messageId === messageId);
  const words = typed.toLowerCase().split(/\s+/);
  return visible.filter((pin) => {
    const text = [labelOf(interaction, pin), describeTopics(pin), pin.messageId, ...pin.topics].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

function labelOf({ guild }: BaseInteraction, pin: Pin): string {
  const channel = guild?.channels.cache.get(pin.channelId) ?? guild?.channels.cache.get(pin.parentId ?? "");
  const when = new Date(pin.pinnedAt).toISOString().slice(0, 16).replace("T", " ");
  const place = `${channel ? ` · #${plainLabel(channel.name, MAX_CHANNEL_NAME)}` : ""} · ${when} UTC`;
  return plainLabel(describeTopics(pin), MAX_OPTION_TEXT - place.length) + place;
}
