import { beforeEach, describe, expect, it } from "vitest";
import { findEntry } from "../../src/knowledge/entries";
import { BROKEN, CLEAN, eventually, linkTo, TOPIC, useBot } from "./harness";
import { BOT, EVERYONE, type Guild, member, moderator, type Place, userOf } from "./stand-in/world";

const harness = useBot();
const PIN_ROUTE = /^PUT .*\/pins\//;
let guild: Guild;
let place: Place;

beforeEach(() => {
  guild = harness.discord.addGuild();
  place = guild.help;
});

const pressPin = async (message, scene = {}) =>
  (await harness.discord.press(message, "Pin", { user: moderator(), ...scene })).message;

describe("Pin", () => {
  it("pins in Discord, records the topics, and is harmless twice", async () => {
    const { message } = await harness.pinnedFix({ place });
    expect(message.isPinned).toBe(true);
    expect((await pressPin(message)).text).toContain("Already pinned");
    const listing = await harness.pinsText({ place });
    expect(listing).toContain(findEntry(TOPIC).title);
    expect(listing.split(linkTo(message))).toHaveLength(2);
  });

  it("refuses anyone without Pin Messages, in private", async () => {
    const { message, user } = await harness.fix({ place });
    const refusal = await pressPin(message, { user });
    expect([refusal.isPrivate, message.isPinned]).toEqual([true, false]);
    expect(refusal.text).toContain("Pin Messages");
  });

  it("takes the answer out of its asker's hands", async () => {
    const { message, user } = await harness.pinnedFix({ place });
    const before = JSON.stringify(message);
    expect((await harness.discord.press(message, "Delete", { user })).message.text).toContain("pinned");
    expect((await harness.discord.press(message, "Other fixes", { user })).message.isPrivate).toBe(true);
    expect([message.isDeleted, JSON.stringify(message)]).toEqual([false, before]);
  });

  it.each([
    [403, 50013, /Pin Messages permission.*Give it/],
    [403, 50001, /no access.*View Channel/],
    [404, 10008, /gone.*Ask again/],
    [400, 50083, /archived.*Reopen/],
    [403, 160005, /locked.*Unlock/],
    [500, 0, /Discord failed.*Try again/],
  ])("explains a %i with code %i, and records nothing", async (status, code, remedy) => {
    const { message } = await harness.fix({ place });
    harness.discord.failNext(PIN_ROUTE, { status, code }, status === 500 ? 4 : 1);
    expect((await pressPin(message)).text).toMatch(remedy);
    expect(await harness.pinsText({ place })).toContain("No pinned answers");
  });

  it("explains a full channel, and a bot without the permission", async () => {
    for (let count = 0; count < 250; count++) harness.discord.say("old", { pinnedAt: count }, place);
    const { message } = await harness.fix({ place });
    expect((await pressPin(message)).text).toMatch(/250 pins.*Unpin one/);
    expect((await pressPin(message, { appPermissions: EVERYONE })).text).toContain("I lack the Pin Messages");
  });

  it("keeps fifty pins made at once, and lists them in pages", async () => {
    const answers = await Promise.all(Array.from({ length: 50 }, () => harness.fix({ place })));
    await Promise.all(answers.map(({ message }) => pressPin(message)));
    const listing = await harness.discord.slash("pins", {}, { place });
    const pages = [listing.message.text];
    while (listing.message.labels.includes("Next")) {
      pages.push((await harness.discord.press(listing.message, "Next", listing)).message.text);
    }
    expect(pages).toHaveLength(5);
    expect(
      pages
        .join("\n")
        .match(/https:\S+/g)
        .sort(),
    ).toEqual(answers.map(({ message }) => linkTo(message)).sort());
  });
});

describe("Pin as answer", () => {
  it("suggests the likeliest topic for a person's message, and pins it under the chosen one", async () => {
    const target = harness.discord.say(`This only works from 3.10:\n\`\`\`py\n${BROKEN}\`\`\``, {}, place);
    const asked = await harness.discord.messageCommand("Pin as answer", target, { user: moderator() });
    expect([asked.message.isPrivate, asked.message.menu.options[0].value]).toEqual([true, TOPIC]);
    await harness.discord.choose(asked.message, TOPIC, asked);
    expect([target.isPinned, asked.message.controls]).toEqual([true, []]);
    expect(await harness.pinsText({ place }, { topic: TOPIC })).toContain(linkTo(target));
  });

  it("reaches any topic through a search", async () => {
    const { discord } = harness;
    const target = discord.say("", {}, place);
    const asked = await discord.messageCommand("Pin as answer", target, { user: moderator() });
    const found = await discord.submit(await discord.press(asked.message, "Search for another topic", asked), TOPIC);
    await discord.choose(found.message, TOPIC, found);
    expect(target.isPinned).toBe(true);
  });

  it("checks the permission at each step", async () => {
    const { discord } = harness;
    const target = discord.say(BROKEN, {}, place);
    expect((await discord.messageCommand("Pin as answer", target)).message.text).toContain("Pin Messages");
    const { message, user } = await discord.messageCommand("Pin as answer", target, { user: moderator() });
    await discord.choose(message, TOPIC, { user: { ...user, isModerator: false } });
    expect(target.isPinned).toBe(false);
  });
});

