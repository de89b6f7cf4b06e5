import { describePitfall, py } from "../../support/pitfall";

describePitfall("parent-init-not-called", {
  broken: {
    "the parent's arguments are at hand": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name, masts):  # error: parent-init-not-called
                self.masts = masts
        print(Yacht("Ada", 1).hail())`,
      prints: "Ada, 2\n",
      cures: ["call-parent-init"],
    },
    "in the middle of three classes": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):  # error: parent-init-not-called
                pass
        class Racer(Yacht):
            def __init__(self, name):
                super().__init__(name)
        print([boat.name for boat in [Racer("Ada")]])`,
      prints: "['Ada']\n",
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
                super().__init__  # error: parent-init-not-called
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
    },
    "another object is set up instead": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):  # error: parent-init-not-called
                Boat(name).__init__(name)
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
    },
    "the second of two parents": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Home:
            def __init__(self):
                self.beds = 1
        class Barge(Boat, Home):
            def __init__(self, name):  # error: parent-init-not-called
                super().__init__(name)
        print(Barge("Ada").beds)`,
      prints: "1\n",
    },
    "an inherited method, in a paste that makes no object": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):  # error: parent-init-not-called
                self.masts = 1`,
      prints: "Ada, 2\n",
      caller: '\nprint(Yacht("Ada").hail())',
    },
    "a thread": {
      code: py`
        import threading
        class Worker(threading.Thread):
            def __init__(self, job):  # error: parent-init-not-called
                self.job = job
            def run(self):
                print(self.job)
        worker = Worker("dig")
        worker.start()
        worker.join()`,
      prints: "dig\n",
      versions: { to: 13 },
    },
    "nothing needs the attributes yet": {
      code: py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self, name):  # advice: parent-init-not-called
                self.masts = 1
        print(Yacht("Ada").masts)`,
      prints: "1\n",
    },
  },
  working: {
    "a call by the parent's name": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Yacht(Boat):
            def __init__(self):
                Boat.__init__(self, "Ada")
        print(Yacht().hail())`,
    "the child sets everything itself": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Raft(Boat):
            def __init__(self):
                self.name, self.crew = "raft", 1
        print(Raft().hail())`,
    "class variables supply it": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Raft(Boat):
            name = "raft"
            crew = 1
            def __init__(self):
                pass
        print(Raft().hail())`,
    "the child overrides what needs it": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Raft(Boat):
            def __init__(self):
                self.logs = 4
            def hail(self):
                return "ahoy"`,
    "an exception": py`
        class Sunk(Exception):
            def __init__(self, depth):
                self.depth = depth
        print(Sunk(3).depth)`,
    "a read that is expected to fail": py`
        class Boat:
            def __init__(self, name, crew=2):
                self.name = name
                self.crew = crew
            def hail(self):
                return f"{self.name}, {self.crew}"
        class Raft(Boat):
            crew = 1
            def __init__(self):
                self.logs = 4
            def rename(self, name):
                self.name = name
            def hail(self):
                try:
                    return self.name
                except AttributeError:
                    return "ahoy"
        print(Raft().hail())`,
  },
});
