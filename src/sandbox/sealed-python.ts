import { openSync, readFileSync, readvSync } from "node:fs";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { IMAGE_FILES, type Layout, PAGE_BYTES } from "./image";
import { type Guest, importsFor } from "./imports";
import { MAX_RUN_MS } from "./limits";
import { type Ending, type RawRun, Transcript } from "./transcript";

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  readonly __stack_pointer: WebAssembly.Global;
  emscripten_stack_init(): void;
  PyBytes_FromStringAndSize(address: number, length: number): number;
  PyBytes_AsString(bytes: number): number;
  PyObject_CallOneArg(callable: number, argument: number): number;
}

/** `vm` is no part of the seal. It is only Node's way to stop a call that does not return. */
const CALL_WORK = new Script("work()");
const ZEROS = Buffer.alloc(PAGE_BYTES);
const STOPPED_CODES = ["ERR_SCRIPT_EXECUTION_TIMEOUT", "ERR_SCRIPT_EXECUTION_INTERRUPTED"];

/** CPython as a WebAssembly instance that has none of Pyodide's JavaScript, and starts each run from saved memory. */
export class SealedPython implements Guest {
  transcript: Transcript = new Transcript();
  private readonly module: WebAssembly.Module;
  /** A file descriptor. Reading the file for each run is about as quick as a copy, and keeps no copy resident. */
  private readonly savedMemory: number;
  private readonly layout: Layout;
  private readonly context = createContext();
  private exports: Exports;
  private readonly initialBytes: number;
  private isClean = true;

  constructor(imageFolder: string) {
    const read = (file: string): Buffer => readFileSync(join(imageFolder, file));
    this.module = new WebAssembly.Module(read(IMAGE_FILES.module));
    this.savedMemory = openSync(join(imageFolder, IMAGE_FILES.memory), "r");
    this.layout = JSON.parse(read(IMAGE_FILES.layout).toString());
    this.exports = this.instantiate();
    this.initialBytes = this.memory.buffer.byteLength;
    this.restoreMemory();
  }

  get memory(): WebAssembly.Memory {
    return this.exports.memory;
  }

  get table(): WebAssembly.Table {
    return this.exports.__indirect_function_table;
  }

  /** Ends after `MAX_RUN_MS`, or when the process gets SIGINT. */
  run(program: string): RawRun {
    this.reset();
    this.isClean = false;
    this.transcript = new Transcript();
    this.context.work = () => this.call(Buffer.from(program));
    try {
      CALL_WORK.runInContext(this.context, { timeout: MAX_RUN_MS, breakOnSigint: true });
      return this.transcript.close("exit");
    } catch (error) {
      return this.transcript.close(endingOf(error));
    }
  }

  /** Overwrites every byte that the last run could have written. */
  reset(): void {
    if (this.isClean) return;
    if (this.memory.buffer.byteLength > this.initialBytes) {
      // A memory cannot shrink, so the only way to give it back is to drop the instance.
      this.exports = this.instantiate();
      globalThis.gc?.();
    } else {
      const memory = Buffer.from(this.memory.buffer);
      wipe(memory.subarray(this.layout.stackStart, this.layout.stackEnd));
      wipe(memory.subarray(this.layout.heapEnd));
    }
    this.restoreMemory();
    this.isClean = true;
  }

  private instantiate(): Exports {
    return new WebAssembly.Instance(this.module, importsFor(this.module, this)).exports as Exports;
  }

  private restoreMemory(): void {
    const { stackStart, stackEnd, heapEnd } = this.layout;
    const memory = Buffer.from(this.memory.buffer);
    const restored = readvSync(
      this.savedMemory,
      [memory.subarray(0, stackStart), memory.subarray(stackEnd, heapEnd)],
      0,
    );
    if (restored !== stackStart + heapEnd - stackEnd) throw new Error("The saved memory is cut short");
    this.exports.__stack_pointer.value = stackEnd;
    this.exports.emscripten_stack_init();
  }

  private call(source: Buffer): void {
    const bytes = this.exports.PyBytes_FromStringAndSize(0, source.length);
    source.copy(Buffer.from(this.memory.buffer), this.exports.PyBytes_AsString(bytes));
    this.exports.PyObject_CallOneArg(this.layout.runFunction, bytes);
  }
}

/** Writes only where there is something to erase, so that untouched pages never become resident. */
function wipe(region: Buffer): void {
  for (let start = 0; start < region.length; start += ZEROS.length) {
    const part = region.subarray(start, start + ZEROS.length);
    if (!part.equals(ZEROS)) part.fill(0);
  }
}

function endingOf(error: unknown): Ending {
  const { code = "", message = "" } = error as NodeJS.ErrnoException;
  if (STOPPED_CODES.includes(code)) return "time";
  // Otherwise the module has trapped, which a real CPython would have met as a crash.
  return message.includes("call stack size") ? "memory" : "refusal";
}
