import { describe, expect, test } from "vitest";
import { looksLikeCode } from "../../src/paste/looks-like-code";
import { readPaste } from "../../src/paste/read";
import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { Refusal } from "../../src/refusal";

const DOG = "class Dog:\n    def bark(self):\n        return 1\n";
const TRACEBACK = 'Traceback (most recent call last):\n  File "a.py", line 2, in <module>\n    f()\nValueError: no\n';

function refusalOf(text: string) {
  try {
    readPaste(text);
  } catch (error) {
    if (error instanceof Refusal) return error;
  }
  return undefined;
}

describe("clean code is left alone", () => {
  const programs = {
    "a fence in a docstring": `def f():\n    """Use:\n\n    \`\`\`py\n    class A:\n        pass\n    \`\`\`\n    """\n`,
    "a fence in a string and a comment": 'fence = "```py"  # opens ```\nprint(fence, "```")\n',
    "a doctest": 'def f():\n    """\n    >>> f()\n    1\n    """\n',
    "a session at the margin of a string": 'USAGE = """\n>>> f()\n... 1\n> quoted\n1. x = 1\n2. y = 2\n"""\n',
    "a traceback in a string": `EXPECTED = """\n${TRACEBACK}"""\n`,
    "a program in a string": `source = '''\n${DOG}'''\n`,
    "old code in a leading string": `'''\n${DOG}'''\nprint(1)\n`,
    "odd characters in strings": 'print("“a”\u00a0b\u200b it’s…")  # “c”\n',
    "a traceback's header in a bytes literal": "rows = [\n    b'Traceback (most recent call last):',\n]\n",
    "a relative import": "from ...a.b import c\n",
    "a module of functions that take self": '"""Backports."""\nimport io\ndef makefile(self):\n    return io\n',
    "comments only": "# nothing here yet\n# really\n",
    "a docstring only": '"""Tools for dogs.\n\nNothing else.\n"""\n',
    "a comparison on a continuation row": "big = (a\n> b)\n",
    "powers that look bold": "x = a**init**b\n",
    "a comment above a def":
      "class A:\n    #helper\n    def f(self): pass\n    # staticmethod\n    #@classmethod\n    def g(self): pass\n",
    "a method really named init": "class A:\n    def init(self):\n        pass\n\nA().init()\n",
    "tabs in one function and spaces in another": "def f():\n\treturn 1\ndef g():\n    return 2\n",
    "bare names and annotations": "count: int\nx = 1\nx\nx.real\n",
    "a function that takes self, with its caller": "def bark(self):\n    return 1\n\nprint(bark())\n",
    "nested quotes in an f-string": 'print(f"{d["a"]} and {d["b c d"]}")\n',
    "a definition on one line": "def f(): return 1\n",
    semicolons: "a = 1;\nb = 2;\n",
    "a list of numbers": "x = [\n1,\n2,\n3,\n]\n",
    "no final newline": DOG.trimEnd(),
  };

  test.each(Object.entries(programs))("%s", (_, code) => {
    // The long comment takes the paste past the shortcut for short ones.
    for (const text of [code, `# ${"-".repeat(9000)}\n${code}`]) {
      const { tree, notes, errors } = readPaste(text);
      expect([tree.text.slice(-500), notes, errors]).toEqual([text.slice(-500), [], []]);
    }
  });
});

