import { afterAll, describe, expect, it, vi } from "vitest";
import { answerFix, type FixRequest } from "../../src/answer/fix";
import { describeLead, describeRepair } from "../../src/answer/fix-text";
import { describeProof } from "../../src/answer/runs/proof";
import { answerWithRuns } from "../../src/answer/runs/with-runs";
import { MAX_RUNS_PER_PASTE } from "../../src/sandbox/limits";
import type { Run, RunProgram } from "../../src/sandbox/run";
import { Sandbox } from "../../src/sandbox/sandbox";

const sandbox = new Sandbox();
afterAll(() => sandbox.close());
const really: RunProgram = (program) => sandbox.run(program);

const fix = (text: string, more: Partial<FixRequest> = {}, runProgram = really) =>
  answerWithRuns((runs) => answerFix({ text, ...more, runs }), runProgram);
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error").map(({ id }) => id);

/** Real runs, with some facts swapped: how a wrong finding or a faulty cure would look. */
const altered =
  (change: (program: string) => Partial<Run> | false): RunProgram =>
  async (program) => ({ ...((await really(program)) as Run), ...change(program) });

const KIOSK = `class Kiosk:
    actions = []

    @classmethod
    def offer(cls, method):
        cls.actions.append(method)
        return method

    @offer
    def refund(self):
        return "refunded"

print([action.__name__ for action in Kiosk.actions])
`;
const NOT_CALLABLE = "TypeError: 'classmethod' object is not callable";
const OVEN = "class Oven:\n    heat = 180\n    def show(self):\n        print(heat)\n\n";

it("gives a finding the exception that its cure removed, where only the run could tell which that is", async () => {
  const answer = await fix(
    "import io\nclass Sheet(io.StringIO):\n    def __init__(self, text):\n        super().__init__(self, text)\nSheet('row')\n",
  );
  expect(answer.findings).toMatchObject([
    { id: "self-passed-twice", raises: "ValueError: illegal newline value: 'row'" },
  ]);
});

