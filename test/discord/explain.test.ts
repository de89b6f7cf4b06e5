import { describe, expect, it } from "vitest";
import { findEntry } from "../../src/knowledge/entries";
import { suggestTopics } from "../../src/knowledge/search";
import { BROKEN, eventually, TOPIC, useBot } from "./harness";
import { Callback } from "./stand-in/exchange";
import { member, moderator } from "./stand-in/world";

const harness = useBot();
const explain = (options) => harness.discord.slash("explain", options);

describe("/explain", () => {
  it("opens with the short answer, and keeps the depth behind a button", async () => {
    const { message, requests } = await explain({ question: TOPIC });
    expect([requests, message.isPrivate]).toEqual([1, false]);
    expect(message.text).toContain(findEntry(TOPIC).answer);
    expect(message.labels).toEqual(["Why?", "Python docs", "Pin", "Delete"]);

    const depth = await harness.discord.press(message, "Why?");
    expect(depth.message.isPrivate).toBe(true);
    expect(depth.message.text).toMatch(/\*\*Why\*\*.*\*\*Broken\*\*.*\*\*Repaired\*\*/s);
    await harness.discord.press(depth.message, "Back", depth);
    expect(depth.message.text).toContain(findEntry(TOPIC).answer);
  });

  it("offers other topics: the asker switches the reply, others get a copy", async () => {
    const { message, user } = await explain({ question: "staticmethod object is not callable" });
    const [{ value: other }] = message.menu.options;
    const copy = (await harness.discord.choose(message, other)).message;
    expect([copy.isPrivate, copy.text.includes(findEntry(other).answer)]).toEqual([true, true]);
    expect(message.text).not.toContain(findEntry(other).answer);
    await harness.discord.choose(message, other, { user });
    expect(message.text).toContain(findEntry(other).answer);
  });

  it("shows a title's double underscores, where Discord would underline", async () => {
    const { message } = await explain({ question: "duplicate-constructor" });
    expect(message.content).toMatch(/^### .*`__init__`/);
    expect((await harness.discord.press(message, "Pin", { user: moderator() })).message.text).toContain("`__init__`");
    expect(await harness.pinsText()).toContain("`__init__`");
  });

  it("declines what is off topic, in private", async () => {
    const { message } = await explain({ question: "best pizza dough recipe" });
    expect([message.isPrivate, message.labels]).toEqual([true, []]);
  });

  it.each(["", "static", "x".repeat(5000)])("autocompletes as the search ranks (%#)", async (typed) => {
    const { choices } = await harness.discord.autocomplete("explain", "question", typed);
    expect(choices.map(({ value }) => value)).toEqual(suggestTopics(typed).map(({ id }) => id));
  });

  it("pings only the person that it addresses, also through the modal", async () => {
    const learner = member();
    const { message } = await harness.discord.submit(await explain({ mention: learner }), TOPIC);
    expect(message.content).toMatch(new RegExp(`^<@${learner.id}>`));
    expect(message.allowed_mentions).toEqual({ parse: [], users: [learner.id] });
  });

  it("pings in a follow-up when the answer had to be deferred", async () => {
    const learner = member();
    const slowly = (_, response) => setTimeout(() => response.end(BROKEN), 1000);
    const file = harness.discord.upload("a.py", slowly, { size: 50_000 });
    const exchange = await explain({ file, mention: learner });
    expect(exchange.callback).toBe(Callback.defer);
    await eventually(() => expect(exchange.followUps[0].allowed_mentions.users).toEqual([learner.id]));
  });

  it("walks through code, and turns into the fix on request", async () => {
    const { message, user } = await explain({ question: BROKEN, python: "3.9" });
    expect(message.text).toMatch(/Python 3\.9.*not callable/s);
    await harness.discord.press(message, "Fix this code", { user });
    expect(message.program).toMatch(/^def area/);
  });

  it("answers the question that comes with code, and keeps the walk behind a button", async () => {
    const code = "class Menu:\n    def price(pence):\n        return pence / 100\n    TEA = price(180)\n";
    const question = "Where should this class-body helper live?";
    const asked = [{ question: `${question}\n${code}` }, { question, file: harness.discord.upload("a.py", code) }];
    for (const options of asked) {
      const { message } = await explain(options);
      expect(message.text).toContain(findEntry("module-function").answer);
      expect(message.program).toMatch(/^def price/);
      const walk = (await harness.discord.press(message, "Walk through this code")).message;
      expect([walk.isPrivate, walk.text.includes("Line 4: `price(180)`")]).toEqual([true, true]);
    }
  });

  it("posts a private answer to such a question as it was shown", async () => {
    const question = "decorator or closure?\n```py\ndef twice(f):\n    return lambda: f() * 2\n```";
    const { message, user } = await explain({ question, private: true });
    const { followUps } = await harness.discord.press(message, "Post to channel", { user });
    expect(followUps[0].text).toContain(findEntry("closure-vs-decorator").answer);
  });

  it("walks through a message's code", async () => {
    const target = harness.discord.say(`\`\`\`py\n${BROKEN}\`\`\``);
    const { message } = await harness.discord.messageCommand("Explain this code", target);
    expect(message.text).toContain("Tile");
    expect(message.labels).toEqual(["Python 3.14", "Pin", "Delete"]);
  });
});
