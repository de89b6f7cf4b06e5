import {
  type APIMessage,
  RESTJSONErrorCodes as Code,
  DiscordAPIError,
  type REST,
  type RESTGetAPIChannelMessagesPinsResult,
  Routes,
} from "discord.js";
import type { Pin } from "../../store/records";
import { BOT_CANNOT_PIN } from "./access";

const MAX_PINS_PER_CHANNEL = 250;
const PINS_PER_REQUEST = 50;

type Address = Pick<Pin, "channelId" | "messageId">;

const REMEDIES = new Map<number | string, string>([
  [Code.MissingPermissions, BOT_CANNOT_PIN],
  [
    Code.MissingAccess,
    "I have no access to that channel. Give my role the View Channel permission there, then try again.",
  ],
  [
    Code.MaximumNumberOfPinsReachedForTheChannel,
    `This channel already has Discord's maximum of ${MAX_PINS_PER_CHANNEL} pins. Unpin one, with \`/unpin\` or by hand, then try again.`,
  ],
  [Code.UnknownMessage, "That message is gone: it has been deleted. Ask again, and pin the new answer."],
  [Code.UnknownChannel, "That channel is gone: it has been deleted. Ask again elsewhere, and pin the new answer."],
  [Code.CannotExecuteActionOnSystemMessage, "Discord does not pin system messages. Choose an ordinary message."],
  [
    Code.InvalidActionOnArchivedThread,
    "That thread is archived. Reopen it by sending a message there, then try again.",
  ],
  [Code.ThreadLocked, "That thread is locked. Unlock it, then try again."],
]);

/** The cause and the remedy, for the moderator. */
export function explainFailure(error: unknown): string {
  if (!(error instanceof DiscordAPIError)) return "Discord failed to answer. Try again in a moment.";
  return REMEDIES.get(error.code) ?? `Discord refused, with error ${error.code}. Check my permissions, then try again.`;
}

/** Discord's own pins. These go straight to REST, because `Message#pin` needs a cached channel. */
export class DiscordPins {
  constructor(private readonly rest: REST) {}

  /** The reason goes in the server's audit log. */
  async pin({ channelId, messageId }: Address, reason: string): Promise<void> {
    await this.rest.put(Routes.channelMessagesPin(channelId, messageId), { reason });
  }

  /** A message that is gone counts as unpinned. */
  async unpin({ channelId, messageId }: Address, reason: string): Promise<void> {
    await this.rest.delete(Routes.channelMessagesPin(channelId, messageId), { reason }).catch((error) => {
      if (!isGone(error)) throw error;
    });
  }

  /** True only when Discord says so: a failure to look must never cost a server its pin. */
  async hasLapsed({ channelId, messageId }: Address): Promise<boolean> {
    try {
      const message = (await this.rest.get(Routes.channelMessage(channelId, messageId))) as APIMessage;
      return message.pinned === false;
    } catch (error) {
      return isGone(error);
    }
  }

  /** May be incomplete: without Read Message History, Discord lists nothing. */
  async pinnedIn(channelId: string, maxRequests = MAX_PINS_PER_CHANNEL / PINS_PER_REQUEST): Promise<Set<string>> {
    const ids = new Set<string>();
    const query = new URLSearchParams();
    for (let requests = 0; requests < maxRequests; requests += 1) {
      const page = await this.rest.get(Routes.channelMessagesPins(channelId), { query }).catch(() => undefined);
      const { items = [], has_more: hasMore } = (page ?? {}) as Partial<RESTGetAPIChannelMessagesPinsResult>;
      for (const { message } of items) ids.add(message.id);
      const oldest = items.at(-1);
      if (!hasMore || !oldest) break;
      query.set("before", oldest.pinned_at);
    }
    return ids;
  }
}

export function isClosedThread(error: unknown): boolean {
  if (!(error instanceof DiscordAPIError)) return false;
  return error.code === Code.InvalidActionOnArchivedThread || error.code === Code.ThreadLocked;
}

function isGone(error: unknown): boolean {
  return error instanceof DiscordAPIError && (error.code === Code.UnknownMessage || error.code === Code.UnknownChannel);
}
