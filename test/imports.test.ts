import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { PACKAGE_ROOT } from "../src/package-root";

/** The parts of src. Each may import only from itself and from those before it. */
const ORDER = `refusal package-root native-gate wording python errors libraries interpreter interpreter/queries intent
  knowledge phrases cures pitfalls sandbox walkthrough paste answer secrets settings store discord run-bot bot
  cli startup main`.split(/\s+/);

/** Running a statement evaluates expressions, which call functions, which run statements. */
const MAY_RECURSE = /^interpreter\/(code|calls|objects|standard)\//;

const SOURCE = join(PACKAGE_ROOT, "src");
const modules = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => path.replaceAll("\\", "/").replace(/\.ts$/, ""));

const imports = modules.flatMap((from) => {
  const text = readFileSync(join(SOURCE, `${from}.ts`), "utf8");
  return [...text.matchAll(/(?:^(?:import|export) (type )?[^;"]*|\bimport\()"(\.[^"]+)"/gm)].flatMap(
    ([, type, written]) => {
      const path = posix.join(posix.dirname(from), written).replace(/\.ts$/, "");
      const to = [path, `${path}/index`].find((one) => modules.includes(one));
      return to ? { from, to, isTypeOnly: !!type } : [];
    },
  );
});

const rankOf = (module) => ORDER.findLastIndex((part) => `${module}/`.startsWith(`${part}/`));

it("gives every module a place in the order", () => {
  expect(modules.filter((module) => rankOf(module) < 0)).toEqual([]);
  expect(imports.length).toBeGreaterThan(modules.length);
});

it("imports one way between the parts of src", () => {
  expect(imports.filter(({ from, to }) => rankOf(to) > rankOf(from))).toEqual([]);
});

it("imports in a circle only within the interpreter's own recursion", () => {
  const circles = [];
  const finished = new Set();
  const visit = (module, trail) => {
    if (trail.includes(module)) circles.push([...trail.slice(trail.indexOf(module)), module].join(" > "));
    if (trail.includes(module) || finished.has(module)) return;
    for (const next of neededBy(module)) visit(next, [...trail, module]);
    finished.add(module);
  };
  for (const module of modules) if (!MAY_RECURSE.test(module)) visit(module, []);
  expect(circles).toEqual([]);
});

/** The modules outside the recursion that this one loads, directly or by way of the recursion. */
function neededBy(module) {
  const needed = new Set();
  const through = new Set([module]);
  for (const importer of through) {
    for (const { from, to, isTypeOnly } of imports) {
      if (from === importer && !isTypeOnly) (MAY_RECURSE.test(to) ? through : needed).add(to);
    }
  }
  return needed;
}
