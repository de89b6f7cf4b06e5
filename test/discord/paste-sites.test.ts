import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { findLinkedPastes } from "../../src/discord/paste-sites";
import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { loadSettings } from "../../src/settings";
import { discordToken } from "../secrets/made-up";
import { BROKEN, TRACEBACK, useDiscord } from "./harness";

describe("a link's raw address", () => {
  const { pasteSites } = loadSettings(
    { PASTE_SITES: "pastebin.com, gist.github.com,https://Paste.Example.invalid/" },
    import.meta.dirname,
  );
  const rawAddresses = (text) => findLinkedPastes(text, pasteSites).map(({ rawUrl }) => rawUrl.href);

  it.each([
    ["https://pastebin.com/aB3dE6gH", "https://pastebin.com/raw/aB3dE6gH"],
    ["see <http://www.pastebin.com/raw/aB3dE6gH>, please", "https://pastebin.com/raw/aB3dE6gH"],
    ["It is at https://paste.example.invalid/AB2Q.", "https://paste.example.invalid/raw/AB2Q"],
    ["[code](https://paste.example.invalid/AB2Q#1L4-L9)", "https://paste.example.invalid/raw/AB2Q"],
    [
      "https://paste.example.invalid/AB2Q/raw https://paste.example.invalid/AB2Q/",
      "https://paste.example.invalid/raw/AB2Q",
    ],
    ["https://gist.github.com/some-one/0a1b2c?x=1", "https://gist.githubusercontent.com/some-one/0a1b2c/raw"],
    ["https://gist.githubusercontent.com/u/0a1b/raw/9f/a.py", "https://gist.githubusercontent.com/u/0a1b/raw/9f/a.py"],
  ])("of %s is %s", (text, address) => expect(rawAddresses(text)).toEqual([address]));

  it.each([
    "https://other.example.invalid/AB2Q",
    "https://paste.example.invalid:8443/AB2Q",
    "https://paste.example.invalid.other.invalid/AB2Q",
    "https://paste.example.invalid@other.invalid/AB2Q",
    "https://paste.example.invalid/remove/AB2Q",
    "https://pastebin.com/login",
    `# from https://pastebin.com/aB3dE6gH\n${BROKEN}`,
    "```py\n# from https://pastebin.com/aB3dE6gH\n```",
    'get("https://pastebin.com/aB3dE6gH")',
  ])("is not looked for in %j", (text) => expect(rawAddresses(text)).toEqual([]));
});

describe("a linked paste", () => {
  const harness = useDiscord();
  const requests = [];
  const servers = [];
  const origins = {};
  const PAGES = {
    "pinnwand /raw/AB2Q": (response) => response.end(BROKEN),
    "pastebin /raw/aB3dE6gH": (response) => response.end(BROKEN),
    "gist /someone/0a1b2c/raw": (response) => response.end(BROKEN),
    "pinnwand /raw/LEAK": (response) => response.end(`${BROKEN}run("${discordToken()}")\n`),
    "pinnwand /raw/HUGE": (response) => response.write("x".repeat(MAX_PASTE_BYTES + 1)),
    "pinnwand /raw/HTML": (response) =>
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(BROKEN),
    "pinnwand /raw/MOVED": (response) => response.writeHead(302, { location: `${origins.unnamed}/raw/AB2Q` }).end(),
  };

  beforeAll(async () => {
    for (const site of ["pinnwand", "pastebin", "gist", "unnamed"]) {
      const server = createServer(({ url }, response) => {
        requests.push(`${site} ${url}`);
        const serve = PAGES[`${site} ${url}`];
        return serve ? serve(response) : response.writeHead(404).end();
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      origins[site] = `http://127.0.0.1:${server.address().port}`;
      servers.push(server);
    }
    await harness.start({ PASTE_SITES: `${origins.pinnwand},pastebin=${origins.pastebin},gist=${origins.gist}` });
  });
  beforeEach(() => void requests.splice(0));
  afterAll(() => {
    for (const server of servers) server.close().closeAllConnections();
  });

  it.each([
    ["pinnwand", "/AB2Q"],
    ["pastebin", "/aB3dE6gH"],
    ["gist", "/someone/0a1b2c"],
  ])("on %s is fixed, with the error beside it, and fetched only once", async (site, path) => {
    const { discord } = harness;
    const target = discord.say(`My code is at ${origins[site]}${path} and I get\n\`\`\`\n${TRACEBACK}\n\`\`\``);
    const { message } = await discord.messageCommand("Fix this code", target);
    expect(message.program).toMatch(/^def area/);
    expect((await discord.press(message, "Show changes")).message.text).toContain("```diff");
    expect(requests).toHaveLength(1);
  });

  it("has its secrets replaced", async () => {
    const { original } = await harness.fix({}, `${origins.pinnwand}/LEAK`);
    expect(original.program).toContain('run("REDACTED_DISCORD_TOKEN")');
  });

  it.each([
    ["HUGE", /256 KiB/],
    ["GONE", /expired/],
    ["HTML", /could not download that paste/],
    ["MOVED", /could not download that paste/],
  ])("that is %s gets one private line", async (id, cause) => {
    const { message } = await harness.fix({}, `${origins.pinnwand}/${id}`);
    expect([message.isPrivate, message.text]).toEqual([true, expect.stringMatching(cause)]);
    expect(requests).toEqual([`pinnwand /raw/${id}`]);
  });

  it("that is gone does not stop the code beside it", async () => {
    const { message } = await harness.fix({}, `All of it: ${origins.pinnwand}/GONE\n\`\`\`py\n${BROKEN}\`\`\``);
    expect(message.text).toMatch(/could not read the paste.*def area/s);
  });

  it("is not fetched from a site that was not named, nor among too many", async () => {
    expect((await harness.fix({}, `${origins.unnamed}/AB2Q`)).message.text).toContain(
      "I only open links to a paste on",
    );
    const many = ["AA", "BB", "CC", "DD"].map((id) => `${origins.pinnwand}/${id}`).join(" ");
    expect((await harness.fix({}, many)).message.text).toContain("more than 3 links");
    expect(requests).toEqual([]);
  });

  it("is not fetched when no site is named", async () => {
    await harness.restart();
    expect((await harness.fix({}, `${origins.pinnwand}/AB2Q`)).message.text).toContain("link");
    expect(requests).toEqual([]);
  });
});
