import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Plugin } from "vite";

/** Runs the bundled `index-knowledge.ts`, so that what it saves comes from the same code that will read it. */
export function knowledgeIndex(): Plugin {
  return {
    name: "knowledge-index",
    apply: "build",
    writeBundle({ dir = "dist" }) {
      execFileSync(process.execPath, [join(dir, "index-knowledge.js")], { stdio: "inherit" });
    },
  };
}
