import type { Connection } from "./connection";
import type { Database } from "./database";
import { KeyedLock } from "./keyed-lock";
import { ANSWER_FORMATS, type AnswerRecord, readRecord, writeRecord } from "./records";

export const ANSWER_LIFETIME_MS = 24 * 60 * 60 * 1000;
const MAX_BACKLOG_RECORDS = 2000;
const MAX_BACKLOG_CHARACTERS = 4_000_000;

interface AnswerKey {
  /** Null in a direct message. */
  readonly guildId: string | null;
  readonly answerId: string;
}

/** What each answer was made from, so that its controls work after a restart. */
export class Answers {
  /** Writes that the store has not confirmed yet, oldest first. Null is a deletion. */
  private readonly backlog = new Map<string, AnswerRecord | null>();
  private readonly lock = new KeyedLock();
  private isBehind = false;

  constructor(private readonly database: Database) {}

  async find(answerKey: AnswerKey): Promise<AnswerRecord | undefined> {
    const key = keyOf(answerKey);
    const waiting = this.backlog.get(key);
    if (waiting !== undefined) return waiting && lifeLeft(waiting) > 0 ? waiting : undefined;
    return this.database.use((connection) => readRecord(connection, key, ANSWER_FORMATS));
  }

  /** Never fails: during an outage the record waits in memory. */
  async save(answerKey: AnswerKey, record: AnswerRecord): Promise<void> {
    const key = keyOf(answerKey);
    this.backlog.set(key, record);
    if (!this.isBehind) await this.tryToWrite(key);
    if (this.isBehind) this.trimBacklog();
  }

  /** Never fails: during an outage the deletion waits in memory. */
  async delete(answerKey: AnswerKey): Promise<void> {
    const key = keyOf(answerKey);
    this.backlog.set(key, null);
    await this.tryToWrite(key);
  }

  /** Stops the record from expiring, for as long as its answer is pinned. */
  keep(answerKey: AnswerKey): Promise<void> {
    const key = keyOf(answerKey);
    return this.lock.run(key, async () => {
      const record = await this.find(answerKey);
      if (!record) return;
      await this.database.use((connection) => writeRecord(connection, key, record));
      if (this.backlog.get(key) === record) this.backlog.delete(key);
    });
  }

  /** Undoes `keep`. A record that is past its lifetime goes at once. */
  async release(answerKey: AnswerKey): Promise<void> {
    const record = await this.find(answerKey);
    if (record) await this.save(answerKey, record);
  }

  async deleteAllIn(guildId: string): Promise<void> {
    const prefix = keyOf({ guildId, answerId: "" });
    for (const key of this.backlog.keys()) if (key.startsWith(prefix)) this.backlog.delete(key);
    await this.database.use(async (connection) => {
      const keys = await connection.keysStartingWith(prefix);
      if (keys.length > 0) await connection.keyv.deleteMany(keys);
    });
  }

  /** Writes what an outage held back. */
  async catchUp(): Promise<void> {
    if (!this.isBehind) return;
    for (const key of this.backlog.keys()) if (!(await this.tryToWrite(key))) return;
    this.isBehind = false;
  }

  private async tryToWrite(key: string): Promise<boolean> {
    try {
      await this.lock.run(key, async () => {
        const record = this.backlog.get(key);
        if (record === undefined) return;
        await this.database.use((connection) => writeOrDelete(connection, key, record));
        if (this.backlog.get(key) === record) this.backlog.delete(key);
      });
      return true;
    } catch {
      this.isBehind = true;
      return false;
    }
  }

  private trimBacklog(): void {
    let records = 0;
    let characters = 0;
    for (const [key, record] of [...this.backlog].reverse()) {
      if (!record) continue;
      records += 1;
      characters += record.text.length;
      if (records > MAX_BACKLOG_RECORDS || characters > MAX_BACKLOG_CHARACTERS) this.backlog.delete(key);
    }
  }
}

function keyOf({ guildId, answerId }: AnswerKey): string {
  return `decobot:answer:${guildId ?? "dm"}:${answerId}`;
}

function lifeLeft({ createdAt }: AnswerRecord): number {
  return createdAt + ANSWER_LIFETIME_MS - Date.now();
}

async function writeOrDelete(connection: Connection, key: string, record: AnswerRecord | null): Promise<void> {
  const lifetime = record ? lifeLeft(record) : 0;
  if (record && lifetime > 0) return writeRecord(connection, key, record, lifetime);
  await connection.keyv.delete(key);
  await connection.flush();
}
