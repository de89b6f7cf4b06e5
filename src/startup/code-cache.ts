// Compiling the bundle takes longer than answering a paste, so the build saves V8's bytecode for it. Node's own
// `module.enableCompileCache` would do this from 22.1 on, but only after a first slow run, and not on Node 20.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** Bytecode suits one V8 on one kind of machine. Each build empties `dist/`, so it is never older than its source. */
const CACHE_FOLDER = join(__dirname, `bytecode-${process.versions.v8}-${process.platform}-${process.arch}`);

const loaded = new Map<string, { readonly script: Script; readonly exports: object }>();

/** Does what `require` does, from saved bytecode where the module is one of the bundle's own. */
export function requireCached(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const filename = join(__dirname, name);
  const source = `(function (exports, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  // V8 compiles the source as usual if the bytecode is missing, cut short or made under other flags.
  const script = new Script(source, { filename, cachedData: readBytecode(name) });
  const exports = {};
  loaded.set(name, { script, exports });
  script.runInThisContext()(exports, requireCached, filename, __dirname);
  return exports;
}

/** Saves the modules that have been loaded, with every function of theirs that has run so far. */
export function saveBytecode(): void {
  mkdirSync(CACHE_FOLDER, { recursive: true });
  for (const [name, { script }] of loaded) writeFileSync(bytecodeFile(name), script.createCachedData());
}

function readBytecode(name: string): Buffer | undefined {
  try {
    return readFileSync(bytecodeFile(name));
  } catch {
    return undefined;
  }
}

function bytecodeFile(name: string): string {
  return join(CACHE_FOLDER, `${name}.bin`);
}
