import type { Client, User } from "discord.js";
import { Refusal } from "../../refusal";
import { StoreError } from "../../store/database";
import { KeyedLock } from "../../store/keyed-lock";
import type { Pin } from "../../store/records";
import type { Store } from "../../store/store";
import { RateLimit } from "../rate-limit";
import { DiscordPins, explainFailure, isClosedThread } from "./discord-pins";

/** A popular pin is linked far more often than it needs checking. */
const CHECKS_PER_MINUTE = 6;
/** From this many pins in one channel, asking for its list is likely to save requests. */
const WORTH_LISTING = 3;

/** Keeps our record of a server's pins in step with Discord's own. */
export class Pinboard {
  private readonly discord: DiscordPins;
  /** By message, so that a pin, an unpin and a check of one message never interleave. */
  private readonly lock = new KeyedLock();
  private readonly checks = new RateLimit(CHECKS_PER_MINUTE);
  /** By message, so that the pins which one spot check had to skip come first in the next. */
  private readonly spotCheckedAt = new Map<string, number>();

  constructor(
    private readonly client: Client,
    private readonly store: Store,
  ) {
    this.discord = new DiscordPins(client.rest);
  }

  async list(guildId: string): Promise<Pin[]> {
    return (await this.store.servers.find(guildId))?.pins ?? [];
  }

  /**
   * Pins in Discord, then records it, and takes Discord's pin back if the record fails. Returns whether anything was
   * new. `wasPinned` says that someone had pinned the message by hand, and that pin is not ours to take back.
   */
  pin(guildId: string, pin: Pin, wasPinned: boolean, user: User): Promise<boolean> {
    return this.lock.run(pin.messageId, async () => {
      const earlier = await this.find(guildId, pin.messageId);
      await this.discord.pin(pin, `Pinned as an answer by ${nameOf(user)}`).catch((error) => {
        throw new Refusal(`I could not pin that. ${explainFailure(error)}`, { cause: error });
      });
      const topics = [...new Set([...(earlier?.topics ?? []), ...pin.topics])];
      if (earlier && topics.length === earlier.topics.length) return false;
      try {
        if (pin.answerId) await this.store.answers.keep({ guildId, answerId: pin.answerId });
        await this.changePins(guildId, (pins) => [{ ...pin, topics }, ...without(pins, pin)]);
        return true;
      } catch (error) {
        if (!earlier) await this.takeBack(guildId, pin, wasPinned);
        throw error;
      }
    });
  }

  /** Returns whether Discord's pin went too. In a closed thread it cannot, and the record goes all the same. */
  unpin(guildId: string, pin: Pin, user: User): Promise<boolean> {
    return this.lock.run(pin.messageId, async () => {
      try {
        await this.discord.unpin(pin, `Unpinned by ${nameOf(user)}`);
      } catch (error) {
        if (!isClosedThread(error))
          throw new Refusal(`I could not unpin that. ${explainFailure(error)}`, { cause: error });
        await this.drop(guildId, pin);
        return false;
      }
      await this.drop(guildId, pin).catch((error) => {
        if (!(error instanceof StoreError)) throw error;
        throw new Refusal(`I unpinned it in Discord, but ${error.message}. It will drop out of \`/pins\` by itself.`);
      });
      return true;
    });
  }

  /** For a message that we have just deleted. */
  forget(guildId: string, messageId: string): Promise<void> {
    return this.lock.run(messageId, async () => {
      const pin = await this.find(guildId, messageId);
      if (pin) await this.drop(guildId, pin);
    });
  }

  /** Waits for a pin of this message that is under way. */
  async isPinned(guildId: string, messageId: string): Promise<boolean> {
    const pin = await this.lock.run(messageId, () => this.find(guildId, messageId));
    return pin !== undefined && !(await this.dropIfLapsed(guildId, pin));
  }

