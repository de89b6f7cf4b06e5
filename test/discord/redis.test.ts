import { afterEach, expect, it, onTestFinished } from "vitest";
import { describeWithRedis } from "../store/redis-server";
import { startTlsFront } from "../store/tls-front";
import { eventually, linkTo, TOPIC, useDiscord } from "./harness";
import { moderator } from "./stand-in/world";

describeWithRedis("the bot on Redis", (redis) => {
  const harness = useDiscord();
  const start = (settings = {}) => harness.start({ STORE_URL: redis.url, ...settings });
  const pressPin = async (message) => (await harness.discord.press(message, "Pin", { user: moderator() })).message.text;
  afterEach(() => harness.stopAll());

  it("runs as two shard processes, and a process can take over the other's shard", async () => {
    const guilds = [harness.discord.addGuild(0), harness.discord.addGuild(1)];
    const bots = await Promise.all(["0", "1"].map((SHARD_IDS) => start({ SHARD_IDS, SHARD_COUNT: "2" })));
    const pinMany = ({ help }) => Promise.all(Array.from({ length: 5 }, () => harness.pinnedFix({ place: help })));
    const [, [answer]] = await Promise.all(guilds.map(pinMany));
    const servedBy = bots.map(({ logs }) => [...new Set(logs.flatMap(({ guild }) => guild ?? []))]);
    expect(servedBy).toEqual(guilds.map(({ id }) => [id]));

    await harness.stopAll();
    await start({ SHARD_IDS: "1", SHARD_COUNT: "2" });
    expect((await harness.discord.press(answer.message, "Show changes")).message.text).toContain("```diff");
    await start({ SHARD_IDS: "0", SHARD_COUNT: "2" });
    for (const { help } of guilds) expect(await harness.pinsText({ place: help })).toContain("Pinned answers: 5");
  });

  it("lets pastes expire, keeps pinned ones, and forgets a server that removes it", async () => {
    await start();
    const guild = harness.discord.addGuild();
    const { message } = await harness.fix({ place: guild.help });
    const key = redis.command("KEYS", `decobot:answer:${guild.id}:*`);
    expect(Number(redis.command("TTL", key)) / 3600).toBeCloseTo(24, 1);
    await pressPin(message);
    expect(redis.command("TTL", key)).toBe("-1");
    harness.discord.removeGuild(guild);
    await eventually(() => expect(redis.command("KEYS", `*${guild.id}*`)).toBe(""));
  });

  it("starts and answers with Redis down, says that pinning failed, and recovers", async () => {
    await redis.stop();
    await start();
    const { message } = await harness.fix();
    expect(message.text).toContain("not callable");
    expect((await harness.discord.slash("explain", { question: TOPIC })).message.isPrivate).toBe(false);
    expect(await pressPin(message)).toContain("Pinning failed");
    expect(message.isPinned).toBe(false);

    await redis.start();
    expect(await pressPin(message)).toContain("Pinned as");
    expect(await harness.pinsText()).toContain(linkTo(message));
  });

  it("takes Discord's pin back when Redis dies in the middle of pinning", async () => {
    await start();
    const { message } = await harness.fix();
    harness.discord.failNext(/^PUT .*\/pins\//, { before: () => redis.stop() });
    expect(await pressPin(message)).toContain("Pinning failed");
    await redis.start();
    expect(message.isPinned).toBe(false);
    expect(await harness.pinsText()).not.toContain(linkTo(message));
  });

  it("names the server over TLS, and stops at a certificate that it does not trust", async () => {
    const { url, certificateFile } = await startTlsFront(redis.url, harness.folder);
    await expect(start({ STORE_URL: url })).rejects.toThrow(/untrusted.*NODE_EXTRA_CA_CERTS/);
    await start({ STORE_URL: url, NODE_EXTRA_CA_CERTS: certificateFile });
    expect(await pressPin((await harness.fix()).message)).toContain("Pinned as");
  });

  it("stops at a database that Redis lacks, and at a missing password", async () => {
    await expect(start({ STORE_URL: `${redis.url}/99` })).rejects.toThrow(/no database with the number/);
    redis.command("CONFIG", "SET", "requirepass", "sesame");
    onTestFinished(() => void redis.command("--no-auth-warning", "-a", "sesame", "CONFIG", "SET", "requirepass", ""));
    await expect(start()).rejects.toThrow(/needs a password/);
  });

  it("answers while Redis hangs", async () => {
    await start();
    redis.setFrozen(true);
    const { message } = await harness.fix();
    expect(await pressPin(message)).toContain("Pinning failed");
    redis.setFrozen(false);
    await eventually(async () => expect(await pressPin(message)).toContain("Pinned as"));
  });
});
