import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Plugin } from "vite";

/** Marks `dist/` as CommonJS, and saves the bytecode that `code-cache.ts` starts from. */
export function quickStart(root: string): Plugin {
  return {
    name: "quick-start",
    apply: "build",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "commonjs" }\n' });
    },
    writeBundle({ dir = "dist" }) {
      const args = [join(dir, "save-bytecode.js"), join(root, "src", "startup", "rehearsal.py")];
      // V8 refuses bytecode that was made under other flags, such as those in the builder's NODE_OPTIONS.
      const env = { ...process.env, NODE_OPTIONS: "" };
      execFileSync(process.execPath, args, { env, stdio: ["ignore", "ignore", "inherit"] });
    },
  };
}
