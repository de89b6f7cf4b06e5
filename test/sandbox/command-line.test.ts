import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../src/package-root";

const folder = mkdtempSync(join(tmpdir(), "decobot-runs-"));
afterAll(() => rmSync(folder, { recursive: true }));

const OVEN = "class Oven:\n    heat = 180\n    def show(self):\n        print(heat)\n\nprint('on')\nOven().show()\n";

function decobot(args: string[], { input = OVEN, env = {}, cwd = folder, root = PACKAGE_ROOT } = {}) {
  return spawnSync(process.execPath, [join(root, "dist/main.js"), ...args], { cwd, input, env, encoding: "utf8" });
}
const reportOf = (args: string[], options = {}) => JSON.parse(decobot(["fix", "--json", ...args, "-"], options).stdout);

describe("runs on the command line", () => {
  it("are in the JSON", () => {
    expect(reportOf([]).run).toEqual({
      python: "3.14",
      before: { outcome: "raised", stdout: "on\n", raises: expect.stringMatching(/^NameError: name 'heat'/), line: 4 },
      after: { outcome: "finished", stdout: "on\n180\n", raises: null, line: null },
    });
  });

  it("are switched off by the flag, the environment or .env", () => {
    const cwd = mkdtempSync(join(folder, "project-"));
    writeFileSync(join(cwd, ".env"), "RUN_CODE=off\nSTORE_URL=nonsense\n");
    for (const report of [reportOf(["--no-run"]), reportOf([], { env: { RUN_CODE: "OFF" } }), reportOf([], { cwd })]) {
      expect(report).toMatchObject({ run: null, isFullyRepaired: true });
    }
  });

  it("refuse a setting that is neither on nor off", () => {
    const { status, stderr } = decobot(["fix", "-"], { env: { RUN_CODE: "maybe" } });
    expect([status, stderr]).toEqual([2, expect.stringContaining("RUN_CODE must be on or off")]);
  });

  it("show output as text, in the chat too", () => {
    const { stdout } = decobot(["start"], { input: `/fix\n${OVEN}print(chr(27) + '[2J')\n/end\n` });
    expect(stdout).toContain("Now it printed:\n    on\n    180\n    \\u001b[2J");
  });

  it("are left out when the sandbox is broken", () => {
    const root = join(folder, "broken");
    cpSync(join(PACKAGE_ROOT, "dist"), join(root, "dist"), {
      recursive: true,
      filter: (path) => !path.endsWith(".bin"),
    });
    for (const name of ["node_modules", "knowledge", "package.json"])
      symlinkSync(join(PACKAGE_ROOT, name), join(root, name));
    const { stdout, stderr, status } = decobot(["fix", "--json", "-"], { root });
    expect([status, JSON.parse(stdout).run, stderr]).toEqual([1, null, expect.stringContaining("without a run")]);
  });
});
