import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { version } from "../../package.json";
import { PACKAGE_ROOT } from "../../src/package-root";
import { py } from "../support/python-source";

const folder = mkdtempSync(join(tmpdir(), "decobot-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

const BROKEN = py`
  class Tile:
      @staticmethod
      def area(side):
          return side * side
      LARGE = area(30)`;
writeFileSync(join(folder, "broken.py"), BROKEN);
writeFileSync(join(folder, "clean.py"), "def double(n):\n    return n * 2\n");

function decobot(args: string[], input = "", nodeOptions: string[] = []) {
  const command = [...nodeOptions, join(PACKAGE_ROOT, "dist/main.js"), ...args];
  return spawnSync(process.execPath, command, { cwd: folder, input, encoding: "utf8", env: {} });
}

const jsonLines = (stdout: string) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("decobot fix", () => {
  it("prints one JSON line per input, in order, and leaves the files alone", () => {
    const { stdout, status } = decobot(["fix", "--json", "--python", "3.9", "broken.py", "missing.py", "-"], "x = 1\n");
    const [broken, missing, piped] = jsonLines(stdout);
    expect(broken).toMatchObject({ file: "broken.py", python: "3.9", fixed: expect.stringMatching(/^def area/) });
    expect(broken.findings).toMatchObject([
      {
        id: "staticmethod-in-class-body",
        severity: "error",
        line: 5,
        message: expect.stringContaining("`Tile`"),
        raises: "TypeError: 'staticmethod' object is not callable",
        cures: ["module-function", "del-helper", "dunder-func"],
      },
    ]);
    expect(missing).toEqual({ file: "missing.py", error: expect.stringContaining("no such file") });
    expect(piped).toMatchObject({ file: "-", python: "3.9", fixed: null, findings: [] });
    expect(status).toBe(2);
    expect(readFileSync(join(folder, "broken.py"), "utf8")).toBe(BROKEN);
  });

  it("exits 1 for an error, and 0 for advice or clean code", () => {
    expect(decobot(["fix", "--python", "3.9", "broken.py"]).status).toBe(1);
    expect(decobot(["fix", "broken.py"]).status).toBe(0);
    expect(decobot(["fix", "clean.py"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Nothing found") });
  });

  it("refuses input past the size limit", () => {
    expect(decobot(["fix", "-"], "x = 1\n".repeat(50_000))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("256 KiB"),
    });
  });

  it("never passes terminal escapes on", () => {
    const paste = BROKEN.replace("(30)", "(30)  # \u001b[2J \u009b31m");
    for (const format of [[], ["--json"]]) {
      const { stdout } = decobot(["fix", "--python", "3.9", ...format, "-"], paste);
      expect(stdout).toContain("\\u001b[2J \\u009b31m");
      expect([...stdout].filter((character) => "\u001b\u009b".includes(character))).toEqual([]);
    }
  });

  it("loads neither discord.js nor the store", () => {
    const spy = join(folder, "spy.cjs");
    writeFileSync(spy, "process.on('exit', () => console.error(Object.keys(require.cache).join()))");
    const { stderr } = decobot(["fix", "broken.py"], "", ["--require", spy]);
    expect(stderr).toContain("tree-sitter");
    expect(stderr).not.toMatch(/discord\.js|keyv|sqlite/);
  });
});

describe("decobot explain", () => {
  it("shows the real output, unless it may not run the code", () => {
    const code = "def quarter(n):\n    return n / 4\nprint(quarter(1), '\\x1b[31m')\n";
    const { stdout } = decobot(["explain", "-"], code);
    expect(stdout).toContain("Line 3 prints `0.25");
    expect(stdout).not.toContain("\x1b");
    expect(decobot(["explain", "--no-run", "-"], code).stdout).toContain("without running it");
  });

  it("answers a question about code, and walks through it with --steps", () => {
    const post =
      "Where should this helper live?\nclass A:\n    def twice(n):\n        return n * 2\n    X = twice(1)\n";
    expect(decobot(["explain", "-"], post).stdout).toMatch(/On your code: a module function.*--steps/s);
    expect(decobot(["explain", "--steps", "-"], post).stdout).toContain("the body of `A` starts to run");
  });

  it("gives the topics and the text, or no topics when the question is not ours", () => {
    const [answer] = jsonLines(decobot(["explain", "--json", "staticmethod-in-class-body"]).stdout);
    expect(answer.topics[0]).toBe("staticmethod-in-class-body");
    expect(answer.text).toContain("3.10");
    expect(jsonLines(decobot(["explain", "--json", "best pizza in town"]).stdout)[0].topics).toEqual([]);
  });
});

describe("the command line", () => {
  it("has help and a version", () => {
    expect(decobot(["--help"]).stdout).toContain("decobot fix [--python X.Y] [--json] FILE...");
    expect(decobot(["--version"]).stdout).toBe(`${version}\n`);
  });

  it.each([
    [["fix"], "Name a file"],
    [["fix", "--python", "2.7", "clean.py"], "3.8 to 3.14"],
    [["fix", "--jsno", "clean.py"], "--jsno"],
    [["mend"], "not a command"],
  ])("answers %j with one line and exit code 2", (args, cause) => {
    const { status, stderr } = decobot(args);
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(cause)]);
    expect(status).toBe(2);
  });
});

describe("decobot start without a token", () => {
  it("shows a worked example for empty input, and how to connect", () => {
    const { stdout, status } = decobot(["start"]);
    expect(stdout).toContain("DISCORD_TOKEN");
    expect(stdout).toContain("TypeError: 'classmethod' object is not callable");
    expect(stdout).toContain("def make_decorator(");
    expect(status).toBe(0);
  });

  it("answers piped code and piped questions", () => {
    expect(decobot(["start"], BROKEN).stdout).toContain("Line 5");
    expect(decobot(["start"], "staticmethod-in-class-body\n").stdout).toContain(
      "A staticmethod used in its own class body",
    );
  });

  it("holds a conversation", () => {
    const script = `/fix\n${BROKEN}/end\n/python 3.9\n/fixes\n/fixes 2\n/changes\n/python banana\n/quit\n/help\n`;
    const { stdout } = decobot(["start"], script);
    expect(stdout).toMatch(/· advice.*· fails on Python 3\.9.*2\. Line 5.*\n\+ {4}del area.*not a Python version/s);
    expect(stdout).not.toContain("After an answer");
  });
});
