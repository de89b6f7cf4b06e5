import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { type PythonVersion, parseVersion } from "../python/version";
import { Refusal } from "../refusal";
import { withRunner } from "./runner";
import { escapeControls } from "./terminal";

export interface Options {
  readonly python: PythonVersion | undefined;
  readonly json: boolean;
  readonly more: boolean;
  readonly steps: boolean;
}

const HELP = `decobot explains and repairs mistakes with Python decorators, methods and class scope.

Usage:
  decobot fix [--python X.Y] [--json] FILE... [--no-run]
      Diagnose each file (- is standard input) and print it repaired. The files are never changed.
      Exits 0 with no error found, 1 with one, 2 if an input was refused.
  decobot explain [--python X.Y] [--json] [--more] QUESTION [--steps] [--no-run]
      Answer a topic, a question or an error message, or walk through code (- is standard input).
  decobot start
      Run the Discord bot. Without DISCORD_TOKEN, open the terminal chat.

Options:
  --python X.Y   the Python version, 3.8 to 3.14 (default: the traceback's, else 3.14)
  --json         print one line of JSON per input
  --more         add the reasons, examples and versions to an answer
  --steps        walk through the code, even if a question comes with it
  --no-run       do not run the code in the sandbox (as RUN_CODE=off)
  -h, --help     show this help
  -v, --version  show the version`;

const OPTIONS = {
  python: { type: "string" },
  json: { type: "boolean", default: false },
  more: { type: "boolean", default: false },
  steps: { type: "boolean", default: false },
  "no-run": { type: "boolean", default: false },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** Returns the exit code. */
export async function runCommandLine(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    console.error(escapeControls(`decobot: ${error.message}`));
    return 2;
  }
}

/** Each command is imported on demand, so that `fix` loads neither discord.js nor the store. */
async function dispatch(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args);
  const [command, ...operands] = positionals;
  if (values.version || values.help || command === undefined || command === "help") {
    console.log(values.version ? version : HELP);
    return 0;
  }
  const options = { ...values, python: values.python === undefined ? undefined : parseVersion(values.python) };
  const mayRun = !values["no-run"];
  if (command === "fix") {
    return withRunner(mayRun, async (runProgram) =>
      (await import("./fix-command")).runFix(operands, options, runProgram),
    );
  }
  if (command === "explain") return (await import("./explain-command")).runExplain(operands, options, mayRun);
  if (command === "start") return (await import("./start-command")).runStart(mayRun);
  throw new Refusal(`"${command}" is not a command. Use fix, explain or start; --help says more.`);
}

function readArguments(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new Refusal(`${cause}. See decobot --help.`);
  }
}