test.each([
  ["words before the first line", `why does this fail? ${DOG}`],
  ["a closing fence on the last line", `\`\`\`py\n${DOG.trimEnd()}\`\`\``],
  ["a line quoted again", `\`\`\`py\n${DOG}\`\`\`it fails on\n\`\`\`py\nreturn 1\n\`\`\``],
  ["a method in a block of its own", "```py\nclass Dog:\n```\nwith\n```py\n    def bark(self):\n        return 1\n```"],
  [
    "a block in another language",
    `in Java:\n\`\`\`java\nstatic int bark() {\n  return 1;\n}\n\`\`\`\n\`\`\`py\n${DOG}\`\`\``,
  ],
  ["the wrong language tag", `\`\`\`js\n${DOG}\`\`\``],
  ["unfenced code beside a fenced traceback", `${DOG}\n\`\`\`\n${TRACEBACK}\`\`\``],
  ["a mention, a link and an emoji", `<@123> @helpers see https://example.com/a#b 🙂\n${DOG}`],
  ["inline code on each row", DOG.replace(/^.+$/gm, "`$&`")],
  ["a gutter copied as a column", `1\n2\n3\n${DOG}`],
  [
    "an unindented method in a block of its own",
    `\`\`\`py\n${DOG}\`\`\`\n\`\`\`py\ndef sit(self): pass\n\`\`\``,
    `${DOG}    def sit(self): pass\n`,
  ],
  [
    "indented code amid prose, then a session",
    `I have this:\n\n${DOG.replace(/^(?=.)/gm, "    ")}\nand then\n\n    >>> Dog()\n    <Dog>\n\nWhy (if at all)?`,
    `${DOG}Dog()\n`,
  ],
  ["Discord's >>> quote", `>>> ${DOG}`],
  ["a shell prompt and output", `${DOG}\n$ python dog.py\nWoof\n['a', 1]\n`],
  ["Markdown escapes", DOG.replace("bark", "ba\\_rk"), DOG.replace("bark", "ba_rk")],
  ["a docstring inside quotes for backticks", `'''py\n${DOG}    '''Barks.'''\n'''`, `${DOG}    '''Barks.'''\n`],
  ["a string that was indented with its code", '    x = """a\n    b"""\n', 'x = """a\nb"""\n'],
  ["a string that was not", '    x = """a\nb\n    c"""\n', 'x = """a\nb\n    c"""\n'],
  ["curly quotes around an apostrophe", "print(f“{d[‘a’]} isn’t # here”)\n", "print(f\"{d['a']} isn't # here\")\n"],
  ["a curly docstring", "def f():\n    “““Doc.”””\n", 'def f():\n    """Doc."""\n'],
  ["a tab that is eight wide", "class Dog:\n    def bark(self):\n\treturn 1\n"],
])("reads %s", (_, text, expected = DOG) => {
  expect(readPaste(text).tree.text.replace("\n\n", "\n")).toBe(expected);
});

test.each([
  [
    "bold",
    'class A:\n    def **init**(self): pass\nif **name** == "**main**": A()\n',
    'class A:\n    def __init__(self): pass\nif __name__ == "__main__": A()\n',
    "`__init__`",
  ],
  [
    "a bare init",
    "class A(B):\n    def init(self):\n        super().init()\n    def str(self): return str(1)\n",
    "class A(B):\n    def __init__(self):\n        super().__init__()\n    def __str__(self): return str(1)\n",
    "`__init__`",
  ],
  [
    "a hash for an at sign",
    "class A:\n    #staticmethod\n    def f(): pass\n",
    "class A:\n    @staticmethod\n    def f(): pass\n",
    "`@staticmethod`",
  ],
  ["words for a body", DOG.replace("return 1", "blah blah"), DOG.replace("return 1", "...  # blah blah"), "stand in"],
  [
    "angle brackets for a body",
    DOG.replace("return 1", "<do stuff>"),
    DOG.replace("return 1", "...  # <do stuff>"),
    "stand in",
  ],
  [
    "a comment for a body",
    DOG.replace("return 1", "# stuff"),
    DOG.replace("return 1", "# stuff\n        ..."),
    "no body",
  ],
  [
    "Python 2",
    'try:\n    print "a", 1,\nexcept E, e:\n    print e  # why\n',
    'try:\n    print("a", 1, end=" ")\nexcept E as e:\n    print(e)  # why\n',
    "Python 2",
  ],
  ["a missing colon", DOG.replace("(self):", "(self)"), DOG, "colon"],
  ["a missing bracket", `print(len("a")\n${DOG}`, `print(len("a"))\n${DOG}`, "bracket"],
  ["a missing quote", `${DOG}print("good dog here)\n`, `${DOG}print("good dog here")\n`, "quote"],
  ["another syntax error", `x = = 1\n${DOG}`, `x = = 1\n${DOG}`, "syntax error near line 1"],
  ["a line out of line", `${DOG}     def sit(self): pass\n`, `${DOG}    def sit(self): pass\n`, "line up"],
  ["methods level with their class", "class Dog:\ndef bark(self):\n    return 1\nDog()\n", `${DOG}Dog()\n`, "level"],
  [
    "methods alone",
    "def bark(self):\n    return 1\n",
    DOG.replace("Dog:", "YourClass:  # stands in for your class"),
    "`YourClass`",
  ],
  [
    "methods that name their class",
    "@staticmethod\n    def f(): return Dog.f()\n",
    "class Dog:  # stands in for your class\n    @staticmethod\n    def f(): return Dog.f()\n",
    "`Dog`",
  ],
])("mends %s, and says so", (_, text, expected, note) => {
  const { tree, notes } = readPaste(text);
  expect(tree.text).toBe(expected);
  expect(notes).toEqual([expect.stringContaining(note)]);
});

