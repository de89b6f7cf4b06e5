import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { TASKS } from "../../src/discord/analysis/tasks";
import { CASES } from "../support/cases";
import { BROKEN, useBot } from "./harness";
import { Callback } from "./stand-in/exchange";
import { member, moderator } from "./stand-in/world";

const harness = useBot();

describe("controls", () => {
  it.each([
    ["Why?", /area.*staticmethod/s],
    ["Show changes", /```diff\n.*^- {4}@staticmethod/ms],
  ])("%s answers anyone in private", async (label, expected) => {
    const { message } = await harness.discord.press((await harness.fix()).message, label);
    expect(message.isPrivate).toBe(true);
    expect(message.text).toMatch(expected);
  });

  it("leads from Why? to the pitfall's entry", async () => {
    const why = await harness.discord.press((await harness.fix()).message, "Why?");
    expect((await harness.discord.press(why.message, "Read on", why)).message.text).toContain("**Repaired**");
  });

  it("lets the asker change the cure, and the diff follows", async () => {
    const { discord } = harness;
    const { message, user } = await harness.fix();
    await discord.press(message, "Other fixes", { user });
    const other = message.menu.options.find(({ label }) => /\bdel/.test(label));
    expect((await discord.choose(message, other.value, { user })).callback).toBe(Callback.update);
    expect(message.program).toContain("del area");
    expect((await discord.press(message, "Show changes")).message.text).toMatch(/^\+ +del area/m);

    await discord.press(message, "Other fixes", { user });
    await discord.choose(message, message.menu.options[0].value, { user });
    expect(message.program).toBe(answerFix({ text: BROKEN, python: 9 }).fixed);
  });

  it("shows a single other fix at the first press", async () => {
    const hasOneOther = ({ code }) => TASKS.fix({ text: code, checkAlternatives: true }).alternatives.length === 1;
    const { message, user } = await harness.discord.slash("fix", { code: CASES.find(hasOneOther).code });
    const before = message.program;
    await harness.discord.press(message, "Other fixes", { user });
    expect(message.menu).toBeUndefined();
    expect(message.program).not.toBe(before);
  });

  it("offers a doubtful reading for correction, in a prefilled modal", async () => {
    const code = "class Dog:\ndef sit(self):\nreturn bark()\n\ndef bark():\nreturn 1\n";
    const { message, user } = await harness.fix({}, code);
    const opened = await harness.discord.press(message, "Correct my reading", { user });
    expect(opened.modal.components[0].component.value).toBe(answerFix({ text: code }).code);
    const corrected = (await harness.discord.submit(opened, BROKEN)).message;
    expect([corrected.isPrivate, corrected.text]).toEqual([false, expect.stringContaining("not callable")]);
  });

  it("lets the asker change the Python version", async () => {
    const { message, user } = await harness.fix();
    await harness.discord.press(message, "Python 3.9", { user });
    await harness.discord.choose(message, "3.12", { user });
    expect(message.labels).toContain("Python 3.12");
    expect(message.text).toContain("advice");
  });

  it("gives anyone else a private copy of their own", async () => {
    const { message } = await harness.fix();
    const before = JSON.stringify(message);
    const user = moderator();
    const copy = (await harness.discord.press(message, "Python 3.9", { user })).message;
    await harness.discord.choose(copy, "3.12", { user });
    expect([copy.isPrivate, ...copy.labels.slice(-2)]).toEqual([true, "Python 3.12", "Add the error"]);
    expect(JSON.stringify(message)).toBe(before);
  });

  it("lets only the asker or a moderator delete", async () => {
    const [first, second] = [await harness.fix(), await harness.fix()];
    const refusal = (await harness.discord.press(first.message, "Delete", { user: member() })).message;
    expect([refusal.isPrivate, first.message.isDeleted]).toEqual([true, false]);
    await harness.discord.press(first.message, "Delete", { user: first.user });
    await harness.discord.press(second.message, "Delete", { user: moderator() });
    expect([first.message.isDeleted, second.message.isDeleted]).toEqual([true, true]);
  });
});

describe("/settings", () => {
  it("sets the default version of one server, for Manage Server only", async () => {
    const { discord } = harness;
    const place = discord.addGuild().help;
    const labelsOf = async (options, scene) =>
      (await discord.slash("fix", { code: BROKEN, ...options }, scene)).message.labels;

    expect((await discord.slash("settings", { python: "3.8" }, { place })).message.text).toContain("Manage Server");
    expect(await labelsOf({}, { place })).toContain("Python 3.14");
    await discord.slash("settings", { python: "3.8" }, { place, user: moderator() });
    expect((await discord.slash("settings", {}, { place, user: moderator() })).message.text).toContain("Python 3.8");
    expect(await labelsOf({}, { place })).toContain("Python 3.8");
    expect(await labelsOf({ python: "3.11" }, { place })).toContain("Python 3.11");
    expect(await labelsOf({}, {})).toContain("Python 3.14");
  });
});
