import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root";
import { FairQueue } from "./fair-queue";
import { MAX_PROGRAM_BYTES, TURN_MS } from "./limits";
import { readRun } from "./read-run";
import type { Run } from "./run";
import { SandboxProcess } from "./sandbox-process";

const FIRST_RESTART_MS = 100;
const LONGEST_RESTART_MS = 60_000;

export interface SandboxOptions {
  /** Told each time that the process is lost. It is started again without being asked. */
  readonly onFailure?: (reason: string) => void;
  readonly script?: string;
}

interface RunOptions {
  /** Whose turn the run uses. */
  readonly user?: string;
  /** Once this aborts, the caller gets null and the run, if it has not begun, is dropped. */
  readonly signal?: AbortSignal;
}

interface Job {
  readonly user: string;
  readonly program: string;
  readonly finish: (run: Run | null) => void;
}

interface Turn {
  readonly user: string;
  isOver: boolean;
  wasInterrupted: boolean;
}

/** Runs programs in sealed CPython, one at a time, in a process that it starts at once. Call `close` to end that. */
export class Sandbox {
  private readonly queue = new FairQueue<Job>();
  private process: SandboxProcess | undefined;
  private isReady = false;
  private running: Turn | undefined;
  private restartMs = FIRST_RESTART_MS;
  private restartTimer: NodeJS.Timeout | undefined;

  constructor(private readonly options: SandboxOptions = {}) {
    this.start();
  }

  get pid(): number | undefined {
    return this.process?.pid;
  }

  /** Resolves once the process is ready, or has failed to start. */
  async warmUp(): Promise<void> {
    await this.process?.started;
  }

  /** Never rejects. Null if the program is too long, the queue is full, the run had to give way, or the process is down. */
  run(program: string, { user = "", signal }: RunOptions = {}): Promise<Run | null> {
    if (!this.process || signal?.aborted || Buffer.byteLength(program) > MAX_PROGRAM_BYTES)
      return Promise.resolve(null);
    return new Promise((finish) => {
      const job = { user, program, finish };
      if (!this.queue.add(job)) return finish(null);
      signal?.addEventListener("abort", () => {
        this.queue.remove(job);
        finish(null);
      });
      this.giveWayIfDue();
      void this.runNext();
    });
  }

  close(): void {
    clearTimeout(this.restartTimer);
    this.process?.stop();
    this.dropProcess();
  }

  private start(): void {
    const { script = join(PACKAGE_ROOT, "dist", "sandbox-child.js") } = this.options;
    try {
      this.process = new SandboxProcess(script, (reason) => this.restartLater(reason));
    } catch (error) {
      return this.restartLater(`it could not be started (${(error as NodeJS.ErrnoException).code})`);
    }
    void this.process.started.then((isReady) => {
      this.isReady = isReady;
      return this.runNext();
    });
  }

  private restartLater(reason: string): void {
    this.dropProcess();
    this.options.onFailure?.(reason);
    this.restartTimer = setTimeout(() => this.start(), this.restartMs);
    this.restartMs = Math.min(this.restartMs * 2, LONGEST_RESTART_MS);
  }

  private dropProcess(): void {
    this.process = undefined;
    this.isReady = false;
    for (let job = this.queue.take(); job; job = this.queue.take()) job.finish(null);
  }

  private async runNext(): Promise<void> {
    const job = this.isReady && !this.running ? this.queue.take() : undefined;
    if (!job) return;
    const running = { user: job.user, isOver: false, wasInterrupted: false };
    this.running = running;
    const turn = setTimeout(() => {
      running.isOver = true;
      this.giveWayIfDue();
    }, TURN_MS);
    const reply = await this.process?.run(job.program);
    clearTimeout(turn);
    this.running = undefined;
    this.queue.endTurnOf(job.user);
    if (reply !== undefined) this.restartMs = FIRST_RESTART_MS;
    const run = reply === undefined ? null : readRun(reply, job.program);
    // A run that had to give way may have been about to finish, so it must not pass for an endless one.
    job.finish(running.wasInterrupted && run?.limit === "time" ? null : run);
    void this.runNext();
  }

  private giveWayIfDue(): void {
    const { running } = this;
    if (!running?.isOver || running.wasInterrupted || !this.queue.hasOthersThan(running.user)) return;
    running.wasInterrupted = true;
    this.process?.interrupt();
  }
}
