/**
 * The security boundary. WebAssembly can reach nothing but what it imports, so this list is all that a paste can do
 * to the host, even one that has taken over the interpreter. Any other import ends the run.
 *
 * Every function here takes and returns numbers, and touches only the module's memory and the run's transcript.
 * Keep it so: hand the module no object, and call nothing that reaches a file, a socket or the environment.
 */
import { readCalendarTime, writeCalendarTime } from "./calendar";
import { PAGE_BYTES } from "./image";
import type { Transcript } from "./transcript";

/** The running instance, as its imports see it. */
export interface Guest {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
  readonly transcript: Transcript;
}

type HostFunction = (...values: never[]) => unknown;

/** Error numbers as WASI has them. */
const [OK, EBADF, ENOENT, ENOSYS] = [0, 8, 44, 52];
const REALTIME_CLOCK = 0;
const GROWTH_PAGES = 16;
const NETWORK_CALL = /^__syscall_(socket|pipe|poll)$/;

export function allowedImports(guest: Guest): Record<string, HostFunction> {
  // Both throw for an address outside the module's memory, which ends the run.
  const view = (address: number): DataView => new DataView(guest.memory.buffer, address);
  const bytes = (address: number, length: number): Buffer => Buffer.from(guest.memory.buffer, address, length);
  const now = (): number => guest.transcript.startsAt + guest.transcript.readClock();

  return {
    // CPython calls its own C functions through the host, by their number in its own table.
    _PyEM_TrampolineCall_JS: (index: number, first: number, second: number, third: number) =>
      guest.table.get(index)(first, second, third),
    _Py_CheckEmscriptenSignals_Helper: () => 0,
    emscripten_resize_heap(wantedBytes: number) {
      const missingPages = Math.ceil(((wantedBytes >>> 0) - guest.memory.buffer.byteLength) / PAGE_BYTES);
      // The module declares its maximum, and the engine refuses to go past it.
      const hasGrown = tryToGrow(guest.memory, Math.max(missingPages, GROWTH_PAGES));
      return hasGrown || tryToGrow(guest.memory, missingPages) ? 1 : guest.transcript.halt("memory");
    },
    proc_exit: () => guest.transcript.halt("exit"),

    // Output goes to the transcript. `parts` is a list of addresses and lengths.
    fd_write(descriptor: number, parts: number, count: number, result: number) {
      let written = 0;
      for (let index = 0; index < count; index++) {
        const part = view(parts + index * 8);
        const data = bytes(part.getUint32(0, true), part.getUint32(4, true));
        if (!guest.transcript.write(descriptor, data)) return EBADF;
        written += data.length;
      }
      view(result).setUint32(0, written, true);
      return OK;
    },
    fd_fdstat_get: () => EBADF,
    // `inspect` and `pathlib` need a working directory. It has nothing in it.
    __syscall_getcwd: (address: number, length: number) => bytes(address, length).write("/\0"),

    // The clock is virtual, and its time zone is UTC.
    emscripten_date_now: now,
    emscripten_get_now: () => guest.transcript.readClock(),
    clock_time_get(clock: number, _precision: bigint, result: number) {
      const milliseconds = clock === REALTIME_CLOCK ? now() : guest.transcript.readClock();
      view(result).setBigInt64(0, BigInt(Math.round(milliseconds * 1000)) * 1000n, true);
      return OK;
    },
    clock_res_get(_clock: number, result: number) {
      view(result).setBigInt64(0, 1000n, true);
      return OK;
    },
    _gmtime_js: (seconds: bigint, result: number) => writeCalendarTime(view(result), seconds),
    _localtime_js: (seconds: bigint, result: number) => writeCalendarTime(view(result), seconds),
    _mktime_js: (fields: number) => readCalendarTime(view(fields)),

    // `os.urandom` gives the same bytes in every run, as `random` gives the same numbers.
    random_get(address: number, length: number) {
      guest.transcript.fillWithNoise(bytes(address, length));
      return OK;
    },
  };
}

/** One value for each of the module's imports. */
export function importsFor(module: WebAssembly.Module, guest: Guest): WebAssembly.Imports {
  const allowed = new Map(Object.entries(allowedImports(guest)));
  const imports: WebAssembly.Imports = {};
  for (const { module: group, name, kind } of WebAssembly.Module.imports(module)) {
    imports[group] ??= {};
    imports[group][name] = kind === "function" ? (allowed.get(name) ?? refusalOf(name, guest)) : nullPointer();
  }
  return imports;
}

/** A system call fails, since the standard library looks for files that it can do without. All else ends the run. */
function refusalOf(name: string, guest: Guest): HostFunction {
  if (!name.startsWith("__syscall_")) return () => guest.transcript.halt("refusal");
  const error = NETWORK_CALL.test(name) ? ENOSYS : ENOENT;
  return () => -error;
}

/** The imported globals are the addresses of WebGL and console functions. */
function nullPointer(): WebAssembly.Global {
  return new WebAssembly.Global({ value: "i32", mutable: true }, 0);
}

function tryToGrow(memory: WebAssembly.Memory, pages: number): boolean {
  try {
    memory.grow(pages);
    return true;
  } catch {
    return false;
  }
}
