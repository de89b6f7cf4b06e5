import { type } from "node:os";
import { join } from "node:path";
import type { Logger } from "pino";
import { PACKAGE_ROOT } from "../../package-root";
import { Lane, type LaneOptions } from "./lane";
import type { TaskInput, TaskName, TaskOutput } from "./tasks";

/** Past either of these a paste is heavy. Parsing some runs of short lines takes quadratic time. */
export const MAX_ORDINARY_LENGTH = 6000;
const MAX_ORDINARY_LINES = 200;

const WORKER_FILE = join(PACKAGE_ROOT, "dist", "worker.js");
/** Only Linux gives each thread its own niceness. Windows rejects the value, and macOS would slow the whole process. */
const HEAVY_NICENESS = type() === "Linux" ? 10 : 0;
const ORDINARY_LANE: LaneOptions = { queue: 200, isPipelined: true, timeoutMs: 10_000, heapMb: 64 };
const HEAVY_LANE: LaneOptions = {
  queue: 8,
  isPipelined: false,
  timeoutMs: 20_000,
  heapMb: 160,
  niceness: HEAVY_NICENESS,
};

export function isHeavy(text: string): boolean {
  return text.length > MAX_ORDINARY_LENGTH || text.split("\n").length > MAX_ORDINARY_LINES;
}

/** Runs tasks off the event loop. Heavy pastes have a lane of their own, so they never hold up ordinary ones. */
export class Analysis {
  private readonly ordinary: Lane;
  private readonly heavy: Lane;

  constructor(log: Logger) {
    this.ordinary = new Lane(WORKER_FILE, ORDINARY_LANE, log);
    this.heavy = new Lane(WORKER_FILE, HEAVY_LANE, log);
  }

  /** Resolves once the ordinary lane has loaded and built its search index. */
  warmUp(): Promise<void> {
    return this.ordinary.warmUp({ name: "search", input: { text: "class scope" } });
  }

  /** Throws a `Refusal` for input that the task refuses, and when the lane is full or out of time. */
  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    const lane = isHeavy(input.text) ? this.heavy : this.ordinary;
    return (await lane.run({ name, input })) as TaskOutput<Name>;
  }

  async close(): Promise<void> {
    await Promise.all([this.ordinary.close(), this.heavy.close()]);
  }
}
