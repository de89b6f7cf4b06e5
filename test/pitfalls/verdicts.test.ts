import { describe, expect, it } from "vitest";
import { diagnose } from "../../src/pitfalls/diagnose";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { parseVersion } from "../../src/python/version";
import { CASES, readCases } from "../support/cases";
import { py } from "../support/python-source";

function verdicts(code: string, python = 13) {
  const { findings, crashes } = diagnose(new Model(parse(code), python));
  expect(crashes).toEqual([]);
  return findings.map(({ detector, line, detections: [{ severity, raises }] }) => ({
    id: detector.id,
    line,
    severity,
    raises,
  }));
}

function errorsIn(code: string) {
  return verdicts(code).flatMap(({ id, severity }) => (severity === "error" ? id : []));
}

/** Words that would mean something as code. */
const COMMENT = `# keep the oven warm: __dict__ __get__ __func__ __slots__ vars() getattr setattr metaclass Enum wraps
  update_wrapper commit close() release if try or in hasattr raise await asyncio gather( iscoroutine NotImplemented
  TypeError KW_ONLY ClassVar init=False default args[0] x.append( ] = / x.__name__ MethodType(self, twice self`.replace(
  /\s+/g,
  " ",
);

function withCommentOnEveryLine(code: string) {
  const strings = parse(code).ofType("string");
  const isInString = (offset: number) => strings.some(({ start, end }) => start < offset && offset < end);
  return code.replace(/(?<!\\)\n/g, (newline, offset) => (isInString(offset) ? newline : `  ${COMMENT}\n`));
}

describe("no comment decides a verdict", () => {
  it.each([...CASES, ...readCases("later", "real")])("$name", ({ code, python }) => {
    const version = parseVersion(python);
    expect(verdicts(withCommentOnEveryLine(code), version)).toEqual(verdicts(code, version));
  });
});

describe("no fragment of a name decides a verdict", () => {
  const callsTwice = (name: string, docstring = "Show the result.") => py`
    def ${name}(func):
        """${docstring}"""
        def wrapper():
            print(func())
            return func()
        return wrapper
    @${name}
    def bake():
        print("baking")
    bake()`;
  const callsEarly = (name: string) => py`
    def ${name}(func):
        print("before")
        func()
        print("after")
        return func
    @${name}
    def bake():
        print("baking")
    bake()`;
  const dropsResult = (name: string) => py`
    def ${name}(func):
        def wrapper():
            func()
        return wrapper
    @${name}
    def one():
        return 1
    print(one() + 1)`;

  it.each(["check_against_rules", "double_entry_log", "no_repeats"])("%s calls twice", (name) => {
    expect(errorsIn(callsTwice(name))).toEqual(["wrapper-calls-twice"]);
  });

  it.each(["log_latest", "start_timer", "log_execution", "known_domain"])("%s calls too early", (name) => {
    expect(errorsIn(callsEarly(name))).toEqual(["decorator-calls-too-early"]);
  });

  it("casino_value drops the result", () => {
    expect(errorsIn(dropsResult("casino_value"))).toEqual(["wrapper-drops-result"]);
  });

  it("nor does a docstring", () => {
    expect(errorsIn(callsTwice("shown", "Never run it twice."))).toEqual(["wrapper-calls-twice"]);
  });

  it("but a whole conventional name says what is meant", () => {
    expect([callsTwice("do_twice"), callsEarly("run_now")].flatMap(errorsIn)).toEqual([]);
  });

  it("and a run before the clock starts is a warm-up", () => {
    const code = py`
      import time
      def benchmark(func):
          def wrapper():
              func()
              start = time.perf_counter()
              result = func()
              print(time.perf_counter() - start)
              return result
          return wrapper`;
    expect(errorsIn(code)).toEqual([]);
  });
});

describe.each(["...", "pass", '"""Checks the user."""; ...'])("a body of `%s` is unknown", (body) => {
  it.each(["@guarded", "@guarded(2)"])("in a decorator used as %s", (line) => {
    const code = py`
      def guarded(func):
          ${body}
      ${line}
      def page():
          return "hi"
      print(page())`;
    expect(verdicts(code)).toEqual([]);
  });

  it("in a wrapper", () => {
    const code = py`
      def guarded(func):
          def wrapper(*args):
              ${body}
          return wrapper
      @guarded
      def page():
          return "hi"
      print(page().upper())`;
    expect(errorsIn(code)).toEqual([]);
  });
});

describe("`...` among other lines is unknown", () => {
  it("at the end of a decorator", () => {
    const code = py`
      def guarded(func):
          def wrapper():
              return func()
          ...
      @guarded
      def page():
          return "hi"
      page()`;
    expect(errorsIn(code)).toEqual([]);
  });

  const wrapped = (...lines: string[]) => py`
    def guarded(func):
        def wrapper():
            ${lines.join("; ")}
        return wrapper
    @guarded
    def page():
        return "hi"
    print(page().upper())`;

  it("after a wrapper's call, where it may return the result", () => {
    expect(errorsIn(wrapped("result = func()", "...", "print('done')"))).toEqual([]);
  });

  it("after an async wrapper's call, where it may await it", () => {
    const code = py`
      def guarded(func):
          async def wrapper():
              pending = func()
              ...
          return wrapper
      @guarded
      async def page():
          return "hi"`;
    expect(errorsIn(code)).toEqual([]);
  });

  it("but not before the call, where it cannot", () => {
    expect(errorsIn(wrapped("...", "func()"))).toEqual(["wrapper-drops-result"]);
  });

  it("in every layer of a factory", () => {
    const code = py`
      def needs(kind):
          def apply(view):
              def checked(request):
                  ...
              ...
          ...
      @needs("admin")
      def page(request):
          return "hi"
      page(1)`;
    expect(verdicts(code)).toEqual([]);
  });

  it("in a class, which may have any attribute", () => {
    const code = (rest: string) => py`
      class Safe:
          ${rest}
          def __init__(self):
              self.__code = 1
      print(Safe()._code)`;
    expect(errorsIn(code("size = 0"))).toEqual(["private-name-mangled"]);
    expect(errorsIn(code("..."))).toEqual([]);
  });
});

it("the first part of a dotted name is not taken for the exception", () => {
  const code = py`
    def retried(func):
        def wrapper():
            try:
                return func()
            except Db.Api.Gone:
                return func()
        return wrapper
    @retried
    def rows():
        yield 1`;
  expect(verdicts(code)).toContainEqual(expect.objectContaining({ id: "wrapper-on-generator", raises: "Gone" }));
});
