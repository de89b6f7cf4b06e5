import {
  type BaseInteraction,
  ChannelType,
  OverwriteType,
  PermissionFlagsBits,
  type PermissionsBitField,
  type Role,
} from "discord.js";
import { Refusal } from "../../refusal";
import type { Pin } from "../../store/records";
import type { Store } from "../../store/store";

const { ViewChannel, PinMessages, ManageThreads } = PermissionFlagsBits;

export const BOT_CANNOT_PIN =
  "I lack the Pin Messages permission in that channel. Give it to my role in the channel's or server's settings, then try again.";

const BOT_IS_NO_MEMBER =
  "This server added my commands but not my bot user, so I cannot pin. Ask an administrator to add me again with the bot's invite link.";

type Place = Pick<Pin, "channelId" | "parentId" | "isInPrivateThread">;

/** The server, unless this is a direct message or the app is here only because the user installed it. */
export function homeGuildId({ guildId, authorizingIntegrationOwners: owners }: BaseInteraction): string | undefined {
  const isVisiting = owners.userId !== null && owners.guildId === null;
  return guildId !== null && !isVisiting ? guildId : undefined;
}

export function requireHomeGuildId(interaction: BaseInteraction): string {
  const guildId = homeGuildId(interaction);
  if (!guildId) throw new Refusal("That only works in a server that I have been added to.");
  return guildId;
}

export function isPinnablePlace(interaction: BaseInteraction): boolean {
  const type = interaction.channel?.type;
  const isVoice = type === ChannelType.GuildVoice || type === ChannelType.GuildStageVoice;
  return homeGuildId(interaction) !== undefined && interaction.guild !== null && !isVoice;
}

/** Whether the user has the role that `/settings curators` names. */
export async function isCurator(interaction: BaseInteraction, store: Store): Promise<boolean> {
  const roleId = (await store.servers.find(requireHomeGuildId(interaction)))?.curatorRoleId;
  const roles = interaction.member?.roles ?? [];
  if (!roleId) return false;
  return Array.isArray(roles) ? roles.includes(roleId) : roles.cache.has(roleId);
}

/** Anyone can press a button or run a command, so this runs at every step. */
export async function requireMayPinHere(interaction: BaseInteraction, store: Store): Promise<void> {
  requireHomeGuildId(interaction);
  if (!interaction.memberPermissions?.has(PinMessages) && !(await isCurator(interaction, store))) {
    throw new Refusal(
      "You need the Pin Messages permission, or the curators' role, to pin an answer here. Ask a moderator.",
    );
  }
  if (!interaction.guild) throw new Refusal(BOT_IS_NO_MEMBER);
  if (!isPinnablePlace(interaction)) throw new Refusal("A voice channel has no pins. Ask again in a text channel.");
  if (!interaction.appPermissions.has(PinMessages)) throw new Refusal(BOT_CANNOT_PIN);
}

export async function placeOf({ client, channel, channelId }: BaseInteraction): Promise<Place> {
  if (!channelId) throw new Refusal("Discord did not tell me which channel this is. Try again.");
  // Threads that were archived when the bot connected are not cached.
  const known = channel ?? (await client.channels.fetch(channelId, { cache: false }).catch(() => null));
  return {
    channelId,
    parentId: known?.isThread() ? (known.parentId ?? undefined) : undefined,
    isInPrivateThread: known?.type === ChannelType.PrivateThread,
  };
}

export function canSee(interaction: BaseInteraction, place: Place): boolean {
  if (place.channelId === interaction.channelId) return true;
  // Who is in a private thread is hidden from us without a privileged intent.
  const needed = place.isInPrivateThread ? [ViewChannel, ManageThreads] : [ViewChannel];
  return permissionsIn(interaction, place)?.has(needed) ?? false;
}

/** Whether a public message here may point there: the place is open to all, or to everyone who can read this one. */
export function canAllReadersSee({ guild, channel, channelId }: BaseInteraction, place: Place): boolean {
  if (place.channelId === channelId) return true;
  const there = guild?.channels.cache.get(place.parentId ?? place.channelId);
  if (!guild || !there || place.isInPrivateThread) return false;
  const seesThere = (role: Role): boolean => there.permissionsFor(role).has(ViewChannel);
  if (seesThere(guild.roles.everyone)) return true;

  const here = guild.channels.cache.get((channel?.isThread() ? channel.parentId : channelId) ?? "");
  if (!here || here.isThread()) return false;
  if (here.id === there.id) return true;
  // We cannot see the roles of a member who was let in by name.
  const hasGuests = here.permissionOverwrites.cache.some(
    ({ type, allow }) => type === OverwriteType.Member && allow.has(ViewChannel),
  );
  const readers = guild.roles.cache.filter((role) => here.permissionsFor(role).has(ViewChannel));
  return !hasGuests && readers.every(seesThere);
}

export function hasPinPermissionIn(interaction: BaseInteraction, place: Place): boolean {
  return permissionsIn(interaction, place)?.has(PinMessages) ?? false;
}

function permissionsIn(interaction: BaseInteraction, place: Place): Readonly<PermissionsBitField> | null {
  if (place.channelId === interaction.channelId) return interaction.memberPermissions;
  if (!interaction.inCachedGuild()) return null;
  const channel = interaction.guild.channels.cache.get(place.parentId ?? place.channelId);
  return channel?.permissionsFor(interaction.member) ?? null;
}
