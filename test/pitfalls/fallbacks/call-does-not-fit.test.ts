import { describe, expect, it } from "vitest";
import { describePitfall, py } from "../../support/pitfall";
import { expectUnrepaired } from "../../support/unrepaired";

const ID = "call-does-not-fit";
const BELL = py`
  class Bell:
      def __init__(self, note):
          self.note = note
      def ring(self, times, loudly=False):
          return self.note * times`;

describe("a call that does not fit", () => {
  it.each([
    ['Bell("A").ring()', "gives nothing for `times`"],
    ["Bell()", "defines `__init__(self, note)`"],
    ['Bell("A").ring(1, True, 3)', "No parameter is left for `3`"],
    ['Bell("A").ring(1, loudy=True)', "Did you mean `loudly`?"],
    ['Bell("A").ring(1, times=2)', "gives `times` twice"],
  ])("is shown beside the signature: %s", async (call, words) => {
    const finding = await expectUnrepaired(ID, `${BELL}\n${call}  # error: call-does-not-fit\n`);
    expect(finding?.message).toContain(words);
  });

  it("is found in a method that nobody calls", async () => {
    const code = `${BELL}\n    def toll(self):\n        return self.ring()  # error: call-does-not-fit\n`;
    const finding = await expectUnrepaired(ID, code, 'Bell("A").toll()');
    expect(finding?.condition).toBe("when `toll` is called");
  });

  it("is found in a call of the parent's __init__", async () => {
    const child =
      "class Gong(Bell):\n    def __init__(self):\n        super().__init__()  # error: call-does-not-fit\n";
    await expectUnrepaired(ID, `${BELL}\n${child}`, "Gong()");
  });

  it("is shown where the asker wrote it, not in a wrapper that hands it on", async () => {
    const code = py`
      import functools
      def logged(method):
          @functools.wraps(method)
          def wrapper(*args, **kwargs):
              return method(*args, **kwargs)
          return wrapper
      class Bell:
          @logged
          def ring(self, times):
              return times
      Bell().ring()  # error: call-does-not-fit`;
    await expectUnrepaired(ID, code);
  });

  it("covers a class with no __init__, and a dataclass", async () => {
    await expectUnrepaired(ID, 'class Bell:\n    pass\nBell("A")  # error: call-does-not-fit\n');
    const fields = "import dataclasses\n@dataclasses.dataclass\nclass Bell:\n    note: str\n";
    await expectUnrepaired(ID, `${fields}Bell()  # error: call-does-not-fit\n`);
  });

  it("does not stand in the way of another mistake's cure", async () => {
    const code = py`
      class Bell:
          def _init_(self, note):  # error: special-method-misspelled
              self.note = note
      first = Bell("A")
      second = Bell()  # error: call-does-not-fit`;
    expect((await expectUnrepaired(ID, code))?.wasHidden).toBe(true);
  });
});

describePitfall(ID, {
  broken: {},
  working: {
    "a hook that subclasses widen": py`
      class Shape:
          def draw(self):
              raise NotImplementedError
          def show(self):
              return self.draw("red")`,
    "a method that a subclass overrides": py`
      class Shape:
          def draw(self):
              return "shape"
          def show(self):
              return self.draw("red")
      class Dot(Shape):
          def draw(self, colour):
              return colour`,
    "a mixin that hands arguments to the next base": py`
      class Named:
          def __init__(self, name, size):
              super().__init__(size)
              self.name = name`,
    "a dispatch table": py`
      class Shell:
          def quit(self):
              return "bye"
          def say(self, word):
              return word
          def run(self, name, word=None):
              action = {"quit": self.quit, "say": self.say}[name]
              return action(word) if word else action()
      print(Shell().run("quit"))`,
    "an alternative constructor for subclasses": py`
      class Shape:
          @classmethod
          def unit(cls):
              return cls(1)`,
    "a demonstration": py`
      class Bell:
          def ring(self, times):
              return times
      try:
          Bell().ring()
      except TypeError:
          print("refused")`,
  },
});
