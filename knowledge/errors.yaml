# What Python's error messages mean. A reply uses this when no finding explains the asker's error.
# The first item that fits counts, so the more particular ones come first.
#
#   when         Regular expressions, each for the whole of one part of the error: `type`, `message`, or the `kind`,
#                `callee`, `owner`, `name` and `count` that src/errors/complaints.ts reads from any version's wording.
#   means        One or two sentences. {callee}, {owner} and {name} become the asker's own names.
#   causes       The likely causes, the likeliest first. Each completes "Likely causes:".
#   pitfalls     An error finding with one of these ids, about a name in the message, is its probable cause.
#   confirms     The same for advice, which then counts as an error. Only for a message that leaves little doubt.
#   onlyPython2  Python 3 never raises it.

# Only Python 2

- when: { kind: unbound-method }
  onlyPython2: true
  means: >-
    Python 2 turned every function that it found on a class into a method, and refused to call it without an
    instance. Python 3 has no such check: it calls the plain function with the arguments that you give.
  causes:
    - a function was stored on a class; on Python 2, store `staticmethod(function)` instead
    - a method was called on the class, not on an object; Python 3 then reports a missing argument
  pitfalls: [instance-method-called-on-class, classmethod-missing-cls, classmethod-uses-instance, missing-self]

- when: { callee: module, kind: extra-argument }
  means: A class inherits from a module. `import Shape` gives the file, and the class in it is `Shape.Shape`.
  pitfalls: [not-a-class]

- when: { callee: super, kind: missing-argument }
  onlyPython2: true
  means: Python 2's `super` needs the class and the object, as in `super(Child, self)`. Python 3 fills them in.

- when: { message: ".*must be type, not classobj.*" }
  onlyPython2: true
  means: In Python 2, `super` works only in classes that inherit from `object`. In Python 3 every class does.

# Calls

- when: { kind: missing-argument, callee: "test.*", name: "(?!self$).+" }
  means: >-
    {callee} was called without {name}. pytest reads a test's parameters to decide which fixtures to pass.
  causes:
    - a decorator without `functools.wraps` hides the test's parameters from pytest
    - the test is in a `unittest.TestCase`, whose methods get no fixtures
  pitfalls: [wrapper-drops-arguments, method-outside-class]
  confirms: [missing-wraps]

- when: { kind: missing-argument, name: self }
  means: >-
    {callee} was called with no object to be its `self`. Python supplies one only when the method is looked up on an
    object, as in `thing.method()`.
  causes:
    - it was called on the class, or the `()` that makes an object was left out
    - a decorator stored or registered the plain function, and it was later called without an object
    - it takes `self` but is a `@staticmethod`, or stands outside a class
  pitfalls: &too-few
    - instance-method-called-on-class
    - staticmethod-uses-self
    - method-outside-class
    - decorator-class-does-not-bind
    - decorator-takes-self
    - decorator-parentheses
    - wrapper-drops-arguments
    - classmethod-missing-cls
    - classmethod-uses-instance
    - duplicate-constructor
  confirms: [method-outside-class]

- when: { kind: missing-argument, callee: __init__ }
  means: An object was made with fewer arguments than its `__init__` asks for.
  causes:
    - the call leaves out a value that has no default
    - a subclass calls `super().__init__()` without the parent's arguments
    - a second `__init__` replaced the first
  pitfalls: *too-few

- when: { kind: missing-argument }
  means: "{callee} was called with fewer arguments than it has parameters."
  causes:
    - the call leaves one out
    - a method was called without an object, so the first argument went into `self` and the last is missing
    - a decorator's wrapper does not pass every argument on
  pitfalls: *too-few
  confirms: [method-outside-class]

- when: { kind: extra-argument, callee: __init__ }
  means: An object was made with more arguments than its `__init__` accepts. The new object, `self`, counts as one.
  causes:
    - a framework makes the object and passes arguments that your `__init__` does not take
    - the call passes `self` or an extra value
    - a second `__init__` replaced the first
  pitfalls: [missing-self, self-passed-twice, duplicate-constructor, decorator-parentheses]

