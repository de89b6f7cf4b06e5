import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BotProcess } from "./discord/stand-in/bot-process";
import { StandIn } from "./discord/stand-in/discord";
import { CASES } from "./support/cases";

const project = process.env.DECOBOT_INSTALLED_IN ?? "";
const command = join(project, "node_modules/.bin/decobot");

// Installing compiles native code for minutes, so .ci/check-install does that and names the folder.
describe.runIf(project)("an installed decobot", () => {
  const decobot = (args: string[], input = "") =>
    execFileSync(command, args, { cwd: project, input, encoding: "utf8" });

  it("finds its knowledge base", () => {
    expect(JSON.parse(decobot(["explain", "--json", "staticmethod vs classmethod"])).topics[0]).toBe("method-kinds");
  });

  it("fixes a paste", () => {
    const paste = "class Sums:\n    size = 1\n    def add(a, b):\n        return a + b\n    add = staticmethod(add)\n";
    expect(JSON.parse(decobot(["fix", "--json", "-"], paste)).fixed).toContain("@staticmethod");
  });

  it("runs a paste", () => {
    expect(JSON.parse(decobot(["fix", "--json", "-"], "print(6 * 7)\n")).run.before.stdout).toBe("42\n");
  });

  it("runs the bot, with its store outside node_modules", async () => {
    const discord = await StandIn.start();
    const bot = await BotProcess.start(discord, project, {}, join(project, "node_modules/decobot"));
    const { message } = await discord.slash("fix", { code: CASES[0].code });
    expect(message.text).toContain("make_decorator");
    expect(message.text).toContain("Really run on Python");
    expect(await bot.stop()).toBe(0);
    discord.close();
    expect(readdirSync(join(project, "data"))).toContain("decobot.sqlite");
  });
});