describe("pinned answers", () => {
  it("come back on their topic, in their own server only", async () => {
    const link = linkTo((await harness.pinnedFix({ place })).message);
    expect((await harness.fix({ place: guild.general })).message.text).toContain(link);
    expect((await harness.discord.slash("explain", { question: TOPIC }, { place })).message.text).toContain(link);
    expect((await harness.fix({ place }, CLEAN)).message.text).not.toContain(link);

    const elsewhere = { place: harness.discord.addGuild().help, user: moderator() };
    expect((await harness.fix(elsewhere)).message.text).not.toContain(link);
    expect(await harness.pinsText(elsewhere)).not.toContain(link);
    expect((await harness.discord.slash("unpin", { answer: link }, elsewhere)).message.text).toContain("not one of");
  });

  it("are filtered by topic", async () => {
    const onTopic = await harness.pinnedFix({ place });
    const other = await harness.pinnedFix({ place }, CLEAN);
    const listing = await harness.pinsText({ place }, { topic: TOPIC });
    expect([onTopic, other].map(({ message }) => listing.includes(linkTo(message)))).toEqual([true, false]);
  });

  it("stay hidden from people who cannot see their channel", async () => {
    const places = [guild.staff, guild.privateThread, guild.forumPost];
    const answers = await Promise.all(places.map((there) => harness.pinnedFix({ place: there, user: moderator() })));
    const shownIn = (text) => answers.map(({ message }) => text.includes(linkTo(message)));
    expect(shownIn(await harness.pinsText({ place }))).toEqual([false, false, true]);
    expect(shownIn((await harness.fix({ place })).message.text)).toEqual([false, false, true]);
    expect(shownIn(await harness.pinsText({ place, user: moderator() }))).toEqual([true, false, true]);
  });

  it("are linked in public only if everyone who reads the answer can open them", async () => {
    const user = moderator();
    const link = linkTo((await harness.pinnedFix({ place: guild.staff, user })).message);
    const isLinked = async (there, options = {}) => {
      const { message } = await harness.discord.slash(
        "explain",
        { question: TOPIC, ...options },
        { place: there, user },
      );
      return message.text.includes(link);
    };
    expect([await isLinked(guild.help), await isLinked(guild.thread)]).toEqual([false, false]);
    expect([await isLinked(guild.staff), await isLinked(guild.staffNotes)]).toEqual([true, true]);
    expect(await isLinked(guild.help, { private: true })).toBe(true);
  });

  it("cost at most ten requests a page when there are 200, each in a post of its own", async () => {
    const { discord } = harness;
    const posts = Array.from({ length: 200 }, () => discord.say("Use a closure.", { pinnedAt: 1 }, guild.newPost()));
    const pins = posts.map(({ id, place: { channel } }) => ({
      ...{ messageId: id, channelId: channel.id, parentId: channel.parent_id },
      ...{ isInPrivateThread: false, topics: [TOPIC], pinnedAt: 1 },
    }));
    await harness.putInStore(`decobot:server:${guild.id}`, { format: 1, applicationId: BOT.id, pins });
    const tenthNewest = posts[9];
    tenthNewest.isDeleted = true;

    discord.requests = [];
    const listing = await discord.slash("pins", {}, { place });
    expect(listing.message.text).toContain("page 1 of 20");
    expect(discord.requests.splice(0).length).toBeLessThanOrEqual(10);
    await discord.press(listing.message, "Next", listing);
    expect(discord.requests.length).toBeLessThanOrEqual(10);
    await discord.press(listing.message, "Previous", listing);
    expect(listing.message.text).toContain("Pinned answers: 199");
    expect(listing.message.text).not.toContain(linkTo(tenthNewest));
  });

  it("drop out when deleted by hand, which Discord does not announce", async () => {
    const [first, second] = [await harness.pinnedFix({ place }), await harness.pinnedFix({ place }, CLEAN)];
    first.message.isDeleted = true;
    second.message.isDeleted = true;
    expect((await harness.fix({ place })).message.text).not.toContain("Pinned in this server");
    expect(await harness.pinsText({ place })).toContain("No pinned answers");
  });

  it("drop out when unpinned by hand, and go back to their asker", async () => {
    const { message, user } = await harness.pinnedFix({ place });
    harness.discord.setPinned(message, false);
    const suggestions = () => harness.discord.autocomplete("unpin", "answer", "", { place, user: moderator() });
    await eventually(async () => expect((await suggestions()).choices).toEqual([]));
    await harness.discord.press(message, "Delete", { user });
    expect(message.isDeleted).toBe(true);
  });

  it("are kept when Discord will not let the bot look", async () => {
    const { message } = await harness.pinnedFix({ place });
    harness.discord.failNext(new RegExp(`^GET /channels/${place.channel.id}/`), { status: 403, code: 50001 }, 10);
    expect(await harness.pinsText({ place })).toContain(linkTo(message));
  });
});

