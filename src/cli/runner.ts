import type { RunProgram } from "../sandbox/run";

/**
 * Gives `work` a way to run programs, unless `--no-run` or `RUN_CODE` says not to. The sandbox starts at once, so that
 * it loads while the parser does.
 */
export async function withRunner<Result>(
  isWanted: boolean,
  work: (runProgram: RunProgram | undefined) => Promise<Result>,
): Promise<Result> {
  // Loaded on demand, so that a command that runs nothing pays nothing.
  if (!isWanted || !(await import("../settings")).loadRunCode()) return work(undefined);
  const { Sandbox } = await import("../sandbox/sandbox");
  let hasWarned = false;
  const sandbox = new Sandbox({
    onFailure(reason) {
      if (!hasWarned) console.error(`decobot: answering without a run, because the sandbox stopped: ${reason}.`);
      hasWarned = true;
    },
  });
  try {
    return await work((program) => sandbox.run(program));
  } finally {
    sandbox.close();
  }
}
