import { defineConfig } from "vitest/config";
import { knowledgeIndex } from "./src/knowledge/build-plugin.ts";
import { sandboxImage } from "./src/sandbox/build/plugin.ts";

export default defineConfig({
  plugins: [sandboxImage(import.meta.dirname), knowledgeIndex()],
  // One bundle starts far sooner than a hundred modules, and `import.meta.glob` finds the detectors.
  build: {
    ssr: true,
    target: "node20",
    rolldownOptions: {
      input: {
        main: "src/main.ts",
        worker: "src/discord/analysis/worker.ts",
        "sandbox-child": "src/sandbox/child.ts",
        "index-knowledge": "src/knowledge/index-knowledge.ts",
      },
      output: { chunkFileNames: "[name].js" },
      // Making the image of the sandbox is slow, once, and that is no cause for a warning.
      checks: { pluginTimings: false },
    },
  },
  test: {
    include: ["test/**/*.test.ts"],
    // Files in one worker share the running Python interpreters.
    isolate: false,
    globalSetup: "test/support/build.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
