import { describe, expect, it, vi } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { BROKEN, CLEAN, filler, TRACEBACK, useBot } from "./harness";
import { Callback } from "./stand-in/exchange";
import { directMessage, Guild, nextId } from "./stand-in/world";

const harness = useBot();
/** It added the commands alone, so the gateway never names it. */
const WITHOUT_BOT = new Guild();
const repairOf = (text) => answerFix({ text, python: 9 }).fixed;

describe("/fix", () => {
  it("answers in one request: the line, the exception, the whole repair and the controls", async () => {
    const { message, callback, requests } = await harness.fix();
    expect([callback, requests, message.isPrivate]).toEqual([Callback.reply, 1, false]);
    expect(message.content).toMatch(/Line 6.*TypeError: 'staticmethod' object is not callable.*```python/s);
    expect(message.program).toBe(repairOf(BROKEN));
    expect(message.labels).toEqual([
      "Why?",
      "Show changes",
      "Other fixes",
      "Python 3.9",
      "Add the error",
      "Pin",
      "Delete",
    ]);
  });

  it("opens a modal when given nothing, and keeps the other options", async () => {
    const opened = await harness.discord.slash("fix", { python: "3.9", private: true });
    const { message } = await harness.discord.submit(opened, BROKEN);
    expect([message.program, message.isPrivate]).toEqual([repairOf(BROKEN), true]);
    expect(message.labels).not.toContain("Pin");
  });

  it("takes a file through the modal, with its error in the box", async () => {
    const { discord } = harness;
    const file = discord.upload("a.py", BROKEN);
    const alone = await discord.submit(await discord.slash("fix", { python: "3.9" }), "", [file]);
    expect(alone.message.program).toBe(repairOf(BROKEN));
    const withError = await discord.submit(await discord.slash("fix"), TRACEBACK, [file]);
    expect([withError.message.program, withError.message.labels]).toEqual([
      repairOf(BROKEN),
      expect.arrayContaining(["Python 3.9"]),
    ]);
    const empty = await discord.submit(await discord.slash("fix"), "");
    expect([empty.message.isPrivate, empty.message.text]).toEqual([true, expect.stringContaining("empty")]);
  });

  it("says honestly when it finds nothing", async () => {
    const { message } = await harness.fix({}, CLEAN);
    expect(message.text).toContain("Nothing found among the pitfalls I know");
    expect(message.labels).toEqual(["Why?", "Python 3.9", "Add the error", "Pin", "Delete"]);
  });

  it("rebuilds code that Discord flattened to one line, and says so", async () => {
    const flattened = BROKEN.replaceAll("\n", " ");
    const { message } = await harness.fix({}, flattened);
    expect(message.text).toContain(answerFix({ text: flattened, python: 9 }).notes[0]);
    expect(message.text).toContain("not callable");
  });

  it("asks for the code when sent a traceback alone", async () => {
    const traceback = `Traceback (most recent call last):\n  File "a.py", line 6, in Tile\nTypeError: 'staticmethod' object is not callable`;
    const { message } = await harness.fix({}, traceback);
    expect(message.text).not.toContain("Nothing found");
    // Discord's client drops what follows a command unless it names an option.
    expect(message.text).not.toMatch(/\/explain (?!question:)\S+`/);
    expect(message.text).toMatch(/^Send the code/m);
    expect(message.menu.options.map(({ value }) => value)).toContain("staticmethod-in-class-body");
  });

  it("attaches a long repair whole, and shows the part that changed", async () => {
    const source = filler(20_000) + BROKEN;
    const { message } = await harness.discord.slash("fix", {
      file: harness.discord.upload("a.py", source),
      python: "3.9",
    });
    expect(message.files).toEqual([{ name: "fixed.py", text: repairOf(source) }]);
    expect(message.text).toMatch(/```python\n# from line \d+\n.*def area/s);
  });

  it("attaches a repair that needs an embed, for members who see none", async () => {
    const source = filler(1700) + BROKEN;
    const { message } = await harness.fix({}, source);
    expect(message.content).toContain("not callable");
    expect(message.embeds[0].description).toContain(repairOf(source));
    expect(message.files).toEqual([{ name: "fixed.py", text: repairOf(source) }]);
  });

  it("keeps pasted backticks and mentions as text", async () => {
    const source = `NOTE = "@everyone <@${nextId()}> \`\`\` done"\n${BROKEN}`;
    const { message } = await harness.fix({}, source);
    expect(message.files[0].text).toContain(source.split("\n")[0]);
    expect(message.allowed_mentions).toEqual({ parse: [] });
  });

  it.each([
    ["a thread", () => ({ place: harness.discord.guild.thread }), true],
    ["a forum post", () => ({ place: harness.discord.guild.forumPost }), true],
    ["a voice channel", () => ({ place: harness.discord.guild.voice }), false],
    ["a direct message", () => ({ place: directMessage() }), false],
    ["a server without the bot", () => ({ place: WITHOUT_BOT.help }), false],
    ["a user install", () => ({ isUserInstall: true }), false],
  ])("works in %s, with Pin only where it can work", async (_, scene, hasPin) => {
    const { message, user } = await harness.fix(scene());
    expect([message.program, message.labels.includes("Pin")]).toEqual([repairOf(BROKEN), hasPin]);
    expect((await harness.discord.press(message, "Show changes", { ...scene(), user })).message.text).toContain(
      "```diff",
    );
  });
});

