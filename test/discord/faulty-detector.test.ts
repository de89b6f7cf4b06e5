import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { expect, it, onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../../src/package-root";
import { eventually, useDiscord } from "./harness";
import { BotProcess } from "./stand-in/bot-process";

const harness = useDiscord();
const FAULTY = `DETECTORS.push({ id: "faulty", detect(model) { throw new Error(model.tree.text); } });`;

/** A copy of the package whose catalogue has one more detector, which always throws. */
async function buildWithFaultyDetector(root: string) {
  const transform = (source, id) => (id.endsWith("pitfalls/catalogue.ts") ? `${source}\n${FAULTY}` : undefined);
  const plugins = [{ name: "faulty-detector", transform }];
  // The build runs part of its own output, which needs these.
  for (const name of ["knowledge", "node_modules", "package.json"])
    symlinkSync(join(PACKAGE_ROOT, name), join(root, name));
  await build({ root: PACKAGE_ROOT, logLevel: "error", plugins, build: { outDir: join(root, "dist") } });
}

it("answers despite a bug in one detector, says so, and logs it without the code", async () => {
  const { discord, folder } = harness;
  await buildWithFaultyDetector(folder);
  const bot = await BotProcess.start(discord, folder, {}, folder);
  onTestFinished(() => bot.stop("SIGKILL").then(() => undefined));

  expect((await harness.fix()).message.text).toMatch(/One of my checks failed.*not callable.*```python/s);
  await eventually(() => expect(bot.logs).toContainEqual(expect.objectContaining({ detectors: ["faulty"] })));
  expect(bot.stderr).not.toContain("Tile");
});
