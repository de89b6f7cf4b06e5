import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve, sep } from "node:path";
import { parse } from "dotenv";
import { decodeFile } from "./paste/decode";
import { Refusal } from "./refusal";

export type StoreLocation = { kind: "sqlite"; path: string } | { kind: "redis"; url: string };

interface Shards {
  readonly ids: readonly number[];
  readonly count: number;
}

const PASTE_SITE_KINDS = ["pinnwand", "pastebin", "gist"] as const;

export interface PasteSite {
  /** The software that it runs, which decides where a paste's raw text is. */
  readonly kind: (typeof PASTE_SITE_KINDS)[number];
  readonly origin: string;
}

export interface Settings {
  readonly token: string | undefined;
  readonly guildId: string | undefined;
  /** Without a version or a closing slash. */
  readonly apiUrl: string | undefined;
  readonly store: StoreLocation;
  /** Undefined leaves the number of shards to Discord. */
  readonly shards: Shards | undefined;
  readonly logLevel: string;
  /** The only sites whose links are fetched. */
  readonly pasteSites: readonly PasteSite[] | undefined;
  /** Whether pastes are run in the sandbox. They are if it is unset. */
  readonly runCode: boolean | undefined;
}

type Environment = Readonly<Record<string, string | undefined>>;

const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"];
const KIND_OF_HOST = new Map([
  ["pastebin.com", "pastebin"],
  ["gist.github.com", "gist"],
]);
const STORE_FILE = "decobot.sqlite";

/** The environment, then the folder's `.env`. Throws a `Refusal` that says how to mend a bad setting. */
export function loadSettings(environment: Environment = process.env, folder: string = process.cwd()): Settings {
  const file = readEnvFile(folder);
  const values = { ...file.values, ...environment };
  const setting = (name: string): string | undefined => values[name]?.trim() || undefined;
  const store = readStoreUrl(setting("STORE_URL"), folder);
  if (file.isEncodingGuessed && environment.STORE_URL === undefined) refuseGuessedPath(store, setting("STORE_URL"));
  return {
    token: readToken(setting("DISCORD_TOKEN")),
    guildId: readGuildId(setting("DISCORD_GUILD_ID")),
    apiUrl: readApiUrl(setting("DISCORD_API_URL")),
    store,
    shards: readShards(setting("SHARD_IDS"), setting("SHARD_COUNT")),
    logLevel: readLogLevel(setting("LOG_LEVEL")),
    pasteSites: setting("PASTE_SITES")
      ?.split(/[\s,]+/)
      .filter(Boolean)
      .map(readPasteSite),
    runCode: readRunCode(setting("RUN_CODE")),
  };
}

/** `RUN_CODE` alone, for commands that a mistake in the bot's other settings must not stop. */
export function loadRunCode(environment: Environment = process.env, folder: string = process.cwd()): boolean {
  let values = environment;
  try {
    if (values.RUN_CODE === undefined) values = readEnvFile(folder).values;
  } catch {
    // The file may be someone else's, and it may also say "off".
    return false;
  }
  return readRunCode(values.RUN_CODE?.trim() || undefined) ?? true;
}

function readEnvFile(folder: string): { values: Environment; isEncodingGuessed: boolean } {
  const file = join(folder, ".env");
  try {
    const { text, notes } = decodeFile(readFileSync(file));
    return { values: parse(text), isEncodingGuessed: notes.length > 0 };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A folder named .env is usually a Python virtual environment.
    if (code === "ENOENT" || code === "EISDIR") return { values: {}, isEncodingGuessed: false };
    throw new Refusal(`I cannot read ${file} (${code ?? "it is not text"}). Save it as readable text, or remove it.`);
  }
}

function readToken(text: string | undefined): string | undefined {
  const token = text?.replace(/^Bot\s+/i, "");
  if (token === undefined || /^[!-~]+$/.test(token)) return token;
  throw new Refusal(
    "DISCORD_TOKEN holds a space or an unusual character. Copy the token again from the Bot page of the Discord Developer Portal.",
  );
}