describe("files and messages", () => {
  const fixFile = (file) => harness.discord.slash("fix", { file, python: "3.9" });

  it("reads a UTF-16 file with CRLF", async () => {
    const bytes = Buffer.from(`\ufeff${BROKEN.replaceAll("\n", "\r\n")}`, "utf16le");
    expect((await fixFile(harness.discord.upload("message.txt", bytes))).message.program).toBe(repairOf(BROKEN));
  });

  it("says that it guessed a code page, also after the reply is redrawn", async () => {
    const { message, user } = await fixFile(harness.discord.upload("a.py", Buffer.from(`# café\n${BROKEN}`, "latin1")));
    await harness.discord.press(message, "Python 3.9", { user });
    expect(message.text).toMatch(/windows-1252.*# café/s);
  });

  it("fixes a message's text, its file, or what it forwards", async () => {
    const { discord } = harness;
    const fenced = `Why does this fail?\n\`\`\`py\n${BROKEN}\`\`\``;
    const forward = {
      message_reference: { type: 1, channel_id: nextId(), message_id: nextId() },
      message_snapshots: [{ message: { content: fenced, attachments: [] } }],
    };
    const messages = [
      discord.say(fenced),
      discord.say("please help", { attachments: [discord.upload("a.py", BROKEN)] }),
      discord.say(fenced, { attachments: [discord.upload("shot.png", "")] }),
      discord.say("", forward),
    ];
    for (const target of messages) {
      expect((await discord.messageCommand("Fix this code", target)).message.text).toContain("Line 6");
    }
  });

  it("takes the version from a traceback beside the file", async () => {
    const { discord } = harness;
    const target = discord.say(TRACEBACK, { attachments: [discord.upload("a.py", BROKEN)] });
    const { message } = await discord.messageCommand("Fix this code", target);
    expect(message.labels).toContain("Python 3.9");
    expect(message.program).toBe(repairOf(BROKEN));
  });

  it("refuses a file that is too large without downloading it", async () => {
    const serve = vi.fn();
    const { message } = await fixFile(harness.discord.upload("a.py", serve, { size: MAX_PASTE_BYTES + 1 }));
    expect([message.isPrivate, serve.mock.calls]).toEqual([true, []]);
    expect(message.text).toContain("256 KiB");
  });

  it("keeps a refusal private after a public deferral", async () => {
    const slowAndHuge = (_, response) => setTimeout(() => response.end("x".repeat(MAX_PASTE_BYTES + 1)), 1000);
    const { callback, original, message } = await fixFile(
      harness.discord.upload("a.py", slowAndHuge, { size: 50_000 }),
    );
    expect([callback, original.isDeleted, message.isPrivate]).toEqual([Callback.defer, true, true]);
    expect(message.text).toContain("256 KiB");
  });

  it.each([
    ["", [], /empty/],
    ["hello, can anyone help me with my homework today?", [], /no Python code/],
    ["https://example.invalid/paste.py", [], /link/],
    ["", ["shot.png"], /screenshot/],
    ["what is wrong here?", ["shot.png"], /screenshot/],
  ])("gives %j with %j one private line", async (content, names, cause) => {
    const { discord } = harness;
    const target = discord.say(content, { attachments: names.map((name) => discord.upload(name, "")) });
    const { message } = await discord.messageCommand("Fix this code", target);
    expect([message.isPrivate, message.text.includes("\n")]).toEqual([true, false]);
    expect(message.text).toMatch(cause);
  });
});
