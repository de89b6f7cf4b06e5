import { describePitfall, py } from "../../support/pitfall";

describePitfall("abstract-method-not-implemented", {
  broken: {
    "a slip in the name": {
      code: py`
        from abc import ABC, abstractmethod
        class Pet(ABC):
            @abstractmethod
            def speak(self): ...
        class Cat(Pet):
            def spaek(self):  # error: abstract-method-not-implemented
                return "miaow"
        print(Cat().spaek())`,
      prints: "miaow\n",
      cures: ["correct-name"],
    },
    "another style of name, with no call": {
      caller: "print(Cat().make_sound())",
      code: py`
        from abc import ABC, abstractmethod
        class Pet(ABC):
            @abstractmethod
            def make_sound(self): ...
        class Cat(Pet):
            def makeSound(self):  # error: abstract-method-not-implemented
                return "miaow"`,
      prints: "miaow\n",
      cures: ["correct-name"],
    },
    "a private name, with no call": {
      code: py`
        from abc import ABC, abstractmethod
        class Pet(ABC):
            @abstractmethod
            def __speak(self): ...
            def greet(self): return self.__speak()
        class Cat(Pet):
            def __speak(self):  # error: abstract-method-not-implemented
                return "miaow"`,
      caller: "print(Cat().greet())",
      prints: "miaow\n",
      cures: ["one-underscore"],
    },
    "indented into __init__": {
      code: py`
        from abc import ABC, abstractmethod
        class Pet(ABC):
            @abstractmethod
            def speak(self): ...
        class Cat(Pet):
            def __init__(self):
                self.sound = "miaow"
                def speak(self):  # error: abstract-method-not-implemented
                    return self.sound
        print(Cat().speak())`,
      prints: "miaow\n",
      cures: ["indent-as-method"],
    },
    "an attribute for an abstract property": {
      code: py`
        from abc import ABC, abstractmethod
        class Pet(ABC):
            @property
            @abstractmethod
            def name(self): ...
        class Cat(Pet):
            def __init__(self, name):
                self.name = name  # error: abstract-method-not-implemented
        print(Cat("Tom").name)`,
      prints: "Tom\n",
      cures: ["declare-on-class"],
    },
    "left out, and never used": {
      code: py`
        from abc import ABC, abstractmethod
        class Pet(ABC):
            @abstractmethod
            def speak(self): ...
        class Fish(Pet):  # error: abstract-method-not-implemented
            fins = 2
        print(Fish().fins)`,
      prints: "2\n",
      cures: ["add-methods"],
    },
  },
  working: {
    implemented: py`
      from abc import ABC, abstractmethod
      class Pet(ABC):
          @abstractmethod
          def speak(self): ...
      class Cat(Pet):
          def speak(self): return 1
      print(Cat().speak())`,
    "a class in between": py`
      from abc import ABC, abstractmethod
      class Pet(ABC):
          @abstractmethod
          def speak(self): ...
      class Furry(Pet):
          def speaks(self): return True
      class Cat(Furry):
          def speak(self): return 1
      print(Cat().speak())`,
    "implemented by a mixin": py`
      from abc import ABC, abstractmethod
      class Pet(ABC):
          @abstractmethod
          def speak(self): ...
      class Loud:
          def speak(self): return 1
      class Cat(Loud, Pet): pass
      print(Cat().speak())`,
    "a class variable for an abstract property": py`
      from abc import ABC, abstractmethod
      class Pet(ABC):
          @property
          @abstractmethod
          def name(self): ...
      class Cat(Pet):
          name = "Tom"
      print(Cat().name)`,
    "a demonstration of the refusal": py`
      from abc import ABC, abstractmethod
      class Pet(ABC):
          @abstractmethod
          def speak(self): ...
      try:
          Pet()
      except TypeError:
          print("abstract")`,
    "another abstract class": py`
      from abc import ABC, abstractmethod
      class Pet(ABC):
          @abstractmethod
          def speak(self): ...
      class Bird(Pet):
          def fly(self): return 1
      print(Bird.__name__)`,
  },
});
