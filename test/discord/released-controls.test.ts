import { beforeAll, describe, expect, it } from "vitest";
import { discordToken } from "../secrets/made-up";
import { BROKEN, linkTo, TOPIC, useBot } from "./harness";
import { BOT, type Message, member, moderator } from "./stand-in/world";

// Messages outlive releases. These ids and format-1 records are spelled as release 0.1.0 wrote them: never edit them.

const harness = useBot();
const asker = member();
let count = 0;

/** One control, on a message of its own with a record of its own. ID in its id stands for the record's. */
async function released(customId: string, fields = {}, options = undefined) {
  const { discord } = harness;
  const answerId = `released-${String(++count).padStart(3, "0")}`;
  const record = {
    format: 1,
    askerId: asker.id,
    createdAt: Date.now(),
    isPrivate: false,
    text: BROKEN,
    notes: [],
    topics: [],
  };
  await harness.putInStore(`decobot:answer:${discord.guild.id}:${answerId}`, { ...record, ...fields });
  const custom_id = customId.replace("ID", answerId);
  const control = options ? { type: 3, custom_id, options } : { type: 2, style: 2, label: "Old", custom_id };
  return discord.say("An old answer", { author: BOT, components: [{ type: 1, components: [control] }] });
}

const press = async (message, user = asker) => harness.discord.press(message, "Old", { user });

describe("on an answer that 0.1.0 posted", () => {
  let pinned: Message;
  beforeAll(async () => {
    pinned = harness.discord.say("An old pin", { pinnedAt: 1 });
    const pin = {
      messageId: pinned.id,
      channelId: pinned.place.channel.id,
      isInPrivateThread: false,
      topics: [TOPIC],
      pinnedAt: 1,
    };
    await harness.putInStore(`decobot:server:${harness.discord.guild.id}`, {
      format: 1,
      applicationId: BOT.id,
      python: 9,
      pins: [pin],
    });
  });

  it.each([
    ["why:ID:fix:9", /Python 3\.9.*not callable/s],
    ["changes:ID:fix:9", /```diff/],
    ["changes:ID:fix:9:hwrb", /^\+ +del area/m],
    ["fixes:ID:fix:9", /def area/],
    ["versions:ID:walkthrough:9", /not callable/],
    ["repair:ID:walkthrough:9", /```python\ndef area/],
    [`entry:${TOPIC}:1`, /\*\*Why\*\*/],
    [`page:${TOPIC}:0`, /^### /],
    ["pins:0:", /Pinned answers: 1/],
  ])("the button %s works", async (id, expected) => {
    expect((await press(await released(id))).message.text).toMatch(expected);
  });

  it.each([
    ["pick:ID:fix:9", "hwrb", /del area/],
    ["version:ID:fix:9", "3.12", /advice/],
    [`topic:ID:topic:${TOPIC}`, "missing-self", /^### .*self/m],
    ["entry", "missing-self", /^### .*self/m],
  ])("the menu %s works", async (id, value, expected) => {
    const message = await released(id, {}, [{ label: value, value }]);
    expect((await harness.discord.choose(message, value, { user: asker })).message.text).toMatch(expected);
  });

  it("Correct my reading opens its box", async () => {
    const { modal } = await press(await released("edit:ID:fix:9"));
    expect(modal.components[0].component.value).toBe(BROKEN);
  });

  it("a box that was open during the upgrade is answered", async () => {
    const modal = { custom_id: "ask:fix:9:public:", components: [{ component: { type: 4, custom_id: "text" } }] };
    expect((await harness.discord.submit({ modal, user: asker }, BROKEN)).message.program).toMatch(/^def area/);
  });

  it("Delete obeys the asker alone", async () => {
    const message = await released(`delete:ID:${asker.id}`);
    await press(message, member());
    expect(message.isDeleted).toBe(false);
    await press(message);
    expect(message.isDeleted).toBe(true);
  });

  it("Pin adds to the server's pins, and keeps its version", async () => {
    const message = await released("pin:ID:fix:9");
    await press(message, moderator());
    const listing = await harness.pinsText();
    for (const one of [message, pinned]) expect(listing).toContain(linkTo(one));
    expect((await harness.discord.slash("fix", { code: BROKEN })).message.labels).toContain("Python 3.9");
  });

  it("a secret that it stored is not shown again", async () => {
    const message = await released("repair:ID:walkthrough:9", { text: `${BROKEN}run("${discordToken()}")\n` });
    expect((await press(message)).message.program).toContain('run("REDACTED_DISCORD_TOKEN")');
  });
});
