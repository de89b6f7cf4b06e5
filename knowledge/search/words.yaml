# How the search reads words, in questions and entries alike. Endings (-s, -ed, -ing) are handled for you.

# Each phrase on the right is read as the words on the left. The longest phrase that fits is used.
synonyms:
  decorator: [deco, decorate, decoration, at sign, at symbol]
  undecorated decorator: [undecorated, undecorate]
  staticmethod: [static method, static function, static func, static helper, static member function, method static,
    method is static, function static]
  classmethod class method: [class method]
  abstractmethod: [abstract method, abstractproperty, abstractclassmethod, abstractstaticmethod]
  instancemethod method: [instance method, normal method, regular method, ordinary method, object method, non static method, plain method]
  classvar class variable:
    [classvar, class variable, class var, class attribute, class attr, class field, class member, class constant,
     class level variable, class level attribute, class level attr, class level constant, class level var, class data]
  classvar static variable:
    [static variable, static var, static field, static member, static attribute, static constant, static data, static final]
  staticblock static: [static block, static initializer, static constructor]
  instancevar instance variable:
    [instance variable, instance var, instance attribute, instance attr, instance field, instance member, instance data,
     instance state, member variable, self variable, self attribute]
  classbody class:
    [class body, class level, class definition, class scope, class block, class namespace, class statement, being defined,
     class declaration, body of the class, body of my class, body of a class, top of the class, top of my class,
     directly in the class, directly in a class, directly under class, under the class line, outside any method,
     outside of any method]
  classbody subclass: [subclass body, child class body]
  classname class: [class name, classname, name of the class, name of my class, myclass]
  ownclass class: [own class, class itself, enclosing class, current class, containing class, own type, instance of itself]
  classproperty class property: [classproperty, class property, static property, class level property, staticproperty]
  decoratorclass class decorator:
    [class as method decorator, class based decorator, decorator class, decorator is a class, decorator as a class, class as a decorator, class as decorator,
     decorator using a class, decorator written as a class, decorator implemented as a class, decorator with a class, callable class, class style decorator]
  decoratedclass class decorator:
    [decorated class, class decorator, decorate a class, decorate the class, decorate my class, decorator on the class, decorating classes,
     decorator on a class, decorator on my class, decorator to my class, decorator to the class]
  nestedclass nested class: [nested class, inner class, class inside a class, class within a class, class in a class, class inside another class]
  outer class: [outer class]
  subclass: [descendant, child class, derived class, sub class, child, children]
  parent: [ancestor, parent class, base class, superclass, super class, baseclass, base, mixin]
  inherit: [inheritance]
  dynamic: [dynamically, at runtime, at run time, on the fly, programmatically]
  conditional: [conditionally]
  explicit: [explicitly]
  keyword: [key word]
  initsubclass subclass: [init subclass]
  monkeypatch: [monkey patch]
  computed: [derived, calculate]
  prevent: [restrict, forbid, disallow, hinder]
  validate: [validation, validator]
  assign: [assignment]
  test: [unit test, unittest]
  instance: [object, obj]
  create instance: [instantiate, instantiation, instanciate]
  variable: [var, attribute, attr, field, member]
  function: [func, fn, funcs]
  argument: [arg, param, parameter]
  kwargs argument: [kwargs, kwarg, keyword argument]
  init: [initializer, initialiser]
  constructor init: [constructor, ctor]
  mock: [stub out, magicmock]
  initialise: [initialize, initialization, initialisation]
  reset: [reinitialize, reinitialise, wipe, cleared, start over]
  parentheses: [parens, paren, parenthesis, brackets, braces]
  comprehension: [list comp, listcomp, dict comp, dictcomp, setcomp, set comp, genexpr, genexp, generator expression, list comprehension, dict comprehension]
  undefined: [not defined, isnt defined, not being defined, not recognised, not recognized, nameerror, name error, unresolved reference, undefined name, f821,
    no such name, unknown name]
  selfundefined self:
    [selfundefined, self is not defined, self not defined, self isnt defined, self is undefined, self undefined,
     undefined name self, self doesnt exist, self does not exist, unresolved reference self]
  noattribute: [has no attribute, object has no attribute, no attribute, attributeerror, attribute error, no such attribute]
  typeobject class: [type object]
  notcallable: [not callable, isnt callable, object is not callable, object not callable, uncallable]
  unboundlocal: [unboundlocalerror, unbound local, referenced before assignment, cannot access local variable]
  recursion: [recursionerror, recursive, recurse, recursively, infinite loop, endless loop, loops forever, never ends]
  none: [nonetype, "null"]
  access: [see, reach, visible, accessible, refer, reference]
  not: [cannot, cant, doesnt, dont, isnt, wont, didnt, arent, wasnt, couldnt, unable, never, no]
  initpy: [init py]
  difference: [distinguish, vs, versus, differ, diff, compared]
  twice: [two times, 2 times, 2x, duplicate, doubled]
  two: [both]
  every: [everyone, everyones, everybody]
  multiple: [lots of, a lot of, several, more than one, a few, various]
  extra: [too many, additional, one more]
  doubleunderscore underscore: [double underscore, two underscores, 2 underscores, double leading underscore, two leading underscores, dunder prefix]
  wrapper: [wrapped function, wrapper function]
  filedescriptor: [file descriptor]
  method: [member function]
  redefine: [redefinition, f811]
  mangle: [mangling]
  share: [common, linked, same memory, same reference]
  private: [access specifier]
  run: [execute, execution, ran, fire, trigger, invoke, evaluate]
  immediately: [straight away, right away, instantly, as soon as, by itself, too early, without being called, without calling, before i call, even though i never call]
  override: [overridden, overriden]
  implement: [implementation]
  lose: [lost, disappear, vanish, gone, swallow, eat, drop, discard]
  preserve: [retain]
  change: [modify, update, mutate, alter, edit]
  store: [save, stash]
  delete: [del, remove, get rid of]
  above: [on top of, higher up]
  below: [under, beneath, underneath, lower, further down, bottom]
  annotation: [type hint, annotate, typehint, typing, type annotation, hint, return type]
  async: [asyncio, asynchronous]
  coroutine async: [coroutine, coro]
  sync: [synchronous]
  generator yield: [generator]
  cache: [memoize, memoise, memoization, caching]
  lrucache cache: [lru cache, functools cache, lrucache]
  cachedproperty cache property: [cached property, cachedproperty]
  contextmanager: [context manager, asynccontextmanager, contextlib, contextdecorator]
  cleanup: [clean up, teardown, tear down]
  exception: [raise, throw]
  dataclass: [data class]
  dict: [dictionary, mapping]
  register: [registry, registration]
  collect: [gather]
  mark: [tag, flag]
  increment: [bump, increase, decrement]
  counter: [count, tally]
  time: [timing, timer, timeit, elapsed, stopwatch]
  docstring: [description, doc string, doc, document, documentation]
  result: [return value, return statement]
  convert: [turn into, become, became]
  bind: [bound]
  readonly: [read only, immutable, unchangeable]
  property: [prop]
  helper: [util, utility]
  java: [csharp, cpp, kotlin, php, companion object]
  modulelevel module: [module level, top level, standalone, free function, global function]
  overload: [overloading]
  alternative: [alternate]
  need: [necessary, mandatory]
  login: [auth, authorization, authorisation, authentication, logged in, permission]
  route: [endpoint]
  linter: [pylint, flake8, ruff, pycharm, pyright, pylance, mypy]
  style: [pythonic, good practice, bad practice, best practice, idiomatic, antipattern, anti pattern, code smell]
  internally: [mechanism, under the hood, behind the scenes]
  singleton: [borg, monostate]
  oneinstance instance: [only one instance, single instance, only one object, only instantiated once, instantiated only once, one and only instance]
  inside: [within]
  fail: [blow up, explode, complain, dies, chokes]
  ignore: [does nothing, no effect, has no effect, skip, not enforced, not checked]
  inject: [sneak, slip in, slips in]
  previous: [from earlier, from before, prior]
  missing: [lack]
  give: [given, gave]
  write: [wrote, written]
  forget: [forgot, forgotten]
  keep: [kept]
  find: [found]
  build: [built]
  make: [made]
  break: [broke, broken]
  hide: [hidden]
  define: [declare, definition]

