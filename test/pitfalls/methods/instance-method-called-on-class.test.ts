import { expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, py } from "../../support/pitfall";

describePitfall("instance-method-called-on-class", {
  broken: {
    "several calls share one object": {
      code: py`
        class Cart:
            def __init__(self): self.items = []
            def add(self, x): self.items.append(x)
            def total(self): return sum(self.items)
        Cart.add(1)  # error: instance-method-called-on-class
        Cart.add(2)
        print(Cart.total())  # error: instance-method-called-on-class`,
      prints: "3\n",
      cures: ["make-instance"],
    },
    "an object already exists": {
      code: py`
        class Dog:
            def __init__(self, n): self.n = n
            def bark(self): print(self.n)
        d = Dog("Rex")
        Dog.bark()  # error: instance-method-called-on-class`,
      prints: "Rex\n",
      cures: ["use-instance"],
    },
    "a base's __init__ without self": {
      code: py`
        class A:
            def __init__(self, n): self.n = n
        class B(A):
            def __init__(self, n, m):
                A.__init__(n)  # error: instance-method-called-on-class
                self.m = m
        b = B("a", 1); print(b.n, b.m)`,
      prints: "a 1\n",
      cures: ["pass-self"],
    },
    "an attribute holds the class": {
      code: py`
        class Engine:
            def __init__(self): self.s = "vroom"
            def start(self): print(self.s)
        class Car:
            def __init__(self): self.engine = Engine  # error: instance-method-called-on-class
            def go(self): self.engine.start()
        Car().go()`,
      prints: "vroom\n",
      cures: ["make-instance"],
    },
    "a dispatch table in the class body": {
      code: py`
        class M:
            def __init__(self): self.n = 1
            def up(self): print("up", self.n)
            def down(self): print("down")
            ACTIONS = {"u": up, "d": down}
            def do(self, k):
                self.ACTIONS[k]()  # error: instance-method-called-on-class
        M().do("u")`,
      prints: "up 1\n",
      cures: ["pass-self"],
    },
    "a registry that a closure fills": {
      code: py`
        def make(reg):
            def deco(f):
                reg.append(f)
                return f
            return deco
        class M:
            hooks = []
            hook = make(hooks)
            @hook
            def a(self, v): print("a", v)
            @hook
            def b(self, v): print("b", v)
            def run(self, v):
                for h in self.hooks:
                    h(v)  # error: instance-method-called-on-class
        M().run("x")`,
      prints: "a x\nb x\n",
      cures: ["pass-self"],
    },
    "a registry at module level": {
      code: py`
        CMDS = {}
        def command(name):
            def deco(f):
                CMDS[name] = f
                return f
            return deco
        class Bot:
            @command("ping")
            def ping(self): return "pong"
            def handle(self, n):
                fn = CMDS.get(n)
                if fn: return fn()  # error: instance-method-called-on-class
        print(Bot().handle("ping"))`,
      prints: "pong\n",
      cures: ["pass-self"],
    },
    "the method needs no object": {
      code: py`
        class M:
            def __init__(self, k): self.k = k
            def add(self, a, b): return a + b
        print(M.add(1, 2))  # error: instance-method-called-on-class`,
      prints: "3\n",
      cures: ["staticmethod"],
    },
    "a default hides the shift": {
      code: py`
        class F:
            def __init__(self): self.p = ">"
            def fmt(self, s, end="!"): return self.p + s + end
        print(F.fmt("hi"))  # error: instance-method-called-on-class`,
      prints: ">hi!\n",
      cures: ["make-instance"],
    },
    "the caller holds an object": {
      code: py`
        class Db:
            def __init__(self): self.n = 1
            def q(self): return self.n
        class App:
            def __init__(self): self.db = Db()
            def run(self): return Db.q()  # error: instance-method-called-on-class
        print(App().run())`,
      prints: "1\n",
      cures: ["use-instance"],
    },
    "a library base's __init__": {
      code: py`
        class E(Exception):
            def __init__(self, m):
                Exception.__init__(m)  # error: instance-method-called-on-class
        print(E("bad"))`,
      prints: "bad\n",
      cures: ["pass-self"],
    },
    "called by the class body": {
      code: py`
        class Grid:
            def _row(self, n):
                return list(range(n))
            FIRST = _row(2)  # error: instance-method-called-on-class
        print(Grid.FIRST)`,
      prints: "[0, 1]\n",
      cures: ["module-function"],
    },
    "state has to outlive a loop": {
      code: py`
        class Ids:
            def __init__(self): self.n = -1
            def next(self):
                self.n += 1
                return self.n
        for _ in range(3):
            print(Ids.next())  # error: instance-method-called-on-class`,
      prints: "0\n1\n2\n",
      cures: ["make-instance"],
    },
    "a class decorator collects marked methods from vars(cls)": {
      code: py`
        def collect(cls):
            cls.handlers = {f.command: f for f in vars(cls).values() if hasattr(f, "command")}
            return cls
        def command(name):
            def mark(f):
                f.command = name
                return f
            return mark
        @collect
        class Bot:
            @command("hi")
            def hi(self, who): return "hi " + who
            def run(self, name, who): return self.handlers[name](who)  # error: instance-method-called-on-class
        print(Bot().run("hi", "bob"))`,
      prints: "hi bob\n",
    },
    "a metaclass collects methods by prefix": {
      code: py`
        class Meta(type):
            def __new__(mcs, name, bases, ns):
                cls = super().__new__(mcs, name, bases, ns)
                cls.table = {k: v for k, v in ns.items() if k.startswith("on_")}
                return cls
        class H(metaclass=Meta):
            def on_a(self, x): return x
            def go(self): return self.table["on_a"](1)  # error: instance-method-called-on-class
        print(H().go())`,
      prints: "1\n",
    },
    "inspect.getmembers on the class": {
      code: py`
        import inspect
        class Checks:
            def check_a(self): print("a")
            def run(self):
                for name, f in inspect.getmembers(Checks, inspect.isfunction):
                    if name.startswith("check_"): f()  # error: instance-method-called-on-class
        Checks().run()`,
      prints: "a\n",
    },
    "the other operand is taken for self": {
      code: py`
        class V:
            def __init__(self, x): self.x = x
            def plus(self, o): return V(self.x + o.x)
            def __add__(self, o: "V"): return V.plus(o)  # error: instance-method-called-on-class
        print((V(1) + V(2)).x)`,
      prints: "3\n",
    },
    "a class decorator calls it on the class": {
      code: py`
        def announce(cls):
            print(cls.hello())  # error: instance-method-called-on-class
            return cls
        @announce
        class A:
            def hello(self): return "hi"`,
      prints: "hi\n",
    },
    "constructor arguments that are at hand": {
      code: py`
        class Dog:
            def __init__(self, name): self.name = name
            def bark(self): print(self.name)
        name = "Rex"
        Dog.bark()  # error: instance-method-called-on-class`,
      prints: "Rex\n",
    },
    "the wrapper misses the object first": {
      code: py`
        def logged(func):
            def wrapper(self, *args): return func(self, *args)
            return wrapper
        class Safe:
            def __init__(self): self.code = 7
            @logged
            def open(self): return self.code
        print(Safe.open())  # error: instance-method-called-on-class`,
      prints: "7\n",
    },
    "the class is passed for the object": {
      code: py`
        class Safe:
            def __init__(self): self.code = 7
            def open(self): return self.code
        print(Safe.open(Safe))  # error: instance-method-called-on-class`,
      prints: "7\n",
    },
    "a registry outside the class": {
      code: py`
        class Hub:
            def listen(self, func):
                self.func = func
                return func
        hub = Hub()
        class Screen:
            def __init__(self, mark): self.mark = mark
            @hub.listen
            def show(self, text): print(self.mark, text)
        screen = Screen(">")
        hub.func("hi")  # error: instance-method-called-on-class`,
      prints: "> hi\n",
      cures: ["register-on-object", "pass-self"],
    },
    "given to a decorator by its bare name": {
      code: py`
        def only_if(allowed):
            def decorate(func):
                def wrapper(*args):
                    return allowed() and func(*args)  # error: instance-method-called-on-class
                return wrapper
            return decorate
        class Gate:
            def is_open(self): return True
            @only_if(is_open)
            def enter(self): return "in"
        print(Gate().enter())`,
      prints: "in\n",
    },
    "a library's class without parentheses": {
      code: py`
        from contextlib import ExitStack
        stack = ExitStack  # error: instance-method-called-on-class
        stack.callback(lambda: print("closed"))
        stack.close()`,
      prints: "closed\n",
    },
    "a library is handed the class": {
      code: py`
        from xml.etree.ElementTree import XMLParser
        class Tags:
            def start(self, tag, attrs): print(tag)
        XMLParser(target=Tags).feed("<a/>")  # error: instance-method-called-on-class`,
      prints: "a\n",
    },
  },
  working: {
    "an immutable base's __init__, which does nothing": py`
      class Word(str):
          def __init__(self, text):
              str.__init__(text)
              self.size = len(text)
      print(Word("tea"), Word("tea").size)`,
    "a table whose callers pass self": py`
      class A:
          def a(self): return 1
          T = {"a": a}
          def go(self): return self.T["a"](self), self.T["a"].__get__(self)()
          def __init__(self): self.m = {"a": self.a}
      print(A().go(), A().m["a"]())`,
    "code that takes a class or an object": py`
      class A:
          def run(self): return 1
      def go(x):
          if isinstance(x, type): x = x()
          return x.run()
      print(go(A), go(A()))`,
    "a registry called with an object": py`
      class Registry:
          def __init__(self): self.items = []
          def register(self, f):
              self.items.append(f)
              return f
      r = Registry()
      class A:
          @r.register
          def a(self): return 1
      print([f(A()) for f in r.items])`,
    "a variable that holds the class on purpose": py`
      class Op:
          def apply(self): return 1
      class H:
          op_class = Op
          def go(self): return self.op_class().apply(), self.op_class.apply(Op())
      def run(k): return k().apply()
      print(H().go(), run(Op))`,
    "a failure that the code expects": py`
      class Temp:
          def __init__(self): self.c = 0
          def label(self): return "t"
      class Doc:
          def label(self): return "d"
          @classmethod
          def make(cls):
              def inner(self): return self.label()
              return inner(cls())
      try:
          Temp.label()
      except TypeError:
          print("needs an instance")
      print(Doc.make())`,
    "getattr with a name that could be anything": py`
      class A:
          def x(self): return 1
      f = getattr(A, "nope", lambda: 5)
      print(f())
      def call(cls, name):
          hook = getattr(cls, name, None)
          return hook() if hook else None
      print(call(A, "setup"))`,
    "collected methods that are handed self": py`
      class P:
          def on_a(self): return 1
          def run(self):
              return [f(self) for n, f in vars(P).items() if n.startswith("on_")] + [getattr(self, n)() for n in vars(P) if n.startswith("on_")]
      print(P().run())`,
    "methods given to reduce and partial": py`
      class V:
          def __init__(self, x): self.x = x
          def plus(self, o): return V(self.x + o.x)
          def norm(self, o=None): return self.x if o is None else o.x
      import functools
      print(functools.reduce(V.plus, [V(1), V(2)]).x, V.norm(V(1)), functools.partial(V.plus, V(1))(V(2)).x)`,
    "a patched method": py`
      from unittest import mock
      class A:
          def f(self, x): return x
      with mock.patch.object(A, "f", return_value=3):
          print(A.f(1))`,
    "a class or an object, by choice": py`
      class Registry:
          def build(self): return "built"
      class Other:
          @classmethod
          def build(cls): return "cls"
      for k in (Registry, Other):
          target = k() if k is Registry else k
          print(target.build())`,
  },
});

it("finds a command on a class that is no cog", () => {
  const text = py`
    from discord.ext import commands
    class Quiz(commands.Bot):
        @commands.command()
        async def ask(self, ctx): ...`;
  const { findings } = answerFix({ text, python: 13 });
  expect(findings).toMatchObject([{ id: "instance-method-called-on-class", line: 3 }]);
});
