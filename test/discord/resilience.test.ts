import { describe, expect, it } from "vitest";
import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { BROKEN, eventually, filler, useBot } from "./harness";
import { Callback } from "./stand-in/exchange";
import { member, moderator, TOKEN } from "./stand-in/world";

const harness = useBot();
const CALLBACK = /\/callback$/;
const expectAnswer = async (exchange) => expect((await exchange).message.text).toContain("not callable");

describe("the bot survives", () => {
  it("a dropped gateway, and answers what arrived meanwhile", async () => {
    harness.discord.gateway.drop();
    await expectAnswer(harness.fix());
    expect(harness.discord.gateway.resumes).toBe(1);
  });

  it("a 429 and a 5xx on its reply", async () => {
    harness.discord.failNext(CALLBACK, { status: 429, headers: { "retry-after": "0.1" } });
    harness.discord.failNext(CALLBACK, { status: 502 }, 2);
    await expectAnswer(harness.fix());
  });

  it("a 429 on a pin that outlasts the interaction's three seconds", async () => {
    const { message } = await harness.fix();
    harness.discord.failNext(/^PUT .*\/pins\//, { status: 429, headers: { "retry-after": "3.1" } });
    expect((await harness.discord.press(message, "Pin", { user: moderator() })).message.text).toContain("Pinned as");
  });

  it("an expired interaction", async () => {
    harness.discord.failNext(CALLBACK, { status: 404, code: 10062 });
    void harness.fix();
    await eventually(() => expect(harness.bot.logs.map(({ err }) => err?.code)).toContain(10062));
    await expectAnswer(harness.fix());
  });

  it("a handler that throws, and tells the user", async () => {
    const { message } = await harness.discord.slash("unpin");
    expect([message.isPrivate, message.text]).toEqual([true, expect.stringContaining("Something went wrong")]);
    await eventually(() =>
      expect(harness.bot.logs).toContainEqual(expect.objectContaining({ level: "error", name: "unpin" })),
    );
    await expectAnswer(harness.fix());
  });

  it("AutoMod, and tells the user", async () => {
    harness.discord.failNext(CALLBACK, { status: 400, code: 200000 });
    expect((await harness.fix()).message.text).toContain("AutoMod");
  });

  it("a control from another release", async () => {
    const components = [{ type: 1, components: [{ type: 2, style: 2, label: "Old", custom_id: "constructor:1" }] }];
    const { message } = await harness.discord.press(harness.discord.say("", { components }), "Old");
    expect(message.text).toContain("older version");
  });
});

describe("under pressure", () => {
  it("asks one user to wait after twenty commands in a minute, autocomplete aside", async () => {
    const user = member();
    for (let count = 0; count < 20; count++) {
      await harness.discord.autocomplete("explain", "question", "", { user });
      await expectAnswer(harness.fix({ user }));
    }
    const { message } = await harness.fix({ user });
    expect([message.isPrivate, message.text]).toEqual([true, expect.stringMatching(/wait \d+ seconds/)]);
    await expectAnswer(harness.fix());
  });

  it("answers an ordinary paste ahead of heavy ones, and says that it is busy past capacity", async () => {
    const slowToParse = `class Slow:\n${"    #\n".repeat(20_000)}    pass\n`;
    const file = harness.discord.upload("slow.py", slowToParse);
    const finished = [];
    const heavy = Array.from({ length: 14 }, async () => finished.push(await harness.discord.slash("fix", { file })));
    await eventually(() => expect(finished.some(({ message }) => message.text.includes("busy"))).toBe(true));
    expect((await harness.fix()).callback).toBe(Callback.reply);
    expect(finished.length).toBeLessThan(heavy.length);
    await Promise.all(heavy);
    expect(finished.filter(({ message }) => !message.isPrivate)).toEqual([]);
    // The heavy lane runs at a low priority, so other test files can keep the processor from it for long.
  }, 240_000);

  it("repairs a file of the greatest size", async () => {
    const file = harness.discord.upload(
      "big.py",
      `NOTE = "${"x".repeat(MAX_PASTE_BYTES - 20_000)}"\n${filler(20_000)}${BROKEN}`,
    );
    const { message } = await harness.discord.slash("fix", { file, python: "3.9" });
    expect(message.program).toMatch(/^def area.*^class Tile/ms);
  });
});

it("logs JSON lines, with no token and no pasted code even for a failed request", async () => {
  harness.discord.failNext(CALLBACK, { status: 400, code: 50035 });
  await harness.fix();
  await eventually(() => expect(harness.bot.logs.map(({ err }) => err?.code)).toContain(50035));
  expect(harness.bot.logs).toContainEqual(expect.objectContaining({ level: "info", name: "fix", outcome: "answered" }));
  for (const secret of [TOKEN, "interaction-token", "Tile"]) expect(harness.bot.stderr).not.toContain(secret);
});
