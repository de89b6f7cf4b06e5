import { fileURLToPath } from "node:url";
import { pino } from "pino";
import { describe, expect, it, onTestFinished } from "vitest";
import { Lane } from "../../src/discord/analysis/lane";
import { SHAPES } from "../bench/programs";

function startLane(workerFile: string, timeoutMs: number, heapMb: number) {
  const worker = fileURLToPath(new URL(workerFile, import.meta.url));
  const lane = new Lane(worker, { queue: 1, isPipelined: true, timeoutMs, heapMb }, pino({ level: "silent" }));
  onTestFinished(() => lane.close());
  return lane;
}

function openLane(timeoutMs = 30_000) {
  const lane = startLane("unruly-worker.mjs", timeoutMs, 32);
  return (text) => lane.run({ name: "fix", input: { text } });
}

describe("a lane", () => {
  it("says that it is busy when its queue is full", async () => {
    const run = openLane();
    const accepted = [run("first"), run("second")];
    await expect(run("third")).rejects.toThrow(/busy/);
    expect(await Promise.all(accepted)).toEqual(["first", "second"]);
  });

  it("gives the jobs behind one that hangs to a new thread", async () => {
    const run = openLane(3000);
    const [hung, waiting] = [run("hang"), run("waiting")];
    await expect(hung).rejects.toThrow(/too much work/);
    expect(await waiting).toBe("waiting");
  });

  // Without the gate, this aborts the process that runs the test.
  it("outlives a job whose time ends while it is being parsed", async () => {
    const lane = startLane("../../dist/worker.js", 200, 160);
    const slowToParse = `class Slow:\n    x = 1\n${"    #\n".repeat(20_000)}    y = 2\n`;
    for (let round = 0; round < 2; round++) {
      await lane.warmUp({ name: "search", input: { text: "class scope" } });
      await expect(lane.run({ name: "fix", input: { text: slowToParse } })).rejects.toThrow(/too much work|too long/);
    }
  });

  it("diagnoses a paste whose repair would not fit in its memory", async () => {
    const lane = startLane("../../dist/worker.js", 60_000, 64);
    const answer = await lane.run({ name: "fix", input: { text: SHAPES["one broken decorator"](80_000) } });
    expect(answer).toMatchObject({
      fixed: null,
      findings: expect.arrayContaining([expect.objectContaining({ line: 2 })]),
    });
  });

  it.each([
    ["hoard", /too much work/],
    ["throw", /a bug/],
  ])("carries on after a job that does %s", async (fault, outcome) => {
    const run = openLane();
    await expect(run(fault)).rejects.toThrow(outcome);
    expect(await run("next")).toBe("next");
  });
});
