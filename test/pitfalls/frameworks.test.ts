import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/python-source";

// These pastes need libraries that the tests do not install, so they are judged by their findings and their rewrite.

function judge(text: string) {
  const { findings, fixed, crashed } = answerFix({ text, python: 13 });
  expect(crashed).toEqual([]);
  const errors = findings.filter(({ severity }) => severity === "error");
  return { errors, ids: errors.map(({ id }) => id), fixed };
}

const FLASK = 'from flask import Flask\napp = Flask("shop")\n';
const DISCORD = 'from discord.ext import commands\nbot = commands.Bot(command_prefix="!")\n';
const UNWRAPPED = py`
  def logged(func):
      def wrapper(*args, **kwargs):
          return func(*args, **kwargs)
      return wrapper`;

describe("decorators from frameworks", () => {
  it.each([FLASK, ""])("puts a route above the check that it would skip (%#)", (setUp) => {
    const { ids, fixed } = judge(`${setUp}@login_required\n@app.route("/admin")\ndef admin():\n    return "hi"\n`);
    expect(ids).toEqual(["decorator-order"]);
    expect(fixed).toContain('@app.route("/admin")\n@login_required\n');
  });

  it("foretells Flask's refusal of a second view called wrapper", () => {
    const view = (name: string) => `@app.route("/${name}")\n@logged\ndef ${name}():\n    return "hi"\n`;
    expect(judge(FLASK + UNWRAPPED + view("a")).ids).toEqual([]);
    const { errors, fixed } = judge(FLASK + UNWRAPPED + view("a") + view("b"));
    expect(errors).toMatchObject([{ id: "missing-wraps", raises: "AssertionError" }]);
    expect(fixed).toContain("@wraps(func)");
  });

  it.each([
    ["@bot.command\nasync def ping(ctx):\n    pass\n", "@bot.command()\n"],
    ["@bot.event()\nasync def on_ready():\n    pass\n", "@bot.event\n"],
  ])("repairs the parentheses of %j, and states the condition in a fragment", (paste, repaired) => {
    expect(judge(DISCORD + paste)).toMatchObject({ errors: [{ id: "decorator-parentheses", condition: null }] });
    const { errors, fixed } = judge(paste);
    expect(errors).toMatchObject([{ id: "decorator-parentheses", condition: "if `bot` comes from discord.py" }]);
    expect(fixed).toContain(repaired);
  });

  it("foretells discord.py's refusal of a second command of one name", () => {
    const command = "@bot.command()\nasync def ping(ctx):\n    pass\n";
    const { errors } = judge(DISCORD + command + command);
    expect(errors).toMatchObject([{ id: "duplicate-definition", raises: "CommandRegistrationError" }]);
  });

  it.each(["@bot.command()", "@self.bot.command()"])("gives a cog its own decorator in place of %s", (line) => {
    const { fixed } = judge(
      `${DISCORD}class Dice(commands.Cog):\n    ${line}\n    async def roll(self, ctx):\n        print(self)\n`,
    );
    expect(fixed).toContain("    @commands.command()\n    async def roll(self, ctx)");
  });

  it("leaves the routes of a class to its unknown decorator", () => {
    const view = 'class Users:\n    @router.get("/users")\n    def all(self):\n        return self.rows\n';
    expect(judge(view).ids).toEqual(["instance-method-called-on-class"]);
    expect(judge(`@cbv(router)\n${view}`).ids).toEqual([]);
  });

  it("knows what tkinter passes to a callback", () => {
    const window = (parameters: string) => py`
      import tkinter as tk
      class Window(tk.Tk):
          def __init__(self):
              super().__init__()
              self.bind("<Key>", self.pressed)
          def pressed(${parameters}):
              print(self)`;
    expect(judge(window("self")).ids).toEqual(["call-does-not-fit"]);
    expect(judge(window("self, event")).ids).toEqual([]);
  });

  it("knows that a command must be a coroutine function with its own name", () => {
    const { ids, fixed } = judge(`${DISCORD}${UNWRAPPED}@bot.command()\n@logged\nasync def ping(ctx):\n    pass\n`);
    expect(ids.toSorted()).toEqual(["missing-wraps", "sync-wrapper-on-async"]);
    expect(fixed).toContain("@wraps(func)\n    async def wrapper(*args, **kwargs):\n        return await func(");
  });

  it.each([
    ["an unknown decorator above a route", '@limiter.limit("1/s")\n@app.route("/")\ndef index():\n    return ""\n'],
    ["twitchio's event factory", "@bot.event()\nasync def event_ready():\n    pass\n"],
    ["lightbulb's bare command", '@bot.command\n@lightbulb.command("ping", "")\nasync def ping(ctx):\n    pass\n'],
    ["a check above a command", `${DISCORD}@commands.is_owner()\n@bot.command()\nasync def stop(ctx):\n    pass\n`],
    [
      "a fixture either way",
      "import pytest\n@pytest.fixture\ndef a():\n    pass\n@pytest.fixture()\ndef b():\n    pass\n",
    ],
  ])("leaves alone %s", (_, paste) => {
    expect(judge(paste)).toMatchObject({ ids: [], fixed: null });
  });
});

describe("a decorator that the paste never applies", () => {
  it.each([
    ["decorator-returns-nothing", "        return func(*args)\n"],
    ["decorator-calls-too-early", "        return func(*args)\n    return wrapper()\n"],
    ["wrapper-calls-twice", "        print(func(*args))\n        return func(*args)\n    return wrapper\n"],
  ])("still gets %s", (id, ending) => {
    const { ids, fixed } = judge(`def logged(func):\n    def wrapper(*args):\n${ending}`);
    expect(ids).toEqual([id]);
    expect(judge(fixed ?? "").ids).toEqual([]);
  });

  it("is not mistaken for a function that merely uses a callback", () => {
    const paste =
      "def each(callback, items):\n    def visit(item):\n        callback(item)\n    list(map(visit, items))\n";
    expect(judge(paste).ids).toEqual([]);
  });
});
