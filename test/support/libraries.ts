import { spawnSync } from "node:child_process";
import { startProcess } from "./cpython";

/** Debian installs its packages for this interpreter. */
const PYTHON = "/usr/bin/python3";
const MODULES = "cachetools click discord django fastapi flask flask_jwt_extended flask_login pydantic pytest tenacity";
const LIST_MISSING = `import importlib.util, sys; print(*(m for m in sys.argv[1:] if not importlib.util.find_spec(m)))`;

function findMissing() {
  const { status, stdout } = spawnSync(PYTHON, ["-c", LIST_MISSING, ...MODULES.split(" ")], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : MODULES;
}

const missing = findMissing();
if (missing && process.env.DECOBOT_TEST_ALL) throw new Error(`${PYTHON} lacks ${missing}`);
if (missing) console.warn(`Skipping the runs on real libraries: ${PYTHON} lacks ${missing}. .ci/run installs them.`);

export const HAS_LIBRARIES = missing === "";

let runner: ReturnType<typeof startProcess> | undefined;

/** Runs a program with the real libraries. One process serves all, since they are slow to import. */
export async function runWithLibraries(code: string) {
  runner ??= startProcess(PYTHON);
  const { stdout, raises } = await (await runner)(code);
  return { stdout, raises };
}
