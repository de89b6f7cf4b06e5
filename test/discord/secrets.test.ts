import { describe, expect, it } from "vitest";
import { API_KEYS, discordToken, webhookUrl } from "../secrets/made-up";
import { BROKEN, eventually, filler, TRACEBACK, useBot } from "./harness";

const harness = useBot();
const SECRETS = [discordToken(), webhookUrl(), API_KEYS.OpenAI];
const LEAKY = `${BROKEN}\nprint(${SECRETS.map((secret) => `"${secret}"`).join(", ")})\n`;

/** Waits for the private warning, then looks for the secrets in all that the bot has said, stored and logged. */
async function expectWarnedAndNothingKept(exchange) {
  const warning = () => exchange.followUps.find(({ text }) => text.includes("Reset it"));
  await eventually(() => expect(warning()?.isPrivate).toBe(true));
  const ours = [...harness.discord.messages.values()].filter(({ author }) => author.bot);
  const everything = [
    JSON.stringify(ours.map(({ text, files }) => [text, files])),
    harness.storeBytes,
    harness.bot.stderr,
  ];
  for (const secret of SECRETS) expect(everything.join("")).not.toContain(secret.slice(-30));
  return warning();
}

describe("a secret is neither shown nor stored, and the asker is warned in private", () => {
  it("from the box", async () => {
    const exchange = await harness.discord.submit(await harness.discord.slash("fix", { python: "3.9" }), LEAKY);
    expect(exchange.original.program).toContain('"REDACTED_DISCORD_TOKEN", "REDACTED_DISCORD_WEBHOOK"');
    expect(exchange.original.text).not.toContain("Reset");
    expect((await expectWarnedAndNothingKept(exchange)).text).toMatch(/webhook URL, a Discord token and an API key/);
  });

  it("from a long UTF-16 file on someone else's message", async () => {
    const file = harness.discord.upload("a.py", Buffer.from(`\ufeff${filler(10_000)}${LEAKY}`, "utf16le"));
    const exchange = await harness.discord.messageCommand(
      "Fix this code",
      harness.discord.say(TRACEBACK, { attachments: [file] }),
    );
    expect(exchange.original.program).toContain("REDACTED_API_KEY");
    await expectWarnedAndNothingKept(exchange);
  });

  it("from /explain", async () => {
    await expectWarnedAndNothingKept(await harness.discord.slash("explain", { question: LEAKY }));
  });

  it("from an added error", async () => {
    const { message, user } = await harness.fix();
    const opened = await harness.discord.press(message, "Add the error", { user });
    await expectWarnedAndNothingKept(await harness.discord.submit(opened, `ValueError: bad token ${discordToken()}`));
  });

  it("from a text that is refused", async () => {
    await expectWarnedAndNothingKept(
      await harness.fix({}, `can anyone tell me why ${discordToken()} is not accepted?`),
    );
  });
});
