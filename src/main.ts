#!/usr/bin/env node
import { requireCached } from "./startup/code-cache";

// A reader such as `head` may close the pipe before we finish.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

const { runCommandLine } = requireCached("./command-line.js") as typeof import("./cli/command-line");

void runCommandLine(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
