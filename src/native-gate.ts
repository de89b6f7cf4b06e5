// Ending a worker thread while it is inside tree-sitter's native code aborts the whole process. So a worker passes
// through a gate to go there, and whoever wants to end it first closes the gate and waits for it to come out.

const [IS_INSIDE, IS_CLOSED] = [0, 1];
const POLL_MS = 5;

/** Two flags in memory that a worker shares with the thread that started it. */
type NativeGate = Int32Array;

let ownGate: NativeGate | undefined;

/** For a new worker, which counts as inside until it has loaded its native modules. */
export function createGate(): NativeGate {
  const gate = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  gate[IS_INSIDE] = 1;
  return gate;
}

/** A worker calls this once it has loaded. */
export function adoptGate(gate: NativeGate): void {
  ownGate = gate;
  Atomics.store(gate, IS_INSIDE, 0);
}

/** Runs work that calls native code. At a closed gate it waits for the thread's end instead. */
export function throughGate<Result>(work: () => Result): Result {
  if (!ownGate) return work();
  Atomics.store(ownGate, IS_INSIDE, 1);
  try {
    if (Atomics.load(ownGate, IS_CLOSED) === 0) return work();
  } finally {
    Atomics.store(ownGate, IS_INSIDE, 0);
  }
  for (;;) Atomics.wait(ownGate, IS_CLOSED, 1);
}

/** Resolves once the worker can be ended safely, or when the time is up: one that has died never comes out. */
export async function closeGate(gate: NativeGate, patienceMs: number): Promise<void> {
  Atomics.store(gate, IS_CLOSED, 1);
  const deadline = performance.now() + patienceMs;
  while (Atomics.load(gate, IS_INSIDE) === 1 && performance.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
