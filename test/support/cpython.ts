import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { formatVersion, inRange, NEWEST_PYTHON, PYTHON_VERSIONS, type VersionRange } from "../../src/python/version";

export interface Run {
  stdout: string;
  /** "TypeError: ...", or null if the program ended normally. */
  raises: string | null;
  /** The program's line on which the traceback ends. */
  line: number | null;
}

type Runner = (code: string) => Promise<Run>;

const RUNNER = fileURLToPath(new URL("runner.py", import.meta.url));

function findInterpreter(version: number) {
  const name = formatVersion(version);
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const folder = existsSync(pyenv) && readdirSync(pyenv).find((entry) => entry.startsWith(`${name}.`));
  if (folder) return join(pyenv, folder, "bin", "python");
  return spawnSync(`python${name}`, ["-c", ""]).status === 0 ? `python${name}` : undefined;
}

const interpreters = new Map(PYTHON_VERSIONS.slice(0, -1).map((version) => [version, findInterpreter(version)]));

/** The versions that can run here. The newest comes from Pyodide, so it is always among them. */
export const INSTALLED_VERSIONS = PYTHON_VERSIONS.filter(
  (version) => version === NEWEST_PYTHON || interpreters.get(version),
);

/**
 * The versions on which to try an example: the oldest and the newest in its range. `DECOBOT_TEST_ALL` asks for all of
 * them, and `DECOBOT_PYTHONS=3.9,3.13` for just those.
 */
export function versionsToTry(range: VersionRange = {}) {
  const { DECOBOT_PYTHONS, DECOBOT_TEST_ALL } = process.env;
  const versions = INSTALLED_VERSIONS.filter((version) => inRange(version, range));
  if (DECOBOT_PYTHONS) return versions.filter((version) => DECOBOT_PYTHONS.split(",").includes(formatVersion(version)));
  return versions.filter((version) => DECOBOT_TEST_ALL || version === versions[0] || version === versions.at(-1));
}

async function startPyodide(): Promise<Runner> {
  const { loadPyodide } = await import("pyodide");
  const pyodide = await loadPyodide({ stderr: () => {} });
  const run = pyodide.runPython(`${readFileSync(RUNNER, "utf8")}\nrun`);
  return async (code) => JSON.parse(run(code));
}

export async function startProcess(interpreter: string): Promise<Runner> {
  const child = spawn(interpreter, ["-I", RUNNER], { stdio: ["pipe", "pipe", "ignore"] });
  const results = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return async (code) => {
    child.stdin.write(`${JSON.stringify(code)}\n`);
    return JSON.parse((await results.next()).value);
  };
}

const runners = new Map<number, Promise<Runner>>();

/** Runs a program on real CPython. */
export async function runPython(code: string, version = NEWEST_PYTHON): Promise<Run> {
  const interpreter = interpreters.get(version);
  if (!INSTALLED_VERSIONS.includes(version)) throw new Error(`Python ${formatVersion(version)} is not installed`);
  const runner = runners.get(version) ?? (interpreter ? startProcess(interpreter) : startPyodide());
  runners.set(version, runner);
  return (await runner)(code);
}
