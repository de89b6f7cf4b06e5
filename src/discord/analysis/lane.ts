import type { Logger } from "pino";
import { Piscina } from "piscina";
import { closeGate, createGate } from "../../native-gate";
import { PasteRefusal } from "../../paste/refusals";
import { Refusal } from "../../refusal";
import type { Job, Outcome } from "./tasks";

export const BUSY = "I am busy with other questions right now. Try again in a few seconds.";
const TOO_HARD = "That code takes too much work to analyse. Send just the class or function that fails.";
/** Far longer than a parse, or than loading the parser. */
const GATE_PATIENCE_MS = 10_000;

export interface LaneOptions {
  /** How many jobs may wait behind the one that is running. */
  readonly queue: number;
  /** Hands the thread its whole queue. Otherwise it idles between jobs until our event loop comes round. */
  readonly isPipelined: boolean;
  readonly timeoutMs: number;
  readonly heapMb: number;
  /** How far the thread gives way to others for the processor, as in `nice`. */
  readonly niceness?: number;
}

/** One thread with a bounded queue, and a time and memory limit for each job. */
export class Lane {
  private pool: Piscina<Job, Outcome>;
  /** In arrival order, so the first is the one running. */
  private readonly jobs = new Set<Job>();
  private readonly overdue = new WeakSet<Job>();
  private watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly filename: string,
    private readonly options: LaneOptions,
    private readonly log: Logger,
  ) {
    this.pool = this.startPool();
  }

  /** The jobs that are running or waiting. */
  get backlog(): number {
    return this.jobs.size;
  }

  /** Has no time limit: on a busy machine, loading alone can outlast it. */
  async warmUp(job: Job): Promise<void> {
    await this.pool.run(job);
  }

  async run(job: Job): Promise<unknown> {
    if (this.jobs.size > this.options.queue) throw new Refusal(BUSY);
    this.jobs.add(job);
    if (this.jobs.size === 1) this.watchRunningJob();
    try {
      const outcome = await this.attempt(job);
      if ("refusal" in outcome) throw outcome.kind ? new PasteRefusal(outcome.kind) : new Refusal(outcome.refusal);
      return outcome.output;
    } finally {
      this.jobs.delete(job);
      this.watchRunningJob();
    }
  }

  close(): Promise<void> {
    clearTimeout(this.watchdog);
    return stopPool(this.pool);
  }

  private async attempt(job: Job): Promise<Outcome> {
    const { pool } = this;
    try {
      return await pool.run(job);
    } catch (error) {
      const isOutOfMemory = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
      if (isOutOfMemory || this.overdue.has(job)) throw new Refusal(TOO_HARD);
      // A job that was waiting behind an overdue one moves to the new thread.
      if (pool !== this.pool) return this.attempt(job);
      throw error;
    }
  }

  /** Piscina can abort a job itself, but then it sends the thread only one at a time. */
  private watchRunningJob(): void {
    clearTimeout(this.watchdog);
    const [running] = this.jobs;
    if (!running) return;
    this.watchdog = setTimeout(() => {
      const stuck = this.pool;
      this.overdue.add(running);
      this.pool = this.startPool();
      void stopPool(stuck);
    }, this.options.timeoutMs);
  }

  private startPool(): Piscina<Job, Outcome> {
    const { queue, isPipelined, heapMb, niceness = 0 } = this.options;
    const pool = new Piscina<Job, Outcome>({
      filename: this.filename,
      workerData: createGate(),
      minThreads: 1,
      maxThreads: 1,
      niceIncrement: niceness,
      concurrentTasksPerWorker: isPipelined ? queue + 1 : 1,
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: 6 },
      // With atomics a worker never returns to its event loop, where tree-sitter's trees are freed.
      atomics: "disabled",
    });
    pool.on("error", (error) => this.log.error({ err: error }, "An analysis thread failed"));
    return pool;
  }
}

async function stopPool(pool: Piscina<Job, Outcome>): Promise<void> {
  await closeGate(pool.options.workerData, GATE_PATIENCE_MS);
  await pool.destroy();
}
