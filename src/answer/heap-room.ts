import { traceOf } from "../interpreter/interpret";
import type { Revision } from "./revision";

/** Roughly what a diagnosis keeps for each node of its tree and each event of its trace. */
const BYTES_PER_PART = 600;
/** What the code and the knowledge base take, with room for the collector to work in. */
const RESERVED_BYTES = 30_000_000;
/** Every thread has this much to spare, so a short paste need not load `node:v8` to ask. */
const SURELY_FREE_BYTES = 20_000_000;

/** Whether the heap can hold one more revision. A repair keeps them all, and a worker that runs out loses its answer. */
export function hasRoomAfter({ diagnosis: { model }, history }: Revision): boolean {
  const needed = (history.length + 1) * (model.tree.nodeCount + traceOf(model).events.length) * BYTES_PER_PART;
  if (needed <= SURELY_FREE_BYTES) return true;
  return needed + RESERVED_BYTES <= process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
}
