import fc from "fast-check";

// Random programs of classes and decorators. Many are broken, since the parts are put together with no regard to fit.
// `heads` and `tails` are conditions that the interpreter cannot decide.

const PRELUDE = [
  "import contextlib, functools",
  "heads = 0.5 * 2 > 0.1",
  "tails = 0.5 * 2 < 0.1",
  "seen = []",
  "total = 0",
];
const ATTRIBUTES = ["a", "b", "__c"];
const METHODS = ["run", "get", "make"];

const indent = (lines: string[]) => lines.map((line) => `    ${line}`);

function writeProgram(choose: (count: number) => number) {
  const pick = <Item>(items: Item[]) => items[choose(items.length)];
  const oneOf = <Result>(...makers: (() => Result)[]) => pick(makers)();
  const some = (most: number, make: (index: number) => string[]) =>
    Array.from({ length: 1 + choose(most) }, (_, index) => make(index)).flat();
  const classes: string[] = [];
  const decorators: string[] = [];

  const value = (names: string[]): string =>
    oneOf(
      () => String(choose(3)),
      () => pick(names),
      () => pick(names),
      () => pick(["None", '"text"', "total", "len(seen)"]),
      () => `[${pick(names)}, ${choose(3)}]`,
      () => `(${pick(names)} if ${condition(names)} else ${choose(3)})`,
    );
  const condition = (names: string[]): string =>
    oneOf(
      () => pick(["heads", "tails", "seen", "total > 1", "not seen"]),
      () => `${pick(names)} ${pick(["is None", "== 1", "in seen", "and heads"])}`,
      () => `hasattr(${pick(names)}, "${pick(ATTRIBUTES)}")`,
      () => `isinstance(${pick(names)}, ${pick(["int", "list", ...classes])})`,
    );
  const simple = (names: string[], receiver?: string): string =>
    oneOf(
      () => `seen.append(${value(names)})`,
      () => `${names[0]} = ${value(names)}`,
      () => `print(${value(names)})`,
      () => (receiver ? `${receiver}.${pick(ATTRIBUTES)} = ${value(names)}` : "total += 1"),
      () => (receiver ? `${names[0]} = getattr(${receiver}, "${pick(ATTRIBUTES)}", 0)` : "seen.clear()"),
    );
  const block = (names: string[], depth: number, make: () => string, exits: string[]): string[] => {
    const inner = (more: string[] = []) =>
      indent([
        ...block(names, depth - 1, make, [...exits, ...more]),
        ...(choose(4) ? [] : [pick([...exits, ...more])]),
      ]);
    const compound = () =>
      oneOf(
        () => [`if ${condition(names)}:`, ...inner()],
        () => [`if ${condition(names)}:`, ...inner(), "else:", ...inner()],
        () => [
          `for item in ${pick(["range(2)", "[]", "list(seen)[:3]", "str(0.5)", "count()"])}:`,
          ...inner(["break", "continue"]),
        ],
        () => [
          "try:",
          ...inner(["raise KeyError"]),
          `except ${pick(["Exception", "TypeError", "(KeyError, AttributeError)"])}:`,
          ...inner(),
        ],
        () => ["try:", ...inner(), "finally:", ...indent([make()])],
        () => ["with managed():", ...inner()],
      );
    return some(2, () => (depth > 0 && choose(2) ? compound() : [make()]));
  };

  const decorator = (index: number) => {
    const name = `deco${index}`;
    const [parameters, given] = pick([
      ["*args, **kwargs", "*args, **kwargs"],
      ["*args", "*args"],
      ["self, *args", "self, *args"],
      ["*args", pick(["", "*args"])],
    ]);
    const forward = pick([`return func(${given})`, `return func(${given})`, `func(${given})`]);
    const body = ["global total", "x = 0", ...block(["x"], 1, () => simple(["x"]), ["return x"]), forward];
    const isClass = choose(5) === 0;
    decorators.push(name);
    if (isClass) {
      const get = choose(3)
        ? ["def __get__(self, obj, cls=None):", "    return self if obj is None else functools.partial(self, obj)"]
        : [];
      return [
        `class ${name}:`,
        ...indent([
          "def __init__(self, func):",
          "    self.func = func",
          "def __call__(self, *args):",
          "    return self.func(*args)",
          ...get,
        ]),
      ];
    }
    const wraps = choose(2) ? ["@functools.wraps(func)"] : [];
    return [
      `def ${name}(func):`,
      ...indent([
        ...wraps,
        `def wrapper(${parameters}):`,
        ...indent(body),
        pick(["return wrapper", "return wrapper", "return wrapper", "return func"]),
      ]),
    ];
  };
  const method = (name: string, hasBase: boolean) => {
    const kind = pick(["", "", "", "@staticmethod", "@classmethod", "@property"]);
    const receiver = kind === "@staticmethod" ? undefined : kind === "@classmethod" ? "cls" : "self";
    const stack = [kind, ...(choose(3) ? [] : [`@${pick(decorators)}`])].filter(Boolean);
    const result = oneOf(
      () => value(["x"]),
      () => (receiver ? `${receiver}.${pick(ATTRIBUTES)}` : "x"),
      () => (receiver && name !== "run" ? `${receiver}.run()` : "x"),
      () => (receiver && hasBase ? `super().${name}()` : "x"),
    );
    const body = block(["x"], 2, () => simple(["x"], receiver), ["return x", "return"]);
    return [
      ...(choose(8) ? stack : stack.reverse()),
      `def ${name}(${[receiver, "x=1"].filter(Boolean).join(", ")}):`,
      ...indent(["global total", ...body, `return ${result}`]),
    ];
  };
  const cls = (index: number) => {
    const bases = classes.filter(() => choose(2)).reverse();
    const init = [
      "def __init__(self):",
      ...indent([...(choose(3) ? ["super().__init__()"] : []), `self.${pick(ATTRIBUTES)} = ${value(["total"])}`]),
    ];
    const members = [
      `${pick(ATTRIBUTES)} = ${pick(["0", "[]", "lambda *args: args"])}`,
      ...init,
      ...METHODS.flatMap((name) => (index === 0 || choose(2) ? method(name, bases.length > 0) : [])),
    ];
    classes.push(`Class${index}`);
    return [`class Class${index}(${bases.join(", ")}):`, ...indent(members)];
  };
  const use = () => {
    const target = choose(5) ? "thing" : pick(classes);
    return oneOf(
      () => `y = ${target}.${pick(METHODS)}(${pick(["", "", "y"])})`,
      () => `y = ${target}.${pick(METHODS)}`,
      () => `thing = ${pick(classes)}()`,
      () => simple(["y"], target),
    );
  };

  return `${[
    ...PRELUDE,
    ...["def count():", "    yield 1", "    seen.append(0)", "    if heads:", "        yield 2"],
    ...[
      "@contextlib.contextmanager",
      "def managed():",
      "    try:",
      "        yield",
      "    finally:",
      "        seen.append(None)",
    ],
    ...some(2, decorator),
    ...some(3, cls),
    ...["y = 0", `thing = ${classes.at(-1)}()`],
    ...some(5, () => ["try:", ...indent(block(["y"], 1, use, ["pass"])), "except Exception:", "    pass"]),
    use(),
  ].join("\n")}\n`;
}

export const anyProgram = fc.gen().map((generate) => writeProgram((count) => generate(fc.nat, { max: 9999 }) % count));