describe("/unpin", () => {
  it("suggests pins, and removes both the record and Discord's pin", async () => {
    const { message } = await harness.pinnedFix({ place });
    const scene = { place: guild.general, user: moderator() };
    const { choices } = await harness.discord.autocomplete("unpin", "answer", "staticmethod", scene);
    expect(choices).toEqual([{ name: expect.stringContaining("#help"), value: message.id }]);
    expect((await harness.discord.slash("unpin", { answer: message.id }, scene)).message.text).toContain("Unpinned");
    expect(message.isPinned).toBe(false);
    expect(await harness.pinsText({ place })).toContain("No pinned answers");
  });

  it.each(["archived", "locked"])("removes the record in a post that is %s, and says what stays", async (state) => {
    const post = guild.newPost();
    const { message } = await harness.pinnedFix({ place: post });
    post.channel.thread_metadata[state] = true;
    const reply = await harness.discord.slash("unpin", { answer: linkTo(message) }, { place, user: moderator() });
    expect(reply.message.text).toMatch(/Unpinned.*Discord's own pin stays/s);
    expect(await harness.pinsText({ place })).toContain("No pinned answers");
  });

  it("keeps the record when it is refused, by us or by Discord", async () => {
    const { message } = await harness.pinnedFix({ place });
    const unpin = async (scene) => (await harness.discord.slash("unpin", { answer: message.id }, scene)).message.text;
    expect(await unpin({ place })).toContain("You need the Pin Messages");
    harness.discord.failNext(/^DELETE .*\/pins\//, { status: 403, code: 50013 });
    expect(await unpin({ place, user: moderator() })).toContain("could not unpin");
    expect(await harness.pinsText({ place })).toContain(linkTo(message));
  });
});

describe("curators", () => {
  const nameCurators = async (id, user = moderator()) =>
    (await harness.discord.slash("settings", { curators: { id } }, { place, user })).message.text;
  const curator = () => ({ ...member(), roles: [guild.helperRole] });

  it("pin and unpin without the permission, and the audit log names them", async () => {
    const { discord } = harness;
    const user = curator();
    expect(await nameCurators(guild.helperRole)).toContain(`<@&${guild.helperRole}>`);
    const { message } = await harness.fix({ place });
    expect((await pressPin(message, { user: member() })).text).toContain("You need");
    expect((await pressPin(message, { user })).text).toContain("Pinned as");
    expect((await discord.autocomplete("unpin", "answer", "", { place, user })).choices).toHaveLength(1);
    await discord.slash("unpin", { answer: message.id }, { place, user });
    expect(message.isPinned).toBe(false);
    const name = `${userOf(user).username} (${user.id})`;
    expect(discord.auditLog.slice(-2)).toEqual([`Pinned as an answer by ${name}`, `Unpinned by ${name}`]);
  });

  it("are offered the commands, and pin a person's message", async () => {
    const { discord } = harness;
    const restricted = discord.commands.filter((command) => command.default_member_permissions);
    expect(restricted.map(({ name }) => name)).toEqual(["settings"]);
    await nameCurators(guild.helperRole);
    const target = discord.say(BROKEN, {}, place);
    const asked = await discord.messageCommand("Pin as answer", target, { user: curator() });
    await discord.choose(asked.message, TOPIC, asked);
    expect(target.isPinned).toBe(true);
  });

  it("cannot reach a pin in a channel that they cannot see", async () => {
    await nameCurators(guild.helperRole);
    const { message } = await harness.pinnedFix({ place: guild.staff, user: moderator() });
    await harness.discord.slash("unpin", { answer: message.id }, { place, user: curator() });
    expect(message.isPinned).toBe(true);
  });

  it("are named by Manage Server only, outlast another setting, and go with @everyone", async () => {
    expect(await nameCurators(guild.helperRole, curator())).toContain("Manage Server");
    await nameCurators(guild.helperRole);
    const changed = await harness.discord.slash("settings", { python: "3.9" }, { place, user: moderator() });
    expect(changed.message.text).toContain(guild.helperRole);
    expect(await nameCurators(guild.id)).toMatch(/Python 3\.9.*No curators/s);
    expect((await pressPin((await harness.fix({ place })).message, { user: curator() })).text).toContain("You need");
  });
});
