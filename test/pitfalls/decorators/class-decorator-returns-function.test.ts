import { describePitfall, py } from "../../support/pitfall";

describePitfall("class-decorator-returns-function", {
  broken: {
    "a decorator that is applied under another name": {
      code: py`
        def only_one(cls):
            made = []
            def get():
                if not made:
                    made.append(cls())
                return made[0]
            return get
        shared = only_one
        @shared
        class Clock:
            HOURS = 24
        print(Clock() is Clock(), Clock.HOURS)  # error: class-decorator-returns-function`,
      prints: "True 24\n",
      cures: ["metaclass"],
    },
    "a singleton in isinstance, with a subclass": {
      code: py`
        def singleton(cls):
            instances = {}
            def get(*args, **kwargs):
                if cls not in instances:
                    instances[cls] = cls(*args, **kwargs)
                return instances[cls]
            return get
        @singleton
        class Config:
            def __init__(self, name="a"):
                self.name = name
        class Local(Config):  # error: class-decorator-returns-function
            pass
        print(Config() is Config(), isinstance(Local("b"), Config), Local().name)`,
      prints: "True True b\n",
    },
    "a logger hides a static method": {
      code: py`
        def logged(cls):
            def wrapper(*args, **kwargs):
                print("making", cls.__name__)
                return cls(*args, **kwargs)
            return wrapper
        @logged
        class Point:
            def __init__(self, x):
                self.x = x
            @staticmethod
            def origin():
                return Point(0)
        print(Point.origin().x)  # error: class-decorator-returns-function`,
      prints: "making Point\n0\n",
      cures: ["return-class", "metaclass"],
    },
    "a factory that tags each object": {
      code: py`
        import functools
        def tagged(tag):
            def decorate(cls):
                @functools.wraps(cls)
                def make(*args):
                    obj = cls(*args)
                    obj.tag = tag
                    return obj
                return make
            return decorate
        @tagged("x")
        class Item:
            pass
        print(isinstance(Item(), Item), Item().tag)  # error: class-decorator-returns-function`,
      prints: "True x\n",
    },
    "a class variable read inside the class": {
      code: py`
        def singleton(cls):
            def wrapper():
                if not wrapper.instance:
                    wrapper.instance = cls()
                return wrapper.instance
            wrapper.instance = None
            return wrapper
        @singleton
        class Counter:
            made = 0
            def __init__(self):
                Counter.made += 1  # error: class-decorator-returns-function
        Counter()
        Counter()
        print(Counter.made)`,
      prints: "1\n",
    },
    "a module-level table of instances": {
      code: py`
        _made = {}
        def singleton(cls):
            def get():
                if cls not in _made:
                    _made[cls] = cls()
                return _made[cls]
            return get
        @singleton
        class Db(object):
            URL = "x"
        print(Db.URL, Db() is Db())  # error: class-decorator-returns-function`,
      prints: "x True\n",
    },
    "a registry that returns a factory": {
      code: py`
        made = []
        def tracked(cls):
            def make(*args):
                obj = cls(*args)
                made.append(obj)
                return obj
            return make
        @tracked
        class Animal:
            def __init__(self, name):
                self.name = name
        class Dog(Animal):  # error: class-decorator-returns-function
            pass
        print(Dog("rex").name, Animal("cat").name)`,
      prints: "rex cat\n",
    },
    "an exception class": {
      code: py`
        def logged(cls):
            def make(*args):
                print("error made")
                return cls(*args)
            return make
        @logged
        class Oops(Exception):
            pass
        try:
            raise Oops("x")
        except Oops as e:  # error: class-decorator-returns-function
            print(e)`,
      prints: "error made\nx\n",
    },
    "one object for each key": {
      code: py`
        def multiton(cls):
            pool = {}
            def get(key):
                if key not in pool:
                    pool[key] = cls(key)
                return pool[key]
            return get
        @multiton
        class Color:
            def __init__(self, key):
                self.key = key
            def __eq__(self, other):
                return isinstance(other, Color) and other.key == self.key  # error: class-decorator-returns-function
        print(Color("r") is Color("r"), Color("r") == Color("g"))`,
      prints: "True False\n",
    },
    "spelled out": {
      code: py`
        def singleton(cls):
            box = []
            def get():
                if not box:
                    box.append(cls())
                return box[0]
            return get
        class Db:
            @staticmethod
            def url():
                return "u"
        Db = singleton(Db)
        print(Db.url(), Db() is Db())  # error: class-decorator-returns-function`,
      prints: "u True\n",
    },
    "a type comparison": {
      code: py`
        def logged(cls):
            def make():
                return cls()
            return make
        @logged
        class A:
            pass
        print(type(A()) is A, A.__name__)  # error: class-decorator-returns-function`,
      prints: "True A\n",
    },
    "a factory class method, with arguments and a docstring": {
      code: py`
        import functools
        def singleton(cls):
            """Only one."""
            instances = dict()

            @functools.wraps(cls)
            def wrapper(*args, **kwargs):
                # make it once
                if cls not in instances:
                    instances[cls] = cls(*args, **kwargs)
                return instances[cls]

            return wrapper
        @singleton
        class Settings:
            def __init__(self, env):
                self.env = env
            @classmethod
            def default(cls):
                return cls("dev")
        print(Settings.default().env, Settings("prod").env)  # error: class-decorator-returns-function`,
      prints: "dev dev\n",
    },
    "counts instances on the wrapper": {
      code: py`
        def counted(cls):
            def wrapper(*a):
                wrapper.count += 1
                return cls(*a)
            wrapper.count = 0
            return wrapper
        @counted
        class A:
            def __init__(self, n):
                self.n = n
        a = A(1)
        print(A.count, isinstance(a, A))  # error: class-decorator-returns-function`,
      prints: "1 True\n",
    },
    "a singleton written as a class": {
      code: py`
        class Singleton:
            def __init__(self, cls):
                self.cls = cls
                self.instance = None
            def __call__(self, *args, **kwargs):
                if self.instance is None:
                    self.instance = self.cls(*args, **kwargs)
                return self.instance
        @Singleton
        class Config:
            @staticmethod
            def default():
                return 1
        print(Config() is Config(), Config.default(), isinstance(Config(), Config))  # error: class-decorator-returns-function`,
      prints: "True 1 True\n",
    },
    "a class wrapped by a lambda": {
      code: py`
        def singleton(cls):
            instance = cls()
            return lambda: instance
        @singleton
        class Config:
            LIMIT = 1
        print(Config() is Config(), Config.LIMIT)  # error: class-decorator-returns-function`,
      prints: "True 1\n",
    },
    "the wrapper is returned through cast": {
      code: py`
        import functools
        from typing import cast
        def singleton(cls):
            @functools.wraps(cls)
            def wrapper(*args, **kwargs):
                if not wrapper.instance:
                    wrapper.instance = cls(*args, **kwargs)
                return wrapper.instance
            wrapper.instance = None
            return cast(type, wrapper)
        @singleton
        class A:
            pass
        print(isinstance(A(), A), A() is A())  # error: class-decorator-returns-function`,
      prints: "True True\n",
    },
    "a match on the class": {
      versions: { from: 10 },
      code: py`
        def logged(cls):
            def make(*a):
                print("new")
                return cls(*a)
            return make
        @logged
        class A:
            pass
        match A():
            case A():  # error: class-decorator-returns-function
                print("A")`,
      prints: "new\nA\n",
    },
    "a partial in place of the class": {
      code: py`
        import functools
        @functools.partial
        class Tricycle(list):
            def __init__(self):
                super(Tricycle, self).__init__([3])  # error: class-decorator-returns-function
        print(Tricycle())`,
      prints: "[3]\n",
    },
  },
  working: {
    "classic singleton with instance()": py`
      class Singleton:
          def __init__(self, cls): self._cls = cls
          def instance(self):
              try: return self._i
              except AttributeError:
                  self._i = self._cls(); return self._i
          def __call__(self): raise TypeError("use instance()")
      @Singleton
      class A:
          def instance(self): pass
      print(A.instance() is A.instance())`,
    "only ever called": py`
      def singleton(cls):
          made = []
          def get():
              if not made:
                  made.append(cls())
              return made[0]
          return get
      @singleton
      class Db:
          URL = "x"
      print(Db().URL)`,
    "wraps copies a constant": py`
      import functools
      def logged(cls):
          @functools.wraps(cls)
          def make():
              return cls()
          return make
      @logged
      class Db:
          URL = "x"
      print(Db.URL, Db.__name__)`,
    "the class is reached through __wrapped__": py`
      import functools
      def once(cls):
          @functools.wraps(cls)
          def get():
              return cls()
          return get
      @once
      class A:
          pass
      print(isinstance(A(), A.__wrapped__))`,
    "the wrapper carries the class's helpers": py`
      def singleton(cls):
          def get():
              return cls()
          get.__dict__.update(vars(cls))
          return get
      @singleton
      class A:
          K = 1
      print(A.K)`,
  },
});
