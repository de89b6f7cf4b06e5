import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../src/package-root";
import { IMAGE_FILES } from "../../src/sandbox/image";
import { allowedImports } from "../../src/sandbox/imports";
import { MAX_OUTPUT_BYTES } from "../../src/sandbox/limits";
import { readRun } from "../../src/sandbox/read-run";
import { SealedPython } from "../../src/sandbox/sealed-python";
import { useSandbox } from "./shared-sandbox";

const IMAGE = join(PACKAGE_ROOT, "dist", "sandbox");
const run = useSandbox();
const folder = mkdtempSync(join(tmpdir(), "decobot-guards-"));
afterAll(() => rmSync(folder, { recursive: true }));

// Without the child process around it, so that these hold by the list of imports alone.
const sealed = new SealedPython(IMAGE);
const runSealed = (program: string) => readRun(sealed.run(program), program);

describe("the module", () => {
  const module = new WebAssembly.Module(readFileSync(join(IMAGE, IMAGE_FILES.module)));
  const functions = WebAssembly.Module.imports(module).flatMap(({ name, kind }) => (kind === "function" ? name : []));

  it("imports what it did when the list was last reviewed", async () => {
    await expect(`${functions.toSorted().join("\n")}\n`).toMatchFileSnapshot("module-imports.txt");
  });

  it("is granted exactly what the manual lists", () => {
    const manual = readFileSync(join(PACKAGE_ROOT, "docs", "sandbox.md"), "utf8");
    const listed = functions.filter((name) => manual.includes(`\`${name}\``));
    expect(Object.keys(allowedImports(sealed)).toSorted()).toEqual(listed.toSorted());
  });

  it("holds no path of the machine that built it", () => {
    expect(readFileSync(join(IMAGE, IMAGE_FILES.memory)).includes("node_modules")).toBe(false);
  });
});

describe("a paste", () => {
  it("reads and writes no file", () => {
    const [marker, fresh] = [join(folder, "marker"), join(folder, "fresh")];
    writeFileSync(marker, "untouched");
    for (const program of [
      `print(open(${JSON.stringify(marker)}).read())`,
      `open(${JSON.stringify(fresh)}, 'w').write('x')`,
      `import os; os.remove(${JSON.stringify(marker)})`,
      `import os; print(os.listdir(${JSON.stringify(folder)}))`,
    ]) {
      expect(runSealed(program)).toMatchObject({ outcome: "incomplete", lacks: "file", stdout: "" });
    }
    expect([readFileSync(marker, "utf8"), existsSync(fresh)]).toEqual(["untouched", false]);
  });

  it("starts no process", () => {
    const marker = JSON.stringify(join(folder, "started"));
    for (const program of [
      `import os; os.system('touch ' + ${marker})`,
      `import subprocess; subprocess.run(['touch', ${marker}])`,
    ]) {
      expect(runSealed(program)).toMatchObject({ outcome: "incomplete", lacks: "system" });
    }
    expect(existsSync(JSON.parse(marker))).toBe(false);
  });

  it("opens no connection", async () => {
    let connections = 0;
    const server = createServer(() => connections++);
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const { port } = server.address() as AddressInfo;
    for (const program of [
      `import socket; socket.socket().connect(('127.0.0.1', ${port}))`,
      `import socket; socket.create_connection(('127.0.0.1', ${port}))`,
    ]) {
      expect(runSealed(program)).toMatchObject({ outcome: "incomplete", lacks: "system" });
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
    server.close();
    expect(connections).toBe(0);
  });

  it("sees no environment", () => {
    expect(runSealed("import os; print(dict(os.environ))").stdout).toBe("{}\n");
  });

  it.each(["import js", "import pyodide_js", "import _pyodide_core; _pyodide_core.to_js([1])"])(
    "reaches no JavaScript by %s",
    (program) => {
      expect(runSealed(program).outcome).toBe("incomplete");
    },
  );

  it("leaves not one byte for the next", () => {
    const fresh = Buffer.from(new SealedPython(IMAGE).memory.buffer);
    for (const program of [
      "import builtins; builtins.print = None; kept = b'x' * 2_000_000; repr(eval('[' * 90 + ']' * 90))",
      "kept = b'x' * 20_000_000",
      "while True: print('x')",
    ]) {
      sealed.run(program);
      sealed.reset();
      expect(fresh.equals(Buffer.from(sealed.memory.buffer))).toBe(true);
    }
  });
});

describe("the limits", () => {
  it.each([
    ["time", "print('started')\nwhile True:\n    try: sum(iter(int, 1))\n    except BaseException: pass"],
    ["memory", "print('started')\nkept = bytearray(70 * 2**20)"],
    ["memory", "print('started')\nkept = bytearray(2**31 - 2)"],
  ])("stop a run for %s, and the next is clean", async (limit, program) => {
    expect(await run(program)).toMatchObject({ outcome: "stopped", limit, stdout: "started\n", linesPassed: [] });
    expect((await run("print(1)")).stdout).toBe("1\n");
  });

  it("allow a large program within them", async () => {
    expect((await run("print(len(bytes(50 * 2**20)))")).outcome).toBe("finished");
  });

  it("cut the output between two characters", async () => {
    const { stdout, limit } = await run("print('x' + 'é' * 100_000)");
    expect([limit, stdout]).toEqual(["output", `x${"é".repeat(MAX_OUTPUT_BYTES / 2 - 1)}`]);
  });
});

describe("a forged report", () => {
  it.each([null, 7, "text", { ending: "exit", report: "{" }, { ending: "exit", report: '{"outcome":"raised"}' }])(
    "proves nothing: %j",
    (message) => expect(readRun(message, "pass")).toMatchObject({ outcome: "incomplete", stdout: "", raises: null }),
  );

  it("keeps only what has the right type, size and range", () => {
    const report = {
      outcome: "raised",
      raises: "E".repeat(5000),
      line: 99,
      frames: [3, { line: 1 }],
      linesPassed: [1, 1, 0.5, "2"],
    };
    const pieces = [["[1, 99]", "\ud800"], 5, [{}, "x".repeat(50_000)]];
    const read = readRun({ ending: "exit", report: JSON.stringify(report), pieces, stderr: {} }, "pass");
    expect(read).toMatchObject({ line: null, frames: [{ line: 1, name: "" }], linesPassed: [1], stderr: "" });
    expect(read.printed[0]).toEqual({ text: "\uFFFD", line: 1, calledFrom: [] });
    expect([read.raises?.length, read.stdout.length]).toEqual([1000, MAX_OUTPUT_BYTES]);
  });
});
