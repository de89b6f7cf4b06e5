import { z } from "zod";

// The format of knowledge/libraries/*.json. The product imports only the types, and the tests check each file.

/** A name or a dotted path, with the wildcards of `patterns.ts`. */
const pattern = z
  .string()
  .regex(/^[\w.()?*,/[\]{}-]+$/, "must be a dotted path, with no spaces")
  .refine((text) => !/[{}]/.test(text.replace(/\{[^{}]*\}/g, "")), "must close each { before it opens another");
const patterns = z.array(pattern).min(1);
const flag = z.literal(true).optional();
const count = z.int().min(0);

/** What we know of a decorator that lives outside the paste. A decorator with no entry is unknown. */
const decorator = z.strictObject({
  paths: patterns,
  /** "bare" is `@d`, "factory" is `@d(...)`, and "either" takes both. */
  usage: z.enum(["bare", "factory", "either"]),
  /** A factory that is of no use with empty parentheses. */
  needsArguments: flag,
  /** What a factory raises when it is used with no parentheses. Others just never take effect. */
  bareUseRaises: z.string().optional(),
  /** It raises a TypeError unless it is given an `async def`. */
  needsCoroutine: flag,

  /**
   * - "target": the very object that it received.
   * - "wrapper": a function that passes on its arguments and the result.
   * - "guard": a wrapper that may answer in the function's place.
   * - "retrier": a wrapper that may call the function again when it raises.
   * - "injector": a wrapper that adds arguments of its own.
   * - "cache": a wrapper that gives the same object again for equal arguments.
   * - "object": something of the library's own.
   */
  returns: z.enum(["target", "wrapper", "guard", "retrier", "injector", "cache", "object"]),
  /** The class of that object, where it has decorators or rules of its own. */
  objectClass: pattern.optional(),
  /** The keyword with which the asker can choose another class. */
  classKeyword: z.string().optional(),
  /** The kind of method that it turns a function into. */
  makes: z.enum(["staticmethod", "classmethod", "property", "cached_property"]).optional(),
  /** The library looks for the object that it returns, which a wrapper or `@classmethod` above it would hide. */
  staysOnTop: flag,

  /** It hands the function that it receives to a framework, so wrappers above it are never called by that framework. */
  registers: flag,
  /** How many positional arguments the library passes, not counting `self`. Without this, any. */
  passes: count.optional(),
  /** The same, for each name that the function may have. */
  passesByName: z.record(pattern, count).optional(),
  /** The library calls the function as it is, so a method gets no object. */
  neverBinds: flag,
  /** It is made for methods, which get their object in a subclass of this class. */
  bindsIn: pattern.optional(),
  /** The decorator to use in its place on a method of such a class. */
  forMethods: pattern.optional(),
  /** It takes the first parameter of any function from a class body for `self`, even that of a bound method. */
  refusesBoundMethods: flag,

  /** It files the function under its `__name__`. */
  readsName: flag,
  /** Users never see that name, so it only has to be unique. */
  isNameInternal: flag,
  /** Its first argument, if that is a string, is used in place of the `__name__`. */
  takesNameFirst: flag,
  /** What it raises when two functions have one name. */
  duplicateRaises: z.string().optional(),
  /** How that error's message starts. The name comes at its end. */
  duplicateSays: z.string().optional(),
  /** A second function of the same name silently replaces the first. */
  keepsOnePerName: flag,
  /** The decorator on the same object that keeps any number of functions for one name. */
  listener: pattern.optional(),
  /** It decides what to pass from `inspect.signature`. */
  readsSignature: flag,
  /** What its bare `register` raises for a function with no annotation. */
  unannotatedRaises: z.string().optional(),
  /** It takes the first argument of a call for the request. This is the path of what makes it fit for a method. */
  methodAdapter: pattern.optional(),
  /** What it first reads from that request. */
  requestAttribute: z.string().optional(),
});

/** A method that a base class calls by itself. */
const hook = z.strictObject({
  name: pattern,
  on: z.enum(["instance", "class"]),
  /** How many arguments it is given after the object or the class. */
  count,
  /** The base awaits it, but only if it is an `async def`. */
  isAwaited: flag,
});

