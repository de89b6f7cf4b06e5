import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../src/package-root";

const QUESTION = "how can a wombat be made";

describe("the prebuilt knowledge", () => {
  let root = "";

  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  const explain = (question: string) => JSON.parse(node("dist/main.js", "explain", "--json", question).stdout);
  const edit = (file: string, before: string, after: string) =>
    writeFileSync(join(root, file), readFileSync(join(root, file), "utf8").replace(before, after));

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), "decobot-knowledge-"));
    for (const part of ["dist", "knowledge", "package.json"]) {
      const filter = (path: string) => basename(path) !== "sandbox";
      cpSync(join(PACKAGE_ROOT, part), join(root, part), { recursive: true, filter });
    }
    symlinkSync(join(PACKAGE_ROOT, "node_modules"), join(root, "node_modules"), "junction");
  });

  afterEach(() => rmSync(root, { recursive: true, force: true }));

  it("is used while its sources are unchanged", () => {
    node("dist/index-knowledge.js");
    edit("dist/prebuilt/concepts.singletons.json", "The simplest", "The prebuilt");
    edit("dist/prebuilt/search.json", '["borg","singletons"]', '["wombat","singletons"]');
    expect(explain("wombat").text).toContain("The prebuilt");
  });

  it("gives way to an edited entry, even one of the same length", () => {
    edit("knowledge/concepts/singletons.md", "The simplest", "The plainest");
    expect(explain("singletons").text).toContain("The plainest");
  });

  it("gives way to a new entry", () => {
    const frontMatter = `title: ${QUESTION}\nsymptoms: [wombat]\nkeywords: [wombat]\ndocs: https://docs.python.org/3/`;
    writeFileSync(join(root, "knowledge/concepts/wombats.md"), `---\n${frontMatter}\n---\nDig.\n`);
    expect(explain(QUESTION).topics[0]).toBe("wombats");
  });

  it("gives way to a new synonym", () => {
    edit("knowledge/search/words.yaml", "[borg,", "[wombat, borg,");
    expect(explain(QUESTION).topics[0]).toBe("singletons");
  });

  it("is not needed when it is damaged", () => {
    writeFileSync(join(root, "dist/prebuilt/search.json"), "{");
    expect(explain("singletons").topics[0]).toBe("singletons");
  });

  it("fails the build with the file and the fault of a malformed entry", () => {
    edit("knowledge/concepts/singletons.md", "title:", "titel:");
    const { status, stderr } = node("dist/index-knowledge.js");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^knowledge\/concepts\/singletons\.md: "title" must be given/);
  });
});
