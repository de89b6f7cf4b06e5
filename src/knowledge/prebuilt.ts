import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Plain data worked out from knowledge files. That is slow, so `npm run build` saves it beside the bundle. */
export interface Derived<T> {
  readonly name: string;
  /** The text of every file that it depends on. */
  readonly sources: readonly string[];
  readonly derive: () => T;
}

/** Each build empties this folder, and unbundled source has none, so what it holds was made by this very code. */
const FOLDER = join(dirname(fileURLToPath(import.meta.url)), "prebuilt");

/** The saved value if its sources are unchanged, and otherwise a fresh one. */
export function loadDerived<T>({ name, sources, derive }: Derived<T>): T {
  const saved = readSaved<T>(name);
  return saved?.digest === digestOf(sources) ? saved.value : derive();
}

export function saveDerived<T>({ name, sources, derive }: Derived<T>): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, `${name}.json`), JSON.stringify({ digest: digestOf(sources), value: derive() }));
}

function readSaved<T>(name: string): { digest: string; value: T } | undefined {
  try {
    return JSON.parse(readFileSync(join(FOLDER, `${name}.json`), "utf8"));
  } catch {
    // A missing or damaged copy only costs time.
    return undefined;
  }
}

/** Goes by content, since installing and checking out both change the times of files. */
function digestOf(sources: readonly string[]): string {
  // Loaded here because it is slow to load, and most pastes need no knowledge file.
  const { createHash } = process.getBuiltinModule("node:crypto");
  return createHash("sha256").update(sources.join("\0")).digest("hex");
}
