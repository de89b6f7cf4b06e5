import { defineConfig } from "vitest/config";
import { knowledgeIndex } from "./src/knowledge/build-plugin.ts";
import { sandboxImage } from "./src/sandbox/build/plugin.ts";
import { quickStart } from "./src/startup/build-plugin.ts";

export default defineConfig({
  plugins: [sandboxImage(import.meta.dirname), knowledgeIndex(), quickStart(import.meta.dirname)],
  // `import Keyv from "keyv"` must give the default export of such a package's CommonJS build, not the whole module.
  legacy: { inconsistentCjsInterop: true },
  // One bundle starts far sooner than a hundred modules, and `import.meta.glob` finds the detectors.
  build: {
    ssr: true,
    target: "node20",
    rolldownOptions: {
      input: {
        main: "src/main.ts",
        "command-line": "src/cli/command-line.ts",
        worker: "src/discord/analysis/worker.ts",
        "sandbox-child": "src/sandbox/child.ts",
        "index-knowledge": "src/knowledge/index-knowledge.ts",
        "save-bytecode": "src/startup/save-bytecode.ts",
      },
      // Node 20 can keep the bytecode of a CommonJS script, but not of an ES module.
      output: {
        format: "cjs",
        exports: "named",
        // Text without comments, and with one byte a character, is read sooner.
        comments: false,
        charset: "ascii",
        dynamicImportInCjs: false,
        entryFileNames: "[name].js",
        chunkFileNames: "[name].js",
      },
      // Making the image of the sandbox is slow, once, and that is no cause for a warning.
      checks: { pluginTimings: false },
    },
  },
  test: {
    include: ["test/**/*.test.ts"],
    // Files in one worker share the running Python interpreters.
    isolate: false,
    // The default leaves a core to the main process, which is half of a small machine.
    maxWorkers: "100%",
    globalSetup: "test/support/build.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
