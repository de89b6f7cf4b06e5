import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import KeyvSqlite from "@keyv/sqlite";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { BotProcess, temporaryFolder } from "./stand-in/bot-process";
import { type Scene, StandIn } from "./stand-in/discord";
import { type Message, moderator } from "./stand-in/world";

export const TOPIC = "staticmethod-in-class-body";

/** Fails on Python 3.9, and has several cures. */
export const BROKEN = `class Tile:
    @staticmethod
    def area(side):
        return side * side

    LARGE = area(30)

print(Tile.LARGE)
`;

/** What Python 3.9 prints for it. */
export const TRACEBACK = `Traceback (most recent call last):
  File "/usr/lib/python3.9/runpy.py", line 87, in _run_code
  File "a.py", line 6, in Tile
    LARGE = area(30)
TypeError: 'staticmethod' object is not callable`;

export const CLEAN = "class Tile:\n    def __init__(self, side):\n        self.side = side\n\nprint(Tile(2).side)\n";

/** Working code of about this many characters. */
export function filler(length: number) {
  const helper = (_, index) => `def helper_${index}(value):\n    return value + ${index}\n\n`;
  return Array.from({ length: Math.floor(length / 48) }, helper).join("");
}

export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 25 });

export const linkTo = ({ id, place }: Message) =>
  `https://discord.com/channels/${place.guild?.id}/${place.channel.id}/${id}`;

class Harness {
  discord: StandIn;
  folder: string;
  bot: BotProcess;
  private readonly bots: BotProcess[] = [];

  async start(settings = {}) {
    this.bot = await BotProcess.start(this.discord, this.folder, settings);
    this.bots.push(this.bot);
    return this.bot;
  }

  async restart(signal: NodeJS.Signals = "SIGTERM", settings = {}) {
    await this.bot.stop(signal);
    await this.start(settings);
  }

  async stopAll() {
    await Promise.all(this.bots.splice(0).map((bot) => bot.stop("SIGKILL")));
  }

  fix(scene: Scene = {}, code = BROKEN) {
    return this.discord.slash("fix", { code, python: "3.9" }, scene);
  }

  /** An answer that a moderator has pinned. */
  async pinnedFix(scene: Scene = {}, code = BROKEN) {
    const answer = await this.fix(scene, code);
    const { message } = await this.discord.press(answer.message, "Pin", { user: moderator() });
    expect(message.text).toContain("Pinned as");
    return answer;
  }

  async pinsText(scene: Scene = {}, options = {}) {
    return (await this.discord.slash("pins", options, scene)).message.text;
  }

  /** Writes a record into the default SQLite store, behind the bot's back. */
  async putInStore(key: string, record: object) {
    const database = new KeyvSqlite({ uri: `sqlite://${this.folder}/data/decobot.sqlite`, busyTimeout: 5000 });
    await database.set(key, JSON.stringify({ value: record }));
    await database.disconnect();
  }

  /** Every byte of the default SQLite store, its write-ahead log included. */
  get storeBytes() {
    const data = join(this.folder, "data");
    const contents = readdirSync(data).map((file) => readFileSync(join(data, file), "latin1"));
    return contents.join("");
  }
}

/** One stand-in and one working folder for the enclosing suite. Every test also asserts that Discord's rules held. */
export function useDiscord() {
  const harness = new Harness();
  beforeAll(async () => {
    harness.discord = await StandIn.start();
    harness.folder = temporaryFolder();
  });
  afterEach(() => expect(harness.discord.violations.splice(0)).toEqual([]));
  afterAll(async () => {
    await harness.stopAll();
    harness.discord.close();
    rmSync(harness.folder, { recursive: true });
  });
  return harness;
}

/** The same, with one bot running throughout. */
export function useBot() {
  const harness = useDiscord();
  beforeAll(async () => {
    await harness.start();
  });
  return harness;
}
