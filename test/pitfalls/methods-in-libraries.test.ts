import { expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/python-source";

it.each([
  {
    id: "instance-method-called-on-class",
    text: py`
      import threading
      class Clock(threading.Thread):
          def run(self): print("tick")
      Clock.start()`,
    repair: "Clock().start()",
  },
  {
    id: "method-outside-class",
    text: py`
      @bot.command()
      async def ping(self, ctx):
          await ctx.send(self.bot.latency)`,
    repair: "async def ping(ctx):\n    await ctx.send(bot.latency)",
  },
  {
    id: "duplicate-definition",
    text: py`
      from flask import Flask
      app = Flask(__name__)
      @app.route("/")
      def page(): return "home"
      @app.route("/about")
      def page(): return "about"`,
    repair: 'def other_page(): return "about"',
  },
])("finds and repairs $id from what we know of a library", ({ id, text, repair }) => {
  const { findings, fixed } = answerFix({ text, python: 13 });
  expect(findings.filter(({ severity }) => severity === "error")).toMatchObject([{ id }]);
  expect(fixed).toContain(repair);
});
