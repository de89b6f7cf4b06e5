import type { Attachment, Message } from "discord.js";
import { type DecodedFile, decodeFile } from "../paste/decode";
import { looksLikeCode } from "../paste/looks-like-code";
import { MAX_PASTE_BYTES, PasteRefusal } from "../paste/refusals";
import { Refusal } from "../refusal";
import { redactSecrets } from "../secrets/redact";
import { listOf } from "../wording";
import { MAX_ORDINARY_LENGTH } from "./analysis/analysis";
import type { Call } from "./call";
import { findLinkedPastes, type LinkedPaste } from "./paste-sites";

const IMAGE_NAME = /\.(png|jpe?g|gif|webp|bmp|heic|avif)$/i;
const BINARY_TYPE = /^(video\/|audio\/|application\/(pdf|zip|gzip))/;
const MAX_LINKS = 3;
const FIRST_FILE_ONLY = "If your link holds several files, I read only the first.";
const LINK_UNREAD = "I could not read the paste that you linked, so I went by the rest.";

/** What someone sent: typed text, files, or both. */
export interface Submission {
  readonly text: string;
  readonly files: readonly Attachment[];
}

/** A forwarded message keeps what it says in a snapshot. */
export function submissionOf(message: Message): Submission {
  const parts = [message, ...message.messageSnapshots.values()];
  return {
    text: parts.flatMap(({ content }) => content || []).join("\n\n"),
    files: parts.flatMap(({ attachments }) => [...attachments.values()]),
  };
}

export function isImage({ contentType, name }: Attachment): boolean {
  return contentType?.startsWith("image/") || IMAGE_NAME.test(name);
}

/**
 * The submission as one paste, with its secrets replaced. Files that are not text are passed over, unless there is
 * nothing else.
 */
export async function readSubmission(
  call: Call,
  { text, files }: Submission,
  keepsQuestion = false,
): Promise<DecodedFile> {
  const textFiles = files.filter((file) => !isImage(file) && !BINARY_TYPE.test(file.contentType ?? ""));
  if (files.length > 0 && textFiles.length === 0 && !text.trim()) {
    throw new PasteRefusal(files.some(isImage) ? "image" : "binary");
  }
  const hasOwnCode = textFiles.length > 0 || looksLikeCode(text);
  const fetched = (await Promise.all([readFiles(call, textFiles), readLinks(call, text, hasOwnCode)])).flat();
  // Files come first, so that line numbers are the file's. Beside them, words matter only for an error, more code or a question.
  const parts = fetched.flatMap((file) => file.text || []);
  const isPart = parts.length === 0 || looksLikeCode(text) || /\w(Error|Exception):/.test(text);
  // A file with a fence of its own cannot be told apart from the words around it.
  const isQuestion = keepsQuestion && !isPart && text.trim() !== "" && !parts.some((part) => part.includes("```"));
  const whole = isQuestion
    ? [...parts.map(asBlock), text].join("\n\n")
    : joinAsBlocks(isPart ? [...parts, text] : parts);
  return {
    text: withoutSecrets(call, whole),
    notes: [...new Set(fetched.flatMap(({ notes }) => notes))],
  };
}

export function joinAsBlocks(parts: readonly string[]): string {
  if (parts.length === 1) return parts.join("");
  return parts.map(asBlock).join("\n\n");
}

function asBlock(part: string): string {
  return part.includes("```") ? part : `\`\`\`\n${part}\n\`\`\``;
}

async function readFiles({ responder, downloader }: Call, files: readonly Attachment[]): Promise<DecodedFile[]> {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > MAX_PASTE_BYTES) throw new PasteRefusal("size");
  if (size > MAX_ORDINARY_LENGTH) responder.expectDelay();
  return Promise.all(files.map(async ({ url }) => decodeFile(await downloader.download(url))));
}

async function readLinks({ downloader, pasteSites }: Call, text: string, hasOwnCode: boolean): Promise<DecodedFile[]> {
  const pastes = findLinkedPastes(text, pasteSites);
  if (pastes.length > MAX_LINKS)
    throw new Refusal(`That is more than ${MAX_LINKS} links. Send just the code that fails.`);
  const readPaste = async (paste: LinkedPaste): Promise<DecodedFile> => {
    try {
      const file = decodeFile(await downloader.downloadPaste(paste));
      return paste.mayHaveMoreFiles ? { ...file, notes: [...file.notes, FIRST_FILE_ONLY] } : file;
    } catch (error) {
      if (error instanceof Refusal && hasOwnCode) return { text: "", notes: [LINK_UNREAD] };
      throw error;
    }
  };
  return Promise.all(pastes.map(readPaste));
}

/** The warning is private even for someone else's message: in public it would point thieves at a secret that works. */
export function withoutSecrets({ responder }: Call, original: string): string {
  const { text, found } = redactSecrets(original);
  if (found.length > 0) {
    responder.tellAfterwards(
      `⚠️ That code holds what looks like ${listOf(found)}. I put a placeholder in its place and kept no copy. ` +
        "**Reset it now** where it was issued, and delete any message or paste that shows it. " +
        "If it is someone else's, please tell them in private.",
    );
  }
  return text;
}
