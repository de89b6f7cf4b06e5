import { describePitfall, py } from "../../support/pitfall";

describePitfall("shared-mutable-attribute", {
  broken: {
    "a list filled through two objects": {
      code: py`
        class Dog:
            tricks = []  # error: shared-mutable-attribute

            def __init__(self, name):
                self.name = name

            def learn(self, trick):
                self.tricks.append(trick)
        a, b = Dog("a"), Dog("b")
        a.learn("sit")
        b.learn("roll")
        print(a.tricks, b.tricks)`,
      prints: "['sit'] ['roll']\n",
      cures: ["create-in-init"],
    },
    "a dict in a class with no __init__": {
      code: py`
        class Stock:
          items: dict = {}  # error: shared-mutable-attribute
          def add(self, name):
            self.items[name] = self.items.get(name, 0) + 1
          def count(self, name):
            return self.items[name]
        a = Stock()
        b = Stock()
        a.add("x"); a.add("x"); b.add("x")
        print(a.count("x"), b.count("x"))`,
      prints: "2 1\n",
      cures: ["create-in-init"],
    },
    "a subclass whose __init__ skips the base's": {
      code: py`
        class Bag:
            things = list()  # error: shared-mutable-attribute
            def put(self, thing):
                self.things += [thing]
        class Sack(Bag):
            def __init__(self, size):
                self.size = size
        for n in (1, 2):
            sack = Sack(n)
            sack.put(n)
            print(sack.things)`,
      prints: "[1]\n[2]\n",
      cures: ["create-in-init"],
    },
    "changed from outside": {
      code: py`
        class Node:
            children = []  # error: shared-mutable-attribute
        root, leaf = Node(), Node()
        root.children.append(leaf)
        print(leaf.children)`,
      prints: "[]\n",
      cures: ["create-in-init"],
    },
    "a dataclass default": {
      code: py`
        from dataclasses import dataclass
        @dataclass
        class Cart:
            items: list = []  # error: shared-mutable-attribute
        a, b = Cart(), Cart()
        a.items.append(1)
        print(a.items, b.items)`,
      prints: "[1] []\n",
      cures: ["default-factory"],
    },
    "a grid with an inherited __init__": {
      code: py`
        class Named:
            def __init__(self, name):
                self.name = name
        class Board(Named):
            SIZE = 2
            cells = [  # error: shared-mutable-attribute
                [0] * SIZE,
                [0] * SIZE,
            ]
            def mark(self):
                self.cells[0][0] = 1
        a, b = Board("a"), Board("b")
        a.mark()
        print(a.cells[0][0], b.cells[0][0])`,
      prints: "1 0\n",
      cures: ["create-in-init"],
    },
    "only one object": {
      code: py`
        class Dog:
            tricks = []  # advice: shared-mutable-attribute
            def learn(self, trick):
                self.tricks.append(trick)
        d = Dog()
        d.learn("sit")
        print(d.tricks)`,
      prints: "['sit']\n",
      cures: ["create-in-init"],
    },
    "a register of the objects": {
      code: py`
        class Dog:
            pack = []  # advice: shared-mutable-attribute
            def __init__(self):
                self.pack.append(self)
        print(len(Dog().pack), len(Dog().pack))`,
      prints: "1 2\n",
      cures: ["name-the-class"],
    },
    "a cache": {
      code: py`
        class Squares:
            memo = {}  # advice: shared-mutable-attribute
            def of(self, n):
                if n not in self.memo:
                    print("working")
                    self.memo[n] = n * n
                return self.memo[n]
        print(Squares().of(2), Squares().of(2))`,
      prints: "working\n4 4\n",
      cures: ["name-the-class"],
    },
    "filled in __init__": {
      code: py`
        class Post:
            tags = []  # error: shared-mutable-attribute
            def __init__(self, *tags):
                for t in tags:
                    self.tags.append(t)
        print(Post("a").tags, Post("b").tags)`,
      prints: "['a'] ['b']\n",
      cures: ["create-in-init"],
    },
    "a set, read by __str__": {
      code: py`
        class Team:
            """A team."""
            members = set()  # error: shared-mutable-attribute
            name = ""
            def join(self, who):
                self.members.add(who)
                return self
            def __str__(self):
                return str(len(self.members))
        print(Team().join("a"))
        print(Team().join("b"))`,
      prints: "1\n1\n",
      cures: ["create-in-init"],
    },
    "two collections and two subclasses": {
      code: py`
        from collections import defaultdict
        class Base:
            log = []  # error: shared-mutable-attribute
            data = {}  # error: shared-mutable-attribute
        class A(Base):
            def go(self): self.log.append(1)
        class B(Base):
            def go(self): self.data["k"] = 2
        a, b = A(), B()
        a.go(); b.go()
        print(a.log, a.data, b.log, b.data)`,
      prints: "[1] {} [] {'k': 2}\n",
      cures: ["create-in-init"],
    },
    "a stack": {
      code: py`
        class Stack:
            __items = []  # error: shared-mutable-attribute
            def push(self, x): self.__items.append(x)
            def pop(self): return self.__items.pop()
            def empty(self): return not self.__items
        s, t = Stack(), Stack()
        s.push(1)
        e = t.empty()
        print(s.pop(), e)`,
      prints: "1 True\n",
      cures: ["create-in-init"],
    },
    "nodes made by the class itself": {
      code: py`
        class Trie:
            kids = {}  # error: shared-mutable-attribute
            def add(self, word):
                node = self
                for ch in word:
                    if ch not in node.kids:
                        node.kids[ch] = Trie()
                    node = node.kids[ch]
        t = Trie()
        t.add("abc")
        print(len(t.kids))`,
      prints: "1\n",
      cures: ["create-in-init"],
    },
    "a history that is read on the class": {
      code: py`
        class Cmd:
            history = []  # advice: shared-mutable-attribute
            def run(self, x): self.history.append(x)
        Cmd().run(1); Cmd().run(2)
        print(Cmd.history)`,
      prints: "[1, 2]\n",
      cures: ["name-the-class"],
    },
    "two objects, only one of which touches it": {
      code: py`
        class A:
            notes = []  # advice: shared-mutable-attribute
            def __init__(self, name): self.name = name
            def add(self, h): self.notes.append(h)
        a, b = A("a"), A("b")
        a.add(1)
        print(a.notes, b.name)`,
      prints: "[1] b\n",
      cures: ["create-in-init"],
    },
    "names that must be unique": {
      code: py`
        class User:
            taken = set()  # advice: shared-mutable-attribute
            def __init__(self, name):
                if name in self.taken:
                    print("taken")
                self.taken.add(name)
        User("a"); User("a")`,
      prints: "taken\n",
      cures: ["name-the-class"],
    },
    "a dict of lists, with accessor methods": {
      code: py`
        from collections import defaultdict
        class Bus:
            handlers = defaultdict(list)  # error: shared-mutable-attribute
            def on(self, ev, f): self.handlers[ev].append(f)
            def get(self, ev): return self.handlers[ev]
        def main():
            a = Bus(); b = Bus()
            a.on("e", "x")
            print(a.get("e"), b.get("e"))
        if __name__ == "__main__":
            main()`,
      prints: "['x'] []\n",
      cures: ["create-in-init"],
    },
    "objects in a list comprehension": {
      code: py`
        class Player:
        	hand = []  # error: shared-mutable-attribute
        	def __init__(self, n): self.n = n
        	def draw(self, c): self.hand.append(c)
        ps = [Player(i) for i in range(2)]
        for p in ps: p.draw(p.n)
        print([p.hand for p in ps])`,
      prints: "[[0], [1]]\n",
      cures: ["create-in-init"],
    },
    "settings updated in __init__": {
      code: py`
        class C:
            opts = {"a": 1}  # error: shared-mutable-attribute
            def __init__(self, **kw): self.opts.update(kw)
        x = C(a=2); y = C()
        print(x.opts, y.opts)`,
      prints: "{'a': 2} {'a': 1}\n",
      cures: ["create-in-init"],
    },
    "subclasses that each bring their own": {
      code: py`
        class Base:
            seen = []  # advice: shared-mutable-attribute
            def note(self, x): self.seen.append(x)
        class A(Base): seen = []
        class B(Base): seen = []
        a, b = A(), B()
        a.note(1); b.note(2)
        print(a.seen, b.seen)`,
      prints: "[1] [2]\n",
      cures: ["create-in-init"],
    },
    "nested defaults that each object takes without copying": {
      code: py`
        class C:
            defaults = {"tags": []}  # error: shared-mutable-attribute
            def __init__(self): self.opts = self.defaults
            def tag(self, t): self.opts["tags"].append(t)
        a, b = C(), C(); a.tag(1); print(a.opts["tags"], b.opts["tags"])`,
      prints: "[1] []\n",
    },
    "defaults that each object takes without copying": {
      code: py`
        class C:
            DEFAULTS = {"a": 1}  # error: shared-mutable-attribute
            def __init__(self, **kw):
                self.opts = self.DEFAULTS
                self.opts.update(kw)
        a, b = C(a=2), C(); print(a.opts, b.opts)`,
      prints: "{'a': 2} {'a': 1}\n",
    },
    "a child that adds itself to its parent": {
      code: py`
        class N:
            children = []  # error: shared-mutable-attribute
            def __init__(self, parent=None):
                if parent: parent.children.append(self)
        r = N(); k = N(r)
        print(len(r.children), len(k.children))`,
      prints: "1 0\n",
    },
    "filled by a method that an outside base calls": {
      code: py`
        from html.parser import HTMLParser
        class P(HTMLParser):
            tags: list = []  # error: shared-mutable-attribute
            def handle_starttag(self, t, a): self.tags.append(t)
        for h in ("<a>", "<b>"):
            p = P(); p.feed(h); print(p.tags)`,
      prints: "['a']\n['b']\n",
    },
    "a default inside field": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class A:
            rows: list = field(default=[])  # error: shared-mutable-attribute
        a, b = A(), A(); a.rows.append(1); print(a.rows, b.rows)`,
      prints: "[1] []\n",
    },
    "a defaultdict as a field's default": {
      code: py`
        from dataclasses import dataclass
        from collections import defaultdict
        @dataclass
        class A:
            d: dict = defaultdict(int)  # error: shared-mutable-attribute
        print(A().d["x"])`,
      prints: "0\n",
    },
    "replaced only when an argument is given": {
      code: py`
        class A:
            tags = []  # error: shared-mutable-attribute
            def __init__(self, tags=None):
                if tags is not None: self.tags = tags
            def add(self, t): self.tags.append(t)
        a, b = A(), A(); a.add(1); print(a.tags, b.tags)`,
      prints: "[1] []\n",
    },
    "changed through a property": {
      code: py`
        class A:
            _xs = []  # error: shared-mutable-attribute
            @property
            def xs(self): return self._xs
        a, b = A(), A(); a.xs.append(1); print(a.xs, b.xs)`,
      prints: "[1] []\n",
    },
    "nodes that a loop walks down": {
      code: py`
        class Node:
            kids = {}  # error: shared-mutable-attribute
        class Trie:
            def __init__(self): self.root = Node()
            def add(self, w):
                n = self.root
                for c in w:
                    if c not in n.kids: n.kids[c] = Node()
                    n = n.kids[c]
        t = Trie(); t.add("ab"); print(list(t.root.kids))`,
      prints: "['a']\n",
    },
    "changed by a helper that is handed the list": {
      code: py`
        def fill(bag, item):
            bag.append(item)
        class Hiker:
            pack = []  # error: shared-mutable-attribute
        ann, bob = Hiker(), Hiker()
        fill(ann.pack, "map")
        print(ann.pack, bob.pack)`,
      prints: "['map'] []\n",
    },
  },
  working: {
    "replaced in __init__": py`
      class Dog:
          tricks = []
          def __init__(self):
              self.tricks = list(self.tricks)
          def learn(self, trick):
              self.tricks.append(trick)
      a, b = Dog(), Dog()
      a.learn(1)
      print(b.tricks)`,
    "only ever read": py`
      class Menu:
          prices = {"tea": 2}
          def price(self, name):
              return self.prices[name]
      print(Menu().price("tea"), Menu().price("tea"))`,
    "shared state on purpose": py`
      class Borg:
          _state = {}
          def __init__(self):
              self.__dict__ = self._state
      a, b = Borg(), Borg()
      a.x = 1
      print(b.x)`,
    "copied on first write": py`
      class A:
          hooks = []
          def add(self, h):
              self.hooks = self.hooks + [h]
      a, b = A(), A()
      a.add(1)
      print(a.hooks, b.hooks)`,
    "a cache filled with setdefault": py`
      class F:
          _cache = {}  # advice: shared-mutable-attribute
          def get(self, k):
              return self._cache.setdefault(k, k * 2)
      print(F().get(1), F().get(1))`,
    "the default of an InitVar": py`
      from dataclasses import dataclass, InitVar
      @dataclass
      class A:
          seed: InitVar[list] = []
          def __post_init__(self, seed): self.n = len(seed)
      print(A().n)`,
    "a descriptor's storage": py`
      class D:
          store = {}  # advice: shared-mutable-attribute
          def __set_name__(self, o, n): self.n = n
          def __get__(self, o, t): return self.store[id(o), self.n]
          def __set__(self, o, v): self.store[id(o), self.n] = v
      class P:
          x = D(); y = D()
      p = P(); p.x = 1; p.y = 2; print(p.x, p.y)`,
    "a cache read with get": py`
      class A:
          _c = {}  # advice: shared-mutable-attribute
          def f(self, k):
              v = self._c.get(k)
              if v is None:
                  v = self._c[k] = k * 2
                  print("calc")
              return v
      print(A().f(1), A().f(1))`,
    "a tally in a list": py`
      class A:
          _n = [0]  # advice: shared-mutable-attribute
          def __init__(self):
              self._n[0] += 1
              self.id = self._n[0]
      print(A().id, A().id)`,
  },
});