- when: { kind: extra-argument }
  means: >-
    {callee} was called with more arguments than it has parameters. In `thing.method(x)` the object counts as one.
  causes:
    - the method has no `self` parameter
    - the call passes an argument too many, or passes `self` by hand
    - a decorator's wrapper takes fewer arguments than the function that it replaces
  pitfalls:
    - missing-self
    - self-passed-twice
    - function-attribute-binds
    - classmethod-missing-cls
    - wrapper-drops-arguments
    - decorator-parentheses
  confirms: [missing-self]

- when: { kind: takes-no-arguments }
  means: The class was called with arguments, and Python found no `__init__` to take them.
  causes:
    - "`__init__` is misspelt; it has two underscores on each side"
    - "`__init__` is indented so that it is not directly in the class"
  pitfalls: [special-method-misspelled, method-outside-class]

- when: { kind: unexpected-keyword }
  means: "{callee} was given the keyword {name}, and has no parameter of that name."
  causes:
    - the keyword is misspelt
    - a decorator replaced the function with a wrapper that takes no `**kwargs`
  pitfalls: [wrapper-drops-arguments, decorator-parentheses, duplicate-constructor]

- when: { kind: given-twice }
  means: "{callee} got {name} twice: once by position and once by keyword."
  causes:
    - the method has no `self` parameter, so the object landed in the first one
    - the call passes `self` by hand, or a wrapper adds an argument that the caller also gives
  pitfalls: [missing-self, self-passed-twice, classmethod-missing-cls, function-attribute-binds]

- when: { kind: not-callable, owner: NoneType }
  means: Something that was called, or used as a decorator, is `None`.
  causes:
    - a decorator returns nothing, so the decorated name became `None`
    - a function was called where it should have been passed, as in `return wrapper()`
  pitfalls: [decorator-returns-nothing, decorator-calls-too-early, decorator-parentheses]

- when: { kind: not-callable, owner: "classmethod|staticmethod|property" }
  means: >-
    A raw {owner} object was called. It only does its job when it is looked up on a finished class or an object.
  causes:
    - it is used in the body of the class that defines it
    - another decorator sits above it, and should be below
  pitfalls: [classmethod-in-class-body, staticmethod-in-class-body, decorator-order, method-outside-class, class-property]

- when: { kind: not-callable }
  means: Brackets follow a value that is not a function or a class.
  causes:
    - a property is followed by `()`
    - a variable or attribute has the same name as a function or method, and hides it
    - a decorator returned a result instead of a function
  pitfalls: [property-called, decorator-calls-too-early, decorator-parentheses]

# Names

- when: { kind: undefined-name, name: "self|cls" }
  means: "{name} is an ordinary parameter, so it exists only inside a method that declares it, while that method runs."
  causes:
    - it is used in a decorator line, a default argument or the class body, which all run before any object exists
    - the method does not list it as its first parameter
  pitfalls: [self-in-class-body, missing-self, staticmethod-uses-self, classmethod-missing-cls, classmethod-uses-instance]

- when: { kind: undefined-name }
  means: When that line ran, {name} was not a local variable, a global of that file or a built-in.
  causes:
    - it is misspelt, not imported, or only set later or in another file
    - it belongs to a class, and a method needs `self.` or the class's name in front of it
    - it is a class that is used before its own `class` statement has finished

- when: { kind: unbound-local }
  means: A function assigns to {name}, which makes it local to the whole function, and reads it before that.
  causes:
    - it belongs to an enclosing function or the module, and needs `nonlocal` or `global`
    - it is only assigned in a branch that did not run
  pitfalls: [decorator-state-not-nonlocal, class-name-not-in-scope]

# Attributes

- when: { kind: no-attribute, owner: NoneType }
  means: The value in front of {name} is `None`.
  causes:
    - a function, or a decorator's wrapper, returns nothing
    - an attribute that starts as `None` has not been set yet
  pitfalls: [wrapper-drops-result, decorator-returns-nothing]

- when: { message: "__e(nter|xit)__" }
  means: The object after `with` is not a context manager. Its class needs both `__enter__` and `__exit__`.
  pitfalls: [special-method-missing, special-method-misspelled, contextmanager-misused]

- when: { kind: no-attribute, owner: super, name: "__(name|qualname|bases|mro)__" }
  means: >-
    `super()` is not the parent class. It finds what the parent would give an object, and {name} belongs only to the
    class itself. Read it from the parent by its name, or from `type(self).__base__`.

