/** What Python asks of a special method. */
export interface SpecialMethod {
  /** What Python passes behind `self`, by the usual names. Undefined where the caller decides. */
  readonly parameters: readonly string[] | undefined;
  /** The kind of code that makes Python call it. */
  readonly calledFor: string;
  /** The operator that it stands for. */
  readonly operator?: string;
}

const OPERATORS = {
  eq: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
  add: "+",
  sub: "-",
  mul: "*",
  matmul: "@",
  truediv: "/",
  floordiv: "//",
  mod: "%",
  and: "&",
  or: "|",
  xor: "^",
  iadd: "+=",
  isub: "-=",
  imul: "*=",
};

const OTHERS: Readonly<Record<string, readonly [calledFor: string, parameters?: readonly string[]]>> = {
  init: ["Class(...)"],
  new: ["Class(...)"],
  post_init: ["Class(...)"],
  call: ["x(...)"],
  del: ["del x", []],
  str: ["print(x)", []],
  repr: ["repr(x)", []],
  format: ['f"{x}"', ["format_spec"]],
  bool: ["if x:", []],
  hash: ["hash(x)", []],
  len: ["len(x)", []],
  neg: ["-x", []],
  abs: ["abs(x)", []],
  iter: ["for item in x:", []],
  next: ["next(x)", []],
  contains: ["item in x", ["item"]],
  getitem: ["x[key]", ["key"]],
  setitem: ["x[key] = value", ["key", "value"]],
  delitem: ["del x[key]", ["key"]],
  getattr: ["x.name", ["name"]],
  setattr: ["x.name = value", ["name", "value"]],
  enter: ["with x:", []],
  exit: ["with x:", ["exc_type", "exc", "traceback"]],
  aenter: ["async with x:", []],
  aexit: ["async with x:", ["exc_type", "exc", "traceback"]],
  get: ["owner.name", ["instance", "owner"]],
  set: ["owner.name = value", ["instance", "value"]],
  set_name: ["name = x", ["owner", "name"]],
};

/** The special methods that learners write, by their full names. */
export const SPECIAL_METHODS: ReadonlyMap<string, SpecialMethod> = new Map<string, SpecialMethod>([
  ...Object.entries(OTHERS).map(
    ([name, [calledFor, parameters]]) => [`__${name}__`, { parameters, calledFor }] as const,
  ),
  ...Object.entries(OPERATORS).map(
    ([name, operator]) => [`__${name}__`, { parameters: ["other"], calledFor: `x ${operator} y`, operator }] as const,
  ),
]);

/** Other names that Python, or Python 2, gives a meaning, and that are one letter away from one of those above. */
const LOOKALIKES =
  /^__(int|aiter|anext|delattr|all|dict|[ri]+(add|sub|mul|matmul|truediv|floordiv|mod|and|or|xor)|cinit)__$/;

export function isSpecialName(name: string): boolean {
  return SPECIAL_METHODS.has(name) || LOOKALIKES.test(name);
}

/** How many arguments Python passes to this special method after `self`. Undefined where the caller decides. */
export function argumentCountOf(name: string): number | undefined {
  if (/^__(int|float|reversed|aiter|anext|post_init)__$/.test(name)) return 0;
  if (/^__[ri](add|sub|mul|truediv|floordiv|mod)__$/.test(name)) return 1;
  return SPECIAL_METHODS.get(name)?.parameters?.length;
}
