import { describe, expect, it } from "vitest";
import { redactSecrets } from "../../src/secrets/redact";
import { CASES } from "../support/cases";
import { API_KEYS, discordToken, noise, webhookUrl } from "./made-up";

const redact = (text) => redactSecrets(text).text;

describe("a secret is replaced", () => {
  it.each(
    Object.entries({
      ...API_KEYS,
      Discord: discordToken(),
      webhook: webhookUrl(),
      "old webhook": webhookUrl("canary.discordapp.com"),
    }),
  )("%s, whole and once", (_, secret) => {
    const { text, found } = redactSecrets(`connect("${secret}")`);
    expect([text, found.length]).toEqual([expect.stringMatching(/^connect\("REDACTED_[A-Z_]+"\)$/), 1]);
    expect(redactSecrets(text)).toEqual({ text, found: [] });
  });

  it.each([
    "%",
    "bot.run(%)",
    "# %",
    "TOKEN=%\r\n",
    '{"Authorization": "Bot %"}',
    '"first\\n%"',
    "Is it %?",
    "`%`",
    "%.",
  ])("in %j", (place) =>
    expect(redact(place.replace("%", discordToken()))).toBe(place.replace("%", "REDACTED_DISCORD_TOKEN")),
  );

  it.each([
    'API_KEY = "%"',
    "client_secret='%'",
    '{"token": "%"}',
    'config["SECRET_KEY"] = "%"',
    'api_key: str = "%"',
    "/v1?apikey=%&q=1",
    '"Bearer %"',
  ])("by its name in %s", (place) =>
    expect(redact(place.replace("%", noise(32)))).toBe(place.replace("%", "REDACTED_SECRET")),
  );

  it("where it comes again without its name", () => {
    expect(redact(`API_KEY = "${noise(32)}"\nKeyError: '${noise(32)}'`)).not.toContain(noise(32));
  });

  it("in a database's address", () => {
    const address = (password) => `"mongodb+srv://bot:${password}@db.example.invalid/x"`;
    expect(redact(address(noise(12)))).toBe(address("REDACTED_PASSWORD"));
  });

  it("over several lines, which keep their numbers", () => {
    const edge = (word) => `-----${word} ${"PRIVATE"} KEY-----`;
    const source = `KEY = """${edge("BEGIN")}\n${noise(64)}\n${noise(40)}\n${edge("END")}"""\nprint(KEY)`;
    expect(redact(source)).toBe(`KEY = """${edge("BEGIN")}REDACTED_PRIVATE_KEY\n\n\n${edge("END")}"""\nprint(KEY)`);
  });

  it("so that equal ones stay equal, and different ones differ", () => {
    const tokens = ["a", "b", "a"].map(discordToken).join(" ");
    expect(redact(tokens)).toBe("REDACTED_DISCORD_TOKEN REDACTED_DISCORD_TOKEN_2 REDACTED_DISCORD_TOKEN");
  });
});

describe("nothing is replaced", () => {
  it.each([
    'TOKEN = "your_discord_bot_token_goes_here_123"',
    'TOKEN = os.environ["DISCORD_TOKEN"]',
    "token=self_signed_token_for_user2fa_v3x()",
    "application_configuration.loader.load_everything_from_the_environment()",
    `key = "sk-${"x".repeat(48)}"`,
    'name = "task-runner-for-the-nightly-report-of-every-server"',
    'url = f"postgres://{user}:{password}@{host}/db"',
    'url = "postgres://user:password@localhost/db"',
    'url = "http://localhost:8000/@me"',
    `digest = "${noise(40)}"`,
  ])("in %s", (text) => expect(redactSecrets(text)).toEqual({ text, found: [] }));

  it("in any of the test programs", () => {
    expect(CASES.filter(({ code }) => redact(code) !== code)).toEqual([]);
  });
});
