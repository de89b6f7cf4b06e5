import { get as httpGet, type IncomingMessage } from "node:http";
import { get as httpsGet } from "node:https";
import { MAX_PASTE_BYTES, PasteRefusal } from "../paste/refusals";
import { Refusal } from "../refusal";
import { BUSY } from "./analysis/lane";
import type { LinkedPaste } from "./paste-sites";

const DISCORD_ORIGINS = ["https://cdn.discordapp.com", "https://media.discordapp.net"];
const TIMEOUT_MS = 10_000;
const MAX_AT_ONCE = 64;
const HEADERS = { "user-agent": "decobot" };

interface Source {
  readonly subject: string;
  readonly remedy: string;
  readonly refusedType?: string;
}

const ATTACHMENT: Source = { subject: "file", remedy: "Attach it again, or paste the code." };
const PASTE: Source = {
  subject: "paste",
  remedy: "It may be private or have expired. Attach the file, or paste the code.",
  // A page that asks for a password or a proof of being human.
  refusedType: "text/html",
};

export function isAllowedDownload(url: string, apiUrl: string | undefined): boolean {
  if (!URL.canParse(url)) return false;
  const { protocol, host, username, password } = new URL(url);
  const origins = apiUrl ? [...DISCORD_ORIGINS, new URL(apiUrl).origin] : DISCORD_ORIGINS;
  return origins.includes(`${protocol}//${host}`) && !username && !password;
}

/** Fetches attachments and linked pastes: within a time limit, and never more than a paste may hold. */
export class Downloader {
  private running = 0;

  constructor(
    private readonly apiUrl: string | undefined,
    private readonly timeoutMs: number = TIMEOUT_MS,
  ) {}

  async download(url: string): Promise<Uint8Array> {
    if (!isAllowedDownload(url, this.apiUrl)) {
      throw new Refusal("That file is not on Discord's servers, so I will not download it. Attach it again.");
    }
    return this.fetch(new URL(url), ATTACHMENT);
  }

  /** The address must come from `findLinkedPastes`, which keeps to the sites that the operator named. */
  downloadPaste({ rawUrl }: LinkedPaste): Promise<Uint8Array> {
    return this.fetch(rawUrl, PASTE);
  }

  private async fetch(url: URL, { subject, remedy, refusedType }: Source): Promise<Uint8Array> {
    if (this.running >= MAX_AT_ONCE) throw new Refusal(BUSY);
    const signal = AbortSignal.timeout(this.timeoutMs);
    this.running += 1;
    try {
      return await readBody(await request(url, signal), refusedType);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      const cause = signal.aborted
        ? `That ${subject} took too long to download`
        : `I could not download that ${subject}`;
      throw new Refusal(`${cause}. ${remedy}`, { cause: error });
    } finally {
      this.running -= 1;
    }
  }
}

/** Unlike `fetch`, this follows no redirect, and does not load a second HTTP stack beside discord.js's. */
function request(url: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const get = url.protocol === "https:" ? httpsGet : httpGet;
  return new Promise((resolve, reject) => get(url, { signal, headers: HEADERS }, resolve).on("error", reject));
}

async function readBody(response: IncomingMessage, refusedType: string | undefined): Promise<Uint8Array> {
  const [type = ""] = response.headers["content-type"]?.split(";") ?? [];
  if (response.statusCode !== 200 || type === refusedType) {
    response.destroy();
    throw new Error(`HTTP ${response.statusCode} ${type}`);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_PASTE_BYTES) throw new PasteRefusal("size");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
