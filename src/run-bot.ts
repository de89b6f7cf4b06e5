import { type Client, Events } from "discord.js";
import { COMMANDS } from "../commands";
import { Analysis } from "./discord/analysis/analysis";
import type { Services } from "./discord/call";
import { createClient } from "./discord/client";
import { logIn, Unreachable, watchGateway } from "./discord/connect";
import { Downloader } from "./discord/download";
import { keepHouse } from "./discord/housekeeping";
import { createLog } from "./discord/log";
import { Pinboard } from "./discord/pins/pinboard";
import { inviteLink, registerCommands } from "./discord/register";
import { Router } from "./discord/router";
import { Refusal } from "./refusal";
import type { Settings } from "./settings";
import { ifPrompt } from "./store/deadline";
import { Store } from "./store/store";

const EXIT_UNREACHABLE = 1;
/** A supervisor should not restart after this one: too many failed logins cost the bot its token. */
const EXIT_BAD_SETTING = 2;
const DRAIN_MS = 5000;
const CLOSE_MS = 2000;
const LINGER_MS = 200;

/** Wires the bot together, starts it and shuts it down. Returns the exit code. */
export async function runUntilStopped(settings: Settings): Promise<number> {
  const log = createLog(settings.logLevel);
  process.on("unhandledRejection", (err) => log.error({ err }, "A promise was rejected and nobody was waiting"));
  const client = createClient(settings);
  const store = new Store(settings.store, log);
  const analysis = new Analysis(log, settings.runCode ?? true);
  const downloader = new Downloader(settings.apiUrl);
  const { pasteSites = [] } = settings;
  const services: Services = { log, store, analysis, downloader, pasteSites, pinboard: new Pinboard(client, store) };
  const router = new Router(COMMANDS, services);
  client.on(Events.InteractionCreate, (interaction) => router.handle(interaction));
  keepHouse(client, services);

  const stopped = Promise.race([stopSignal(), watchGateway(client, log)]);
  let exitCode = 0;
  try {
    await Promise.race([stopped, start(client, settings, services)]);
    log.info({ signal: await stopped }, "Stopping");
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof Unreachable)) throw error;
    console.error(error.message);
    exitCode = error instanceof Refusal ? EXIT_BAD_SETTING : EXIT_UNREACHABLE;
  } finally {
    await ifPrompt(DRAIN_MS, router.drain());
    client.removeAllListeners(Events.ShardReconnecting);
    await ifPrompt(CLOSE_MS, Promise.allSettled([client.destroy(), analysis.close(), store.close()]));
  }
  // A shard that was between two attempts to reconnect ignores `destroy`, and would keep the process alive.
  setTimeout(() => process.exit(exitCode), LINGER_MS).unref();
  return exitCode;
}

async function start(client: Client, { token, guildId }: Settings, { store, analysis, log }: Services): Promise<void> {
  await Promise.all([store.open(), analysis.warmUp()]);
  const ready = await logIn(client, token);
  await registerCommands(ready, COMMANDS, guildId, log);
  log.info({ shards: [...ready.ws.shards.keys()], servers: ready.guilds.cache.size }, "Ready");
  console.log(`${ready.user.username} is online. Invite it to a server: ${inviteLink(ready)}`);
}

/** The listeners stay, because npm passes on a Ctrl+C that the terminal has already sent. */
function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    process.on("SIGTERM", resolve);
    process.on("SIGINT", resolve);
  });
}