test.each(
  [
    ["empty", ""],
    ["empty", " \n\u200b\n"],
    ["empty", "```py\n```"],
    ["prose", "help"],
    ["prose", "it's broken and I don't know why"],
    ["prose", "what is a class method?\nthis is hard\nError: no"],
    ["prose", "why does `foo()` need self"],
    ["prose", "class is over, see you (maybe) tomorrow"],
    ["language", "public class A {\n    static int f() {\n        x = g();\n        return 1;\n    }\n}"],
    ["language", "const a = () => 1;\nconsole.log(a());"],
    ["language", "function f() { return 1; }"],
    ["language", '#include <stdio.h>\nint main() {\n  puts("a");\n}'],
    ["language", "class Dog\n  def bark\n    puts 'a'\n  end\nend"],
    ["language", "```js\nfoo(1)\n```"],
    ["link", "https://pastebin.com/abc123"],
    ["link", "my code is at <https://example.com/a.py> thanks"],
    ["image", "https://i.imgur.com/abc.png"],
    ["traceback", TRACEBACK],
    ["size", "é".repeat(MAX_PASTE_BYTES / 2 + 1)],
    ["layout", "if a:\nb()\n".repeat(600)],
  ].map(([kind, text]) => ({ kind, text, shown: text.slice(0, 30) })),
)("refuses $shown as $kind, in one line", ({ kind, text }) => {
  expect(refusalOf(text)).toMatchObject({ kind, message: expect.not.stringContaining("\n") });
});

test("refuses nesting past 200", () => {
  expect(readPaste(`x = ${"[".repeat(200)}${"]".repeat(200)}`).notes).toEqual([]);
  expect(refusalOf(`x = ${"[".repeat(201)}${"]".repeat(201)}`)?.message).toContain("nested more than 200");
  expect(refusalOf("(".repeat(100_000))?.message).toContain("nested more than 200");
});

test.each([
  [true, DOG],
  [true, DOG.replaceAll("\n", " ")],
  [true, `${TRACEBACK}${DOG}`],
  [true, "def f(): return 1"],
  [true, "x = f()\nprint(x)"],
  [false, "why does def foo(self): need self in it"],
  [false, "what does @staticmethod do in a class"],
  [false, "TypeError: f() takes 0 positional arguments but 1 was given"],
  [false, TRACEBACK.replace("f()", "class Kiosk:")],
])("looksLikeCode is %s for %j", (expected, text) => {
  expect(looksLikeCode(text)).toBe(expected);
});
