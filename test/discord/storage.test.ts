import { rmSync } from "node:fs";
import { join } from "node:path";
import KeyvSqlite from "@keyv/sqlite";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { BROKEN, eventually, linkTo, useDiscord } from "./harness";
import { Guild, moderator } from "./stand-in/world";

const harness = useDiscord();
const marked = (marker) => `# ${marker}\n${BROKEN}`;
const A_DAY_LATER = {
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent("const now = Date.now; Date.now = () => now() + 86_460_000;")}`,
};

beforeEach(async () => {
  await harness.start();
});
afterEach(async () => {
  await harness.stopAll();
  rmSync(join(harness.folder, "data"), { recursive: true });
});

describe("on SQLite", () => {
  it("a confirmed pin and an answer's controls survive SIGKILL", async () => {
    const unpinned = await harness.fix();
    const pinned = await harness.pinnedFix();
    await harness.restart("SIGKILL");
    expect(await harness.pinsText()).toContain(linkTo(pinned.message));
    expect((await harness.discord.press(unpinned.message, "Show changes")).message.text).toContain("```diff");
  });

  it("Delete erases the paste from the disk at once", async () => {
    const { message, user } = await harness.fix({}, marked("to-be-deleted"));
    await eventually(() => expect(harness.storeBytes).toContain("to-be-deleted"));
    await harness.discord.press(message, "Delete", { user });
    expect(harness.storeBytes).not.toContain("to-be-deleted");
  });

  it("after a day only pinned pastes remain, until they are unpinned", async () => {
    const { discord } = harness;
    const unpinned = await harness.fix({}, marked("short-lived"));
    const pinned = await harness.pinnedFix({}, marked("long-lived"));
    await harness.restart("SIGTERM", A_DAY_LATER);
    expect(harness.storeBytes).not.toContain("short-lived");
    expect((await discord.press(unpinned.message, "Why?")).message.text).toContain("expired");
    expect((await discord.press(pinned.message, "Show changes")).message.text).toContain("```diff");

    await discord.press(unpinned.message, "Delete", unpinned);
    expect(unpinned.message.isDeleted).toBe(true);
    await discord.slash("unpin", { answer: pinned.message.id }, { user: moderator() });
    expect(harness.storeBytes).not.toContain("long-lived");
  });

  it("a server's data goes when the bot is removed, but not when the server is unavailable", async () => {
    const { discord } = harness;
    const [leaving, unavailable] = [discord.addGuild(), discord.addGuild()];
    await harness.fix({ place: leaving.help }, marked("leaving"));
    await harness.pinnedFix({ place: leaving.help }, marked("leaving"));
    const kept = await harness.pinnedFix({ place: unavailable.help });

    discord.gateway.dispatch("GUILD_DELETE", { id: unavailable.id, unavailable: true }, unavailable.id);
    discord.removeGuild(leaving);
    await eventually(() => expect(harness.storeBytes).not.toMatch(new RegExp(`leaving|${leaving.id}`)));
    discord.gateway.dispatch("GUILD_CREATE", unavailable.toJSON(), unavailable.id);
    expect(await harness.pinsText({ place: unavailable.help })).toContain(linkTo(kept.message));
  });

  it("a removal while the bot was offline is noticed at the next start", async () => {
    const guild = harness.discord.addGuild();
    await harness.pinnedFix({ place: guild.help });
    await harness.bot.stop();
    harness.discord.removeGuild(guild);
    await harness.start();
    await eventually(() => expect(harness.storeBytes).not.toContain(guild.id));
  });

  it("a server that added the commands without the bot keeps its settings, until the bot has come and gone", async () => {
    const { discord } = harness;
    const guild = new Guild();
    const scene = { place: guild.help, user: moderator() };
    await discord.slash("settings", { python: "3.8" }, scene);
    // Servers are looked at in the order of their ids, so this one's end shows that the first was passed over.
    const left = discord.addGuild();
    await discord.slash("settings", { python: "3.8" }, { ...scene, place: left.help });
    discord.guilds.delete(left);
    await harness.restart();
    await eventually(() => expect(harness.storeBytes).not.toContain(left.id));
    expect((await discord.slash("settings", {}, scene)).message.text).toContain("Python 3.8");

    discord.guilds.add(guild);
    await harness.restart();
    await eventually(() => expect(harness.storeBytes).toContain('"isBotMember":true'));
    discord.guilds.delete(guild);
    await harness.restart();
    await eventually(() => expect(harness.storeBytes).not.toContain(guild.id));
  });

  it("while the file is locked, /fix answers and a pin is taken back; then it recovers", async () => {
    const intruder = new KeyvSqlite({ uri: `sqlite://${harness.folder}/data/decobot.sqlite`, busyTimeout: 5000 });
    await intruder.query("BEGIN EXCLUSIVE");
    const { message } = await harness.fix();
    const pressPin = async () => (await harness.discord.press(message, "Pin", { user: moderator() })).message.text;
    expect(await pressPin()).toContain("Pinning failed");
    expect(message.isPinned).toBe(false);

    await intruder.query("ROLLBACK");
    await intruder.disconnect();
    expect(await pressPin()).toContain("Pinned as");
    await harness.restart("SIGKILL", A_DAY_LATER);
    expect((await harness.discord.press(message, "Show changes")).message.text).toContain("```diff");
  });
});
