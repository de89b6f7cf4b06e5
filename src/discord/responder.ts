import {
  type CommandInteraction,
  type InteractionEditReplyOptions,
  type MessageComponentInteraction,
  MessageFlags,
  type ModalMessageModalSubmitInteraction,
  type ModalSubmitInteraction,
} from "discord.js";
import { Refusal } from "../refusal";
import { BUSY } from "./analysis/lane";
import type { Modal } from "./render/components";
import type { Message } from "./render/message";

/** Discord allows three seconds from its own clock, so this leaves room for the network both ways. */
const PATIENCE_MS = 1500;
/** Long enough for most refusals to arrive first, since those must be private and a deferral cannot be changed. */
const SHORT_PATIENCE_MS = 100;

export type Repliable = CommandInteraction | MessageComponentInteraction | ModalSubmitInteraction;

/** "update" replaces the message whose control was used. */
type Target = "public" | "private" | "update";

/** Answers one interaction in a single request where it can, and defers by itself where time runs short. */
export class Responder {
  private currentTarget: Target = "private";
  private deferral: Promise<void> | undefined;
  private isHurried = false;
  private postscript: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly interaction: Repliable) {
    this.deferIn(PATIENCE_MS);
  }

  get target(): Target {
    return this.currentTarget;
  }

  /** Says where the answer will go. After a deferral that is settled, and this changes nothing. */
  aim(target: Target): void {
    if (!this.deferral) this.currentTarget = target;
  }

  expectDelay(): void {
    if (!this.deferral && !this.isHurried) this.deferIn(SHORT_PATIENCE_MS);
    this.isHurried = true;
  }

  /** If the deferral fails, the answer is tried as a first reply, and that reports the failure. */
  defer(): Promise<void> {
    this.stopTimer();
    this.deferral ??= this.sendDeferral().catch(() => undefined);
    return this.deferral;
  }

  async send(message: Message): Promise<void> {
    const { interaction, target } = this;
    const payload = payloadOf(message);
    if (await this.isDeferred()) await interaction.editReply({ ...payload, attachments: [] });
    else if (target === "update" && isFromMessage(interaction)) {
      await interaction.update({ ...payload, attachments: [] });
    } else await interaction.reply({ ...payload, flags: target === "public" ? undefined : MessageFlags.Ephemeral });
    // A mention that arrives in an edit notifies nobody.
    if (interaction.deferred && message.mentionId) await this.ping(message.mentionId);
  }

  /** For the user's eyes only, wherever the answer was meant to go. */
  async sendPrivately(message: Message): Promise<void> {
    const { interaction, target } = this;
    const payload = payloadOf(message);
    const notice = { ...payload, flags: MessageFlags.Ephemeral } as const;
    const isDeferred = await this.isDeferred();
    if (interaction.replied) await interaction.followUp(notice);
    else if (!isDeferred) await interaction.reply(notice);
    else if (target === "private") await interaction.editReply(payload);
    else {
      if (target === "public") await interaction.deleteReply();
      await interaction.followUp(notice);
    }
  }

  /** A new message for the whole channel, from a control on a private one. The target must be "update". */
  async publish(message: Message): Promise<void> {
    await this.defer();
    await this.interaction.followUp(payloadOf(message));
  }

  /** A private line to follow the answer, or the refusal. */
  tellAfterwards(content: string): void {
    this.postscript = content;
  }

  async sendPostscript(): Promise<void> {
    if (this.postscript) await this.sendPrivately({ content: this.postscript });
  }

  async showModal(modal: Modal): Promise<void> {
    const { interaction } = this;
    if ((await this.isDeferred()) || interaction.isModalSubmit()) throw new Refusal(BUSY);
    await interaction.showModal(modal);
  }

  /** Deletes the message whose control was used. The target must be "update". */
  async deleteMessage(): Promise<void> {
    await this.defer();
    await this.interaction.deleteReply();
  }

  stopTimer(): void {
    clearTimeout(this.timer);
  }

  private deferIn(milliseconds: number): void {
    this.stopTimer();
    this.timer = setTimeout(() => this.defer(), milliseconds);
  }

  private async isDeferred(): Promise<boolean> {
    this.stopTimer();
    await this.deferral;
    return this.interaction.deferred;
  }

  private async sendDeferral(): Promise<void> {
    const { interaction, target } = this;
    if (target === "update" && isFromMessage(interaction)) await interaction.deferUpdate();
    else await interaction.deferReply(target === "public" ? {} : { flags: MessageFlags.Ephemeral });
  }

  private async ping(userId: string): Promise<void> {
    const content = `<@${userId}>, the answer above is for you.`;
    await this.interaction.followUp({ content, allowedMentions: { parse: [], users: [userId] } });
  }
}

function isFromMessage(
  interaction: Repliable,
): interaction is MessageComponentInteraction | ModalMessageModalSubmitInteraction {
  return interaction.isMessageComponent() || (interaction.isModalSubmit() && interaction.isFromMessage());
}

function payloadOf({ content, embeds = [], components = [], files = [], mentionId }: Message) {
  return {
    content,
    embeds,
    components,
    files: files.map(({ name, text }) => ({ name, attachment: Buffer.from(text) })),
    allowedMentions: mentionId ? { parse: [], users: [mentionId] } : { parse: [] },
  } satisfies InteractionEditReplyOptions;
}
