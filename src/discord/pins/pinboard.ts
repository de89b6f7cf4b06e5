import type { Client } from "discord.js";
import { Refusal } from "../../refusal";
import { StoreError } from "../../store/database";
import { KeyedLock } from "../../store/keyed-lock";
import type { Pin } from "../../store/records";
import type { Store } from "../../store/store";
import { RateLimit } from "../rate-limit";
import { DiscordPins, explainFailure } from "./discord-pins";

/** A popular pin is linked far more often than it needs checking. */
const CHECKS_PER_MINUTE = 6;

/** Keeps our record of a server's pins in step with Discord's own. */
export class Pinboard {
  private readonly discord: DiscordPins;
  /** By message, so that a pin, an unpin and a check of one message never interleave. */
  private readonly lock = new KeyedLock();
  private readonly checks = new RateLimit(CHECKS_PER_MINUTE);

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
  pin(guildId: string, pin: Pin, wasPinned: boolean): Promise<boolean> {
    return this.lock.run(pin.messageId, async () => {
      const earlier = await this.find(guildId, pin.messageId);
      await this.discord.pin(pin).catch((error) => {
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

  unpin(guildId: string, pin: Pin): Promise<void> {
    return this.lock.run(pin.messageId, async () => {
      await this.discord.unpin(pin).catch((error) => {
        throw new Refusal(`I could not unpin that. ${explainFailure(error)}`, { cause: error });
      });
      await this.drop(guildId, pin).catch((error) => {
        if (!(error instanceof StoreError)) throw error;
        throw new Refusal(`I unpinned it in Discord, but ${error.message}. It will drop out of \`/pins\` by itself.`);
      });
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

  /** Drops those that were unpinned or deleted by hand, and returns the rest. */
  async reconcile(guildId: string, pins: readonly Pin[]): Promise<Pin[]> {
    const lapsed = new Set<Pin>();
    const checkChannel = async (channelId: string): Promise<void> => {
      const listed = await this.discord.pinnedIn(channelId);
      const missing = pins.filter((pin) => pin.channelId === channelId && !listed.has(pin.messageId));
      for (const pin of missing) if (await this.dropIfLapsed(guildId, pin)) lapsed.add(pin);
    };
    await Promise.all([...new Set(pins.map(({ channelId }) => channelId))].map(checkChannel));
    return pins.filter((pin) => !lapsed.has(pin));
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
    if (pin.answerId) await this.store.answers.release({ guildId, answerId: pin.answerId });
    await this.changePins(guildId, (pins) => without(pins, pin));
  }

  private async takeBack(guildId: string, pin: Pin, wasPinned: boolean): Promise<void> {
    if (pin.answerId) void this.store.answers.release({ guildId, answerId: pin.answerId }).catch(() => undefined);
    if (wasPinned) return;
    await this.discord.unpin(pin).catch((error) => {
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

function without(pins: readonly Pin[], { messageId }: Pin): Pin[] {
  return pins.filter((pin) => pin.messageId !== messageId);
}
