import { existsSync } from "node:fs";
import { join } from "node:path";
import { GatewayIntentBits, PermissionFlagsBits } from "discord.js";
import { afterEach, describe, expect, it } from "vitest";
import { BROKEN, eventually, filler, useDiscord } from "./harness";
import { BotProcess } from "./stand-in/bot-process";
import { GLOBAL } from "./stand-in/rest";
import { BOT, nextId } from "./stand-in/world";

const harness = useDiscord();
afterEach(() => harness.stopAll());

async function failureOf(settings) {
  const bot = new BotProcess(harness.discord, harness.folder, settings);
  const code = await bot.exited;
  expect([bot.stdout, bot.stderr.trimEnd().split("\n").length]).toEqual(["", 1]);
  return `${code}: ${bot.stderr}`;
}

describe("starting", () => {
  it("registers the commands, asks for the Guilds intent only, and prints the invite link", async () => {
    const { stdout } = await harness.start({ SHARD_COUNT: "" });
    const { commands, gateway } = harness.discord;
    expect(commands.map(({ name, options = [] }) => [name, ...options.map((option) => option.name)].join(" "))).toEqual(
      [
        "fix code file python private mention",
        "explain question file python private mention",
        "pins topic",
        "unpin answer",
        "settings python curators",
        "Fix this code",
        "Explain this code",
        "Pin as answer",
      ],
    );
    expect(commands[0]).toMatchObject({ integration_types: [0, 1], contexts: [0, 1, 2] });
    expect(gateway.identifies.at(-1).intents).toBe(GatewayIntentBits.Guilds);
    const invite = new URL(/https:\S+/.exec(stdout)[0]).searchParams;
    expect(invite.get("client_id")).toBe(BOT.id);
    expect(BigInt(invite.get("permissions")) & PermissionFlagsBits.PinMessages).not.toBe(0n);
    expect(existsSync(join(harness.folder, "data/decobot.sqlite"))).toBe(true);
  });

  it("registers in one server when DISCORD_GUILD_ID names it", async () => {
    const { guild } = harness.discord;
    await harness.start({ DISCORD_GUILD_ID: guild.id });
    expect(harness.discord.commands[0].guild_id).toBe(guild.id);
    expect(harness.discord.commands[0]).not.toHaveProperty("contexts");
  });

  it("leaves one of each command when DISCORD_GUILD_ID is set or unset", async () => {
    const { discord } = harness;
    const scopesOfFix = () => discord.commands.filter(({ name }) => name === "fix").map(({ guild_id }) => guild_id);
    await harness.start();
    expect(scopesOfFix()).toEqual([undefined]);
    await harness.restart("SIGTERM", { DISCORD_GUILD_ID: discord.guild.id });
    expect(scopesOfFix()).toEqual([discord.guild.id]);
  });

  it("in many servers, removes a server's leftover commands when one is used", async () => {
    const { discord } = harness;
    const crowd = Array.from({ length: 25 }, () => discord.addGuild());
    discord.registered.set(discord.guild.id, [{ id: nextId(), guild_id: discord.guild.id, type: 1, name: "pins" }]);
    await harness.start();
    expect(discord.registered.get(discord.guild.id)).toHaveLength(1);
    expect(await harness.pinsText()).toContain("No pinned answers");
    await eventually(() => expect(discord.registered.get(discord.guild.id)).toEqual([]));
    for (const guild of crowd) discord.guilds.delete(guild);
  });

  it("keeps the command that launches an application's Activity", async () => {
    const { discord } = harness;
    const launch = { id: nextId(), type: 4, name: "launch", description: "Launch an activity", handler: 2 };
    discord.registered.set(GLOBAL, [launch]);
    await harness.start();
    expect(discord.commands).toMatchObject({ 0: { name: "fix" }, 8: launch });
    await harness.restart("SIGTERM", { DISCORD_GUILD_ID: discord.guild.id });
    expect(discord.registered.get(GLOBAL)).toEqual([launch]);
    discord.registered.delete(GLOBAL);
  });

  it("answers on its first shard, once, while the others wait to log in", async () => {
    const { discord } = harness;
    await (await harness.start()).stop();
    await eventually(() => expect(discord.gateway.isConnected(0)).toBe(false));
    const guild = Array.from({ length: 3 }, (_, n) => discord.addGuild(n)).find(
      ({ id }) => (BigInt(id) >> 22n) % 3n === 0n,
    );
    let letIn: () => void;
    discord.gateway.heldShards.set(
      2,
      new Promise((resolve) => {
        letIn = resolve;
      }),
    );
    const starting = harness.start({ SHARD_COUNT: "3" });
    await eventually(() => expect(discord.gateway.isConnected(0)).toBe(true));
    const exchange = await harness.fix({ place: guild.help }).finally(letIn);
    expect(exchange.message.text).toContain("not callable");
    await starting;
    await harness.fix({ place: guild.help });
    expect(exchange.requests).toBe(1);
  });

  it("answers a large paste where a thread's priority cannot be lowered", async () => {
    await harness.start({ NODE_OPTIONS: `--import=${new URL("stand-in/as-windows.mjs", import.meta.url)}` });
    const file = harness.discord.upload("a.py", filler(10_000) + BROKEN);
    expect((await harness.discord.slash("fix", { file, python: "3.9" })).message.text).toContain("not callable");
  });

  it("registers for servers only if Discord refuses user installs", async () => {
    harness.discord.failNext(/^PUT .*commands$/, { status: 400, code: 50035 });
    await harness.start();
    expect(harness.discord.commands[0]).toMatchObject({ integration_types: [0], contexts: [0, 1] });
  });

  it.each([
    [{ DISCORD_TOKEN: "wrong" }, /^2: Discord rejected DISCORD_TOKEN\. Reset/],
    [{ DISCORD_GUILD_ID: nextId() }, /^2: I am not in the server.*oauth2/],
    [{ SHARD_IDS: "2", SHARD_COUNT: "2" }, /^2: .*SHARD_IDS must be/],
    [{ STORE_URL: "sqlite://." }, /^2: I cannot open the store.*Set STORE_URL/],
  ])("gives %j one plain line", async (settings, line) => {
    expect(await failureOf(settings)).toMatch(line);
  });

  it("gives one plain line when the gateway refuses the shards", async () => {
    harness.discord.gateway.rejectWith = 4011;
    expect(await failureOf({})).toMatch(/^2: .*Raise SHARD_COUNT/);
    harness.discord.gateway.rejectWith = undefined;
  });

  it("exits with 1, to be restarted, when Discord is down", async () => {
    harness.discord.failNext(/gateway/, { status: 503 }, 4);
    expect(await failureOf({})).toMatch(/^1: I could not connect to Discord/);
  });
});

describe("stopping", () => {
  it("finishes the answers under way on SIGTERM, then exits with 0", async () => {
    const bot = await harness.start();
    const file = harness.discord.upload("a.py", async (_, response) => {
      bot.child.kill("SIGTERM");
      await eventually(() => expect(bot.stderr).toContain("Stopping"));
      response.end(BROKEN);
    });
    expect((await harness.discord.slash("fix", { file })).message.text).toContain("Line 6");
    expect(await bot.exited).toBe(0);
  });

  it("stops on SIGTERM while it is reconnecting", async () => {
    const bot = await harness.start();
    harness.discord.gateway.drop();
    await eventually(() => expect(bot.stderr).toContain("The gateway closed"));
    expect(await bot.stop()).toBe(0);
  });

  it("stops with a plain line when its token is reset", async () => {
    const bot = await harness.start();
    harness.discord.gateway.drop(4004);
    expect(await bot.exited).toBe(2);
    expect(bot.stderr).toMatch(/^Discord rejected DISCORD_TOKEN/m);
  });
});
