import { describePitfall, py } from "../../support/pitfall";

describePitfall("super-misused", {
  broken: {
    "keywords given to super": {
      code: py`
        class Bell:
            def __init__(self, note):
                self.note = note
        class Chime(Bell):
            def __init__(self):
                super(Chime, note="C").__init__()  # error: super-misused
        print(Chime().note)`,
      prints: "C\n",
    },
    "in a lambda": {
      code: py`
        class Bell:
            def ring(self):
                return "ding"
        class Chime(Bell):
            def ring(self):
                return (lambda: super().ring())()  # error: super-misused
        print(Chime().ring())`,
      prints: "ding\n",
    },
    "in a list comprehension": {
      code: py`
        class Bell:
            def ring(self):
                return "ding"
        class Chime(Bell):
            def ring(self):
                return "".join([super().ring() for _ in range(2)])  # error: super-misused
        print(Chime().ring())`,
      prints: "dingding\n",
      versions: { to: 11 },
    },
    "in a generator expression": {
      code: py`
        class Bell:
            def ring(self):
                return "ding"
        class Chime(Bell):
            def ring(self):
                return "".join(super().ring() for _ in range(2))  # error: super-misused
        print(Chime().ring())`,
      prints: "dingding\n",
    },
    "no parentheses": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):
                super.__init__(name)  # error: super-misused
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
      cures: ["plain-super"],
    },
    "no parentheses, and self by hand": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def hail(self):
                return super.hail(self) + "!"  # error: super-misused`,
      prints: "Ada, 2!\n",
      caller: '\nprint(Yacht("Ada").hail())',
    },
    "as in Java": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):
                super(name, 5)  # error: super-misused
        print(Yacht("Ada").crew)`,
      prints: "5\n",
    },
    "the parent is named, and skipped in silence": {
      code: py`
        class Boat:
            def __init__(self):
                self.crew = 2
        class Yacht(Boat):
            def __init__(self):
                super(Boat, self).__init__()  # error: super-misused
        print(Yacht().crew)`,
      prints: "2\n",
    },
    "the arguments are swapped": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):
                super(self, Yacht).__init__(name)  # error: super-misused
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
    },
    "only the class": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def hail(self):
                return super(Yacht).hail()  # error: super-misused
        print(Yacht("Ada").hail())`,
      prints: "Ada, 2\n",
    },
    "a sibling's name": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Raft(Boat):
            pass
        class Yacht(Boat):
            def __init__(self, name):
                super(Raft, self).__init__(name)  # error: super-misused
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
    },
    "the object's own class, under a subclass": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):
                super(self.__class__, self).__init__(name)  # error: super-misused
        class Racer(Yacht):
            pass
        print(Racer("Ada").name)`,
      prints: "Ada\n",
    },
    "the object's own class, with no subclass": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):
                super(type(self), self).__init__(name)  # advice: super-misused
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
    },
  },
  working: {
    "in an inner function that is handed the object": py`
        class Bell:
            def ring(self):
                return "ding"
        class Chime(Bell):
            def ring(self):
                def inner(bell):
                    return super().ring()
                return inner(self)
        print(Chime().ring())`,
    "in the first iterable of a generator": py`
        class Bell:
            def ring(self):
                return "ding"
        class Chime(Bell):
            def ring(self):
                return "".join(letter for letter in super().ring())
        print(Chime().ring())`,
    "Python 2's spelling": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):
                super(Yacht, self).__init__(name)
        print(Yacht("Ada").name)`,
    "a parent that is skipped on purpose": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def hail(self):
                return "posh"
        class Racer(Yacht):
            def hail(self):
                return super(Yacht, self).hail()
        print(Racer("Ada").hail())`,
    "a class method": py`
        class Boat:
            @classmethod
            def kind(cls):
                return cls.__name__
        class Yacht(Boat):
            @classmethod
            def kind(cls):
                return super(Yacht, cls).kind()
        print(Yacht.kind())`,
    "a variable called super": py`
        class Node:
            def name_of(self, super):
                return super.upper()
        print(Node().name_of("root"))`,
    "the type's own name": py`
        class Lesson:
            def topic(self):
                return super.__name__
        print(Lesson().topic())`,
  },
});