const baseClass = z.strictObject({
  paths: patterns,
  hooks: z.array(hook).optional(),
  /** It leaves a subclass's names as they are, which a model or a form does not. */
  isPlain: flag,
  /** Those of its attributes that a learner may also choose as a name. */
  attributes: patterns.optional(),
  /** Its objects describe a column in a class body, where an object of that class holds the column's value. */
  isColumn: flag,
  /** Methods that need an object, with how many arguments they take besides. */
  objectMethods: z.record(z.string(), count).optional(),
  /** It does not work at all until its own `__init__` has run. */
  needsInit: flag,
  /** What each of these methods raises until then. */
  raisesWithoutInit: z.record(z.string(), z.string()).optional(),
});

/** One argument of a library's function. Positions count from 0, and leave out `self`. */
const argument = { paths: patterns, position: count.optional(), keyword: z.string().optional() };

/** What a paste shows of a name whose import or assignment it leaves out. One use has to show all that is given. */
const sign = z.strictObject({
  attribute: pattern.optional(),
  /** The name of the function under the `@` line. */
  decorates: pattern.optional(),
  isAsync: flag,
  firstParameter: pattern.optional(),
  /** How the string that it is first called with begins. */
  argumentStart: z.string().optional(),
  /** Another name, anywhere in the paste. */
  mentions: pattern.optional(),
});

const customaryName = z.strictObject({
  name: pattern,
  /** A `*` at the end stands for the name itself. */
  path: pattern,
  /** Any one of these is enough. With none, the name alone is. */
  signs: z.array(sign).optional(),
});

/** All that is given has to hold of one `@` line. */
const ruleCondition = z.strictObject({
  named: pattern.optional(),
  isAsync: z.boolean().optional(),
  isMethod: z.boolean().optional(),
  /** Its class is known not to derive from this one. */
  lacksBase: pattern.optional(),
  /** The names of the first parameters. */
  parameters: patterns.optional(),
  /** It has none at all, or as a method only `self`. */
  hasNoParameters: flag,
  /** They do not fit what the decorator's `passesByName` says. */
  misfits: flag,
  /** How many arguments the decorator is given. */
  argumentCount: count.optional(),
  /** One of them, as it is written, matches this regular expression. Its first group is the subject. */
  hasArgument: z.string().optional(),
  /** The line is on a class. Only the two conditions above can go with this one. */
  isOnClass: flag,
  /** One of the decorator's keywords is the name of no parameter. */
  hasStrayKeyword: flag,
  /** An earlier line with the same decorator gives the same name, and one of the two spells that name out. */
  repeatsName: flag,
  /** It has no `**kwargs`, and no parameter of this name. */
  refusesKeyword: z.string().optional(),
  /** It can end, and has no `return` with a value. */
  returnsNothing: flag,
  /** The function has the name of an imported module, which the paste goes on to use. */
  hidesImport: flag,
  /** A parameter after the first one (and `self`) has no annotation. */
  lacksAnnotation: flag,
  /** The first group of this regular expression finds a name in the decorator's strings that no parameter has. */
  lacksParameter: z.string().optional(),
  /** It is handed an object of this class, which a line beneath it made. */
  receives: pattern.optional(),
  /** Another line of the same function, or of any function, has one of these decorators. */
  stackedWith: patterns.optional(),
  pasteHas: patterns.optional(),
  pasteHasNo: patterns.optional(),
  /** The paste makes an object of this class, and keeps it in a variable. */
  pasteMakes: pattern.optional(),
  /** The paste has an attribute with one of these names, or with none of them. */
  pasteUses: z.array(z.string()).optional(),
  pasteLacks: z.array(z.string()).optional(),
  /** This attribute is read from what the decorator returned. */
  reads: pattern.optional(),
  /** What it returned is never called or passed on, and none of these attributes is read from it. */
  neverUsed: z.array(pattern).optional(),
  /** What it returned is called like a function. */
  isCalled: flag,
  /** The asker quotes an error that matches this regular expression. The finding then says "probably". */
  quoted: z.string().optional(),
});

