import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadPyodide, type PyodideInterface } from "pyodide";
import type { Layout } from "../image.ts";

interface Snapshot {
  /** Everything below the top of the heap, except the stack. */
  readonly memory: Buffer;
  readonly layout: Layout;
}

/** The parts of Emscripten's module object that the snapshot reads. Names of data stand for their addresses. */
interface Internals {
  readonly HEAPU8: Uint8Array;
  readonly HEAPU32: Uint32Array;
  readonly __PyRuntime: number;
  readonly __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET: number;
  _emscripten_stack_get_end(): number;
  _emscripten_stack_get_base(): number;
  _sbrk(increase: number): number;
}

const HARNESS_FOLDER = "/sandbox";

/** Boots Pyodide on our own Python files alone, and saves its memory once it is ready to run a program. */
export async function takeSnapshot(pythonFolder: string): Promise<Snapshot> {
  // CPython reads the time zone as it starts, and the sandbox's clock is in UTC.
  const { TZ: zone } = process.env;
  process.env.TZ = "UTC";
  try {
    return await bootAndSave(pythonFolder);
  } finally {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  }
}

async function bootAndSave(pythonFolder: string): Promise<Snapshot> {
  // Compiling leaves the heap full of holes, so an instance of its own does that.
  const compiler = await boot(pythonFolder);
  const library = compiler.runPython("import library; library.compile_all()").toJs();

  const pyodide = await boot(pythonFolder);
  pyodide.FS.writeFile(`${HARNESS_FOLDER}/library.bin`, library);
  const runFunction: number = pyodide.runPython("import prepare; prepare.prepare()");

  const internals = (pyodide as unknown as { _module: Internals })._module;
  forgetTrampoline(internals);
  const [stackStart, stackEnd] = [internals._emscripten_stack_get_end(), internals._emscripten_stack_get_base()];
  const heapEnd = internals._sbrk(0);
  const { HEAPU8: bytes } = internals;
  return {
    memory: Buffer.concat([bytes.subarray(0, stackStart), bytes.subarray(stackEnd, heapEnd)]),
    layout: { stackStart, stackEnd, heapEnd, runFunction },
  };
}

async function boot(pythonFolder: string): Promise<PyodideInterface> {
  // The default name for the executable is the path of the running script, which a paste must not learn.
  const pyodide = await loadPyodide({ _sysExecutable: "/usr/bin/python", env: { PYTHONHASHSEED: "0" } });
  pyodide.FS.mkdir(HARNESS_FOLDER);
  for (const file of readdirSync(pythonFolder).filter((name) => name.endsWith(".py"))) {
    pyodide.FS.writeFile(`${HARNESS_FOLDER}/${file}`, readFileSync(join(pythonFolder, file)));
  }
  pyodide.runPython(`import sys; sys.path.insert(0, "${HARNESS_FOLDER}")`);
  return pyodide;
}

/** From Node 22 on, CPython calls C functions through a second module. Without its address it uses an import. */
function forgetTrampoline({ HEAPU32: words, __PyRuntime, __PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET }: Internals): void {
  const offset = words[__PyEM_EMSCRIPTEN_TRAMPOLINE_OFFSET / 4];
  if (!offset) throw new Error("Pyodide no longer says where CPython keeps its trampoline");
  words[(__PyRuntime + offset) / 4] = 0;
}
