import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";

// The paste does not show these decorators, so only a quoted error, a name or a library's data can tell what they do.

function judge(code: string, error = "") {
  const { findings, fixed, crashed } = answerFix({ text: `\`\`\`py\n${code}\`\`\`\n${error}`, python: 12 });
  expect(crashed).toEqual([]);
  const errors = findings.filter(({ severity }) => severity === "error");
  return { errors, ids: errors.map(({ id }) => id), findings, fixed };
}

const method = (lines: string) => `class Service(Base):\n${lines.replace(/^(?=.)/gm, "    ")}`;
const ROUTE = '@app.route("/")\ndef index():\n    return "hi"\n';

describe("an unknown decorator and a quoted error", () => {
  it.each([
    [
      "decorator-order",
      method("@timed\n@classmethod\ndef make(cls):\n    return cls()\n"),
      "TypeError: 'classmethod' object is not callable",
      "@classmethod\n    @timed\n",
    ],
    [
      "decorator-class-does-not-bind",
      `${method("@memoize\ndef ping(self, host):\n    return host\n")}Service().ping("a")\n`,
      "TypeError: ping() missing 1 required positional argument: 'host'",
      "@as_method\n    @memoize\n",
    ],
    [
      "decorator-parentheses",
      "@retry\ndef fetch():\n    return 1\n",
      "TypeError: retry.<locals>.wrap() missing 1 required positional argument: 'fn'",
      "@retry()\n",
    ],
    [
      "decorator-parentheses",
      "@timed()\ndef fetch():\n    return 1\n",
      "TypeError: timed() missing 1 required positional argument: 'func'",
      "@timed\n",
    ],
    [
      "class-decorator-returns-function",
      `@singleton\n${method("def __init__(self):\n    super(Service, self).__init__()\n")}`,
      "TypeError: super() argument 1 must be type, not function",
      "super().__init__()",
    ],
    [
      "decorator-needs-owner-class",
      "def logged(func):\n    print(func.im_class.__name__)\n    return func\n",
      "AttributeError: 'function' object has no attribute 'im_class'",
      "func.__qualname__",
    ],
  ])("finds %s (%#)", (id, code, error, repaired) => {
    expect(judge(code).ids).toEqual([]);
    const { errors, fixed } = judge(code, error);
    expect(errors).toMatchObject([{ id, isCertain: false }]);
    expect(fixed).toContain(repaired);
  });

  it("does not blame the decorator for a call that is short by itself", () => {
    const code = `${method("@memoize\ndef ping(self, host):\n    return host\n")}Service().ping()\n`;
    const { ids } = judge(code, "TypeError: ping() missing 1 required positional argument: 'host'");
    expect(ids).not.toContain("decorator-class-does-not-bind");
  });
});

describe("a line above a route", () => {
  it("is an error for a guard, and only advice for anything else that is unknown", () => {
    expect(judge(`@porter.login_required\n${ROUTE}`).ids).toEqual(["decorator-order"]);
    expect(judge(`@metrics.timed\n${ROUTE}`).findings).toMatchObject([{ id: "decorator-order", severity: "advice" }]);
  });

  it("is found past an unknown line in between", () => {
    const shout = "def shout(f):\n    def wrapper():\n        return f().upper()\n    return wrapper\n";
    const { ids, fixed } = judge(`${shout}@shout\n@cache.cached(5)\n${ROUTE}`);
    expect(ids).toContain("decorator-order");
    expect(fixed).toContain('@app.route("/")\n@shout\n@cache.cached(5)\n');
  });
});

describe("a library's decorator", () => {
  it("turns a class into a function", () => {
    const guard = "from django.contrib.auth.decorators import login_required\n@login_required\n";
    const { ids } = judge(`${guard}${method("pass\n")}view = Service.as_view()\n`);
    expect(ids).toEqual(["class-decorator-returns-function"]);
  });

  it("reads the signature that wraps shows", () => {
    const { ids, fixed } = judge(`from functools import wraps
from fastapi import FastAPI
app = FastAPI()
def with_user(func):
    @wraps(func)
    def wrapper(*args, **kwargs):
        return func(*args, user="al", **kwargs)
    return wrapper
@app.get("/me")
@with_user
def me(user):
    return user
`);
    expect(ids).toEqual(["wraps-advertises-injected-argument"]);
    expect(fixed).toContain('p.name != "user"');
  });
});
