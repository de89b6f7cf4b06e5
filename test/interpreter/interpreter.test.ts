import { describe, expect, it } from "vitest";
import { py } from "../support/python-source";
import { checkAgainstCPython, interpret } from "./oracle";

/** Each failure, doubtful ones too, as "LINE CERTAINTY KIND". Names that the program leaves out stand for unknown code. */
function failuresIn(code: string) {
  return interpret(code)
    .ofKind("failure")
    .filter(({ problem }) => !(problem.kind === "missing-name" && problem.isLeftOut))
    .map(({ node, certainty, problem }) => `${node.line} ${certainty} ${problem.kind}`);
}

describe("certainty", () => {
  it("takes only the branch of a condition that it knows", () => {
    expect(failuresIn("debug = False\nif debug:\n    None()\nelse:\n    (1)()")).toEqual(["5 certain not-callable"]);
  });

  it("follows both branches of an unknown one, and is certain again where they meet", () => {
    expect(failuresIn("if flag:\n    x = 1\nelse:\n    x = 2\nNone()")).toEqual(["5 certain not-callable"]);
    expect(failuresIn("if flag:\n    None()")).toEqual(["2 possible not-callable"]);
  });

  it("is not certain behind an exit that may have been taken", () => {
    expect(failuresIn("def f():\n    if flag:\n        return\n    None()\nf()")).toEqual(["4 possible not-callable"]);
  });

  it("doubts a failure that takes one of the values that an `if` left", () => {
    const code = "action = print if flag else None\nif flag:\n    action()";
    expect(failuresIn(code)).toEqual(["3 doubtful not-callable"]);
    expect(interpret(code).failuresOf("not-callable")).toEqual([]);
  });

  it("lets each entry of a table be the one that an unknown key picks", () => {
    expect(failuresIn("def a(): pass\ndef b(x): pass\n{1: a, 2: b}[key]()")).toEqual(["3 possible arguments"]);
  });

  it("goes on after a failure, without certainty", () => {
    expect(failuresIn("None()\nNone.size")).toEqual(["1 certain not-callable", "2 possible missing-attribute"]);
  });
});

describe("whether an exception is caught", () => {
  const catcherUnder = (handler: string) => {
    const code = `def inner():\n    {}["key"]\ndef outer():\n    inner()\ntry:\n    outer()\n${handler}`;
    return interpret(code).ofKind("failure")[0].catcher?.isByName;
  };

  it("looks up the whole call stack, and knows the families of exceptions", () => {
    expect(catcherUnder("except LookupError:\n    pass")).toBe(true);
    expect(catcherUnder("except Exception:\n    pass")).toBe(false);
    expect(catcherUnder("except TypeError:\n    pass")).toBeUndefined();
    expect(catcherUnder("except KeyError:\n    raise")).toBeUndefined();
  });

  it("counts a mistake that a test asks for as deliberate", () => {
    const code = "def ring(bell): pass\ndef test(case):\n    case.assertRaises(TypeError, lambda: ring())";
    expect(interpret(code).failures).toEqual([]);
  });
});

describe("code that runs out of sight", () => {
  const program = (between: string) => py`
    class Door:
        def on_open(self):
            self.opened = True
    door = Door()
    ${between}
    door.opened`;

  it("may have set an attribute, once a library holds the method", () => {
    expect(failuresIn(program("pass"))).toEqual(["6 certain missing-attribute"]);
    expect(failuresIn(program("library.connect(door.on_open)"))).toEqual([]);
  });

  it("includes the later rounds of a loop", () => {
    const code = "count = 0\nfor line in lines:\n    count += 1\n    if count == 3:\n        None()";
    expect(failuresIn(code)).toEqual(["5 possible not-callable"]);
  });
});

describe("trial calls", () => {
  it("reach a method through its decorators, on an object that `__init__` has set up", () => {
    const { failures } = interpret(py`
      def logged(method):
          def wrapper(self):
              return method(self)
          return wrapper
      class Oven:
          def __init__(self, heat):
              self.parts = []
          @logged
          def bake(self):
              self.parts.size`);
    expect(failures).toMatchObject([
      { raises: "AttributeError: 'list' object has no attribute 'size'", certainty: "possible" },
    ]);
    expect(failures[0].trial).toMatchObject({ fn: { name: "bake" }, through: "instance", skipsDecorators: false });
  });

  it("cover a branch that the paste's own calls never take", () => {
    expect(failuresIn("def check(n):\n    if n < 0:\n        None()\ncheck(1)")).toEqual(["3 possible not-callable"]);
  });

  it("fail only where no arguments would do", () => {
    const code = "def inject(f):\n    return lambda *args: f(0, *args)\n@inject\ndef add(db, a, b): pass";
    expect(failuresIn(code)).toEqual([]);
  });

  it("leave the program's objects as its run left them", () => {
    const { module } = interpret("total = 0\ndef add():\n    global total\n    total += 1");
    expect(module.variables.get("total")?.value).toMatchObject({ value: 0 });
  });
});

describe("the object model agrees with CPython", () => {
  it.each([
    py`
      class Base:
          def __init_subclass__(cls, tag=None):
              cls.tag = tag
      class Meta(type):
          def __new__(mcs, name, bases, namespace, **options):
              namespace["made"] = name
              return super().__new__(mcs, name, bases, namespace, **options)
          def __call__(cls, *args):
              return super().__call__(*args)
      class Item(Base, metaclass=Meta, tag="x"):
          pass
      print(Item().made, Item.tag)`,
    py`
      class A:
          def who(self): return "A"
      class B(A):
          def who(self): return "B" + super().who()
      class C(A):
          def who(self): return "C" + super().who()
      class D(B, C):
          pass
      order = D().who()`,
    py`
      class Field:
          def __set_name__(self, owner, name):
              self.name = "_" + name
          def __get__(self, obj, owner):
              return getattr(obj, self.name, None)
          def __set__(self, obj, value):
              setattr(obj, self.name, value)
      class Point:
          x = Field()
      point = Point()
      point.x = 3
      seen = point.x`,
    py`
      makers = [lambda: n for n in range(3)]
      late = makers[0]()
      def count():
          try:
              yield late
              yield 5
          finally:
              print("done")
      for item in count():
          last = item`,
    py`
      import enum
      class Shade:
          pass
      class Colour(enum.Enum):
          RED = Shade()
      def greet(name): return name
      greet.__defaults__ = ("you",)
      def halve():
          try:
              return 1 / 0
          finally:
              return Colour.RED.value
      print(greet(), halve())`,
  ])("%#", async (code) => {
    expect(await checkAgainstCPython(code)).toBeGreaterThan(15);
  });
});

describe("the budget", () => {
  const lines = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join("\n");

  it.each([
    [
      "calls that double at each level",
      `${lines(40, (n) => `def f${n}(x): return f${n + 1}(x) + f${n + 1}(x)`)}\nf0(1)`,
    ],
    ["nested loops", `${lines(30, (n) => `${" ".repeat(n)}for a in (1, 2, 3):`)}\n${" ".repeat(30)}print(a)`],
    ["a tuple that doubles", `t = (1,)\n${lines(60, () => "t = (t, t)")}\nprint({t: 1})`],
    ["an endless loop", "while True:\n    pass"],
  ])("bounds the work on %s, and invents no failure", (_, code) => {
    const trace = interpret(code);
    expect(trace.events.length).toBeLessThan(100_000);
    expect(trace.crash).toBeUndefined();
  });
});
