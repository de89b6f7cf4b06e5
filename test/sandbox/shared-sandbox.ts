import { afterAll } from "vitest";
import { Sandbox } from "../../src/sandbox/sandbox";

/** A sandbox for one test file, and a function that runs the given lines in it. */
export function useSandbox() {
  const sandbox = new Sandbox();
  afterAll(() => sandbox.close());
  return async (...lines: string[]) => {
    const run = await sandbox.run(`${lines.join("\n")}\n`);
    if (!run) throw new Error("The sandbox did not run the program");
    return run;
  };
}