  /** Discord tells a bot without message intents nothing of a deletion, so a pin is checked before it is linked. */
  async isWorthLinking(guildId: string, pin: Pin): Promise<boolean> {
    return this.checks.take(pin.messageId) > 0 || !(await this.dropIfLapsed(guildId, pin));
  }

  /** Drops those that were unpinned or deleted by hand. */
  async reconcile(guildId: string, pins: readonly Pin[]): Promise<void> {
    for (const pin of await this.unlisted(pins, channelsOf(pins))) await this.dropIfLapsed(guildId, pin);
  }

  /** The same for as many pins as so few requests can reach. Returns those that it dropped. */
  async spotCheck(guildId: string, pins: readonly Pin[], maxRequests: number): Promise<Pin[]> {
    const countIn = (id: string): number => pins.filter(({ channelId }) => channelId === id).length;
    const crowded = channelsOf(pins)
      .filter((id) => countIn(id) >= WORTH_LISTING)
      .slice(0, maxRequests);
    const unconfirmed = await this.unlisted(pins, crowded, 1);

    const checkedAt = ({ messageId }: Pin): number => this.spotCheckedAt.get(messageId) ?? 0;
    const due = unconfirmed
      .sort((one, other) => checkedAt(one) - checkedAt(other))
      .slice(0, maxRequests - crowded.length);
    for (const { messageId } of due) this.spotCheckedAt.set(messageId, Date.now());
    const haveLapsed = await Promise.all(due.map((pin) => this.dropIfLapsed(guildId, pin)));
    return due.filter((_, index) => haveLapsed[index]);
  }

  /** The pins that Discord's lists for these channels do not confirm. */
  private async unlisted(pins: readonly Pin[], channelIds: readonly string[], requestsEach?: number): Promise<Pin[]> {
    const lists = await Promise.all(channelIds.map((id) => this.discord.pinnedIn(id, requestsEach)));
    return pins.filter(({ messageId }) => !lists.some((list) => list.has(messageId)));
  }

  private async find(guildId: string, messageId: string): Promise<Pin | undefined> {
    return (await this.list(guildId)).find((pin) => pin.messageId === messageId);
  }

  private dropIfLapsed(guildId: string, pin: Pin): Promise<boolean> {
    return this.lock.run(pin.messageId, async () => {
      const hasLapsed = await this.discord.hasLapsed(pin);
      // If the store fails here, the next check drops it.
      if (hasLapsed) await this.drop(guildId, pin).catch(() => undefined);
      return hasLapsed;
    });
  }

  private async drop(guildId: string, pin: Pin): Promise<void> {
    this.spotCheckedAt.delete(pin.messageId);
    if (pin.answerId) await this.store.answers.release({ guildId, answerId: pin.answerId });
    await this.changePins(guildId, (pins) => without(pins, pin));
  }

  private async takeBack(guildId: string, pin: Pin, wasPinned: boolean): Promise<void> {
    if (pin.answerId) void this.store.answers.release({ guildId, answerId: pin.answerId }).catch(() => undefined);
    if (wasPinned) return;
    await this.discord.unpin(pin, "The pin could not be recorded").catch((error) => {
      const state = "The message is pinned in Discord, but I failed to record it as an answer.";
      throw new Refusal(`${state} Pin it again in a moment, or unpin it by hand.`, { cause: error });
    });
  }

  private changePins(guildId: string, change: (pins: Pin[]) => Pin[]): Promise<void> {
    const applicationId = this.client.application?.id ?? "";
    return this.store.servers.update(guildId, applicationId, (server) => ({
      ...server,
      isBotMember: true,
      pins: change(server.pins),
    }));
  }
}

/** Discord's audit log names only the bot. A name can change, so the id goes with it. */
function nameOf({ username, id }: User): string {
  return `${username} (${id})`;
}

function without(pins: readonly Pin[], { messageId }: Pin): Pin[] {
  return pins.filter((pin) => pin.messageId !== messageId);
}

function channelsOf(pins: readonly Pin[]): string[] {
  return [...new Set(pins.map(({ channelId }) => channelId))];
}
