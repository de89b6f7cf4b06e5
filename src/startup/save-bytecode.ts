/** A step of the build. V8 compiles a function when it is first called, so this runs the usual commands, then saves. */
import { requireCached, saveBytecode } from "./code-cache";

const { runCommandLine } = requireCached("./command-line.js") as typeof import("../cli/command-line");

async function rehearse(paste: string): Promise<void> {
  await runCommandLine(["fix", "--no-run", paste]);
  await runCommandLine(["explain", "how does a classmethod differ from a staticmethod?"]);
  saveBytecode();
}

void rehearse(process.argv[2] ?? "-");
