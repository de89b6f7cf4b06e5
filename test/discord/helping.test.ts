import { describe, expect, it } from "vitest";
import { BROKEN, CLEAN, eventually, TOPIC, TRACEBACK, useBot } from "./harness";
import { Callback } from "./stand-in/exchange";
import { BOT, member, moderator, userOf } from "./stand-in/world";

const harness = useBot();

/** A helper runs a message command on a learner's message. */
async function help(code = BROKEN, fields = {}, command = "Fix this code") {
  const learner = member();
  const target = harness.discord.say(code, { author: userOf(learner), ...fields });
  const exchange = await harness.discord.messageCommand(command, target);
  return { learner, helper: exchange.user, message: exchange.message, exchange };
}

async function addError(message, user, error = TRACEBACK) {
  return harness.discord.submit(await harness.discord.press(message, "Add the error", { user }), error);
}

describe("an answer to someone else's message", () => {
  it.each(["Fix this code", "Explain this code"])("from %s addresses and pings its author alone", async (command) => {
    const { learner, message } = await help(BROKEN, {}, command);
    expect(message.content).toMatch(new RegExp(`^<@${learner.id}>`));
    expect([message.isPrivate, message.allowed_mentions]).toEqual([false, { parse: [], users: [learner.id] }]);
  });

  it("addresses neither a bot nor the asker", async () => {
    const user = member();
    for (const author of [BOT, userOf(user)]) {
      const { message } = await harness.discord.messageCommand(
        "Fix this code",
        harness.discord.say(BROKEN, { author }),
        { user },
      );
      expect(message.content).not.toContain("<@");
    }
  });

  it("is the author's to change, without another ping", async () => {
    const { learner, message } = await help();
    await harness.discord.press(message, "Python 3.14", { user: learner });
    await harness.discord.choose(message, "3.9", { user: learner });
    expect(message.labels).toContain("Python 3.9");
    expect(message.allowed_mentions).toEqual({ parse: [] });
  });

  it.each(["learner", "helper"])("is the %s's to delete, with the stored copy", async (role) => {
    const helped = await help(`# copy-for-${role}\n${BROKEN}`);
    await eventually(() => expect(harness.storeBytes).toContain(`copy-for-${role}`));
    await harness.discord.press(helped.message, "Delete", { user: member() });
    expect(helped.message.isDeleted).toBe(false);
    await harness.discord.press(helped.message, "Delete", { user: helped[role] });
    expect(helped.message.isDeleted).toBe(true);
    expect(harness.storeBytes).not.toContain(`copy-for-${role}`);
  });

  it("stays with the helper when it finds nothing, until they post it", async () => {
    const { learner, helper, message } = await help(CLEAN);
    expect([message.isPrivate, message.text.includes("<@")]).toEqual([true, false]);
    const posted = (await harness.discord.press(message, "Post to channel", { user: helper })).message;
    expect([posted.isPrivate, posted.allowed_mentions.users]).toEqual([false, [learner.id]]);
    await harness.discord.press(posted, "Delete", { user: learner });
    expect(posted.isDeleted).toBe(true);
  });

  it("stays with the helper even after a public deferral", async () => {
    const slowly = (_, response) => setTimeout(() => response.end(CLEAN), 500);
    const { exchange, message } = await help("", {
      attachments: [harness.discord.upload("a.py", slowly, { size: 50_000 })],
    });
    expect([exchange.callback, exchange.original.isDeleted, message.isPrivate]).toEqual([Callback.defer, true, true]);
    expect(message.labels).toContain("Post to channel");
  });
});

describe("/fix with mention", () => {
  it("pings that person alone, also through the modal", async () => {
    const learner = member();
    const { message } = await harness.discord.submit(await harness.discord.slash("fix", { mention: learner }), BROKEN);
    expect(message.content).toMatch(new RegExp(`^<@${learner.id}>`));
    expect(message.allowed_mentions).toEqual({ parse: [], users: [learner.id] });
  });
});

