import { describePitfall, py } from "../../support/pitfall";

describePitfall("abstractmethod-without-abc", {
  broken: {
    "no base": {
      code: py`
        from abc import abstractmethod
        class Job:  # error: abstractmethod-without-abc
            @abstractmethod
            def run(self): ...
        try:
            Job()
            print("made")
        except TypeError:
            print("refused")`,
      prints: "refused\n",
      cures: ["inherit-from-abc"],
    },
    "Python 2's metaclass line": {
      code: py`
        from abc import ABCMeta, abstractmethod
        class Job(object):
            __metaclass__ = ABCMeta  # error: abstractmethod-without-abc
            @abstractmethod
            def run(self): ...
        class Idle(Job): pass
        try:
            Idle()
            print("made")
        except TypeError:
            print("refused")`,
      prints: "refused\n",
      cures: ["inherit-from-abc"],
    },
    "every subclass is complete": {
      code: py`
        import abc
        class Named: pass
        class Job(Named):  # advice: abstractmethod-without-abc
            @abc.abstractmethod
            def run(self): ...
        class Backup(Job):
            def run(self): return 1
        print(Backup().run())`,
      prints: "1\n",
      cures: ["inherit-from-abc"],
    },
  },
  working: {
    ABC: py`
      from abc import ABC, abstractmethod
      class Job(ABC):
          @abstractmethod
          def run(self): ...
      try:
          Job()
          print("made")
      except TypeError:
          print("refused")`,
    "the metaclass": py`
      from abc import ABCMeta, abstractmethod
      class Job(metaclass=ABCMeta):
          @abstractmethod
          def run(self): ...
      try:
          Job()
          print("made")
      except TypeError:
          print("refused")`,
    "a protocol": py`
      from abc import abstractmethod
      from typing import Protocol
      class Job(Protocol):
          @abstractmethod
          def run(self): ...`,
    "a base from a library": py`
      from abc import abstractmethod
      from collections.abc import Sized
      class Job(Sized):
          @abstractmethod
          def run(self): ...
      try:
          Job()
          print("made")
      except TypeError:
          print("refused")`,
    "a mixin for abstract classes": py`
      from abc import ABC, abstractmethod
      class Runs:
          @abstractmethod
          def run(self): ...
      class Job(Runs, ABC): pass
      print(Job.__name__)`,
    "an unfinished class that works so far": py`
      from abc import abstractmethod
      class Job:  # advice: abstractmethod-without-abc
          @abstractmethod
          def run(self): ...
      class Idle(Job):
          name = "idle"
      print(Idle().name)`,
  },
});