- when: { message: ".*(Cannot overwrite NamedTuple attribute|unsupported in methods of NamedTuple).*" }
  means: >-
    `NamedTuple` builds a new class from your fields, so its body cannot have `__new__`, `__init__` or `super()`. Keep
    the fields there and put those in a subclass of it, or use a `@dataclass` with `__post_init__`.

- when: { kind: no-attribute, owner: super }
  means: No class after this one, in the order that Python searches the bases, defines {name}.
  causes:
    - the name is misspelt, or this class is already the last that defines it
    - it is set on the object in `__init__`; `super()` only looks in classes, so use `self`
  pitfalls: [property-set-through-super, instance-attribute-on-class, private-name-mangled]

- when: { kind: no-attribute, name: "setter|getter|deleter" }
  means: The name in front of {name} is not a property at that point.
  causes:
    - there is no `@property` getter of that name above it, or another decorator wraps the getter
  pitfalls: [property-setter-mismatch, decorator-order]

- when: { kind: no-attribute, owner: "classmethod|staticmethod|property" }
  means: Code that expects a plain function was given a raw {owner} object, which has no {name}.
  causes:
    - another decorator sits above it, and should be below
    - it was read on the class, or in the class body, instead of on an object
  pitfalls: [decorator-order, property-called, class-property, classmethod-in-class-body]

- when: { kind: no-attribute, owner: "function|method", name: "assert_\\w+|call_count|call_args\\w*|called" }
  means: "{name} belongs to a mock, and it was looked up on a real function."
  causes:
    - it is asked of `mock.__init__`; a mocked class records the call itself, as in `mock.assert_called_once_with(...)`
    - "`patch` names the place where the function is defined, not the module that looks it up"
    - the check runs after the patch has ended, or on the original and not on what `patch` hands you

- when: { kind: no-attribute, owner: "function|method" }
  means: "{name} was looked up on a function, where an object or a class was expected."
  causes:
    - the `()` that calls it is missing
    - a decorator replaced the class or object with a plain function
    - "`def` was written where `class` was meant"
  pitfalls: [class-decorator-returns-function, decorator-takes-self, decorator-order]

- when: { kind: no-attribute, owner: "generator|coroutine" }
  means: "{name} was looked up on a {owner} object, not on the value that it would produce."
  causes:
    - a function that has `yield` in it returns a generator; `__enter__` should `return` its value
    - an `await` is missing
  pitfalls: [wrapper-missing-await, sync-wrapper-on-async]

- when: { kind: no-attribute, name: "_\\w+__\\w*[^_]|__\\w*[^_]" }
  means: Inside a class, Python renames `__name` to `_Class__name`, so each class has a name of its own for it.
  causes:
    - it is set in one class and read in another, or from outside; one underscore avoids the renaming
  pitfalls: [private-name-mangled]

- when: { kind: no-attribute }
  means: Neither that object nor its class had {name} when the line ran.
  causes:
    - the name is misspelt, or the code that sets it has not run, such as a parent's `__init__`
    - it is not the object that you expect, as when a decorator made for functions takes `self` for the first argument

- when: { kind: no-class-attribute }
  means: "{name} was looked up on the class {owner} itself, which does not have it."
  causes:
    - it is set on each object in `__init__`, and no object was made
    - a `@classmethod` reads it through `cls`
    - the name is misspelt
  pitfalls: [instance-attribute-on-class, classmethod-uses-instance, private-name-mangled]

- when: { kind: no-setter }
  means: Something assigns to a property that has only a getter, or to another read-only attribute.
  causes:
    - the setter is missing, or has another name than the getter
    - the class stores the value under the property's own name, instead of a name such as `_value`
  pitfalls: [property-setter-mismatch, property-recursion]

# Classes

- when: { kind: abstract-class }
  means: "{owner} still has an abstract method that nothing overrides, so Python refuses to make an object of it."
  causes:
    - the override is missing or misspelt, or it is the abstract class itself that is called
    - the name starts with two underscores, so each class gets a different one
  pitfalls: [private-name-mangled]

- when: { kind: recursion }
  means: A function kept calling itself, directly or through others, until Python gave up.
  causes:
    - a property, `__getattr__` or `__setattr__` uses the very attribute that it handles
    - a wrapper calls the decorated name instead of the function that it was given
    - a recursive function never reaches its last case
  pitfalls: [property-recursion]

