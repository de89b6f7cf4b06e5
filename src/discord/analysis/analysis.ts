import { type } from "node:os";
import { join } from "node:path";
import type { Logger } from "pino";
import { answerWithRuns, type KnownRuns } from "../../answer/runs/with-runs";
import { PACKAGE_ROOT } from "../../package-root";
import { Sandbox } from "../../sandbox/sandbox";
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
  heapMb: 128,
  niceness: HEAVY_NICENESS,
};

/** How long after its start an answer may still be waiting for runs. An ordinary one must leave before it is deferred. */
const ORDINARY_RUN_PATIENCE_MS = 1200;
const HEAVY_RUN_PATIENCE_MS = 8000;
/** An answer with runs goes through its lane twice, so a lane that has fallen this far behind does without them. */
export const MAX_BACKLOG_FOR_RUNS = 12;

export function isHeavy(text: string): boolean {
  return text.length > MAX_ORDINARY_LENGTH || text.split("\n").length > MAX_ORDINARY_LINES;
}

/** Runs tasks off the event loop. Heavy pastes have a lane of their own, so they never hold up ordinary ones. */
export class Analysis {
  private readonly ordinary: Lane;
  private readonly heavy: Lane;
  private readonly sandbox: Sandbox | undefined;

  constructor(log: Logger, runCode = false) {
    const onFailure = (reason: string): void => log.error({ reason }, "The sandbox stopped");
    this.sandbox = runCode ? new Sandbox({ onFailure }) : undefined;
    this.ordinary = new Lane(WORKER_FILE, ORDINARY_LANE, log);
    this.heavy = new Lane(WORKER_FILE, HEAVY_LANE, log);
  }

  /** Resolves once the ordinary lane has loaded and built its search index, and the sandbox has started or failed to. */
  async warmUp(): Promise<void> {
    await Promise.all([
      this.ordinary.warmUp({ name: "search", input: { text: "class scope" } }),
      this.sandbox?.warmUp(),
    ]);
  }

  /** Throws a `Refusal` for input that the task refuses, and when the lane is full or out of time. */
  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return (await this.laneFor(input.text).run({ name, input })) as TaskOutput<Name>;
  }

  /** The same, with the help of the sandbox for a task whose answer wants programs run. `user` takes the turns. */
  runInFull<Name extends TaskName>(name: Name, input: TaskInput<Name>, user: string): Promise<TaskOutput<Name>> {
    const sandbox = this.laneFor(input.text).backlog <= MAX_BACKLOG_FOR_RUNS ? this.sandbox : undefined;
    const signal = AbortSignal.timeout(isHeavy(input.text) ? HEAVY_RUN_PATIENCE_MS : ORDINARY_RUN_PATIENCE_MS);
    return answerWithRuns(
      (runs: KnownRuns | undefined) => this.run(name, { ...input, runs }),
      sandbox && ((program) => sandbox.run(program, { user, signal })),
    );
  }

  async close(): Promise<void> {
    this.sandbox?.close();
    await Promise.all([this.ordinary.close(), this.heavy.close()]);
  }

  private laneFor(text: string): Lane {
    return isHeavy(text) ? this.heavy : this.ordinary;
  }
}
