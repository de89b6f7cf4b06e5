import { PermissionFlagsBits } from "discord.js";

const { ViewChannel, SendMessages, ReadMessageHistory, PinMessages, ManageMessages, ManageGuild } = PermissionFlagsBits;

export const EVERYONE = ViewChannel | SendMessages | ReadMessageHistory;
export const MODERATOR = EVERYONE | PinMessages | ManageMessages | ManageGuild;
export const EPHEMERAL = 64;
export const TOKEN = "stand-in.bot.token";
export const BOT = { id: "900000000000000001", username: "decobot", discriminator: "0", bot: true };

let lastId = 1_400_000_000_000_000_000n;
export const nextId = () => String(++lastId);

export interface Person {
  id: string;
  isModerator: boolean;
  roles?: string[];
}

export const member = (): Person => ({ id: nextId(), isModerator: false });
export const moderator = (): Person => ({ id: nextId(), isModerator: true });
export const userOf = ({ id }: { id: string }) => ({ id, username: `user${id.slice(-4)}`, discriminator: "0" });

/** Where an interaction happens. Without a guild it is a direct message. */
export interface Place {
  channel: { id: string; type: number; [field: string]: unknown };
  guild?: Guild;
}

/** A server with one channel of each kind that matters. Its id decides its shard. */
export class Guild {
  readonly id: string;
  readonly moderatorRole = nextId();
  /** Has no permissions of its own. */
  readonly helperRole = nextId();
  readonly help: Place;
  readonly general: Place;
  readonly staff: Place;
  readonly staffNotes: Place;
  readonly voice: Place;
  readonly forum: Place;
  readonly thread: Place;
  readonly forumPost: Place;
  readonly privateThread: Place;
  readonly laterPosts: Place[] = [];

  constructor(shard = 0) {
    this.id = String(((BigInt(nextId()) >> 23n) << 23n) + (BigInt(shard) << 22n) + (BigInt(nextId()) % 100_000n));
    const place = (name, type, fields = {}) => ({
      guild: this,
      channel: { id: nextId(), guild_id: this.id, name, type, permission_overwrites: [], ...fields },
    });
    const under = ({ channel }) => ({ parent_id: channel.id, thread_metadata: { archived: false, locked: false } });
    const staffOnly = [
      { id: this.id, type: 0, allow: "0", deny: String(ViewChannel) },
      { id: this.moderatorRole, type: 0, allow: String(ViewChannel), deny: "0" },
    ];
    this.help = place("help", 0);
    this.general = place("general", 0);
    this.staff = place("staff", 0, { permission_overwrites: staffOnly });
    this.staffNotes = place("staff-notes", 0, { permission_overwrites: staffOnly });
    this.voice = place("voice", 2);
    this.forum = place("forum", 15);
    this.thread = place("thread", 11, under(this.help));
    this.forumPost = place("post", 11, under(this.forum));
    this.privateThread = place("secret", 12, under(this.help));
  }

  /** Another post in the forum, of which the gateway tells the bot nothing. */
  newPost(): Place {
    const thread_metadata = { archived: false, locked: false };
    const post = { guild: this, channel: { ...this.forumPost.channel, id: nextId(), thread_metadata } };
    this.laterPosts.push(post);
    return post;
  }

  get places() {
    return [
      this.help,
      this.general,
      this.staff,
      this.staffNotes,
      this.voice,
      this.forum,
      this.thread,
      this.forumPost,
      this.privateThread,
    ];
  }

  toJSON() {
    const channels = this.places.map(({ channel }) => channel);
    return {
      id: this.id,
      name: "Python help",
      owner_id: "900000000000000002",
      roles: [
        { id: this.id, name: "@everyone", position: 0, permissions: String(EVERYONE) },
        { id: this.moderatorRole, name: "moderator", position: 1, permissions: String(MODERATOR) },
        { id: this.helperRole, name: "helper", position: 2, permissions: "0" },
      ],
      channels: channels.filter((channel) => !channel.thread_metadata),
      threads: channels.filter((channel) => channel.thread_metadata),
      members: [],
    };
  }
}

export const directMessage = (): Place => ({ channel: { id: nextId(), type: 1 } });

export class Message {
  readonly id = nextId();
  content = "";
  embeds = [];
  components = [];
  /** The files that the bot uploaded. */
  files: { name: string; text: string }[] = [];
  /** The files of a person's message. */
  attachments = [];
  message_snapshots?: object[];
  message_reference?: object;
  allowed_mentions;
  flags = 0;
  author = BOT;
  pinnedAt: number | undefined;
  isDeleted = false;

  constructor(readonly place: Place) {}

  get isPrivate() {
    return (this.flags & EPHEMERAL) !== 0;
  }

  get isPinned() {
    return this.pinnedAt !== undefined;
  }

  get text() {
    return [this.content, ...this.embeds.map(({ description }) => description)].join("\n\n");
  }

  get controls() {
    return this.components.flatMap((row) => row.components);
  }

  get labels() {
    return this.controls.flatMap(({ label }) => label ?? []);
  }

  get menu() {
    return this.controls.find(({ options }) => options);
  }

  /** The program that a reader would copy, even with link previews off, which hides embeds. */
  get program() {
    return this.files.find(({ name }) => name === "fixed.py")?.text ?? /```python\n(.*?\n)```/s.exec(this.content)?.[1];
  }

  toJSON() {
    const { place, files, allowed_mentions, pinnedAt, isDeleted, ...fields } = this;
    return { ...fields, type: 0, channel_id: place.channel.id, pinned: this.isPinned, mentions: [], mention_roles: [] };
  }
}
