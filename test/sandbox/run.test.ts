import { describe, expect, it } from "vitest";
import { SANDBOX_PYTHON } from "../../src/sandbox/run";
import { useSandbox } from "./shared-sandbox";

const run = useSandbox();

describe("a run", () => {
  it("is on the version that replies name", async () => {
    expect((await run("import sys", "print(sys.version_info.minor)")).stdout).toBe(`${SANDBOX_PYTHON}\n`);
  });

  it("is the main module, and ends as one does", async () => {
    const { stdout, outcome } = await run(
      "import atexit, inspect",
      "class Lamp:",
      "    def __del__(self): print('off')",
      "lamp = Lamp()",
      "@atexit.register",
      "def leave(): print('bye é')",
      "print(__name__, inspect.getsource(leave).split()[0])",
      "raise SystemExit(3)",
    );
    expect([outcome, stdout]).toEqual(["finished", "__main__ @atexit.register\nbye é\noff\n"]);
  });

  it("reports the exception, its line and its frames", async () => {
    expect(
      await run("class Till:", "    total = 0", "    def show(self):", "        self.totl", "Till().show()"),
    ).toMatchObject({
      outcome: "raised",
      raises: "AttributeError: 'Till' object has no attribute 'totl'. Did you mean: 'total'?",
      line: 4,
      frames: [
        { line: 5, name: "<module>" },
        { line: 4, name: "show" },
      ],
    });
  });

  it("reports a syntax error", async () => {
    expect(await run("def f(): pass", "return 1")).toMatchObject({
      raises: "SyntaxError: 'return' outside function",
      line: 2,
    });
  });

  it.each([
    ["a property", "class A:\n    @property\n    def x(self): return self.x\nA().x"],
    ["__setattr__", "class A:\n    def __setattr__(self, *pair): setattr(self, *pair)\nA().x = 1"],
    ["a cache", "import functools\n@functools.cache\ndef f(n): return f(n + 1)\nf(0)"],
  ])("reaches Python's own recursion limit through %s", async (_, program) => {
    expect((await run(program)).raises).toMatch(/^RecursionError/);
  });

  it("says which line printed each piece", async () => {
    const { printed } = await run(
      "def greet(name):",
      "    print('hi', name)",
      "for name in 'ab':",
      "    greet(name)",
      "print('x', end='')",
      "import pprint; pprint.pprint([1])",
    );
    expect(printed).toEqual([
      { text: "hi a\n", line: 2, calledFrom: [4] },
      { text: "hi b\n", line: 2, calledFrom: [4] },
      { text: "x", line: 5, calledFrom: [] },
      { text: "[1]\n", line: 6, calledFrom: [] },
    ]);
  });

  it("keeps what is logged apart", async () => {
    expect(await run("import logging", "logging.warning('low')")).toMatchObject({
      stdout: "",
      stderr: "WARNING:root:low\n",
    });
  });

  it("passes only lines whose statement never raised", async () => {
    const { linesPassed, exceptionTypes } = await run(
      "def half(n):",
      "    return n / 2",
      "half(1)",
      "try: half('a')",
      "except TypeError: pass",
      "def unused(): print(1)",
      "@half",
      "def late(): pass",
    );
    expect(linesPassed).toEqual([1, 3, 5]);
    expect(exceptionTypes).toEqual(["TypeError"]);
  });

  it("imports the rest of the standard library", async () => {
    expect((await run("import statistics, unittest.mock", "print(statistics.mean([1, 3]))")).stdout).toBe("2\n");
  });
});

describe("the virtual clock", () => {
  it("sleeps at once, and every clock agrees", async () => {
    const { stdout, usedClock } = await run(
      "import time, datetime",
      "clocks = [time.time, time.monotonic, time.perf_counter, lambda: datetime.datetime.now().timestamp()]",
      "before = [clock() for clock in clocks]",
      "time.sleep(3600)",
      "print([round(clock() - start) for clock, start in zip(clocks, before)], time.strftime('%H:%M'))",
    );
    expect([stdout, usedClock]).toEqual(["[3600, 3600, 3600, 3600] 13:00\n", true]);
  });

  it("converts dates", async () => {
    const { stdout } = await run(
      "import time",
      "print(time.gmtime(951868799)[:8], time.mktime((2000, 14, 1, 0, 0, 0, 0, 0, 0)))",
    );
    expect(stdout).toBe("(2000, 2, 29, 23, 59, 59, 1, 60) 980985600.0\n");
  });

  it("runs asyncio's tasks and timeouts", async () => {
    const { stdout } = await run(
      "import asyncio",
      "async def after(seconds):",
      "    await asyncio.sleep(seconds)",
      "    print(seconds)",
      "async def main():",
      "    await asyncio.gather(after(90), after(30))",
      "    try: await asyncio.wait_for(after(60), 5)",
      "    except TimeoutError: print('late')",
      "asyncio.run(main())",
    );
    expect(stdout).toBe("30\n90\nlate\n");
  });

  it("gives every run the same random numbers", async () => {
    const program = "import random, uuid\nprint(random.random(), random.Random().random(), uuid.uuid4(), hash('a'))";
    const [first, second] = [await run(program), await run(program)];
    expect(first).toMatchObject({ outcome: "finished", stdout: second.stdout, usedClock: false });
  });
});

describe("a run that lacks something", () => {
  it.each([
    ["library", "import requests"],
    ["library", "from . import models"],
    ["library", "try: import numpy\nexcept ImportError: numpy = None\nnumpy.zeros(1)"],
    ["name", "@app.route('/')\ndef home(): pass"],
    ["name", "class User: pass\nprint(user)"],
    ["name", "requests = []\nprint(request)"],
    ["name", "for item in items: pass"],
    ["name", "self.total += 1"],
    ["name", "if ready:\n    await ctx.send('hi')"],
    ["file", "try: open('scores.txt')\nexcept OSError: print('lost')"],
    ["file", "import os\nif not os.path.exists('scores.txt'): raise ValueError('no scores')"],
    ["input", "while True:\n    try: input()\n    except BaseException: pass"],
    ["input", "import sys\nsys.argv[1]"],
    ["input", "import argparse\np = argparse.ArgumentParser()\np.add_argument('x')\np.parse_args()"],
    ["system", "import os\nos.getenv('TOKEN').strip()"],
    ["system", "import threading\nthreading.Thread(target=print).start()"],
    ["system", "import signal\nsignal.alarm(1)"],
    ["system", "import getpass\ngetpass.getuser()"],
    ["system", "import ssl\nssl.create_default_context().wrap_bio(None, None)"],
    ["name", "__path__ = list(__path__)"],
  ])("is incomplete for want of a %s: %j", async (lacks, program) => {
    expect(await run(program)).toMatchObject({ outcome: "incomplete", lacks, stdout: "" });
  });

  it("keeps what happened up to there", async () => {
    expect(await run("print('menu')", "input('? ')", "print('done')")).toMatchObject({
      stdout: "menu\n? ",
      line: 2,
      linesPassed: [1],
    });
  });

  it.each([
    "class A:\n    size = 1\n    def f(self): return size\nA().f()",
    "class A:\n    x = self.y",
    "def f(): raise FileNotFoundError(2, 'gone')\nf()",
    "raise ConnectionError('flaky')",
    "pritn(1)",
    "total = 1\nprint(totl)",
    "from functools import wrap",
  ])("is not an excuse for %j", async (program) => {
    expect((await run(program)).outcome).toBe("raised");
  });
});
