import { type ChildProcess, fork } from "node:child_process";
import { dirname } from "node:path";
import { MAX_RUN_MS } from "./limits";

const MAX_START_MS = 20_000;
/** The child stops a run itself. This is for a child that no longer can. */
const MAX_SILENCE_MS: number = MAX_RUN_MS + 2000;

/** The second wall: a process with an empty environment, which may read decobot's bundle and nothing else. */
export class SandboxProcess {
  /** False if the process ended before it was ready. */
  readonly started: Promise<boolean>;
  private readonly child: ChildProcess;
  private settle: (message: unknown) => void = () => {};
  private hasEnded = false;

  /** `onEnd` is told why the process ended, unless `stop` ended it. */
  constructor(
    script: string,
    private readonly onEnd: (reason: string) => void,
  ) {
    const folder = dirname(script);
    this.child = fork(script, {
      env: {},
      cwd: folder,
      execArgv: nodeFlags(folder),
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.child.on("message", (message) => this.settle(message));
    this.child.on("error", (error: NodeJS.ErrnoException) => this.fail(`it failed with ${error.code}`));
    this.child.on("exit", (code, signal) => this.fail(`it exited with ${signal ?? `code ${code}`}`));
    this.started = this.nextMessage(MAX_START_MS).then((message) => message === "ready");
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** The child's unchecked reply, or undefined if it ended first. One run at a time. */
  run(program: string): Promise<unknown> {
    if (this.hasEnded) return Promise.resolve(undefined);
    this.child.send(program);
    return this.nextMessage(MAX_SILENCE_MS);
  }

  /** Ends the run in progress. Windows has no such signal, so there it ends the process, which is then replaced. */
  interrupt(): void {
    this.child.kill("SIGINT");
  }

  stop(): void {
    this.hasEnded = true;
    this.child.kill("SIGKILL");
    this.settle(undefined);
  }

  private fail(reason: string): void {
    if (this.hasEnded) return;
    this.stop();
    this.onEnd(reason);
  }

  private nextMessage(timeoutMs: number): Promise<unknown> {
    return new Promise((resolve) => {
      const watchdog = setTimeout(() => this.fail("it did not answer in time"), timeoutMs);
      this.settle = (message) => {
        clearTimeout(watchdog);
        resolve(message);
      };
    });
  }
}

function nodeFlags(readableFolder: string): string[] {
  return [
    process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
    `--allow-fs-read=${readableFolder}`,
    "--disallow-code-generation-from-strings",
    // In kilobytes: room for Python to reach its own recursion limit through `__getattr__` or a property.
    "--stack-size=7000",
    "--max-semi-space-size=1",
    "--expose-gc",
    // The optimising compiler takes 50 MB, and seldom pays for itself within a run.
    "--no-wasm-dynamic-tiering",
    "--no-wasm-tier-up",
    // The build has validated the module, and each function is checked again when it is first called.
    "--wasm-lazy-validation",
  ];
}
