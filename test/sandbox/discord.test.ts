import { describe, expect, it } from "vitest";
import { useBot } from "../discord/harness";
import { Callback } from "../discord/stand-in/exchange";
import { member } from "../discord/stand-in/world";

const harness = useBot();
const OVEN = "class Oven:\n    heat = 180\n    def show(self):\n        print(heat)\n\nOven().show()\n";
const PROOF = /Really run on Python 3\.14.*NameError.*Now it printed:\n```text\n180\n/s;
const fix = (code: string, user = member()) => harness.discord.slash("fix", { code }, { user });

describe("runs in Discord", () => {
  it("prove an ordinary /fix in one request", async () => {
    const { message, callback, requests } = await fix(OVEN);
    expect([callback, requests, message.content]).toEqual([Callback.reply, 1, expect.stringMatching(PROOF)]);
  });

  it("keep what a paste prints inside its block", async () => {
    const { message } = await fix(`${OVEN}print(chr(96) * 3, "@everyone")\n`);
    expect(message.content).toContain("180\nˋˋˋ @everyone\n```");
  });

  it("are not held up by another user's endless loops", async () => {
    const looper = member();
    const loops = [1, 2, 3].map(() => fix(`while len(__name__):\n    pass\n${OVEN}`, looper));
    const { message, callback, requests } = await fix(OVEN);
    expect([callback, requests, message.content]).toEqual([Callback.reply, 1, expect.stringMatching(PROOF)]);
    for (const loop of await Promise.all(loops)) expect(loop.message.program).toContain("self.heat");
  });

  it("are switched off by RUN_CODE", async () => {
    await harness.restart("SIGTERM", { RUN_CODE: "off" });
    const { message } = await fix(OVEN);
    expect([message.program, message.text]).toEqual([
      expect.stringContaining("self.heat"),
      expect.not.stringContaining("Really run"),
    ]);
  });
});
