import { describe, expect, test } from "vitest";
import { readPaste } from "../../src/paste/read";
import { parse } from "../../src/python/parse";
import type { SyntaxNode } from "../../src/python/syntax";
import { CASES } from "../support/cases";
import { LOSSLESS, NO_INDENTATION, ONE_LINE } from "./forms";

const PROGRAMS = CASES.flatMap(({ code, reference }) => (reference ? [code, reference] : [code]));

/** The program without its layout and comments. */
function outline({ type, children, text }: SyntaxNode): string {
  if (type === "string" && text.includes('"""')) return text.replace(/\s+/g, " ");
  return children.length > 0 && type !== "string" ? `${type}(${children.map(outline).join()})` : text;
}

function isRebuilt(code: string, damaged: string): boolean {
  return outline(readPaste(damaged).tree.root) === outline(parse(code).root);
}

test("a clean program comes through as it is, with nothing to note", () => {
  for (const code of PROGRAMS) {
    const { tree, notes } = readPaste(code);
    expect([tree.text, notes]).toEqual([code, []]);
  }
});

test.each(Object.entries(LOSSLESS))("every case survives %s", (_, damage) => {
  const lost = CASES.filter(({ code }) => !isRebuilt(code, damage(code)));
  expect(lost.map(({ name }) => name)).toEqual([]);
});

describe.each([
  ["on one line", ONE_LINE, 0.99],
  ["with no indentation", NO_INDENTATION, 0.94],
])("a program %s", (form, damage, floor) => {
  test("is nearly always rebuilt exactly", async ({ annotate }) => {
    const rebuilt = PROGRAMS.filter((code) => isRebuilt(code, damage(code)));
    await annotate(`${rebuilt.length} of ${PROGRAMS.length} rebuilt ${form}`);
    expect(rebuilt.length / PROGRAMS.length).toBeGreaterThanOrEqual(floor);
  });

  test("is never rebuilt silently", () => {
    for (const { code } of CASES) expect(readPaste(damage(code)).notes.join()).toContain(form);
  });
});

const SHOP = "class Shop:\n    def total(self):\n        return 1\n\nprint(Shop().total())\n";

test.each([
  ["a comment at the margin", `# my shop\n${SHOP}`],
  ["a comment between statements", `${SHOP}# now use total() again\nshop = Shop()\nprint(shop)\n`],
  ["trailing comments", `${SHOP}shop = Shop()  # make one\nprint(shop)  # should call total()\nprint(2)\n`],
  ["commented-out code", `${SHOP}# print(Shop.total())\nprint(3)\n`],
  ["a comment above a class", `import os\n# the class that fails\n${SHOP}`],
  ["a hash and spaces in strings", `${SHOP}print("#1   is", '  x')\nprint(f"{1}  #")\n`],
  ["conditional expressions", `${SHOP}a = 1 if Shop else 2\nif a:\n    print(a)\nelse:\n    print(0)\n`],
  ["imports", `import os\nfrom a import b\nimport c as d\nfrom e import *\nimport f\n${SHOP}`],
  ["bodies on the header's line", `class A: pass\ndef f(): return 1\n@f\ndef g(): pass\n${SHOP}`],
  ["aligned assignments", `a   = 1\nbcd = 2\n${SHOP}`],
  ["brackets over several lines", `sizes = {\n    "a": 1,  # small\n    "b": 2,\n}\n${SHOP}`],
  ["a backslash", `total = 1 + \\\n    2\n${SHOP}`],
  ["tabs", SHOP.replaceAll("    ", "\t")],
  ["two-space indents", `${SHOP.replaceAll("    ", "  ").replace("\n\n", "\n\n\n")}`],
  ["three-space indents", SHOP.replaceAll("    ", "   ")],
  [
    "blank lines that hold spaces",
    "class A:\n    def f(self):\n        pass\n    \n    def g(self):\n        pass\n        \n    def h(self):\n        pass\n",
  ],
  ["a match statement", `${SHOP}match Shop:\n    case 1:\n        print(1)\n    case _:\n        print(2)\n`],
])("one line with %s", (_, code) => {
  const expected = outline(parse(code).root);
  expect(outline(readPaste(ONE_LINE(code)).tree.root)).toBe(expected);
  expect(outline(readPaste(code.replaceAll("\n", " ").trim()).tree.root)).toBe(expected);
});

test("one line loses the question around it", () => {
  const { tree } = readPaste(`why doesn't this work? ${SHOP.replaceAll("\n", " ")}I don't get it at all`);
  expect(tree.text).toBe(SHOP);
});

test("one line whose spaces were collapsed gets its indentation back too", () => {
  expect(isRebuilt(SHOP, SHOP.replace(/\s+/g, " "))).toBe(true);
});

test("one line that was all indented keeps its blocks", () => {
  expect(
    isRebuilt(
      SHOP,
      SHOP.replace(/^(?=.)/gm, "    ")
        .replaceAll("\n", " ")
        .trim(),
    ),
  ).toBe(true);
});

test("rebuilding indentation leaves the rows of a string alone", () => {
  const { tree } = readPaste('class A:\ndef f(self):\nreturn """one\ntwo"""\n');
  expect(tree.text).toBe('class A:\n    def f(self):\n        return """one\ntwo"""\n');
});

test("a loop keeps its counting, and the statement before it", () => {
  const code = `def knock(door, pause):
    for attempt in range(3):
        if door.opens(attempt):
            return "in"
        print("waiting", pause)
        pause *= 2
    return "out"
`;
  expect(readPaste(code.replace(/^ +/gm, "")).tree.text.trim()).toBe(code.trim());
});