- when: { message: "super\\b.*(argument 1|keyword arguments).*" }
  means: "`super` itself was given the arguments. It needs none: they belong to the method, as in `super().__init__(name)`."

- when: { message: "The truth value of an? (array|Series|DataFrame) .*" }
  means: Comparing arrays gives an array of answers, and Python needed a single yes or no.
  causes:
    - an array stands in an `if`, `and`, `or` or `in`
    - the `==` that `@dataclass` writes compares fields that hold arrays; write your own `__eq__`

- when: { message: "mutable default .*" }
  means: A dataclass refuses a list, dict or set as a default, because every object would share that one value.
  causes:
    - the field needs `field(default_factory=list)`, or the like
  confirms: [shared-mutable-attribute]

- when: { message: "non-default argument .* follows default.*" }
  means: A parameter or dataclass field without a default comes after one that has a default.
  causes:
    - the order is wrong; a base class's fields come first

- when: { message: "metaclass conflict.*" }
  means: The bases of a class have metaclasses that do not inherit from one another.
  causes:
    - two bases come from different frameworks
    - a base is an object or a module, not a class

# Decorators and libraries

- when: { message: ".*(overwriting an existing endpoint function|[Cc]an't (pickle|get) local object).*" }
  means: A function was looked up by its name, and that is the name of a wrapper or another inner function.
  causes:
    - a decorator does not use `functools.wraps`
    - two functions really have the same name, or the function is defined inside another
  confirms: [missing-wraps]

- when: { message: ".*(never awaited|can't be used in 'await' expression|can't be awaited).*" }
  means: A coroutine was made and not awaited, or something that is no coroutine was awaited.
  causes:
    - an `await` is missing, or stands before a plain function's result
    - a decorator's wrapper is `async` and the function is not, or the other way round
  pitfalls: [wrapper-missing-await, sync-wrapper-on-async]

- when: { message: "unhashable type.*" }
  means: A value that can change was used as a key of a dict, a set or a cache.
  causes:
    - a cached function was given a list or a dict
    - the class defines `__eq__`, or is a dataclass, and has no `__hash__`

- when: { message: ".*(NoneType|None type).*" }
  means: A value that the line works with is `None`.
  causes:
    - a function, or a decorator's wrapper, returns nothing
  pitfalls: [wrapper-drops-result, decorator-returns-nothing]

- when: { message: ".*'property'.*" }
  means: The line works with the property object itself, not with its value.
  causes:
    - the property was read on the class instead of on an object
  pitfalls: [property-called, class-property, dataclass-field-shadowed]

- when: { message: ".*(not subscriptable|does not support item assignment).*" }
  means: Square brackets follow an object that does not support them.
  causes:
    - an attribute was meant; `getattr` and `setattr` take its name as a string
    - a function or method was not called first

- when: { kind: not-iterable }
  means: A loop, or an unpacking, was given a value that has no items.
  causes:
    - a function or method was not called first
    - a wrapper returns something else than the function that it replaces
  pitfalls: [wrapper-drops-result, property-called]

- when: { type: IndexError, message: "tuple index out of range" }
  means: A tuple was asked for an item that it does not have.
  causes:
    - a wrapper reads `args[0]`, and the caller passed that argument by keyword
    - a format string has more `{}` than values

# By type alone

- when: { type: "SyntaxError|IndentationError|TabError" }
  means: Python could not read the file, so none of it ran.
  causes:
    - a slip on the line that it names, or a bracket left open just above
    - indentation that does not line up

- when: { type: "ImportError|ModuleNotFoundError" }
  means: Python could not find that module, or that name in it.
  causes:
    - the package is not installed for the Python that you run
    - two files import each other, or a file of yours has the package's name

- { when: { type: NameError }, means: A name was used that did not exist at that point. }
- { when: { type: AttributeError }, means: "An attribute could not be read or set on that object." }
- { when: { type: TypeError }, means: "An operation or a call was given the wrong kind, or the wrong number, of values." }
- { when: { type: ValueError }, means: A function was given a value of the right type that it cannot accept. }
- { when: { type: KeyError }, means: A dict was asked for a key that it does not hold. }
- { when: { type: IndexError }, means: A sequence was asked for a position that it does not have. }
- { when: { type: ZeroDivisionError }, means: A number was divided by zero. }
- { when: { type: AssertionError }, means: "A check, in your code or in a library, found its condition false." }
