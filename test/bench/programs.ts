import { MAX_PASTE_BYTES } from "../../src/paste/refusals";
import { CASES } from "../support/cases";

/** Numbered pieces, one after another, up to a size. */
function filled(characters: number, piece: (index: number) => string) {
  let text = "";
  for (let index = 0; ; index++) {
    const next = piece(index);
    if (text.length + next.length > characters) return text;
    text += next;
  }
}

/** Copies of the programs in turn, each with its own names made distinct, up to a size. */
export function repeated(programs: readonly string[], characters: number) {
  return filled(characters, (index) => {
    const program = programs[index % programs.length];
    const names = [...program.matchAll(/(?:class|def) ([a-zA-Z]\w*)/g)].map(([, name]) => name);
    return `${program.replace(new RegExp(`\\b(${names.join("|")})\\b`, "g"), `$1_${index}`)}\n`;
  });
}

const copiesOf = (cases: typeof CASES) => (size: number) =>
  repeated(
    cases.map(({ code }) => code).filter((code) => !code.includes("__future__")),
    size,
  );

const after = (opening: string, piece: (index: number) => string) => (size: number) =>
  opening + filled(size - opening.length, piece);

const LOGGED = `import functools
def logged(func):
    @functools.wraps(func)
    def wrapper(*args, **kwargs):
        print(func.__name__)
        return func(*args, **kwargs)
    return wrapper
`;

/** Ways for a paste to be long. Each makes a program of about the given number of characters. */
export const SHAPES = {
  "correct code": copiesOf(CASES.filter(({ pitfalls }) => pitfalls.length === 0)),
  "one mistake, repeated": copiesOf(CASES.filter(({ name }) => name === "static-reads-class-variable-bare")),
  "many kinds of mistake": copiesOf(CASES),
  "decorated classes": after(
    `from dataclasses import dataclass\n${LOGGED}`,
    (n) =>
      `@dataclass\nclass Item${n}:\n    size: int = ${n}\n    @logged\n    def grow(self, by):\n        return self.size + by\n` +
      `    @property\n    def half(self):\n        return self.size / 2\nItem${n}().grow(1)\n`,
  ),
  "one correct class": after(
    "class Huge:\n",
    (n) =>
      `    limit${n} = ${n}\n    def get${n}(self):\n        self.seen${n} = self.limit${n}\n        return self.seen${n}\n`,
  ),
  "one class of mistakes": after(
    "class Huge:\n",
    (n) =>
      `    limit${n} = ${n}\n    @staticmethod\n    def get${n}():\n        return limit${n}\n    def put${n}(value):\n        self.seen = value\n`,
  ),
  "one broken decorator": after(
    "def logged(func):\n    def wrapper():\n        func()\n    return wrapper\n",
    (n) => `@logged\ndef add${n}(a, b):\n    return a + b\nprint(add${n}(1, 2))\n`,
  ),
  "subclasses of one class": after(
    "class Base:\n    count = 0\n    def __init__(self):\n        Base.count += 1\n    @classmethod\n    def make(cls):\n        return cls()\n",
    (n) =>
      `class Kind${n}(Base):\n    def __init__(self):\n        super().__init__()\n        self.size = ${n}\nKind${n}.make()\n`,
  ),
  "one long function": after(
    "class Box:\n    def add(self, item):\n        self.last = item\ndef main(flag):\n    box = Box()\n",
    (n) => `    item${n} = box.add(${n})\n    if flag:\n        print(item${n}, box.last)\n`,
  ),
};

/** Input that is past a limit which docs/pastes.md states, or is no Python. */
export const REFUSED = {
  "too long": "x = 1\n".repeat(MAX_PASTE_BYTES / 4),
  "too deep": `x = ${"[".repeat(100_000)}${"]".repeat(100_000)}\n`,
  "one-character tokens": `x = ${"1+".repeat(MAX_PASTE_BYTES / 2 - 4)}1\n`,
  "one-character noise": `def f():\n    x = ${"a ( , ".repeat(MAX_PASTE_BYTES / 6 - 4)}\n`,
  "slow to parse": `class Slow:\n    x = 1\n${"    #\n".repeat(40_000)}    y = 2\n`,
};
