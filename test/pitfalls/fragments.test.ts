import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/pitfall";

// These need libraries or a caller that the paste does not have, so CPython cannot judge them.

function errorsIn(text: string) {
  const { findings, fixed } = answerFix({ text, python: 13 });
  return { errors: findings.filter(({ severity }) => severity === "error"), fixed };
}

describe("methods written for a library", () => {
  it.each([
    {
      name: "a cog command without self",
      text: py`
        class Fun(commands.Cog):
            @commands.command()
            async def ping(ctx):
                await ctx.send("pong")`,
      id: "missing-self",
      repair: "async def ping(self, ctx):",
    },
    {
      name: "a Django view without self",
      text: py`
        class Home(View):
            def get(request):
                return render(request, "home.html")`,
      id: "missing-self",
      repair: "def get(self, request):",
    },
    {
      name: "setUpClass without its decorator",
      text: py`
        class Tests(unittest.TestCase):
            def setUpClass(self):
                self.db = connect()`,
      id: "classmethod-missing-cls",
      repair: "def setUpClass(cls):",
    },
    {
      name: "a classmethod that reads a model's field",
      text: py`
        class Post(models.Model):
            title = models.CharField()
            @classmethod
            def shout(cls):
                return self.title.upper()`,
      id: "classmethod-uses-instance",
      repair: "def shout(self):",
    },
    {
      name: "a thread's target taken from the class",
      text: py`
        import threading
        class Poller:
            def poll(self, url):
                self.last = url
            def start(self):
                threading.Thread(target=Poller.poll, args=("a",)).start()`,
      id: "instance-method-called-on-class",
      repair: "target=self.poll",
    },
    {
      name: "a route on a method",
      text: py`
        from flask import Flask
        app = Flask(__name__)
        class Server:
            @app.route("/")
            def index(self):
                return "hi"`,
      id: "instance-method-called-on-class",
      repair: "\ndef index():",
    },
  ])("repairs $name, and says when it fails", ({ text, id, repair }) => {
    const { errors, fixed } = errorsIn(text);
    expect(errors).toMatchObject([{ id, condition: expect.stringMatching(/^when /) }]);
    expect(fixed).toContain(repair);
  });

  it("leaves a resolver's own first parameter alone", () => {
    const text = py`
      class Query(graphene.ObjectType):
          def resolve_hello(root, info):
              return "hi"`;
    expect(errorsIn(text).errors).toEqual([]);
  });
});

describe("an object that cannot be made without arguments", () => {
  it("names the arguments, and invents none", () => {
    const { errors, fixed } = errorsIn(py`
      class Dog:
          def __init__(self, name, age):
              self.name = name
          def bark(self):
              print(self.name)
      Dog.bark()`);
    expect(errors[0]?.message).toContain("`Dog(name, age)`");
    expect(fixed).toBeNull();
  });
});

describe("a left-out name that a member of the class shares", () => {
  it.each([
    {
      name: "a module",
      text: py`
        class Worker:
            def __init__(self, jobs):
                self.queue = jobs
            def step(self):
                try:
                    return self.queue.get_nowait()
                except queue.Empty:
                    return None`,
    },
    {
      name: "a function that takes other arguments than the method",
      text: py`
        class Page:
            def slugify(self):
                return self.title.lower()
            def rename(self, title):
                self.slug = slugify(title)`,
    },
    {
      name: "a function, where the attribute is a number",
      text: py`
        class Note:
            def __init__(self):
                self.indent = 2
            def show(self, text):
                print(indent(text, " " * self.indent))`,
    },
  ])("is not taken for that member: $name", ({ text }) => {
    expect(errorsIn(text).errors).toEqual([]);
  });
});