# Words that say nothing about the topic.
ignored: >-
  a about actually after again already also although am an and any anybody anyone anything are as at be because been being
  but by can could did do does doing else error even ever exactly fine for from get gets getting got guys had has have having
  hello help here hey hi how i idea idk if im in into important is it its ive happen happens just kinda know like literally lol me mean mine my now of
  ok on or our please pls plz problem py python question quick really said say saying says seem seems so some somehow someone
  something still stuff such sure than thanks that thats the their them then there theres these they thing things this
  tho those though thx to tried try trying typeerror u ur use used uses using very wanna want was wat way we weird were what whats
  when where whether which while who why will with would wrong wtf you your

# Words that are rare in the entries, yet say little. They count for less.
weak: >-
  style understand 0 1 2 3 add all another bar before def each every first foo give go good keep let look make more need new not off old one only other
  proper properly beginner newbie basic pretty better issue strange odd behavior behaviour efficient elegant clean statistic best correct correctly most simple custom possible appear statement technique
  out over put right same second see set show take time too two up well without work x y

# A question with one of these phrases wants to learn something, and leans to a concept.
learning: >-
  what is, what are, whats, what does, what do, why use, why do we, why would, why should, why do people, how do i, how do you,
  how do we, how can i, how can you, how to, how would, how should, how does, when to, when should, when do, should i,
  is there a, is it possible, possible to, can i, can you, way to, i want, want to, difference, vs, versus, purpose,
  when is, point of, meaning, explain, understand, example, pythonic, best practice, advantage, benefit, use case,
  equivalent

# A question with one of these, or with an exception's name, reports a symptom, and leans to a pitfall.
trouble: >-
  error, traceback, fail, crash, break, broke, broken, blow up, bug, wrong, problem, issue, says, complain, refuses, not working,
  not work, doesnt, does not, isnt, is not, arent, are not, wont, cant, cannot, didnt, not called, not being, not defined,
  undefined, never, no longer, no attribute, no effect, nothing, none, missing, unexpected, twice, lose, lost, gone, ignored,
  why does my, why is my, why are my, why do i get, but, even though, although, still, given, warning

# Words that name what a question is about. An entry with no such keyword is probably not the answer.
subjectWords: >-
  decorator staticmethod classmethod property async yield dataclass singleton comprehension cache underscore
  contextmanager global nestedclass abstractmethod super abstract metaclass mock descriptor pickle annotation
  recursion slots dynamic

# One of these words puts a question on topic, unless it is closer to a subject in off-topic.yaml.
onTopic: >-
  ownclass decorator staticmethod classmethod instancemethod classvar instancevar classbody classproperty nestedclass cls singleton
  mangle descriptor setter getter functools cachedproperty lrucache contextmanager doubleunderscore nonlocal oneinstance
  initsubclass dataclass metaclass abstractmethod mro super dunderget dunderset dunderfunc selfagain selfundefined

# These words are ours only sometimes, so the rest of the question has to fit an entry too.
nearTopic: >-
  inherit abstract readonly class self method instance init subclass parent property private protected underscore static wrapper wraps closure
  override oop helper overload slots cache comprehension global