/** A function in which a cure may put a call. It has to be an `async def`, or a method of a subclass of `onlyIn`. */
const host = z.strictObject({
  name: z.string(),
  onlyIn: pattern.optional(),
  /** It may run twice, so the call is skipped if this other method says so. */
  unless: z.string().optional(),
});

const ruleCure = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.enum(["make-async", "remove-line", "swap-parameters", "add-kwargs", "return-parameter"]) }),
  /** Writes this for the argument that `hasArgument` found, with `$1` for its first group, or adds it at the end. */
  z.strictObject({ kind: z.enum(["rewrite-argument", "add-argument"]), text: z.string() }),
  /** Another decorator on the same object, or one that is spelled out in full. */
  z.strictObject({ kind: z.literal("use-sibling"), name: z.string() }),
  z.strictObject({ kind: z.literal("use-decorator"), path: pattern }),
  /** The decorator of this name on the object that `pasteMakes` found. */
  z.strictObject({ kind: z.literal("use-object"), name: z.string() }),
  z.strictObject({ kind: z.literal("add-base"), path: pattern }),
  /** With no name, the one that the condition found. */
  z.strictObject({ kind: z.literal("add-parameter"), name: z.string().optional() }),
  /** The old name goes to the decorator, under this keyword. */
  z.strictObject({ kind: z.literal("rename-function"), keyword: z.string() }),
  /** Calls this method of the result, in the first of these functions that the paste has. */
  z.strictObject({ kind: z.literal("call-method"), name: z.string(), within: z.array(host) }),
]);

/** A way to misuse a decorator. In its texts, {function}, {decorator} and {subject} stand for the asker's names. */
const rule = z.strictObject({
  decorators: patterns,
  when: ruleCondition,
  title: z.string(),
  message: z.string(),
  raises: z.string().optional(),
  /** Completes "This happens ...", where the run of the paste does not get there. */
  condition: z.string().optional(),
  /** Code that the paste leaves out could put it right, so in a fragment it is only advice. */
  needsWholeProgram: flag,
  isAdvice: flag,
  cure: ruleCure.optional(),
});

export const libraryFormat = z.strictObject({
  name: z.string(),
  /** The start of a path, and what it is looked up as. */
  aliases: z.record(pattern, pattern).optional(),
  customaryNames: z.array(customaryName).optional(),
  decorators: z.array(decorator).optional(),
  classes: z.array(baseClass).optional(),
  /** Arguments that the library calls later: with so many of its own, or with the "rest" of those that it was given. */
  callbacks: z.array(z.strictObject({ ...argument, passes: z.union([count, z.literal("rest")]) })).optional(),
  /** Other arguments that have to be a function, where one might pass the result of calling it. */
  functionArguments: z.array(z.strictObject(argument)).optional(),
  /** Arguments that have to be an object, where one might pass its class. */
  objectArguments: z.array(z.strictObject(argument)).optional(),
  /** Properties of the library's objects that people take for methods. */
  properties: z.array(z.strictObject({ paths: patterns, names: patterns })).optional(),
  /** Calls that open something, and what using it raises once it is closed. `closedByWith` if leaving a `with` does that. */
  resources: z.array(z.strictObject({ paths: patterns, closedRaises: z.string(), closedByWith: flag })).optional(),
  /** What `from module import *` brings. Err on the wide side. */
  starImports: z.array(z.strictObject({ paths: patterns, names: patterns })).optional(),
  /** It finds tests by these names, and passes each a fixture for every parameter. */
  testNames: pattern.optional(),
  rules: z.array(rule).optional(),
});

export type Library = z.infer<typeof libraryFormat>;
export type LibraryDecorator = z.infer<typeof decorator>;
export type LibraryClass = z.infer<typeof baseClass>;
export type LibraryHook = z.infer<typeof hook>;
export type LibraryCallback = NonNullable<Library["callbacks"]>[number];
export type LibraryResource = NonNullable<Library["resources"]>[number];
export type Sign = z.infer<typeof sign>;
export type Rule = z.infer<typeof rule>;
export type RuleCondition = z.infer<typeof ruleCondition>;
export type RuleCure = z.infer<typeof ruleCure>;
