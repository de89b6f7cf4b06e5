import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root";
import { type Entry, FOLDERS, type Folder, parseEntry } from "./entry";
import { blamingFile, KnowledgeFault } from "./fault";
import { type Derived, loadDerived } from "./prebuilt";

export type { Entry } from "./entry";

interface EntryFile {
  readonly folder: Folder;
  readonly id: string;
}

const ID = /^[a-z][a-z0-9-]{0,63}$/;
const EXTENSION = ".md";

const loaded = new Map<string, Entry>();

function pathOf({ folder, id }: EntryFile): string {
  return `knowledge/${folder}/${id}${EXTENSION}`;
}

export function listEntryFiles(): EntryFile[] {
  return FOLDERS.flatMap((folder) => {
    const names = readdirSync(join(PACKAGE_ROOT, "knowledge", folder)).filter((name) => name.endsWith(EXTENSION));
    return names.sort().map((name) => ({ folder, id: name.slice(0, -EXTENSION.length) }));
  });
}

export function derivedEntry(file: EntryFile): Derived<Entry> {
  const { folder, id } = file;
  const path = pathOf(file);
  const source = readFileSync(join(PACKAGE_ROOT, path), "utf8");
  const parse = (): Entry => {
    if (!ID.test(id)) throw new KnowledgeFault("name the file with lower-case letters, digits and hyphens only");
    return parseEntry(id, folder, source);
  };
  return { name: `${folder}.${id}`, sources: [path, source], derive: () => blamingFile(path, parse) };
}

function loadEntry(file: EntryFile): Entry {
  const entry = loaded.get(pathOf(file)) ?? loadDerived(derivedEntry(file));
  loaded.set(pathOf(file), entry);
  return entry;
}

/** Reads one entry at most. Any text may be passed: what is not an id never reaches the file system. */
export function findEntry(id: string): Entry | undefined {
  if (!ID.test(id)) return undefined;
  const folder = FOLDERS.find((candidate) => existsSync(join(PACKAGE_ROOT, pathOf({ folder: candidate, id }))));
  return folder && loadEntry({ folder, id });
}

export function listEntries(): Entry[] {
  return listEntryFiles().map(loadEntry);
}