describe("the proof", () => {
  it("sets the paste's exception beside the repair's output", async () => {
    const answer = await fix(KIOSK);
    expect(answer.isFullyRepaired).toBe(true);
    expect(describeProof(answer)).toBe(
      `**Really run on Python 3.14.** Before, it raised \`${NOT_CALLABLE}\` on your line 9.\nNow it printed:\n\`\`\`text\n['refund']\n\`\`\``,
    );
  });

  it("cuts long output, says so, and keeps its fence whole", async () => {
    const proof = describeProof(await fix(`${KIOSK}for _ in range(99): print("\`" * 3)\n`));
    expect(proof?.match(/```/g)).toHaveLength(2);
    expect(proof).toContain("Cut short: 100 lines in all");
  });

  it("owns up to the simulated clock", async () => {
    const proof = describeProof(await fix(`${KIOSK}import time\nprint(time.time())\n`));
    expect(proof).toContain("with a simulated clock");
  });

  it.each(["import flask\n", "name = input()\n", "app.start()\n"])("is silent about %j", async (opening) => {
    const answer = await fix(opening + KIOSK);
    expect(answer.run?.after?.outcome).toBe("incomplete");
    expect(describeProof(answer)).toBeUndefined();
    expect({ ...answer, run: null }).toEqual(answerFix({ text: opening + KIOSK }));
  });

  it("is left out when nothing can be run", async () => {
    expect({ ...(await fix(KIOSK, {}, async () => null)), wantedRuns: [] }).toEqual(answerFix({ text: KIOSK }));
  });
});

describe("an exception that was seen", () => {
  it("is never met with nothing found", async () => {
    const answer = await fix("import json\nprices = json.loads('{}')\nprint(prices['tea'])\n");
    expect(answer.findings).toMatchObject([{ id: "other-exception", line: 3, raises: "KeyError: 'tea'" }]);
    expect(describeLead(answer)).toBeUndefined();
  });

  it.each([
    ["raise Lost('x')", true],
    ["assert len(__name__) > 99", true],
    ["raise Lost(int('x'))", false],
  ])("is put down to the asker's own statement only if that names it: %s", async (line, isOwn) => {
    const answer = await fix(`class Lost(Exception):\n    pass\n\n${line}\n`);
    expect(errorsOf(answer)).toHaveLength(isOwn ? 0 : 1);
    expect(describeProof(answer)?.includes("on your line 4") ?? false).toBe(isOwn);
  });

  it("is explained, though the asker's own statement raises it, if they quote it", async () => {
    const { findings } = await fix("```py\ndef check():\n    raise ValueError('late')\ncheck()\n```\nValueError: late");
    expect(findings).toMatchObject([{ id: "other-exception", message: expect.stringContaining("raises this itself") }]);
  });

  it("is not held against code that was left out", async () => {
    const answer = await fix("class Oven:\n    def __init__(self):\n        ...\n\nprint(Oven().heat)\n");
    expect([errorsOf(answer), answer.run?.before.outcome]).toEqual([[], "incomplete"]);
  });

  it("accounts for the same error, quoted", async () => {
    const answer = await fix("```py\nimport json\nprint(json.loads('{}')['tea'])\n```\nI get KeyError: 'tea'");
    expect(answer.quotedError?.explainedBy).toBe("other-exception");
  });

  it("keeps a repair that stops on another bug from being called repaired", async () => {
    const answer = await fix(`${KIOSK}print(int("two"))\n`);
    expect(answer.findings.at(-1)).toMatchObject({ id: "other-exception", line: 14, source: 'print(int("two"))' });
    expect([answer.fixed, answer.isFullyRepaired]).toEqual([expect.stringContaining("make_decorator"), false]);
    expect(describeRepair(answer)).not.toContain("repaired");
  });

  it("leaves a cure in place when the asker's other bug is on the line that it edited", async () => {
    const answer = await fix(`${OVEN.replace("(heat)", "(heat, int('two'))")}Oven().show()\n`);
    expect([answer.fixed, answer.isFullyRepaired]).toEqual([expect.stringContaining("self.heat"), false]);
  });
});

describe("a cure", () => {
  const first = answerFix({ text: KIOSK });
  const raising = (raises: string, source: string, program: string): Partial<Run> => {
    const line = program.split("\n").findIndex((row) => row.includes(source)) + 1;
    return { outcome: "raised", raises, line, frames: [{ line, name: "<module>" }] };
  };

  it.each([
    ["leaves the same failure", NOT_CALLABLE, "@offer"],
    ["raises on a line of its own", "ValueError: no", "= make_decorator("],
  ])("loses to the next if it %s", async (_, raises, source) => {
    const answer = await fix(
      KIOSK,
      {},
      altered((program) => program === first.fixed && raising(raises, source, program)),
    );
    expect(answer.findings[0].cures.map(({ id }) => id)).not.toContain(first.findings[0].cures[0].id);
    expect([answer.isFullyRepaired, answer.run?.after?.stdout]).toEqual([true, "['refund']\n"]);
  });

  it("is not handed back if every cure leaves the failure", async () => {
    const stillRaises = altered((program) => raising("NameError: name 'heat' is not defined", "print(", program));
    const answer = await fix(`${OVEN}Oven().show()\n`, {}, stillRaises);
    expect([answer.fixed, answer.findings[0].outcome]).toEqual([null, "open"]);
  });

  it("gets only so many runs", async () => {
    const runProgram = vi.fn(() => really("pass"));
    await answerWithRuns((runs) => ({ wantedRuns: [`x = ${runs?.size}`] }), runProgram);
    expect(runProgram).toHaveBeenCalledTimes(MAX_RUNS_PER_PASTE);
  });
});

describe("a finding", () => {
  const CALLED = `${OVEN}Oven().show()\n`;
  /** As if `heat` came from somewhere that the diagnosis cannot see. */
  const withHeat: RunProgram = (program) => really(program.replace("print(heat)", "print(1)"));

  it("is withdrawn if the run passed its line", async () => {
    expect(errorsOf(answerFix({ text: CALLED }))).toHaveLength(1);
    expect(await fix(CALLED, {}, withHeat)).toMatchObject({ findings: [], fixed: null });
  });

  it.each([
    ["its line never ran", `${OVEN}if len(__name__) > 99:\n    Oven().show()\n`],
    [
      "only its `def` ran",
      "class Oven:\n    heat = 180\n    def show(self): print(heat)\nif len(__name__) > 99: Oven().show()\n",
    ],
    ["the run ended before the last call", `${CALLED}input()\nOven().show()\n`],
    ["the asker quotes its error", `\`\`\`py\n${CALLED}\`\`\`\nNameError: name 'heat' is not defined`],
  ])("stands if %s", async (_, text) => {
    expect(errorsOf(await fix(text, {}, withHeat))).toHaveLength(1);
  });

  it("stands where the asker's Python differs from 3.14", async () => {
    const text =
      "class Sums:\n    @staticmethod\n    def double(n):\n        return 2 * n\n    four = double(2)\nprint(Sums.four)\n";
    const answer = await fix(text, { python: 9 });
    expect([errorsOf(answer), answer.run?.before.outcome]).toEqual([["staticmethod-in-class-body"], "finished"]);
    expect(answer.fixed).toBe(answerFix({ text, python: 9 }).fixed);
    expect(describeProof(answer)).not.toContain("Before");
  });

  it("is not made of what only 3.14 has removed", async () => {
    expect(errorsOf(await fix("from collections import Mapping\nprint(Mapping)\n", { python: 8 }))).toEqual([]);
  });

  it("is not made of another version's bytecode", async () => {
    expect(errorsOf(await fix("import dis\nprint(dis.opmap['RETURN_CONST'])\n", { python: 13 }))).toEqual([]);
  });
});

it("does not blame a fragment for the global that its class copies", async () => {
  expect(errorsOf(await fix("class Binding:\n    codec = codec\n"))).toEqual([]);
});
