import type { Logger } from "pino";
import type { StoreLocation } from "../settings";
import { Answers } from "./answers";
import { Database } from "./database";
import { refuseIfMisconfigured } from "./misconfiguration";
import { Servers } from "./servers";

const CATCH_UP_INTERVAL_MS = 1000;
const SWEEP_INTERVAL_MS = 60_000;

/** Everything that the bot remembers. A method that the database fails throws a `StoreError`. */
export class Store {
  readonly answers: Answers;
  readonly servers: Servers;
  private readonly database: Database;
  private readonly guildsToForget = new Set<string>();
  private timers: NodeJS.Timeout[] = [];
  private catchingUp: Promise<void> | undefined;

  constructor(
    private readonly location: StoreLocation,
    log: Logger,
  ) {
    this.database = new Database(location, log);
    this.answers = new Answers(this.database);
    this.servers = new Servers(this.database);
  }

  /** Throws a `Refusal` for a setting that can never work. A store that is merely down is tried again later. */
  async open(): Promise<void> {
    await this.database.connect().catch((error: Error) => refuseIfMisconfigured(this.location, error));
    await this.sweep();
    this.timers = [
      setInterval(() => this.catchUp(), CATCH_UP_INTERVAL_MS).unref(),
      setInterval(() => this.sweep(), SWEEP_INTERVAL_MS).unref(),
    ];
  }

  /** Deletes all of a server's data: now, or once the store is back. */
  async forgetServer(guildId: string): Promise<void> {
    this.guildsToForget.add(guildId);
    try {
      await this.answers.deleteAllIn(guildId);
      await this.servers.delete(guildId);
      await this.database.use((connection) => connection.flush());
      this.guildsToForget.delete(guildId);
    } catch {
      // The database has logged it, and `catchUp` tries again.
    }
  }

  async close(): Promise<void> {
    for (const timer of this.timers) clearInterval(timer);
    await this.catchUp();
    await this.database.close();
  }

  private catchUp(): Promise<void> {
    this.catchingUp ??= this.retryHeldBackWork().finally(() => {
      this.catchingUp = undefined;
    });
    return this.catchingUp;
  }

  private async retryHeldBackWork(): Promise<void> {
    await this.answers.catchUp();
    for (const guildId of [...this.guildsToForget]) await this.forgetServer(guildId);
  }

  private async sweep(): Promise<void> {
    await this.database.use((connection) => connection.deleteExpired()).catch(() => undefined);
  }
}
