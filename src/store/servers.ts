import type { Database } from "./database";
import { KeyedLock } from "./keyed-lock";
import { readRecord, SERVER_FORMATS, type ServerRecord, writeRecord } from "./records";

const PREFIX = "decobot:server:";

type Change = (server: ServerRecord) => ServerRecord;

/** Each server's settings and pins, under one key so that an answer needs one read. */
export class Servers {
  private readonly lock = new KeyedLock();

  constructor(private readonly database: Database) {}

  find(guildId: string): Promise<ServerRecord | undefined> {
    return this.database.use((connection) => readRecord(connection, PREFIX + guildId, SERVER_FORMATS));
  }

  /** Keyv has no transactions, so changes to one server take turns: within this process, then between processes. */
  update(guildId: string, applicationId: string, change: Change): Promise<void> {
    const key = PREFIX + guildId;
    return this.lock.run(key, () =>
      this.database.use(async (connection) => {
        await connection.exclusively(key, async () => {
          const server = await readRecord(connection, key, SERVER_FORMATS);
          await writeRecord(connection, key, change({ pins: [], isBotMember: false, ...server, applicationId }));
        });
        await connection.flush();
      }),
    );
  }

  async delete(guildId: string): Promise<void> {
    const key = PREFIX + guildId;
    await this.lock.run(key, () => this.database.use(({ keyv }) => keyv.delete(key)));
  }

  async guildIds(): Promise<string[]> {
    const keys = await this.database.use((connection) => connection.keysStartingWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length));
  }
}
