import { describePitfall, py } from "../../support/pitfall";

describePitfall("function-on-instance-not-bound", {
  broken: {
    "assigned to one object": {
      code: py`
        class Dog:
            name = "Rex"
        def speak(self): return self.name
        dog = Dog()
        dog.speak = speak  # error: function-on-instance-not-bound
        print(dog.speak())`,
      prints: "Rex\n",
      cures: ["method-type", "put-on-class"],
    },
    "replaces a method, for that object only": {
      code: py`
        class Dog:
            def speak(self, times): return "woof" * times
        quiet = Dog()
        quiet.speak = lambda self, times: "." * times  # error: function-on-instance-not-bound
        print(quiet.speak(2), Dog().speak(1))`,
      prints: ".. woof\n",
      cures: ["method-type"],
    },
    "a strategy that __init__ stores": {
      code: py`
        def by_weight(parcel): return parcel.kilos * 2
        class Parcel:
            def __init__(self, kilos, pricing):
                self.kilos = kilos
                self.price = pricing  # error: function-on-instance-not-bound
        print(Parcel(3, by_weight).price())`,
      prints: "6\n",
    },
    "set with setattr": {
      code: py`
        class Bot: pass
        def ping(self): return "pong"
        bot = Bot()
        setattr(bot, "ping", ping)  # error: function-on-instance-not-bound
        print(bot.ping())`,
      prints: "pong\n",
    },
  },
  working: {
    "takes no object": py`
      class Button: pass
      def clicked(event): return event
      button = Button()
      button.on_click = clicked
      print(button.on_click(1))`,
    "is handed the object": py`
      class Task:
          def __init__(self, action): self.action = action
          def run(self): return self.action(self)
      def work(self): return "done"
      print(Task(work).run())`,
    "bound by hand": py`
      class Dog: pass
      def speak(self): return "woof"
      dog = Dog()
      dog.speak = speak.__get__(dog)
      print(dog.speak())`,
    "kept by a descriptor": py`
      class lazy:
          def __init__(self, getter): self.getter = getter
          def __get__(self, obj, cls): return self.getter(obj)
      class Box:
          @lazy
          def size(self): return 2
      print(Box().size)`,
  },
});
