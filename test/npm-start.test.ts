import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { PACKAGE_ROOT } from "../src/package-root";
import { temporaryFolder } from "./discord/stand-in/bot-process";
import { StandIn } from "./discord/stand-in/discord";
import { TOKEN } from "./discord/stand-in/world";

// npm signals only its shell, and dash keeps the signal to itself unless the script says `exec`. Windows' cmd has no
// `exec`, so the script hides that behind `set unused=;`: cmd stores the rest as a variable, and goes on after `&&`.
it.runIf(existsSync("/bin/dash"))("stops the bot when `npm start` gets SIGTERM under dash", async () => {
  const discord = await StandIn.start();
  const env = {
    PATH: process.env.PATH,
    DISCORD_TOKEN: TOKEN,
    DISCORD_API_URL: discord.apiUrl,
    STORE_URL: `sqlite://${join(temporaryFolder(), "store.sqlite")}`,
  };
  const flags = ["--silent", "--no-update-notifier", "--script-shell=/bin/dash"];
  const npm = spawn("npm", ["start", ...flags], { cwd: PACKAGE_ROOT, env, stdio: ["ignore", "pipe", "ignore"] });
  const closed = once(npm, "close");
  const [banner] = await Promise.race([once(npm.stdout, "data"), closed]);
  npm.kill("SIGTERM");
  expect([String(banner), await closed]).toEqual([expect.stringContaining("is online"), [0, null]]);
  discord.close();
});
