import { choiceFaults, messageFaults, modalFaults } from "./limits";
import { EPHEMERAL, Message, nextId, type Person, type Place } from "./world";

export const Callback = { reply: 4, defer: 5, deferUpdate: 6, update: 7, choices: 8, modal: 9 };
const ACKNOWLEDGE_WITHIN_MS = 3000;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** A request that breaks Discord's rules, which is always the bot's bug. */
export class Violation extends ApiError {
  constructor(message: string) {
    super(400, 50035, message);
  }
}

export function enforce(faults: string[]) {
  if (faults.length > 0) throw new Violation(faults.join("; "));
}

/** One interaction, and everything that the bot did about it. */
export class Exchange {
  readonly id = nextId();
  readonly token = `interaction-token-${this.id}`;
  readonly sentAt = performance.now();
  /** Rejects if the acknowledgement came too late. */
  readonly finished: Promise<Exchange>;
  acknowledgedAfterMs: number | undefined;
  callback: number | undefined;
  requests = 0;
  /** The last message that the bot created or changed. */
  message: Message;
  original: Message | undefined;
  followUps: Message[] = [];
  modal;
  choices;
  private finish: () => void;
  private lose: (error: Error) => void;

  constructor(
    readonly user: Person,
    readonly place: Place,
    private readonly type: number,
    readonly source: Message | undefined,
    private readonly post: (message: Message) => Message,
  ) {
    this.finished = new Promise((resolve, reject) => {
      this.lose = reject;
      this.finish = () => resolve(this);
    });
  }

  acknowledge({ type, data = {} }, files) {
    if (this.callback) throw new ApiError(400, 40060, "Interaction has already been acknowledged");
    const elapsed = performance.now() - this.sentAt;
    if (elapsed > ACKNOWLEDGE_WITHIN_MS) {
      this.lose(new Error(`The bot took ${Math.round(elapsed)} ms to acknowledge`));
      throw new ApiError(404, 10062, "Unknown interaction");
    }
    enforce(this.allowedCallbacks().includes(type) ? [] : [`callback ${type} to interaction type ${this.type}`]);
    if (type === Callback.modal) enforce(modalFaults(data));
    if (type === Callback.choices) enforce(choiceFaults(data));
    if (type === Callback.reply) this.original = this.create(data, files);
    if (type === Callback.update) this.original = this.write(this.source, data, files);
    if (type === Callback.deferUpdate) this.original = this.source;
    if (type === Callback.defer) this.original = this.post(Object.assign(new Message(this.place), data));
    if (type === Callback.modal) this.modal = data;
    this.choices = data.choices;
    this.callback = type;
    this.acknowledgedAfterMs = elapsed;
    if (type !== Callback.defer && type !== Callback.deferUpdate) this.finish();
  }

  editOriginal(data, files) {
    this.write(this.requireOriginal(), data, files);
    this.finish();
    return this.message;
  }

  deleteOriginal() {
    this.requireOriginal().isDeleted = true;
    if (this.original === this.source) this.finish();
  }

  followUp(data, files) {
    if (!this.callback) throw new ApiError(404, 10015, "Unknown Webhook");
    // Straight after a deferral a follow-up fills the placeholder, whatever its own flags say.
    const isPlaceholderWaiting = this.callback === Callback.defer && !this.message && !this.original?.isDeleted;
    if (isPlaceholderWaiting) return this.editOriginal(data, files);
    this.followUps.push(this.create(data, files));
    this.finish();
    return this.message;
  }

  private allowedCallbacks() {
    if (this.type === 4) return [Callback.choices];
    const updates = this.source ? [Callback.update, Callback.deferUpdate] : [];
    return [Callback.reply, Callback.defer, ...updates, ...(this.type === 5 ? [] : [Callback.modal])];
  }

  private requireOriginal() {
    if (!this.callback) throw new ApiError(404, 10015, "Unknown Webhook");
    if (!this.original || this.original.isDeleted) throw new ApiError(404, 10008, "Unknown Message");
    return this.original;
  }

  private create(data, files) {
    const message = Object.assign(new Message(this.place), { flags: (data.flags ?? 0) & EPHEMERAL });
    return this.post(this.write(message, data, files));
  }

  private write(message: Message, { content, embeds, components, attachments, allowed_mentions }, files) {
    const next = {
      content: content ?? message.content,
      embeds: embeds ?? message.embeds,
      components: components ?? message.components,
      files: attachments ? files : [...message.files, ...files],
    };
    enforce(messageFaults(next));
    enforce(allowed_mentions?.parse?.length === 0 ? [] : ["the text is allowed to ping people"]);
    this.message = Object.assign(message, next, { allowed_mentions });
    return message;
  }
}
