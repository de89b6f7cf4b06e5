import { describePitfall, py } from "../../support/pitfall";

describePitfall("class-variable-shadowed", {
  broken: {
    "a count that climbs to the bases": {
      code: py`
        class Pet:
            born = 0
            @classmethod
            def count(cls):
                cls.born += 1  # advice: class-variable-shadowed
                if cls is not Pet:
                    cls.__base__.count()
        class Cat(Pet):
            pass
        Cat.count()
        print(Cat.born, Pet.born)`,
      prints: "1 1\n",
      cures: ["own-variable"],
    },
    "counting objects through self": {
      code: py`
        class Car:
            made = 0
            def __init__(self):
                self.made += 1  # error: class-variable-shadowed
        Car(); Car()
        print(Car.made)`,
      prints: "2\n",
      cures: ["name-the-class"],
    },
    "serial numbers": {
      code: py`
        class Order:
            last = 0
            def __init__(self):
                self.last = self.last + 1  # error: class-variable-shadowed
                self.id = self.last
        print(Order().id, Order().id)`,
      prints: "1 2\n",
      cures: ["name-the-class"],
    },
    "read by a classmethod": {
      code: py`
        class Shop:
            takings = 0
            def sell(self, pence):
                self.takings += pence  # error: class-variable-shadowed
            @classmethod
            def total(cls):
                return cls.takings
        Shop().sell(3)
        Shop().sell(4)
        print(Shop.total())`,
      prints: "7\n",
      cures: ["name-the-class"],
    },
    "type(self) under subclasses": {
      code: py`
        class Animal:
            count = 0
            def __init__(self):
                type(self).count += 1  # error: class-variable-shadowed
        class Cat(Animal): pass
        Animal(); Cat()
        print(Animal.count)`,
      prints: "2\n",
      cures: ["name-the-class"],
    },
    "a flag that is only read on the class": {
      code: py`
        class Log:
            verbose = False
            def enable(self):
                self.verbose = True  # error: class-variable-shadowed
        Log().enable()
        print(Log.verbose)`,
      prints: "True\n",
      cures: ["name-the-class"],
    },
    "a count for each subclass": {
      code: py`
        class Animal:
            count = 0
            def __init__(self):
                type(self).count += 1  # advice: class-variable-shadowed
        class Cat(Animal): pass
        class Dog(Animal): pass
        Cat(); Cat(); Dog()
        print(Cat.count, Dog.count, Animal.count)`,
      prints: "2 1 0\n",
      cures: ["name-the-class"],
      printsWith: { "name-the-class": "3 3 3\n" },
    },
    "a total that is printed both ways": {
      code: py`
        class Visitor:
            total = 0
            def arrive(self):
                self.total += 1  # advice: class-variable-shadowed
        a, b = Visitor(), Visitor()
        a.arrive()
        b.arrive()
        print(a.total, Visitor.total)`,
      prints: "1 0\n",
      cures: ["name-the-class"],
      printsWith: { "name-the-class": "2 2\n" },
    },
    "an id taken before the update": {
      code: py`
        class Task:
            next_id = 0
            def __init__(self):
                self.id = self.next_id
                self.next_id += 1  # error: class-variable-shadowed
        print(Task().id, Task().id)`,
      prints: "0 1\n",
      cures: ["name-the-class"],
    },
    "an id taken from the class": {
      code: py`
        class Task:
            next_id = 1
            def __init__(self):
                self.id = Task.next_id
                self.next_id += 1  # error: class-variable-shadowed
        print(Task().id, Task().id)`,
      prints: "1 2\n",
      cures: ["name-the-class"],
    },
    "self.count set from the class's": {
      code: py`
        class Emp:
            count = 0
            def __init__(self):
                self.count = Emp.count + 1  # error: class-variable-shadowed
        Emp(); Emp()
        print(Emp.count)`,
      prints: "2\n",
      cures: ["name-the-class"],
    },
    "raised on the class, lowered on self": {
      code: py`
        class Conn:
            open = 0
            def __init__(self):
                Conn.open += 1
            def close(self):
                self.open -= 1  # error: class-variable-shadowed
        a, b = Conn(), Conn()
        a.close()
        print(Conn.open)`,
      prints: "1\n",
      cures: ["name-the-class"],
    },
    "one sequence with no read on the base": {
      code: py`
        class Doc:
            serial = 0
            def __init__(self):
                self.id = self.next()
            @classmethod
            def next(cls):
                cls.serial += 1  # advice: class-variable-shadowed
                return cls.serial
        class A(Doc): pass
        class B(Doc): pass
        print(A().id, B().id, A().id)`,
      prints: "1 1 2\n",
      cures: ["name-the-class"],
      printsWith: { "name-the-class": "1 2 3\n" },
    },
    "a dataclass ClassVar": {
      code: py`
        from dataclasses import dataclass
        from typing import ClassVar
        @dataclass
        class P:
            name: str
            made: ClassVar[int] = 0
            def __post_init__(self):
                self.made += 1  # error: class-variable-shadowed
        P("a"); P("b")
        print(P.made)`,
      prints: "2\n",
      cures: ["name-the-class"],
    },
    "a pool drawn on by each object": {
      code: py`
        class Kid:
            sweets = 100
            def eat(self, n):
                if self.sweets >= n:
                    self.sweets -= n  # error: class-variable-shadowed
        Kid().eat(10)
        Kid().eat(20)
        print("%d" % Kid.sweets)`,
      prints: "70\n",
      cures: ["name-the-class"],
    },
    "changed on an object from outside": {
      code: py`
        class Hit:
            count = 0
        h = Hit()
        h.count += 1  # error: class-variable-shadowed
        print(Hit.count)`,
      prints: "1\n",
      cures: ["name-the-class"],
    },
    "each object's own, with the default printed": {
      code: py`
        class Ped:
            steps = 0
            def step(self):
                self.steps += 1  # advice: class-variable-shadowed
        a, b = Ped(), Ped()
        a.step(); a.step(); b.step()
        print(a.steps, b.steps, Ped.steps)`,
      prints: "2 1 0\n",
      cures: ["name-the-class"],
      printsWith: { "name-the-class": "3 3 3\n" },
    },
    "a total beside a balance of its own": {
      code: py`
        class Bank:
            reserves = 0
            def __init__(self): self.balance = 0
            def deposit(self, n):
                self.balance += n
                self.reserves += n  # error: class-variable-shadowed
            @staticmethod
            def report(): print(Bank.reserves)
        Bank().deposit(1); Bank().deposit(2)
        Bank.report()`,
      prints: "3\n",
      cures: ["name-the-class"],
    },
    "self.__class__ under subclasses, read by a classmethod": {
      code: py`
        class V:
            built = 0
            def __init__(self): self.__class__.built += 1  # error: class-variable-shadowed
            @classmethod
            def total(cls): return cls.built
        class Car(V): pass
        class Van(V): pass
        Car(); Van(); V()
        print(V.total())`,
      prints: "3\n",
      cures: ["name-the-class"],
    },
    "a limit that is checked on the class": {
      code: py`
        class Seat:
            taken = 0
            def book(self):
                if Seat.taken >= 2:
                    print("full"); return
                self.taken += 1  # error: class-variable-shadowed
                print("ok")
        for _ in range(3): Seat().book()`,
      prints: "ok\nok\nfull\n",
      cures: ["name-the-class"],
    },
    "a default shown by a method": {
      code: py`
        class Hero:
            hp = 10
            def hit(self): self.hp -= 1  # advice: class-variable-shadowed
            def show(self): print(f"{self.hp}/{Hero.hp}")
        a = Hero(); a.hit(); a.show()
        print(Hero.hp, a.hp)`,
      prints: "9/10\n10 9\n",
      cures: ["name-the-class"],
      printsWith: { "name-the-class": "9/9\n9 9\n" },
    },
    "serial numbers from a method that __init__ calls": {
      code: py`
        class B:
            _seq = 0
            def __init__(self):
                self.id = self._next()
            def _next(self):
                self._seq += 1  # error: class-variable-shadowed
                return self._seq
        print(B().id, B().id)`,
      prints: "1 2\n",
    },
    "a Decimal total": {
      code: py`
        from decimal import Decimal
        class B:
            total = Decimal(0)
            def __init__(self, n):
                self.total += n  # error: class-variable-shadowed
        B(10); B(20)
        print(B.total)`,
      prints: "30\n",
    },
    "a base that is counted before its subclass": {
      code: py`
        class B:
            n = 0
            def __init__(self): self.__class__.n += 1  # error: class-variable-shadowed
        class C(B): pass
        B(); C(); C()
        print(B.n, C.n)`,
      prints: "3 3\n",
    },
  },
  working: {
    "a default that objects return to": py`
      class Player:
          lives = 3
          def die(self):
              self.lives -= 1
          def reset(self):
              self.lives = Player.lives
          def lost(self):
              return Player.lives - self.lives
      p = Player()
      p.die()
      print(p.lost())`,
    "a default that __init__ adds to": py`
      class Pizza:
          price = 5
          def __init__(self, extras):
              self.price += extras
      print(Pizza(1).price, Pizza(2).price)`,
    "subclasses that have their own": py`
      class Shape:
          made = 0
          def __init_subclass__(cls):
              cls.made = 0
          def __init__(self):
              type(self).made += 1
      class Dot(Shape): pass
      Dot()
      print(Shape.made)`,
    "an override in __init__": py`
      class Req:
          timeout = 5
          def __init__(self, timeout=None):
              if timeout:
                  self.timeout = timeout
      print(Req(1).timeout, Req.timeout)`,
    "a default that a classmethod changes for later objects": py`
      class Hero:
          hp = 10
          @classmethod
          def set_default(cls, n): cls.hp = n
          def hit(self): self.hp -= 1
      Hero.set_default(5)
      a, b = Hero(), Hero()
      a.hit()
      print(a.hp, b.hp)`,
    "a starting value that an object compares itself with": py`
      class P:
          hp = 100
          def hit(self): self.hp -= 10  # advice: class-variable-shadowed
          def lost(self):
              start = P.hp
              return start - self.hp
      p = P(); p.hit()
      print(p.lost())`,
    "a starting value that del brings back": py`
      class P:
          ammo = 6
          def fire(self): self.ammo -= 1  # advice: class-variable-shadowed
          def reload(self): del self.ammo
          def capacity(self): return type(self).ammo
      p = P(); p.fire(); print(p.ammo, p.capacity()); p.reload(); print(p.ammo)`,
    "a version that __init__ and its callers both raise": py`
      class B:
          version = 0
          def __init__(self): self.touch()
          def touch(self): self.version += 1
      a, b = B(), B(); a.touch(); print(a.version, b.version)`,
    "a tuple that each subclass extends": py`
      class B:
          fields = ()
          def __init_subclass__(cls, add=()): cls.fields += add
      class C(B, add=("a",)): pass
      print(B.fields)`,
  },
});
