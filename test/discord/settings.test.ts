import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { Refusal } from "../../src/refusal";
import { loadSettings } from "../../src/settings";
import { temporaryFolder } from "./stand-in/bot-process";

let folder: string;
beforeEach(() => {
  folder = temporaryFolder();
});
afterEach(() => rmSync(folder, { recursive: true }));

describe("settings", () => {
  it("need nothing, and keep the store in the working folder", () => {
    const store = { kind: "sqlite", path: join(folder, "data/decobot.sqlite") };
    expect(loadSettings({ DISCORD_TOKEN: " " }, folder)).toEqual({ store, logLevel: "info" });
  });

  it.each([
    ["Notepad", Buffer.from("\ufeffDISCORD_TOKEN=a.b.c\r\n")],
    ["PowerShell", Buffer.from('\ufeffDISCORD_TOKEN="a.b.c"\r\n', "utf16le")],
    ["a legacy code page", Buffer.from("# clé\r\nDISCORD_TOKEN=Bot a.b.c \r\n", "latin1")],
  ])("come from a .env saved by %s", (_, bytes) => {
    writeFileSync(join(folder, ".env"), bytes);
    expect(loadSettings({}, folder).token).toBe("a.b.c");
    expect(loadSettings({ DISCORD_TOKEN: "from.environment" }, folder).token).toBe("from.environment");
  });

  it("start no store under a name that was guessed from a code page", () => {
    writeFileSync(join(folder, ".env"), Buffer.from("STORE_URL=sqlite://données.sqlite", "latin1"));
    expect(() => loadSettings({}, folder)).toThrow(/^STORE_URL .*Save it as UTF-8/);
    writeFileSync(join(folder, "données.sqlite"), "");
    expect(loadSettings({}, folder).store.path).toBe(join(folder, "données.sqlite"));
  });

  it("pass over a virtual environment named .env", () => {
    mkdirSync(join(folder, ".env"));
    expect(loadSettings({}, folder).token).toBeUndefined();
  });

  it("never put the store inside node_modules", () => {
    const installed = join(folder, "node_modules/decobot");
    expect(JSON.stringify(loadSettings({}, installed).store)).not.toContain("node_modules");
    expect(() => loadSettings({ STORE_URL: "sqlite://here.sqlite" }, installed)).toThrow(/inside node_modules/);
  });

  it("accept an API base with a version, and a count without ids", () => {
    const settings = loadSettings({ DISCORD_API_URL: "http://127.0.0.1:1/api/v10/", SHARD_COUNT: "2" }, folder);
    expect(settings).toMatchObject({ apiUrl: "http://127.0.0.1:1/api", shards: { ids: [0, 1], count: 2 } });
  });

  it.each([
    ["DISCORD_TOKEN", "two words"],
    ["DISCORD_GUILD_ID", "my-server"],
    ["DISCORD_API_URL", "localhost:80"],
    ["STORE_URL", "postgres://user:secret@db"],
    ["SHARD_COUNT", "0"],
    ["PASTE_SITES", "hastebin=paste.example.invalid"],
    ["PASTE_SITES", "https://paste.example.invalid/AB2Q"],
    ["PASTE_SITES", "everything"],
    ["LOG_LEVEL", "loud"],
  ])("refuse a bad %s by name, without repeating its value", (name, value) => {
    const load = () => loadSettings({ [name]: value }, folder);
    expect(load).toThrow(Refusal);
    expect(load).toThrow(new RegExp(`^${name} (?!.*${value})[^\\n]+$`));
  });
});