function readGuildId(text: string | undefined): string | undefined {
  if (text === undefined || /^\d{1,20}$/.test(text)) return text;
  throw new Refusal(
    "DISCORD_GUILD_ID must be a server's numeric ID. Turn on Developer Mode in Discord, right-click the server and choose Copy Server ID.",
  );
}

function readApiUrl(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text.replace(/(\/v10)?\/*$/, "");
  throw new Refusal("DISCORD_API_URL must be an http(s) address such as https://discord.com/api. Correct or unset it.");
}

function readStoreUrl(text: string | undefined, folder: string): StoreLocation {
  if (text === undefined) return { kind: "sqlite", path: join(defaultDataFolder(folder), STORE_FILE) };
  if (/^rediss?:\/\/./.test(text) && URL.canParse(text)) return { kind: "redis", url: text };
  const file = /^sqlite:\/\/(.+)$/.exec(text)?.[1];
  if (!file) throw new Refusal("STORE_URL must be sqlite://PATH or redis://HOST:PORT. Correct or unset it.");
  if (file === ":memory:") return { kind: "sqlite", path: file };
  const path = resolve(folder, file);
  if (!isInNodeModules(path)) return { kind: "sqlite", path };
  throw new Refusal("STORE_URL points inside node_modules, which npm erases. Give it a path outside that folder.");
}

/** A wrong guess would start an empty store under a garbled name. A store that is there shows that the guess is right. */
function refuseGuessedPath(store: StoreLocation, text = ""): void {
  if (store.kind !== "sqlite" || /^[ -~]*$/.test(text) || existsSync(store.path)) return;
  throw new Refusal(
    "STORE_URL has letters that I cannot be sure of, because .env is not valid UTF-8. Save it as UTF-8.",
  );
}

function defaultDataFolder(folder: string): string {
  return isInNodeModules(folder) ? join(homedir(), ".local", "share", "decobot") : join(folder, "data");
}

function isInNodeModules(path: string): boolean {
  return path.split(sep).includes("node_modules");
}

function readShards(idsText: string | undefined, countText: string | undefined): Shards | undefined {
  if (idsText === undefined && countText === undefined) return undefined;
  if (countText === undefined || !/^[1-9]\d{0,4}$/.test(countText)) {
    throw new Refusal("SHARD_COUNT must be the number of shards over all processes. Set it to a number such as 2.");
  }
  const count = Number(countText);
  if (idsText === undefined) return { ids: Array.from({ length: count }, (_, id) => id), count };
  const ids = idsText.split(",").map((id) => id.trim());
  if (ids.every((id) => /^\d+$/.test(id) && Number(id) < count)) return { ids: [...new Set(ids.map(Number))], count };
  throw new Refusal(`SHARD_IDS must be numbers from 0 to ${count - 1}, with commas between them. Correct or unset it.`);
}

function readRunCode(text: string | undefined): boolean | undefined {
  if (text === undefined) return undefined;
  if (/^(on|off)$/i.test(text)) return text.toLowerCase() === "on";
  throw new Refusal("RUN_CODE must be on or off. Correct or unset it.");
}

function readLogLevel(text = "info"): string {
  if (LOG_LEVELS.includes(text.toLowerCase())) return text.toLowerCase();
  throw new Refusal(`LOG_LEVEL must be one of ${LOG_LEVELS.join(", ")}. Correct or unset it.`);
}

/** [KIND=][https://]HOST[:PORT] */
function readPasteSite(entry: string): PasteSite {
  const [, namedKind, scheme = "https://", host] = /^(?:(\w+)=)?(https?:\/\/)?([\w.:[\]-]+)\/?$/i.exec(entry) ?? [];
  const isHost = host !== undefined && /[.:]/.test(host) && URL.canParse(scheme + host);
  const url = isHost ? new URL(scheme + host.replace(/^www\.(?=pastebin\.com$)/i, "")) : undefined;
  const kindName = namedKind?.toLowerCase() ?? KIND_OF_HOST.get(url?.host ?? "") ?? "pinnwand";
  const kind = PASTE_SITE_KINDS.find((known) => known === kindName);
  if (url && kind) return { kind, origin: url.origin };
  throw new Refusal(
    "PASTE_SITES must be host names with commas between them, such as pastebin.com,gist.github.com,bpa.st. Correct or unset it.",
  );
}