describe("Post to channel", () => {
  const askPrivately = () => harness.discord.slash("fix", { code: BROKEN, private: true });

  it("moves the answer as it is shown, and it can then be pinned", async () => {
    const { discord } = harness;
    const { message, user } = await askPrivately();
    await discord.press(message, "Python 3.14", { user });
    await discord.choose(message, "3.9", { user });
    const posted = (await discord.press(message, "Post to channel", { user })).message;
    expect([posted.isPrivate, posted.text]).toEqual([false, message.text]);
    expect(posted.labels).not.toContain("Post to channel");
    await eventually(() => expect(message.isDeleted).toBe(true));
    expect((await discord.press(posted, "Pin", { user: moderator() })).message.text).toContain("Pinned as");
  });

  it("posts a topic", async () => {
    const { message, user } = await harness.discord.slash("explain", { question: TOPIC, private: true });
    const posted = (await harness.discord.press(message, "Post to channel", { user })).message;
    expect([posted.isPrivate, posted.text.split("\n")[0]]).toEqual([false, message.text.split("\n")[0]]);
  });

  it("leaves the private answer when Discord refuses the post", async () => {
    const { message, user } = await askPrivately();
    harness.discord.failNext(/^POST \/webhooks/, { status: 400, code: 200000 });
    expect((await harness.discord.press(message, "Post to channel", { user })).message.text).toContain("AutoMod");
    expect((await harness.discord.press(message, "Post to channel", { user })).message.isPrivate).toBe(false);
  });

  it("is not on a private copy of a public answer", async () => {
    const copy = (await harness.discord.press((await harness.fix()).message, "Python 3.9")).message;
    expect([copy.isPrivate, copy.labels.includes("Post to channel")]).toEqual([true, false]);
  });
});

describe("Add the error", () => {
  it("answers again in place, on the traceback's version, and later controls keep the error", async () => {
    const { learner, message } = await help();
    expect((await addError(message, learner)).callback).toBe(Callback.update);
    expect(message.text).toMatch(/Line 6.*not callable/s);
    expect(message.labels).toContain("Python 3.9");
    await harness.discord.press(message, "Python 3.9", { user: learner });
    expect(message.labels).not.toContain("Add the error");
  });

  it("keeps a version that was chosen", async () => {
    const { message, user } = await harness.discord.slash("fix", { code: BROKEN, python: "3.8" });
    await addError(message, user);
    expect(message.labels).toContain("Python 3.8");
  });

  it.each([
    ["a chat message", `Why does this fail?\n\`\`\`py\n${BROKEN}\`\`\`\nThanks`],
    ["unfenced code among words", `Why does this fail?\n\n${BROKEN}\nThanks for any help`],
    ["code on one line", BROKEN.replaceAll("\n", " ")],
  ])("joins the error's last line to %s", async (_, text) => {
    const { message, user } = await harness.fix({}, text);
    const { program } = message;
    await addError(message, user, TRACEBACK.split("\n").at(-1));
    expect([message.program, message.labels.includes("Add the error")]).toEqual([program, false]);
  });

  it("gives anyone else a private answer, which they can post to the asker", async () => {
    const { message, user: learner } = await harness.fix();
    const helper = member();
    const own = (await addError(message, helper)).message;
    expect([own.isPrivate, own.labels.includes("Add the error")]).toEqual([true, false]);
    const posted = (await harness.discord.press(own, "Post to channel", { user: helper })).message;
    expect(posted.allowed_mentions.users).toEqual([learner.id]);
    await harness.discord.press(message, "Python 3.9", { user: learner });
    expect(message.labels).toContain("Add the error");
  });

  it("does not change a pinned answer, even from a private copy of it", async () => {
    const { message, user } = await harness.pinnedFix();
    const before = JSON.stringify(message);
    expect((await addError(message, user)).message.isPrivate).toBe(true);
    const copy = (await harness.discord.press(message, "Python 3.9", { user })).message;
    await addError(copy, user);
    expect(JSON.stringify(message)).toBe(before);
    expect((await harness.discord.press(message, "Python 3.9")).message.labels).toContain("Add the error");
  });

  it("says so when the text holds no error", async () => {
    const { message, user } = await harness.fix();
    const refusal = (await addError(message, user, "it just does not work")).message;
    expect([refusal.isPrivate, refusal.text]).toEqual([true, expect.stringContaining("no Python error")]);
    expect(message.labels).toContain("Add the error");
  });
});
