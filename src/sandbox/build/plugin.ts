import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Plugin } from "vite";
import { EXPORTS, IMAGE_FILES, PAGE_BYTES } from "../image.ts";
import { MAX_OWN_MEMORY_BYTES } from "../limits.ts";
import { trimModule } from "./trim-module.ts";

/** Free memory that an instance starts with. One that has to grow is thrown away after its run. */
const HEADROOM_BYTES = 3 * 1024 * 1024;

const require = createRequire(import.meta.url);

/** Puts the sandbox's image in `dist/sandbox/`. Making one takes many seconds, so it is cached by its inputs. */
export function sandboxImage(root: string): Plugin {
  return {
    name: "sandbox-image",
    apply: "build",
    async writeBundle({ dir = "dist" }) {
      const sources = join(root, "src", "sandbox");
      const cached = join(root, "node_modules", ".cache", "decobot", `sandbox-${hashInputs(sources)}`);
      if (!existsSync(cached)) await fillCache(cached, sources);
      cpSync(cached, join(dir, "sandbox"), { recursive: true });
    },
  };
}

function hashInputs(sources: string): string {
  const filesIn = (folder: string): string[] =>
    readdirSync(join(sources, folder), { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => join(folder, name));
  const hash = createHash("sha256").update(`${require("pyodide/package.json").version} ${MAX_OWN_MEMORY_BYTES}`);
  for (const file of ["image.ts", ...filesIn("build"), ...filesIn("python")].sort()) {
    hash.update(readFileSync(join(sources, file)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** The folder appears whole or not at all, since two builds may run at once. */
async function fillCache(cached: string, sources: string): Promise<void> {
  const draft = `${cached}-draft-${process.pid}`;
  mkdirSync(draft, { recursive: true });
  try {
    await writeImage(draft, sources);
    if (!existsSync(cached)) renameSync(draft, cached);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

async function writeImage(folder: string, sources: string): Promise<void> {
  const { takeSnapshot } = await import("./snapshot.ts");
  const { memory, layout } = await takeSnapshot(join(sources, "python"));
  const module = trimModule(readFileSync(require.resolve("pyodide/pyodide.asm.wasm")), {
    exports: EXPORTS,
    initialPages: Math.ceil((layout.heapEnd + HEADROOM_BYTES) / PAGE_BYTES),
    maximumPages: Math.ceil((layout.heapEnd + MAX_OWN_MEMORY_BYTES) / PAGE_BYTES),
  });
  if (!WebAssembly.validate(module)) throw new Error("Trimming has damaged Pyodide's module");
  writeFileSync(join(folder, IMAGE_FILES.module), module);
  writeFileSync(join(folder, IMAGE_FILES.memory), memory);
  writeFileSync(join(folder, IMAGE_FILES.layout), JSON.stringify(layout));
  cpSync(join(sources, "build", "NOTICE"), join(folder, "NOTICE"));
}
