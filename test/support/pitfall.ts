import { describe, expect, it } from "vitest";
import { answerFix, type FixAnswer } from "../../src/answer/fix";
import { formatVersion, type VersionRange } from "../../src/python/version";
import { checkAgainstCPython } from "../interpreter/oracle";
import { runPython, versionsToTry } from "./cpython";

export { py } from "./python-source";

/** Each line where a finding is expected ends in `# error: id` or `# advice: id`; several are joined by commas. */
export interface Example {
  code: string;
  /** Where the example applies. Defaults to every version. */
  versions?: VersionRange;
  /** Code that the paste does not show. It is appended for each run, to meet a finding's condition. */
  caller?: string;
}

export interface BrokenExample extends Example {
  /** What the program prints once it is repaired. */
  prints: string;
  /** The cures on offer for this pitfall, the default first. Every one of them is applied and run. */
  cures?: string[];
  /** For a cure that rests on another assumption about the asker's intent, and so prints something else. */
  printsWith?: Record<string, string>;
}

export interface Examples {
  broken: Record<string, BrokenExample>;
  /** Near misses: they run cleanly, get no error, and do not get this pitfall. */
  working: Record<string, string | Example>;
}

function markedFindings(code: string) {
  return code.split("\n").flatMap((text, index) => {
    const marks = [...(text.split("#").at(-1) ?? "").matchAll(/(error|advice): ([a-z-]+)/g)];
    return text.includes("#") ? marks.map(([, severity, id]) => `${index + 1} ${severity} ${id}`) : [];
  });
}

/** Other pitfalls' advice may come and go without failing this pitfall's tests. */
export function expectMarkedFindings(id: string, code: string, answer: FixAnswer) {
  const marked = markedFindings(code);
  const found = answer.findings
    .filter((finding) => finding.severity === "error" || finding.id === id || code.includes(`advice: ${finding.id}`))
    .map(({ line, severity, id }) => `${line} ${severity} ${id}`);
  expect(answer.crashed).toEqual([]);
  expect(found.sort()).toEqual(marked.sort());
}

async function checkBroken(id: string, example: BrokenExample, python: number) {
  const { code, prints, cures, printsWith = {}, caller = "" } = example;
  const run = (program: string) => runPython(program + caller, python);
  const answer = answerFix({ text: code, python, checkAlternatives: true });
  expectMarkedFindings(id, code, answer);

  const errors = answer.findings.filter(({ severity }) => severity === "error");
  const before = await run(code);
  if (errors.length === 0) expect(before).toMatchObject({ stdout: prints, raises: null });
  else if (!before.raises) expect(before.stdout, "an error must change what the program does").not.toBe(prints);
  else {
    const foretold = errors.map(({ raises }) => raises);
    expect(
      foretold.some((raises) => raises && before.raises?.startsWith(raises)),
      `${before.raises} among ${foretold}`,
    ).toBe(true);
  }
  if (!before.raises && !errors.some(({ condition, wasHidden }) => condition || wasHidden)) {
    expect(errors.flatMap(({ raises }) => raises ?? [])).toEqual([]);
  }
  expect(await run(answer.fixed ?? code), answer.fixed ?? "not repaired").toMatchObject({
    stdout: prints,
    raises: null,
  });

  const own = answer.findings.filter((finding) => finding.id === id);
  if (cures) expect(own[0]?.cures.map((cure) => cure.id)).toEqual(cures);
  for (const { key, cures: offers } of own) {
    for (const cure of offers) {
      const { fixed } = answerFix({ text: code, python, choices: { [key]: cure.id } });
      const expected = { stdout: printsWith[cure.id] ?? prints, raises: null };
      expect(fixed, cure.id).not.toBeNull();
      expect(await run(fixed ?? ""), `${cure.id}:\n${fixed}`).toMatchObject(expected);
    }
  }
}

async function checkWorking(id: string, { code, caller = "" }: Example, python: number) {
  const answer = answerFix({ text: code, python });
  const before = await runPython(code + caller, python);
  expect(before.raises).toBeNull();
  expectMarkedFindings(id, code, answer);
  if (answer.fixed) expect(await runPython(answer.fixed + caller, python)).toEqual(before);
}

function onEachVersion(
  name: string,
  { code, caller = "", versions = {} }: Example,
  check: (python: number) => Promise<void>,
) {
  const runnable = versionsToTry(versions);
  it.skipIf(runnable.length === 0)(name, async () => {
    for (const python of runnable) {
      await check(python).catch((error) => {
        error.message = `on Python ${formatVersion(python)}: ${error.message}`;
        throw error;
      });
    }
    await checkAgainstCPython(code + caller, runnable.at(-1));
  });
}

/** Checks a detector's findings, its predicted exception and each of its cures against real CPython. */
export function describePitfall(id: string, { broken, working }: Examples) {
  describe(id, () => {
    for (const [name, example] of Object.entries(broken)) {
      onEachVersion(name, example, (python) => checkBroken(id, example, python));
    }
    for (const [name, source] of Object.entries(working)) {
      const example = typeof source === "string" ? { code: source } : source;
      onEachVersion(`leaves alone: ${name}`, example, (python) => checkWorking(id, example, python));
    }
  });
}
