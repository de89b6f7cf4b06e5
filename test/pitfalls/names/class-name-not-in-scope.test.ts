import { describePitfall, py } from "../../support/pitfall";

describePitfall("class-name-not-in-scope", {
  broken: {
    "a counter raised in __init__": {
      code: py`
        class Robot:
            population = 0
            def __init__(self):
                population += 1  # error: class-name-not-in-scope
        Robot(); Robot()
        print(Robot.population)`,
      prints: "2\n",
      cures: ["through-class"],
    },
    "a class variable declared global": {
      code: py`
        class Ticket:
            issued = 0
            def take(self):
                global issued
                issued = issued + 1  # error: class-name-not-in-scope
                return issued
        print(Ticket().take(), Ticket().take())`,
      prints: "1 2\n",
      cures: ["through-class"],
    },
    "a starting value that each object changes": {
      code: py`
        class Player:
            health = 100
            def hit(self):
                health -= 10  # error: class-name-not-in-scope
        a, b = Player(), Player()
        a.hit()
        print(a.health, b.health)`,
      prints: "90 100\n",
      cures: ["through-receiver", "through-class"],
      printsWith: { "through-class": "90 90\n" },
    },
    "a sibling that is handed self": {
      code: py`
        class Box:
            def __init__(this, side):
                this.side = side
            def times(this, n):
                return this.side * n
            def edges(this):
                return times(this, 12)  # error: class-name-not-in-scope
        print(Box(1).edges())`,
      prints: "12\n",
      cures: ["through-receiver"],
    },
    "a recursive staticmethod": {
      code: py`
        class Maths:
        	@staticmethod
        	def factorial(n: int) -> int:
        		if n < 2:
        			return 1
        		return n * factorial(n - 1)  # error: class-name-not-in-scope
        print(Maths.factorial(5))`,
      prints: "120\n",
      cures: ["through-receiver", "through-class"],
    },
    "an attribute of the object in an f-string": {
      code: py`
        class Dog:
            def __init__(self, name):
                self.name = name
            def speak(self):
                print(f"I am {name}")  # error: class-name-not-in-scope
        Dog("Rex").speak()`,
      prints: "I am Rex\n",
      cures: ["through-receiver"],
    },
    "an inherited private-looking constant in a classmethod": {
      code: py`
        class Base:
            _STEP = 2
        class Ruler(Base):
            @classmethod
            def marks(cls):
                return [_STEP * n for n in (1, 2)]  # error: class-name-not-in-scope
        print(Ruler.marks())`,
      prints: "[2, 4]\n",
      cures: ["through-receiver", "through-class"],
    },
    "a variable of the outer class": {
      code: py`
        class Outer:
            limit = 5
            class Inner:
                def get(self):
                    return limit  # error: class-name-not-in-scope
        print(Outer.Inner().get())`,
      prints: "5\n",
      cures: ["through-class"],
    },
    "an assignment that only makes a local": {
      code: py`
        class Theme:
            current = "light"
            @staticmethod
            def choose(name):
                current = name  # error: class-name-not-in-scope
        Theme.choose("dark")
        print(Theme.current)`,
      prints: "dark\n",
      cures: ["through-class"],
    },
    "a class variable named like a builtin": {
      code: py`
        class Lift:
            max = 8
            def fits(self, people):
                return people <= max  # error: class-name-not-in-scope
        print(Lift().fits(3))`,
      prints: "True\n",
      cures: ["through-receiver", "through-class"],
    },
    "a helper with no self": {
      code: py`
        class Sums:
            def double(n):
                return n * 2
            def run(self):
                return double(2)  # error: class-name-not-in-scope
        print(Sums().run())`,
      prints: "4\n",
      cures: ["through-class"],
    },
    "a private method passed as a callback": {
      code: py`
        class Words:
            def __size(self, word):
                return len(word)
            def ordered(self, words):
                return sorted(words, key=__size)  # error: class-name-not-in-scope
        print(Words().ordered(["aa", "b"]))`,
      prints: "['b', 'aa']\n",
      cures: ["through-receiver"],
    },
    "a registry filled by a decorator in the body": {
      code: py`
        class Bot:
            commands = []
            def command(func):
                commands.append(func.__name__)  # error: class-name-not-in-scope, error: class-not-yet-defined
                return func
            @command
            def go(self):
                pass
        print(Bot.commands)`,
      prints: "['go']\n",
      cures: ["through-class"],
    },
    "a dict and a counter in a staticmethod": {
      code: py`
        class Ids:
            _seen = {}
            _next = 0
            @staticmethod
            def of(name):
                if name not in _seen:  # error: class-name-not-in-scope
                    _next += 1  # error: class-name-not-in-scope
                    _seen[name] = _next
                return _seen[name]
        print(Ids.of("a"), Ids.of("a"), Ids.of("b"))`,
      prints: "1 1 2\n",
      cures: ["through-receiver", "through-class"],
    },
    "a singleton accessor": {
      code: py`
        class Db:
            __instance = None
            @staticmethod
            def get():
                if __instance is None:  # error: class-name-not-in-scope
                    __instance = Db()
                return __instance
        print(Db.get() is Db.get())`,
      prints: "True\n",
      cures: ["through-class"],
    },
    "an enum member": {
      code: py`
        from enum import Enum
        class Day(Enum):
            SAT = 6
            MON = 1
            def is_weekend(self):
                return self == SAT  # error: class-name-not-in-scope
        print(Day.SAT.is_weekend())`,
      prints: "True\n",
      cures: ["through-receiver", "through-class"],
    },
    "a global that is only assigned": {
      code: py`
        class Cfg:
            size = 1
            def resize(self, n):
                global size
                size = n  # error: class-name-not-in-scope
        c = Cfg()
        c.resize(5)
        print(Cfg.size)`,
      prints: "5\n",
      cures: ["through-class"],
    },
    "a classmethod called from __init__": {
      code: py`
        class G:
            PREFIX = "hi"
            def __init__(self, name):
                self.name = name
                self.text = make(name)  # error: class-name-not-in-scope
            @classmethod
            def make(cls, name):
                return f"{PREFIX} {name}"  # error: class-name-not-in-scope
        print(G("Bo").text)`,
      prints: "hi Bo\n",
      cures: ["through-receiver", "through-class"],
    },
    "a property by its bare name": {
      code: py`
        class Sq:
            def __init__(self, s): self.s = s
            @property
            def area(self): return self.s ** 2
            def volume(self): return area * self.s  # error: class-name-not-in-scope
        print(Sq(2).volume())`,
      prints: "8\n",
      cures: ["through-receiver"],
    },
    "a subclass overrides the constant": {
      code: py`
        class Animal:
            legs = 4
            def count(self):
                return legs  # error: class-name-not-in-scope
        class Bird(Animal):
            legs = 2
        print(Animal().count(), Bird().count())`,
      prints: "4 2\n",
      cures: ["through-receiver", "through-class"],
    },
    "a constant that only subclasses define": {
      code: py`
        class Animal:
            def count(self):
                return legs  # error: class-name-not-in-scope
        class Bird(Animal):
            legs = 2
        print(Bird().count())`,
      prints: "2\n",
      cures: ["through-receiver"],
    },
    "a sibling named like a builtin": {
      code: py`
        class Report:
            def format(self, text, mark):
                return f"{mark} {text} {mark}"
            def show(self):
                print(format(self, "a", "**"))  # error: class-name-not-in-scope
        Report().show()`,
      prints: "** a **\n",
      cures: ["through-receiver"],
    },
    "a recursive method on a tree": {
      code: py`
        class Tree:
            def __init__(self, *kids): self.kids = kids
            def size(self, node):
                total = 1
                for kid in node.kids:
                    total += size(kid)  # error: class-name-not-in-scope
                return total
        t = Tree(Tree())
        print(t.size(t))`,
      prints: "2\n",
      cures: ["through-receiver"],
    },
    "a nested exception class": {
      code: py`
        class Parser:
            class Error(Exception): pass
            def parse(self):
                try:
                    raise Error("x")  # error: class-name-not-in-scope
                except Error:
                    print("caught")
        Parser().parse()`,
      prints: "caught\n",
      cures: ["through-receiver", "through-class"],
    },
    "an import in the class body": {
      code: py`
        class Geo:
            import math
            def root(self, n):
                return math.sqrt(n)  # error: class-name-not-in-scope
        print(Geo().root(9))`,
      prints: "3.0\n",
      cures: ["through-receiver", "through-class"],
    },
    "a staticmethod that calls an instance method": {
      code: py`
        class Calc:
            def add(self, a, b):
                return a + b
            @staticmethod
            def double(a):
                return add(a, a)  # error: class-name-not-in-scope, error: classmethod-uses-instance
        print(Calc().double(2))`,
      prints: "4\n",
      cures: ["through-receiver", "through-class"],
    },
    "a closure's own counter": {
      code: py`
        class Clicks:
            total = 0
            def handler(self):
                def click():
                    total += 1  # error: class-name-not-in-scope
                return click
        h = Clicks().handler()
        h(); h()
        print(Clicks.total)`,
      prints: "2\n",
      cures: ["through-class"],
    },
    "a table of staticmethods": {
      code: py`
        class Calc:
            @staticmethod
            def add(a, b): return a + b
            @staticmethod
            def mul(a, b): return a * b
            def run(self, op, a, b):
                table = {"+": add, "*": mul}  # error: class-name-not-in-scope, error: class-name-not-in-scope
                return table[op](a, b)
        for op in "+*":
            print(Calc().run(op, 2, 3))`,
      prints: "5\n6\n",
      cures: ["through-receiver", "through-class"],
    },
    "an async sibling": {
      code: py`
        import asyncio
        class Api:
            RETRIES: int = 1
            async def _get(self, *, tries):
                return f"got {tries}"
            async def fetch(self):
                return await _get(tries=RETRIES)  # error: class-name-not-in-scope, error: class-name-not-in-scope
        print(asyncio.run(Api().fetch()))`,
      prints: "got 1\n",
      cures: ["through-receiver"],
    },
    "a wrapper in a decorator of the class": {
      code: py`
        import functools
        class Log:
            PREFIX = ">>"
            @staticmethod
            def tagged(f):
                @functools.wraps(f)
                def wrapper(*a):
                    print(PREFIX, f(*a))  # error: class-name-not-in-scope
                return wrapper
        @Log.tagged
        def hi(): return "hi"
        hi()`,
      prints: ">> hi\n",
      cures: ["through-receiver", "through-class"],
    },
    "a method without self that reads a class variable": {
      code: py`
        class A:
            n = 3
            def show():  # error: missing-self
                print(n)  # error: class-name-not-in-scope
        A().show()`,
      prints: "3\n",
      cures: ["through-receiver", "through-class"],
    },
    "a classmethod that appends and counts": {
      code: py`
        class Reg:
            items = []
            count = 0
            @classmethod
            def add(cls, x):
                items.append(x)  # error: class-name-not-in-scope
                count = count + 1  # error: class-name-not-in-scope
        Reg.add("a")
        print(Reg.count, Reg.items)`,
      prints: "1 ['a']\n",
      cures: ["through-receiver", "through-class"],
    },
    "a cached staticmethod that calls itself": {
      code: py`
        from functools import lru_cache
        class M:
            @staticmethod
            @lru_cache(None)
            def fib(n):
                return n if n < 2 else fib(n - 1) + fib(n - 2)  # error: class-name-not-in-scope
        print(M.fib(10))`,
      prints: "55\n",
      cures: ["through-class"],
    },
    "a static sibling from a class in a function": {
      code: py`
        def main():
            class A:
                @staticmethod
                def one(): return 1
                @classmethod
                def two(cls): return one() + one()  # error: class-name-not-in-scope
            print(A.two())
        main()`,
      prints: "2\n",
      cures: ["through-receiver", "through-class"],
    },
    "a toggle": {
      code: py`
        class Lamp:
            on = False
            def flip(self):
                on = not on  # error: class-name-not-in-scope
        lamp = Lamp()
        lamp.flip()
        print(lamp.on)`,
      prints: "True\n",
      cures: ["through-receiver", "through-class"],
    },
    "two variables declared global together": {
      code: py`
        class S:
            n = 0
            total = 0
            def add(self, x):
                global n, total
                n += 1  # error: class-name-not-in-scope
                total += x  # error: class-name-not-in-scope
        S().add(5)
        print(S.n, S.total)`,
      prints: "1 5\n",
      cures: ["through-class"],
    },
    "a table named like a builtin": {
      code: py`
        class A:
            map = {"a": 1}
            def get(self, n):
                return map[n]  # error: class-name-not-in-scope
        print(A().get("a"))`,
      prints: "1\n",
    },
    "a getter that reads its own name": {
      code: py`
        class Town:
            def __init__(self, name):
                self._name = name
            @property
            def name(self):
                return name.title()  # error: class-name-not-in-scope
        print(Town("york").name)`,
      prints: "York\n",
    },
    "a getter and a setter that both use the property's name": {
      code: py`
        class Town:
            def __init__(self, name):
                self.name = name
            @property
            def name(self):
                return name  # error: class-name-not-in-scope
            @name.setter
            def name(self, value):
                name = value
        print(Town("York").name)`,
      prints: "York\n",
    },
    "a backing attribute that is read and set without self": {
      code: py`
        class Town:
            def __init__(self):
                self._size = 0
            def size(self):
                return _size  # error: class-name-not-in-scope
            def resize(self, size):
                _size = size
        town = Town()
        town.resize(3)
        print(town.size())`,
      prints: "3\n",
    },
    "a flag of the object that is lowered without self": {
      code: py`
        class Pump:
            def __init__(self):
                self.running = True
            def stop(self):
                running = False  # error: class-name-not-in-scope
        pump = Pump()
        pump.stop()
        print(pump.running)`,
      prints: "False\n",
    },
    "an attribute that prints as a built-in": {
      code: py`
        class Badge:
            def __init__(self, id):
                self.id = id
            def __str__(self):
                return f"no. {id}"  # error: class-name-not-in-scope
        print(Badge(4))`,
      prints: "no. 4\n",
    },
    "a list called list": {
      code: py`
        class Queue:
            def __init__(self):
                self.list = []
            def push(self, item):
                list.append(item)  # error: class-name-not-in-scope
        queue = Queue()
        queue.push(1)
        print(queue.list)`,
      prints: "[1]\n",
    },
    "a name that the star import does not bring": {
      code: py`
        from math import *
        class Plot:
            def side(self):
                return sqrt(9)
            def fence(self):
                return 4 * side()  # error: class-name-not-in-scope
        print(Plot().fence())`,
      prints: "12.0\n",
    },
    "an attribute of the method itself": {
      code: py`
        class Door:
            def knock(self):
                knock.times += 1  # error: class-name-not-in-scope
            knock.times = 0
        Door().knock()
        print(Door.knock.times)`,
      prints: "1\n",
    },
  },
  working: {
    "a NameError that the method sets out to catch": py`
      class Shell:
          prompt = ">"
          def show(self):
              try:
                  return prompt
              except NameError:
                  return self.prompt
      print(Shell().show())`,
    "an unused name for a call's result": py`
      class Reader:
          def __init__(self):
              self.line = ""
          def skip(self, lines):
              line = lines.pop()
      reader = Reader()
      reader.skip(["a"])
      print(reader.line)`,
    "a global of the same name": py`
      rate = 2
      class Tax:
          rate = 3
          def both(self):
              return rate, self.rate
      print(Tax().both())`,
    "a local of the same name": py`
      class Tax:
          rate = 3
          def other(self):
              rate = 4
              return rate
      print(Tax().other(), Tax.rate)`,
    "a method named after the function that it wraps": py`
      class Clock:
          def sleep(self, seconds):
              sleep(seconds)
          def time(self):
              return time.time()`,
    "a star import": py`
      from math import *
      class Circle:
          pi = 3
          def area(self):
              return pi
      print(Circle().area())`,
    "a global that another function creates": py`
      def setup():
          global size
          size = 3
      class Grid:
          size = 1
          def cells(self):
              return size
      setup()
      print(Grid().cells())`,
    "a loop variable of the module": py`
      class Row:
          width = 1
          def show(self):
              print(width)
      for width in (2, 3):
          Row().show()`,
    "a variable of the enclosing function": py`
      def make(size):
          class Grid:
              size = 0
              def cells(self):
                  return size
          return Grid
      print(make(2)().cells())`,
    "a local that merely shadows": py`
      class Demo:
          label = "class"
          def shadow(self):
              label = "local"
              return self.label
      print(Demo().shadow())`,
    "a parameter that is updated, and shares a property's name": py`
      class Span:
          def __init__(self, days, weeks):
              days += weeks * 7
              days = days + 0
              self._days = days
          @property
          def days(self):
              return self._days
      print(Span(1, 1).days)`,
    "a name that is added to builtins": py`
      import builtins
      builtins.helper = lambda: 1
      class A:
          def helper(self): return 2
          def f(self): return helper()
      print(A().f())`,
  },
});
