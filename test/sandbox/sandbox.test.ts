import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { FairQueue } from "../../src/sandbox/fair-queue";
import { MAX_PROGRAM_BYTES, MAX_WAITING_RUNS, MAX_WAITING_RUNS_PER_USER } from "../../src/sandbox/limits";
import { Sandbox, type SandboxOptions } from "../../src/sandbox/sandbox";

const ENDLESS = "while True: pass";
const folder = realpathSync(mkdtempSync(join(tmpdir(), "decobot-sandbox-")));
afterAll(() => rmSync(folder, { recursive: true }));

function start(options?: SandboxOptions) {
  const sandbox = new Sandbox(options);
  onTestFinished(() => sandbox.close());
  return sandbox;
}

/** A stand-in for the child process, which answers each program with what `body` returns. */
function childThat(name: string, body: string) {
  const script = join(folder, `${name}.cjs`);
  const reply = `process.send({ ending: "exit", pieces: [["", String((() => { ${body} })())]] })`;
  writeFileSync(script, `process.on("SIGINT", () => {}).on("message", () => ${reply}); process.send("ready");`);
  return script;
}

describe("the sandbox", () => {
  it("serves another user before the rest of one user's endless loops", async () => {
    const sandbox = start();
    await sandbox.warmUp();
    const order: string[] = [];
    const ask = (user: string, program: string) => sandbox.run(program, { user }).finally(() => order.push(user));
    const loops = [1, 2, 3].map(() => ask("looper", ENDLESS));
    expect((await ask("learner", "print(1)"))?.stdout).toBe("1\n");
    expect(order).toEqual(["looper", "learner"]);
    expect([await loops[0], (await loops[1])?.limit]).toEqual([null, "time"]);
  });

  it("starts again after its process is lost", async () => {
    const onFailure = vi.fn();
    const sandbox = start({ onFailure });
    await sandbox.warmUp();
    const lost = sandbox.run(ENDLESS);
    process.kill(sandbox.pid as number, "SIGKILL");
    expect(await lost).toBeNull();
    expect(onFailure).toHaveBeenCalledExactlyOnceWith("it exited with SIGKILL");
    await expect.poll(async () => (await sandbox.run("print(1)"))?.stdout, { timeout: 30_000 }).toBe("1\n");
  });

  it("replaces a process that has hung", async () => {
    const onFailure = vi.fn();
    expect(await start({ script: childThat("hangs", "for (;;);"), onFailure }).run("pass")).toBeNull();
    expect(onFailure).toHaveBeenCalledWith("it did not answer in time");
  });

  it("gives null when it cannot start, is closed, is given too much, or the caller has left", async () => {
    expect(await start({ script: join(folder, "missing.js") }).run("pass")).toBeNull();
    const sandbox = start({ script: childThat("answers", "return 1") });
    expect(await sandbox.run("#".repeat(MAX_PROGRAM_BYTES + 1))).toBeNull();
    const caller = new AbortController();
    const abandoned = sandbox.run("pass", { signal: caller.signal });
    caller.abort();
    expect(await abandoned).toBeNull();
    expect((await sandbox.run("pass"))?.stdout).toBe("1");
    sandbox.close();
    expect(await sandbox.run("pass")).toBeNull();
  });

  it("keeps the environment and other folders from its process", async () => {
    vi.stubEnv("DECOBOT_TEST_MARKER", "set");
    onTestFinished(() => void vi.unstubAllEnvs());
    const rights = `[["fs.read", ${JSON.stringify(import.meta.filename)}], ["fs.write"], ["child"], ["worker"]]`;
    const script = childThat(
      "looks",
      `return [process.env.DECOBOT_TEST_MARKER, ...${rights}.map((right) => process.permission.has(...right))]`,
    );
    expect((await start({ script }).run("pass"))?.stdout).toBe(",false,false,false,false");
  });
});

describe("the queue", () => {
  it("is bounded for each user, and in all", () => {
    const queue = new FairQueue();
    const admitted = (users: string[]) => users.filter((user) => queue.add({ user })).length;
    expect(admitted(Array(20).fill("one"))).toBe(MAX_WAITING_RUNS_PER_USER);
    expect(admitted(Array.from({ length: 200 }, (_, index) => `user ${index}`))).toBe(
      MAX_WAITING_RUNS - MAX_WAITING_RUNS_PER_USER,
    );
  });

  it("lets users take turns", () => {
    const queue = new FairQueue();
    for (const user of "aaabbc") queue.add({ user });
    let order = "";
    for (let item = queue.take(); item; item = queue.take()) {
      order += item.user;
      queue.endTurnOf(item.user);
    }
    expect(order).toBe("abcaba");
  });
});
