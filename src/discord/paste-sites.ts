import { looksLikeCode } from "../paste/looks-like-code";
import type { PasteSite } from "../settings";

export interface LinkedPaste {
  /** Built from the site's origin and the paste's id, so a link cannot steer a request anywhere else. */
  readonly rawUrl: URL;
  /** The link is to a page that can hold several files, and the raw address gives only the first. */
  readonly mayHaveMoreFiles: boolean;
}

const GIST_HOST = "gist.github.com";
const GIST_RAW_HOST = "gist.githubusercontent.com";
const CODE_BLOCK = /```.*?```/gs;
/** Not one in a string. Discord lets people put a link in angle brackets, or in Markdown's round ones. */
const LINK = /(?<!["'])https?:\/\/[^\s<>()"'`|*]+/gi;

/** The links in a message that lead to a paste on one of the sites. One inside code belongs to the program. */
export function findLinkedPastes(message: string, sites: readonly PasteSite[]): LinkedPaste[] {
  if (sites.length === 0) return [];
  const words = message.replace(CODE_BLOCK, " ");
  const pastes = new Map<string, LinkedPaste>();
  for (const [link] of words.matchAll(LINK)) {
    const address = link.replace(/(?<![.,;:!?])[.,;:!?]+$/, "");
    const [paste] = URL.canParse(address) ? sites.flatMap((site) => pasteAt(new URL(address), site) ?? []) : [];
    if (paste) pastes.set(paste.rawUrl.href, paste);
  }
  return pastes.size > 0 && !looksLikeCode(words) ? [...pastes.values()] : [];
}

function pasteAt(link: URL, { kind, origin }: PasteSite): LinkedPaste | undefined {
  const site = new URL(origin);
  const rawSite = site.host === GIST_HOST ? new URL(`https://${GIST_RAW_HOST}`) : site;
  if (![site.host, `www.${site.host}`, rawSite.host].includes(link.host)) return undefined;
  const path = link.pathname.replace(/\/$/, "");
  const rawPath = RAW_PATHS[kind](path);
  if (!rawPath) return undefined;
  return { rawUrl: new URL(rawPath, rawSite), mayHaveMoreFiles: kind !== "pastebin" && !path.includes("/raw") };
}

/** From the path of a paste's page, or of its raw form, to the latter. */
const RAW_PATHS: Readonly<Record<PasteSite["kind"], (path: string) => string | undefined>> = {
  // A paste's first file has the paste's own id.
  pinnwand(path) {
    const id = /^\/(?:raw\/|show\/|download\/)?([A-Z2-7]+)(?:\/raw)?$/.exec(path)?.[1];
    return id && `/raw/${id}`;
  },
  pastebin(path) {
    const id = /^\/(?:raw\/|dl\/)?([A-Za-z0-9]{8})$/.exec(path)?.[1];
    return id && `/raw/${id}`;
  },
  // After "raw" may come a revision and a file's name.
  gist(path) {
    const [, gist, raw = "/raw"] = /^(\/[\w-]+\/[0-9a-f]+)(\/raw(?:\/[\w.%-]+){0,2})?$/.exec(path) ?? [];
    return gist && gist + raw;
  },
};
