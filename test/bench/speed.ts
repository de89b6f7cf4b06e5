import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { PositionEncoding, Workspace } from "@astral-sh/ruff-wasm-nodejs";
import Parser from "tree-sitter";
import Python from "tree-sitter-python";
import { answerFix } from "../../src/answer/fix";
import { describeFinding } from "../../src/answer/fix-text";
import { answerWithRuns } from "../../src/answer/runs/with-runs";
import { PACKAGE_ROOT } from "../../src/package-root";
import { readPaste } from "../../src/paste/read";
import { diagnose } from "../../src/pitfalls/diagnose";
import { Model } from "../../src/python/model";
import { Refusal } from "../../src/refusal";
import { Sandbox } from "../../src/sandbox/sandbox";
import { CASES } from "../support/cases";
import { REFUSED, SHAPES } from "./programs";
import { median, printRow, race, runChosen, verdict } from "./timing";

const pastes = CASES.map(({ code }) => code);
const milliseconds = (time: number) => `${time.toFixed(time < 10 ? 3 : 1)} ms`;
const wholeAnswer = (text: string) => answerFix({ text, python: 13 }).findings.map(describeFinding);

async function comparePeers(files: string[]) {
  const parser = new Parser();
  parser.setLanguage(Python);
  const everyRule = new Workspace({ lint: { select: ["ALL"] } }, PositionEncoding.Utf16);
  const defaultRules = new Workspace({}, PositionEncoding.Utf16);
  const time = await race(
    {
      parse: (text) => parser.parse(text),
      ruff: (text) => everyRule.check(text),
      ruffDefault: (text) => defaultRules.check(text),
      diagnosis: (text) => diagnose(new Model(readPaste(text).tree, 13)),
      answer: wholeAnswer,
    },
    pastes,
    { warmUp: 60, rounds: 21 },
  );
  const pylint = timePylint(files);
  const against = (ours: number, most: number) =>
    `${verdict(ours / time.ruff, most, " x ruff")} (${(ours / time.ruffDefault).toFixed(1)} x its default rules)`;
  printRow("tree-sitter parse alone", milliseconds(time.parse));
  printRow(`ruff ${Workspace.version()}, all rules`, milliseconds(time.ruff));
  printRow(`ruff ${Workspace.version()}, default rules`, milliseconds(time.ruffDefault));
  printRow("pylint, warm", pylint ? milliseconds(pylint) : "not found");
  printRow("decobot diagnosis", milliseconds(time.diagnosis), against(time.diagnosis, 1.5));
  printRow("decobot whole answer, repair rechecked", milliseconds(time.answer), against(time.answer, 3));
}

function timePylint(files: string[]) {
  for (const python of ["python3", "/usr/bin/python3"]) {
    const run = spawnSync(python, [join(PACKAGE_ROOT, "test/bench/pylint_warm.py"), ...files], { encoding: "utf8" });
    if (run.status === 0) return Number(run.stdout);
  }
  return undefined;
}

function compareStartUp(file: string) {
  // An empty environment, because settings such as NODE_EXTRA_CA_CERTS slow a bare Node and flatter the ratio.
  const time = (...args: string[]) => {
    const start = performance.now();
    const { stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
    if (stderr) throw new Error(stderr);
    return performance.now() - start;
  };
  const main = join(PACKAGE_ROOT, "dist/main.js");
  const runs = Array.from({ length: 15 }, () => [
    time("-e", "0"),
    time(main, "fix", "--no-run", file),
    time(main, "fix", file),
    time(main, "explain", "when should I use a classmethod instead of a staticmethod?"),
  ]);
  const [bare, unrun, fix, explain] = [0, 1, 2, 3].map((column) => median(runs.map((run) => run[column])));
  printRow("node -e 0", milliseconds(bare));
  printRow("decobot fix --no-run, one paste", milliseconds(unrun), verdict(unrun / bare, 3, " x node"));
  printRow("decobot fix, with both runs", milliseconds(fix), verdict(fix / bare, 8, " x node"));
  printRow("decobot explain, one question", milliseconds(explain), verdict(explain / bare, 4, " x node"));
}

async function compareWithPython() {
  // The interpreter itself, since a version manager's shim would flatter the ratio.
  const python = spawnSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).stdout?.trim();
  const sandbox = new Sandbox();
  const [answers, starts] = [[], []];
  for (let round = 0; round < 3; round++) {
    for (const text of pastes) {
      const start = performance.now();
      const { run } = await answerWithRuns(
        (runs) => answerFix({ text, runs }),
        (program) => sandbox.run(program),
      );
      const answered = performance.now();
      if (python) spawnSync(python, ["-I", "-c", "pass"], { env: {} });
      if (round === 0 || !run?.after) continue;
      answers.push(answered - start);
      starts.push(performance.now() - answered);
    }
  }
  sandbox.close();
  const [answer, start] = [median(answers), median(starts)];
  printRow("starting python3", python ? milliseconds(start) : "not found");
  printRow(
    "whole answer with both runs, warm",
    milliseconds(answer),
    python && verdict(answer / start, 1, " x python3"),
  );
}

async function compareSizes() {
  for (const [label, make] of Object.entries(SHAPES)) {
    const [small, medium, large] = [2500, 25_000, 250_000].map(make);
    const time = await race(
      { small: () => wholeAnswer(small), medium: () => wholeAnswer(medium), large: () => wholeAnswer(large) },
      [""],
      { warmUp: 0, rounds: 3 },
    );
    printRow(`25 kB of ${label}`, milliseconds(time.medium), verdict(time.medium / time.small, 12, " x 2.5 kB"));
    printRow(`250 kB of ${label}`, milliseconds(time.large), verdict(time.large / time.medium, 12, " x 25 kB"));
  }
}

async function timeRefusals() {
  for (const [label, text] of Object.entries(REFUSED)) {
    const { refusal } = await race({ refusal: expectRefusal }, [text], { warmUp: 0, rounds: 3 });
    printRow(`refusing: ${label}`, milliseconds(refusal), verdict(refusal / 1000, 1, " s"));
  }
}

function expectRefusal(text: string) {
  try {
    wholeAnswer(text);
  } catch (error) {
    if (error instanceof Refusal) return;
    throw error;
  }
  throw new Error(`This was not refused: ${text.slice(0, 40)}`);
}

const folder = mkdtempSync(join(tmpdir(), "decobot-bench-"));
try {
  const files = pastes.map((text, index) => {
    const file = join(folder, `paste_${index}.py`);
    writeFileSync(file, text);
    return file;
  });
  const averageLength = Math.round(pastes.join("").length / pastes.length);
  console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
  console.log(`${pastes.length} pastes of ${averageLength} characters on average; medians, per paste\n`);
  await runChosen(process.argv.slice(2), {
    peers: () => comparePeers(files),
    runs: compareWithPython,
    start: () => compareStartUp(files[0]),
    sizes: compareSizes,
    refusals: timeRefusals,
  });
} finally {
  rmSync(folder, { recursive: true });
}
