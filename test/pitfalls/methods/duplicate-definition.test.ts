import { expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, py } from "../../support/pitfall";

describePitfall("duplicate-definition", {
  broken: {
    "a classmethod that hands over to its twin": {
      code: py`
        class Oven:
            def bake(self, dish):
                return f"hot {dish}"
            @classmethod
            def bake(cls, dish):  # error: duplicate-definition
                return Oven().bake(dish)
        print(Oven.bake("pie"))`,
      prints: "hot pie\n",
    },
    "overloads that differ in a value": {
      code: py`
        class Greeter:
            def greet(self): print("hi", "you")
            def greet(self, name): print("hi", name)  # error: duplicate-definition
        Greeter().greet()
        Greeter().greet("Ann")`,
      prints: "hi you\nhi Ann\n",
      cures: ["default-argument", "rename"],
    },
    "a static twin": {
      code: py`
        class Ticket:
            def __init__(self, seat): self.seat = seat
            def issue(self): return self.seat
            @staticmethod
            def issue(row): return Ticket(row * 10).issue()  # error: duplicate-definition
        print(Ticket.issue(3))`,
      prints: "30\n",
      cures: ["rename"],
    },
    "module functions": {
      code: py`
        def area(radius): return 3 * radius ** 2
        def area(width, height): return width * height  # error: duplicate-definition
        print(area(1), area(2, 3))`,
      prints: "3 6\n",
    },
    "two handlers for one event": {
      code: py`
        class Bell:
            def event(self, func):
                setattr(self, func.__name__, func)
                return func
        bell = Bell()
        @bell.event
        def on_press(who):
            if not who:
                return
            print("chime")
        @bell.event
        def on_press(who):  # error: duplicate-definition
            if not who:
                return
            print("photo")
        bell.on_press("Ann")`,
      prints: "chime\nphoto\n",
      cures: ["merge"],
    },
    "is only advice when every call suits the last": {
      code: py`
        class Tag:
            def text(self): return "a"
            def text(self): return "b"  # advice: duplicate-definition
        print(Tag().text())`,
      prints: "b\n",
      cures: ["drop-earlier"],
    },
  },
  working: {
    "a property and its setter": py`
      class Box:
          @property
          def size(self): return self._size
          @size.setter
          def size(self, value): self._size = value
      box = Box(); box.size = 1; print(box.size)`,
    "one attempt after another": py`
      def greet(): return "hi"
      print(greet())
      def greet(name): return "hi " + name
      print(greet("Ann"))`,
    "overload stubs": py`
      from typing import overload
      class Row:
          @overload
          def get(self, index: int) -> int: ...
          @overload
          def get(self, index: int, default: int) -> int: ...
          def get(self, index, default=0): return index
      print(Row().get(1))`,
    "a decorator that keeps both": py`
      handlers = []
      def listen(func):
          handlers.append(func)
          return func
      @listen
      def on_press(): print("chime")
      @listen
      def on_press(): print("photo")
      for handler in handlers: handler()`,
    "one for each branch": py`
      import sys
      class Path:
          if sys.platform == "win32":
              def root(self, drive): return drive
          else:
              def root(self): return "/"
      print(Path().root())`,
  },
});

it.each([
  ["", "@bot.event", '@bot.listen("on_message")'],
  ["class Chat(commands.Cog):\n", "@commands.Cog.listener()", '@commands.Cog.listener("on_message")'],
])("makes a listener of a discord.py handler that cannot be merged", (header, decorator, listener) => {
  const [indent, self] = header ? ["    ", "self, "] : ["", ""];
  const handler = (name: string) =>
    `${indent}${decorator}\n${indent}async def on_message(${self}${name}):\n${indent}    print(${name})\n`;
  const { fixed } = answerFix({ text: header + handler("message") + handler("msg"), python: 13 });
  expect(fixed).toContain(`${listener}\n${indent}async def also_on_message(`);
});
