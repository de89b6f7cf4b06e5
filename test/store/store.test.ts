import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import KeyvSqlite from "@keyv/sqlite";
import { pino } from "pino";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Store } from "../../src/store/store";
import { describeWithRedis } from "./redis-server";

const pinOf = (messageId) => ({ messageId, channelId: "2", isInPrivateThread: false, topics: [], pinnedAt: 1 });
const addPin = (store, id) =>
  store.servers.update("100", "900", (server) => ({ ...server, pins: [pinOf(id), ...server.pins] }));
const answerOf = (text) => ({ askerId: "4", createdAt: Date.now(), isPrivate: false, text, notes: [], topics: [] });

async function openStore(location) {
  const store = new Store(location, pino({ level: "silent" }));
  await store.open();
  onTestFinished(() => store.close());
  return store;
}

/** A store made from the fixture, and a second connection to look behind it. */
async function openFixture(format = 1) {
  const folder = mkdtempSync(join(tmpdir(), "decobot-"));
  const path = join(folder, "store.sqlite");
  const raw = new KeyvSqlite({ uri: `sqlite://${path}`, table: "unused", busyTimeout: 5000 });
  onTestFinished(() => raw.disconnect().then(() => rmSync(folder, { recursive: true })));
  const script = readFileSync(new URL(`fixtures/format-${format}.sql`, import.meta.url), "utf8");
  for (const statement of script.trim().split(";\n")) await raw.query(statement);
  return { raw, store: await openStore({ kind: "sqlite", path }) };
}

describe("the store on SQLite", () => {
  it.each([1, 2])("reads format %i, and deletes what has expired", async (format) => {
    const { store, raw } = await openFixture(format);
    expect(await raw.query("SELECT key FROM keyv WHERE key LIKE '%expired'")).toEqual([]);
    const server = await store.servers.find("100");
    expect(server).toMatchObject({ python: 9, pins: [{ messageId: "301", parentId: "200", answerId: "pinned" }] });
    expect(await store.answers.find({ guildId: "100", answerId: "pinned" })).toMatchObject({ text: "class Tile: ..." });
  });

  it("reads what format 2 added", async () => {
    const { store } = await openFixture(2);
    expect(await store.servers.find("100")).toMatchObject({ isBotMember: true, curatorRoleId: "500" });
    expect(await store.servers.find("101")).toMatchObject({ isBotMember: false, python: 12 });
    expect(await store.answers.find({ guildId: "100", answerId: "pinned" })).toMatchObject({ authorId: "401" });
  });

  it("writes a format-1 record back in format 2, with nothing lost", async () => {
    const { store, raw } = await openFixture(1);
    const stored = async (key) =>
      JSON.parse((await raw.query("SELECT value FROM keyv WHERE key = ?", key))[0].value).value;
    const [server, answer] = [await stored("decobot:server:100"), await stored("decobot:answer:100:pinned")];
    await store.servers.update("100", "900", (unchanged) => unchanged);
    await store.answers.keep({ guildId: "100", answerId: "pinned" });
    expect(await stored("decobot:server:100")).toEqual({ ...server, format: 2, isBotMember: true });
    expect(await stored("decobot:answer:100:pinned")).toEqual({ ...answer, format: 2 });
  });

  it("does not assume that the bot was in a format-1 server with no pins", async () => {
    const { store, raw } = await openFixture(1);
    await raw.query("UPDATE keyv SET value = ?", '{"value":{"format":1,"applicationId":"900","python":9,"pins":[]}}');
    expect(await store.servers.find("100")).toMatchObject({ isBotMember: false, python: 9 });
  });

  it("keeps one server's answers from another", async () => {
    const { store } = await openFixture();
    expect(await store.answers.find({ guildId: "10", answerId: "pinned" })).toBeUndefined();
    await store.forgetServer("10");
    expect(await store.answers.find({ guildId: "100", answerId: "pinned" })).toBeDefined();
  });

  it.each([
    ['{"value":{"format":3,"applicationId":"900","pins":[]}}', /newer version/],
    ['{"value":{"format":1,"pins":"none"}}', /damaged/],
    ["not JSON", /damaged/],
  ])("neither reads nor overwrites %s", async (value, cause) => {
    const { store, raw } = await openFixture();
    await raw.query("UPDATE keyv SET value = ?", value);
    await expect(store.servers.find("100")).rejects.toThrow(cause);
    await expect(addPin(store, "1")).rejects.toThrow(cause);
    await expect(store.answers.keep({ guildId: "100", answerId: "pinned" })).rejects.toThrow(cause);
    await expect(store.answers.release({ guildId: "100", answerId: "pinned" })).rejects.toThrow(cause);
    expect(await raw.query("SELECT DISTINCT value FROM keyv")).toEqual([{ value }]);
  });
});

describeWithRedis("the store on Redis", (redis) => {
  const open = () => openStore({ kind: "redis", url: redis.url });

  it("loses no pin when two processes change one server at once", async () => {
    const stores = [await open(), await open()];
    await Promise.all(Array.from({ length: 50 }, (_, index) => addPin(stores[index % 2], String(index))));
    expect((await stores[0].servers.find("100")).pins).toHaveLength(50);
  });

  it("catches up on saves, deletions and removals after an outage", async () => {
    const store = await open();
    const [saved, deleted] = ["saved", "deleted"].map((answerId) => ({ guildId: null, answerId }));
    await store.answers.save(deleted, answerOf("old"));
    await addPin(store, "1");

    await redis.stop();
    await Promise.all([
      store.answers.save(saved, answerOf("new")),
      store.answers.delete(deleted),
      store.forgetServer("100"),
    ]);
    expect([(await store.answers.find(saved)).text, await store.answers.find(deleted)]).toEqual(["new", undefined]);
    await redis.start();
    await vi.waitFor(() => expect(redis.command("KEYS", "*")).toBe("decobot:answer:dm:saved"), { timeout: 20_000 });
  });

  it("holds back only so much during an outage", async () => {
    const store = await open();
    await redis.stop();
    const keys = Array.from({ length: 20 }, (_, index) => ({ guildId: null, answerId: `big-${index}` }));
    for (const key of keys) await store.answers.save(key, answerOf("x".repeat(250_000)));
    await redis.start();
    expect(await store.answers.find(keys[0])).toBeUndefined();
    expect(await store.answers.find(keys[19])).toBeDefined();
  });

  it.each([
    ["nobody:wrong@", "", /^Redis refused the password in STORE_URL/],
    [":needless@", "", /^Redis has no password/],
    [":100%@", "", /as %25/],
    ["", "/first", /no database/],
    ["", "/1.5", /no database/],
  ])("refuses redis://%sHOST%s in plain words", async (login, path, remedy) => {
    const url = redis.url.replace("//", `//${login}`) + path;
    await expect(openStore({ kind: "redis", url })).rejects.toThrow(remedy);
  });
});
