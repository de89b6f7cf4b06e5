import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/python-source";

// These need a library or leave out the call, so CPython cannot run them.

function errorsIn(text: string) {
  return answerFix({ text }).findings.filter(({ severity }) => severity === "error");
}

const idsIn = (text: string) => errorsIn(text).map(({ id }) => id);
const quoting = (code: string, error: string) => `\`\`\`py\n${code}\n\`\`\`\n${error}`;

describe("a wrapper under a library", () => {
  const PASSES_ON = py`
    def quiet(check):
        def run(*args, **kwargs):
            return check(*args, **kwargs)
        return run`;

  it("hides the fixtures of a test", () => {
    const test = (parameters: string) =>
      `import pytest\n${PASSES_ON}\n@quiet\ndef test_sum(${parameters}):\n    print(1)\n`;
    expect(errorsIn(test("basket"))).toMatchObject([
      { id: "missing-wraps", raises: "TypeError: test_sum() missing 1 required positional argument: 'basket'" },
    ]);
    expect(idsIn(test(""))).toEqual([]);
  });

  it("hides the signature of an endpoint", () => {
    const code = `from fastapi import FastAPI\napi = FastAPI()\n${PASSES_ON}\n@api.get("/")\n@quiet\ndef home(n: int):\n    return n\n`;
    expect(idsIn(code)).toEqual(["missing-wraps"]);
  });

  it("keeps an async test from being awaited", () => {
    const suite = (base: string) =>
      `import unittest\n${PASSES_ON}\nclass Suite(${base}):\n    @quiet\n    async def test_go(self):\n        print(1)\n`;
    expect(idsIn(suite("unittest.IsolatedAsyncioTestCase"))).toEqual(["sync-wrapper-on-async"]);
    expect(idsIn(suite("object"))).toEqual([]);
  });

  it("gets the cog in place of the context", () => {
    const code = py`
      def is_dj(command):
          @wraps(command)
          async def wrapper(ctx, *args):
              if ctx.author.name == "dj":
                  await command(ctx, *args)
          return wrapper
      class Music(commands.Cog):
          @commands.command()
          @is_dj
          async def skip(self, ctx):
              await ctx.send("skipped")`;
    expect(idsIn(code)).toEqual(["function-decorator-on-method"]);
  });

  it("needs Django's adapter on a method", () => {
    const view = py`
      from django.contrib.auth.decorators import login_required
      class Shelf(View):
          @login_required
          def get(self, request):
              return render(request, "shelf.html")`;
    const { findings, fixed } = answerFix({ text: view });
    expect(findings[0]).toMatchObject({
      id: "function-decorator-on-method",
      raises: "AttributeError: 'Shelf' object has no attribute 'user'",
    });
    expect(fixed).toContain("@method_decorator(login_required)");
  });
});

describe("a wrapper in a fragment", () => {
  it("is judged though it is never applied", () => {
    const decorator = (body: string) =>
      `def timed(func):\n    def wrapper(*args):\n        ${body}\n    return wrapper\n`;
    expect(idsIn(decorator("print(args)"))).toEqual(["wrapper-never-calls"]);
    expect(idsIn(decorator("return func(self.size, *args)"))).toEqual(["wrapper-drops-arguments"]);
    expect(idsIn(decorator("return func(*args)"))).toEqual([]);
    expect(idsIn("def constant(x):\n    def inner():\n        return x\n    return inner\n")).toEqual([]);
  });

  it("cannot be reached with nonlocal", () => {
    const code = py`
      def scored(game):
          def play():
              points = 0
              game()
              print(points)
          return play
      @scored
      def darts():
          nonlocal points
          points = 60`;
    expect(errorsIn(code)).toMatchObject([
      { id: "wrapper-local-not-in-scope", raises: "SyntaxError: no binding for nonlocal 'points' found" },
    ]);
  });

  it.each([
    [
      "wrapper-assumes-positional",
      "def log(f):\n    def wrapper(*args, **kwargs):\n        print(args[0])\n        return f(*args, **kwargs)\n    return wrapper",
      "IndexError: tuple index out of range",
    ],
    [
      "function-decorator-on-method",
      "class Shelf(View):\n    @needs_token\n    def get(self, request):\n        return 1",
      "AttributeError: 'Shelf' object has no attribute 'headers'",
    ],
    [
      "async-wrapper-on-sync",
      "def log(f):\n    async def wrapper():\n        return await f()\n    return wrapper\n@log\ndef rows():\n    return db.all()",
      "TypeError: object list can't be used in 'await' expression",
    ],
  ])("is probably %s only when the asker quotes the error", (id, code, error) => {
    expect(errorsIn(quoting(code, error))).toMatchObject([{ id, isCertain: false }]);
    expect(idsIn(code)).toEqual([]);
  });
});
