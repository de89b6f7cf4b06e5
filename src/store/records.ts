import { z } from "zod";
import type { Connection } from "./connection";
import { StoreError } from "./database";

const FORMAT = 2;
const DAMAGED = "my saved data for this is damaged";

const answerSchema = z.object({
  /** Who ran the command. */
  askerId: z.string(),
  /** Who wrote the code, if the asker took it from someone else's message. */
  authorId: z.string().optional(),
  createdAt: z.number(),
  isPrivate: z.boolean(),
  mentionId: z.string().optional(),
  /** The paste. An answer from the knowledge base keeps none. */
  text: z.string(),
  /** What was guessed while decoding its file. */
  notes: z.array(z.string()),
  /** What the question matched, best first. */
  topics: z.array(z.string()),
});

/** A pin says where a message is and what it is about. It holds none of the message's text. */
const pinSchema = z.object({
  messageId: z.string(),
  channelId: z.string(),
  /** For a thread: the channel whose permissions apply. */
  parentId: z.string().optional(),
  isInPrivateThread: z.boolean(),
  topics: z.array(z.string()),
  pinnedAt: z.number(),
  /** For one of the bot's own answers: the record that its controls need. */
  answerId: z.string().optional(),
});

const serverSchema = z.object({
  /** The Discord application that the server had added. */
  applicationId: z.string(),
  /** The bot has been seen in the server. A server can also add the commands alone. */
  isBotMember: z.boolean(),
  python: z.number().optional(),
  /** Members with this role may pin and unpin answers. */
  curatorRoleId: z.string().optional(),
  /** Newest first. */
  pins: z.array(pinSchema),
});

export type AnswerRecord = z.infer<typeof answerSchema>;
export type Pin = z.infer<typeof pinSchema>;
export type ServerRecord = z.infer<typeof serverSchema>;

/** How to read one kind of record, in each format that was ever written. */
type Formats<Shape> = ReadonlyMap<unknown, z.ZodType<Shape>>;

export const ANSWER_FORMATS: Formats<AnswerRecord> = new Map([
  [1, answerSchema],
  [FORMAT, answerSchema],
]);

/** Only a member can pin, so pins prove that the bot was one. */
const serverInFormat1 = serverSchema
  .omit({ isBotMember: true })
  .transform((server) => ({ ...server, isBotMember: server.pins.length > 0 }));

export const SERVER_FORMATS: Formats<ServerRecord> = new Map<number, z.ZodType<ServerRecord>>([
  [1, serverInFormat1],
  [FORMAT, serverSchema],
]);

/** Throws for a record that we cannot read, so that no caller takes it for missing and writes over it. */
export async function readRecord<Shape>(
  { keyv }: Connection,
  key: string,
  formats: Formats<Shape>,
): Promise<Shape | undefined> {
  const stored = await keyv.get<{ format?: unknown }>(key).catch((error) => {
    throw error instanceof SyntaxError ? new StoreError(DAMAGED) : error;
  });
  if (stored === undefined) return undefined;
  if (Number(stored?.format) > FORMAT) {
    throw new StoreError("a newer version of me saved this data, and whoever runs me needs to update me");
  }
  const parsed = formats.get(stored?.format)?.safeParse(stored);
  if (!parsed?.success) throw new StoreError(DAMAGED);
  return parsed.data;
}

/** Without a lifetime the record is kept for good. */
export async function writeRecord({ keyv }: Connection, key: string, record: object, lifetime?: number): Promise<void> {
  await keyv.set(key, { format: FORMAT, ...record }, lifetime);
}
