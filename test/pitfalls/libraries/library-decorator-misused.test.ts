import { describe, expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { HAS_LIBRARIES, runWithLibraries } from "../../support/libraries";
import { describePitfall, expectMarkedFindings, py } from "../../support/pitfall";

const ID = "library-decorator-misused";
const BOT = py`
  import asyncio
  import discord
  from discord import app_commands
  from discord.ext import commands, tasks
  bot = commands.Bot("!", intents=discord.Intents.none())`;

/** `prints` is what the repaired program prints. Without it, only the asker can choose the cure. */
const BROKEN: Record<string, { code: string; prints?: string }> = {
  "a loop that is never started": {
    code: py`
      @tasks.loop(seconds=0.01, count=1)  # error: library-decorator-misused
      async def remind():
          print("drink")
      async def main():
          await asyncio.sleep(0.2)
      asyncio.run(main())`,
    prints: "drink\n",
  },
  "a cog's loop whose start is not called": {
    code: py`
      class Clock(commands.Cog):
          def __init__(self):
              self.word = "tick"
              self.beat.start
          @tasks.loop(seconds=0.01, count=1)  # error: library-decorator-misused
          async def beat(self):
              print(self.word)
          @beat.before_loop
          async def first(self):
              print("ready")
      async def main():
          await bot.add_cog(Clock())
          await asyncio.sleep(0.2)
      asyncio.run(main())`,
    prints: "ready\ntick\n",
  },
  "a subcommand under a plain command": {
    code: py`
      @bot.command()  # error: library-decorator-misused
      async def shop(ctx): pass
      @shop.command()
      async def buy(ctx): pass
      print(buy.qualified_name)`,
    prints: "shop buy\n",
  },
  "two command decorators": {
    code: py`
      @bot.command()  # error: library-decorator-misused
      @commands.command()
      async def ping(ctx): pass
      print(bot.get_command("ping"))`,
    prints: "ping\n",
  },
  "a loop under a command": {
    code: py`
      @bot.command()  # error: library-decorator-misused
      @tasks.loop(seconds=1)
      async def ping(ctx): pass`,
  },
  "a plain def as an event": {
    code: py`
      @bot.event  # error: library-decorator-misused
      def on_ready():
          print("up")
      asyncio.run(bot.on_ready())`,
    prints: "up\n",
  },
  "a plain def as a command, with no context": {
    code: py`
      @bot.command()  # error: library-decorator-misused
      def ping():
          print("pong")
      asyncio.run(ping(None))`,
    prints: "pong\n",
  },
  "an on_message that hides the commands": {
    code: py`
      @bot.command()
      async def ping(ctx): pass
      @bot.event  # error: library-decorator-misused
      async def on_message(message): pass
      print("on_message" in vars(bot), list(bot.extra_events))`,
    prints: "False ['on_message']\n",
  },
  "a command that the bot is never told of": {
    code: py`
      @commands.command()  # error: library-decorator-misused
      async def roll(ctx): pass
      print(bot.get_command("roll"))`,
    prints: "roll\n",
  },
  "a cog's listener outside any cog": {
    code: py`
      @commands.Cog.listener()  # error: library-decorator-misused
      async def on_ready(): pass
      print(list(bot.extra_events))`,
    prints: "['on_ready']\n",
  },
  "a cog with no base": {
    code: py`
      class Dice:
          @commands.command()  # error: library-decorator-misused
          async def roll(self, ctx): pass
      asyncio.run(bot.add_cog(Dice()))
      print(bot.get_command("roll"))`,
    prints: "roll\n",
  },
  "a prefix check on a slash command": {
    code: py`
      @bot.tree.command()
      @commands.has_permissions(ban_members=True)  # error: library-decorator-misused
      async def ban(interaction: discord.Interaction): pass
      print(len(ban.checks))`,
    prints: "1\n",
  },
  "an option with no annotation": {
    code: py`
      @bot.tree.command()  # error: library-decorator-misused
      async def say(interaction, text): pass`,
  },
  "the Button class as a decorator": {
    code: py`
      class Menu(discord.ui.View):
          @discord.ui.Button(label="Go")  # error: library-decorator-misused
          async def go(self, interaction, button): pass
      print(len(Menu.__view_children_items__))`,
    prints: "1\n",
  },
  "a command named after a module": {
    code: py`
      import math
      @bot.command()  # error: library-decorator-misused
      async def math(ctx):
          print(math.floor(2.5))
      asyncio.run(bot.get_command("math")(None))`,
    prints: "2\n",
  },
  "an event with a parameter too many": {
    code: py`
      @bot.event  # error: library-decorator-misused
      async def on_member_join(ctx, member): pass
      asyncio.run(getattr(bot, "on_member_join")("ann"))`,
  },
  "a command on a plain client": {
    code: py`
      client = discord.Client(intents=discord.Intents.none())
      @client.command()  # error: library-decorator-misused
      async def ping(ctx): pass`,
  },
  "Click's command on a group": {
    code: py`
      import click
      @click.command()  # error: library-decorator-misused
      @click.group()
      def tank(): pass
      print(type(tank).__name__)`,
    prints: "Group\n",
  },
  "a part of the URL with no parameter": {
    code: py`
      from flask import Flask
      app = Flask("shop")
      app.testing = True
      @app.route("/item/<int:number>")  # error: library-decorator-misused
      def item():
          return "found"
      print(app.test_client().get("/item/3").text)`,
    prints: "found\n",
  },
  "a patch with no parameter for its mock": {
    code: py`
      from unittest import mock
      @mock.patch("os.getcwd")  # error: library-decorator-misused
      def test_folder():
          print("ran")
      test_folder()`,
    prints: "ran\n",
  },
  "a fixture that is called": {
    code: py`
      import pytest
      @pytest.fixture  # error: library-decorator-misused
      def basket():
          return []
      basket()`,
  },
  "a button that takes too little": {
    code: py`
      class Menu(discord.ui.View):
          @discord.ui.button(label="Go")  # error: library-decorator-misused
          async def go(self, interaction):
              pass
      async def main():
          await Menu().go.callback(None)
      asyncio.run(main())`,
  },
  "a description of no parameter": {
    code: py`
      @bot.tree.command()
      @app_commands.describe(user="who")  # error: library-decorator-misused
      async def hug(interaction, member: str):
          pass`,
  },
  "a capital in a slash command's name": {
    code: py`
      @bot.tree.command(name="Ping")  # error: library-decorator-misused
      async def ping(interaction):
          pass`,
  },
  "one string for the aliases": {
    code: py`
      @bot.command(aliases=("p"))  # error: library-decorator-misused
      async def play(ctx):
          pass
      print(play.aliases)`,
    prints: "['p']\n",
  },
  "two commands of one name": {
    code: py`
      @bot.command()
      async def info(ctx):
          pass
      @bot.command(name="info")  # error: library-decorator-misused
      async def about(ctx):
          pass`,
  },
  "commands for command": {
    code: py`
      @bot.commands()  # error: library-decorator-misused
      async def ping(ctx):
          pass
      print(ping.name)`,
    prints: "ping\n",
  },
  "the Select class as a decorator": {
    code: py`
      class Menu(discord.ui.View):
          @discord.ui.Select(placeholder="Size")  # error: library-decorator-misused
          async def size(self, interaction, select):
              pass
      print("made")`,
    prints: "made\n",
  },
  "a slash command with no interaction": {
    code: py`
      @bot.tree.command()  # error: library-decorator-misused
      async def ping():
          pass
      print(ping.name)`,
    prints: "ping\n",
  },
  "method for methods": {
    code: py`
      from flask import Flask
      app = Flask("shop")
      @app.route("/", method=["POST"])  # error: library-decorator-misused
      def buy():
          return "bought"
      print(app.test_client().post("/").text)`,
    prints: "bought\n",
  },
  "one string for the methods": {
    code: py`
      from flask import Flask
      app = Flask("shop")
      @app.route("/", methods="POST")  # error: library-decorator-misused
      def buy():
          return "bought"
      print(app.test_client().post("/").text)`,
    prints: "bought\n",
  },
  "an error handler that takes no error": {
    code: py`
      from flask import Flask
      app = Flask("shop")
      app.testing = True
      @app.errorhandler(404)  # error: library-decorator-misused
      def lost():
          return "lost"
      print(app.test_client().get("/").text)`,
    prints: "lost\n",
  },
  "method_decorator on a class, with no name": {
    code: py`
      from django.utils.decorators import method_decorator
      from django.views import View
      from django.views.decorators.http import require_GET
      @method_decorator(require_GET)  # error: library-decorator-misused
      class Home(View):
          pass
      print(Home.__name__)`,
    prints: "Home\n",
  },
  "a validator that returns nothing": {
    code: py`
      from pydantic import BaseModel, validator
      class Guest(BaseModel):
          age: int
          @validator("age", allow_reuse=True)  # error: library-decorator-misused
          def adult(cls, value):
              assert value >= 18
      print(Guest(age=20).age)`,
    prints: "20\n",
  },
};

const WORKING: Record<string, string> = {
  "loops that are started in other ways": py`
    @tasks.loop(seconds=1)
    async def one(): pass
    @tasks.loop(seconds=1)
    async def two(): pass
    @bot.event
    async def on_ready():
        one.start()
        for loop in [two]:
            loop.start()
    print("ok")`,
  "a whole cog": py`
    class Shop(commands.Cog):
        async def cog_load(self):
            self.restock.start()
        @tasks.loop(hours=1)
        async def restock(self): pass
        @commands.group()
        @commands.cooldown(1, 5)
        async def shop(self, ctx): pass
        @commands.is_owner()
        @shop.command()
        async def buy(self, ctx, item): pass
        @buy.error
        async def refuse(self, ctx, error): pass
        @app_commands.command()
        @app_commands.describe(item="what")
        async def price(self, interaction, item: str): pass
        @commands.Cog.listener("on_message_edit")
        async def on_message(self, before, after): pass
    asyncio.run(bot.add_cog(Shop()))`,
  "an on_message that passes the message on": py`
    @commands.command()
    async def ping(ctx): pass
    bot.add_command(ping)
    @bot.event
    async def on_message(message):
        await bot.process_commands(message)`,
  "a mixin with commands": py`
    class Greets:
        @commands.command()
        async def hello(self, ctx): pass
    class Host(Greets, commands.Cog): pass
    asyncio.run(bot.add_cog(Host()))`,
  "a subclass of Bot": py`
    class Keeper(commands.Bot):
        async def setup_hook(self):
            await self.tree.sync()
    keeper = Keeper("?", intents=discord.Intents.none())
    @keeper.tree.command()
    async def count(interaction, upto: int): pass
    @keeper.listen()
    async def on_message(message): pass`,
  "a route whose wrapper takes the part": py`
    import functools, flask
    app = flask.Flask("shop")
    def loaded(view):
        @functools.wraps(view)
        def wrapper(number):
            return view(str(number))
        return wrapper
    @app.route("/item/<int:number>")
    @loaded
    def item(name):
        return name
    assert app.test_client().get("/item/3").text == "3"`,
  "patches that pass nothing, or are taken": py`
    from unittest import mock
    @mock.patch("os.sep", "|")
    def test_one(): pass
    @mock.patch("os.getcwd")
    def test_two(getcwd): pass
    test_one()
    test_two()`,
  "a command of a class that the asker chose": py`
    import click
    @click.command(cls=click.Group)
    def tank(): pass
    @tank.command()
    def feed(): pass`,
  "a retry that succeeds in the end": py`
    from tenacity import retry
    tries = []
    @retry
    def fetch():
        tries.append(1)
        if len(tries) < 3:
            raise OSError("again")
    fetch()
    print(tries[2])`,
  "a cache with a key of its own": py`
    from cachetools import cached
    @cached({}, key=len)
    def total(items):
        return sum(items)
    total([1, 2])`,
  "commands of one name on two bots in turn": py`
    @bot.command(name="info")
    async def first(ctx):
        pass
    bot = commands.Bot("?", intents=discord.Intents.none())
    @bot.command(name="info")
    async def second(ctx):
        pass`,
  "commands of one name in two groups": py`
    @bot.group()
    async def shop(ctx):
        pass
    @shop.command(name="list")
    async def wares(ctx):
        pass
    @bot.command(name="list", aliases=("l",))
    async def everything(ctx):
        pass`,
  "a receiver that takes any keyword": py`
    from django.dispatch import receiver
    @receiver([])
    def saved(sender, **details):
        pass`,
};

function whole(code: string) {
  return /bot\b|discord|tasks|commands/.test(code) ? BOT + code : code;
}

function answer(text: string) {
  return answerFix({ text, python: 11 });
}

describePitfall(ID, {
  broken: {
    "a thread's target that is called": {
      // The tests' Python 3.14 is WebAssembly, which has no threads.
      versions: { to: 13 },
      code: py`
        import threading
        def work(word):
            print(word, threading.current_thread().name)
        thread = threading.Thread(target=work("in"), name="worker")  # error: library-decorator-misused
        thread.start()
        thread.join()`,
      prints: "in worker\n",
    },
  },
  working: {
    "a call that makes the target": py`
      import threading
      def worker(word):
          return lambda: print(word)
      threading.Thread(target=worker("in")).run()`,
  },
});

describe(ID, () => {
  describe.each(Object.entries(BROKEN))("%s", (_name, { code: part, prints }) => {
    const code = whole(part);

    it("is found", () => {
      const found = answer(code);
      expect(found.findings.filter(({ severity }) => severity === "error").map(({ id }) => id)).toContain(ID);
      expect(found.findings[0]?.line).toBe(code.split("\n").findIndex((line) => line.includes("# error")) + 1);
      expect(found.fixed !== null).toBe(prints !== undefined);
    });

    it.skipIf(!HAS_LIBRARIES)("fails as foretold, and works once it is repaired", async () => {
      const { findings, fixed } = answer(code);
      const before = await runWithLibraries(code);
      const raises = findings[0]?.raises;
      if (raises) expect(before.raises).toContain(raises);
      else expect(before.raises).toBeNull();
      expect(before.stdout).not.toBe(prints);
      if (fixed) expect(await runWithLibraries(fixed)).toEqual({ stdout: prints, raises: null });
    });
  });

  describe.each(Object.entries(WORKING))("leaves alone: %s", (_name, part) => {
    it("gets no error", () => expectMarkedFindings(ID, whole(part), answer(whole(part))));

    it.skipIf(!HAS_LIBRARIES)("really works", async () => {
      expect((await runWithLibraries(whole(part))).raises).toBeNull();
    });
  });

  it.each([
    ["@receiver(post_save)\ndef saved(sender, instance):\n    print(instance)", "(sender, instance, **kwargs)"],
    ['@pytest.mark.parameterize("a", [1])\ndef test_a(a):\n    assert a', "mark.parametrize("],
    ["@retry(stop_after_attempt(3))\ndef get():\n    return 1", "(stop=stop_after_attempt(3))"],
    ["@retry(wait_fixed(3))\ndef get():\n    return 1", "(wait=wait_fixed(3))"],
    ["@shared_task(bind=True)\ndef send():\n    print(1)", "send(self)"],
    ["@bot.slash_command()\ndef ping(ctx):\n    print(1)", "async def ping"],
    ["def go():\n    print(1)\ntk.Button(command=go())", "command=go)"],
    ['def go():\n    print(1)\nroot = tk.Tk()\nroot.bind("<Up>", go())', "lambda *_: go()"],
    ['def go(event):\n    print(1)\nroot = tk.Tk()\nroot.bind("<Up>", go())', '"<Up>", go)'],
    ["def db():\n    yield 1\ndef users(session=Depends(db())):\n    return session", "Depends(db)"],
  ])("repairs the fragment %j", (code, repaired) => {
    const { findings, fixed } = answer(code);
    expect(findings[0]).toMatchObject({ id: ID, severity: "error" });
    expect(fixed).toContain(repaired);
  });

  it.each([
    "@bot.command()\nasync def help(ctx):\n    pass\nCommandRegistrationError: The command help is already an existing command or alias.",
    "@click.command()\n@click.option(\"--user-name\")\ndef hi(name):\n    pass\nTypeError: hi() got an unexpected keyword argument 'user_name'",
    "@pytest.mark.parametrize(\"a,b\", [(1, 2)])\ndef test_a(a):\n    pass\nValueError: In test_a: function uses no argument 'b'",
    "@tasks.loop(seconds=1)\nasync def beat():\n    pass\nbeat.start()\nRuntimeError: no running event loop",
  ])("reasons from the error in %j", (text) => {
    expect(answer(text).findings[0]).toMatchObject({ id: ID, isCertain: false });
  });

  it("gives only advice where the rest of the program may start the loop", () => {
    const { findings } = answer("@tasks.loop(seconds=5)\nasync def remind():\n    print(1)\n");
    expect(findings).toMatchObject([{ id: ID, severity: "advice" }]);
  });

  it("swaps a button's parameters only on the strength of the quoted error", () => {
    const view = py`
      class Menu(discord.ui.View):
          @discord.ui.button(label="Go")
          async def go(self, button, interaction):
              await interaction.response.defer()`;
    expect(answer(view).findings).toEqual([]);
    const { findings, fixed } = answer(`${view}\nAttributeError: 'Button' object has no attribute 'response'`);
    expect(findings).toMatchObject([{ id: ID, isCertain: false }]);
    expect(fixed).toContain("(self, interaction, button)");
  });

  it("takes no other library's bot or app for a customary one", () => {
    const others = py`
      @bot.event()
      async def event_message(message): pass
      @bot.command
      @lightbulb.command("ping", "Answers")
      async def ping(ctx): pass
      @app.route("/item/<number:int>")
      def item(number): pass`;
    expect(answer(others).findings).toEqual([]);
  });
});
