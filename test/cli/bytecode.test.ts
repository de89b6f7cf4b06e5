import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../../src/package-root";

const PASTE = "class Oven:\n    heat = 180\n    def show(self):\n        print(heat)\n";

/** Reports whether V8 took the bytecode for each script. */
const SPY = `const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    console.error({ false: "used", true: "rejected" }[this.cachedDataRejected] ?? "missing");
  }
};`;

it("starts from saved bytecode, and gives the same answer where that is of no use", () => {
  const root = mkdtempSync(join(tmpdir(), "decobot-bytecode-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const dist = join(root, "dist");
  cpSync(join(PACKAGE_ROOT, "dist"), dist, { recursive: true, filter: (path) => basename(path) !== "sandbox" });
  for (const name of ["knowledge", "node_modules"]) symlinkSync(join(PACKAGE_ROOT, name), join(root, name), "junction");
  writeFileSync(join(root, "spy.cjs"), SPY);
  const outcomeOfBytecode = () => {
    const args = ["--require", "./spy.cjs", "dist/main.js", "fix", "--no-run", "-"];
    const { stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: root,
      input: PASTE,
      encoding: "utf8",
      env: {},
    });
    expect(stdout).toContain("print(self.heat)");
    return [...new Set(stderr.trim().split("\n"))];
  };
  const saved = join(dist, readdirSync(dist).find((name) => name.startsWith("bytecode-")) ?? "none");

  // .ci/run also tests, on a newer Node, what an older one has built.
  expect(outcomeOfBytecode()).toEqual([saved.includes(process.versions.v8) ? "used" : "missing"]);
  for (const file of readdirSync(saved)) truncateSync(join(saved, file), 100);
  expect(outcomeOfBytecode()).not.toContain("used");
  rmSync(saved, { recursive: true });
  expect(outcomeOfBytecode()).toEqual(["missing"]);
});
