// What the built-in types hold, on any version from 3.8. Special methods are not listed.

const ATTRIBUTES: Readonly<Record<string, string>> = {
  NoneType: "",
  int: "as_integer_ratio bit_count bit_length conjugate denominator from_bytes imag is_integer numerator real to_bytes",
  float: "as_integer_ratio conjugate from_number fromhex hex imag is_integer real",
  str: `capitalize casefold center count encode endswith expandtabs find format format_map index isalnum isalpha isascii
    isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join ljust lower lstrip
    maketrans partition removeprefix removesuffix replace rfind rindex rjust rpartition rsplit rstrip split splitlines
    startswith strip swapcase title translate upper zfill`,
  list: "append clear copy count extend index insert pop remove reverse sort",
  tuple: "count index",
  set: `add clear copy difference difference_update discard intersection intersection_update isdisjoint issubset
    issuperset pop remove symmetric_difference symmetric_difference_update union update`,
  dict: "clear copy fromkeys get items keys pop popitem setdefault update values",
  generator: "close gi_code gi_frame gi_running gi_suspended gi_yieldfrom send throw",
  coroutine: "close cr_await cr_code cr_frame cr_origin cr_running cr_suspended send throw",
  async_generator: "aclose ag_await ag_code ag_frame ag_running ag_suspended asend athrow",
  _GeneratorContextManager: "args func gen kwds",
  _AsyncGeneratorContextManager: "args func gen kwds",
  Exception: "add_note args with_traceback",
  type: "mro",
};

const ATTRIBUTE_SETS = new Map(Object.entries(ATTRIBUTES).map(([type, names]) => [type, new Set(names.split(/\s+/))]));

/** Undefined for a type that is not listed. */
export function builtinHas(type: string, name: string): boolean | undefined {
  return ATTRIBUTE_SETS.get(type === "bool" ? "int" : type)?.has(name);
}

/** What every object inherits. */
export const OBJECT_ATTRIBUTES: ReadonlySet<string> = new Set(
  `__delattr__ __dir__ __eq__ __format__ __ge__ __getattribute__ __getstate__ __gt__ __hash__ __init__ __init_subclass__
  __le__ __lt__ __ne__ __new__ __reduce__ __reduce_ex__ __repr__ __setattr__ __sizeof__ __str__
  __subclasshook__`.split(/\s+/),
);

const SUBCLASSES: Readonly<Record<string, string>> = {
  object:
    "BaseException int float complex str bytes bytearray list tuple set frozenset dict range map filter zip type NoneType",
  int: "bool",
  BaseException: "BaseExceptionGroup Exception GeneratorExit KeyboardInterrupt SystemExit",
  Exception: `ArithmeticError AssertionError AttributeError BufferError EOFError ExceptionGroup ImportError LookupError
    MemoryError NameError OSError ReferenceError RuntimeError StopAsyncIteration StopIteration SyntaxError SystemError
    TypeError ValueError Warning`,
  ArithmeticError: "FloatingPointError OverflowError ZeroDivisionError",
  OSError: `BlockingIOError ChildProcessError ConnectionError FileExistsError FileNotFoundError InterruptedError
    IsADirectoryError NotADirectoryError PermissionError ProcessLookupError TimeoutError`,
  ConnectionError: "BrokenPipeError ConnectionAbortedError ConnectionRefusedError ConnectionResetError",
  ImportError: "ModuleNotFoundError",
  LookupError: "IndexError KeyError",
  NameError: "UnboundLocalError",
  RuntimeError: "NotImplementedError RecursionError",
  SyntaxError: "IndentationError",
  ValueError: "UnicodeError",
  UnicodeError: "UnicodeDecodeError UnicodeEncodeError UnicodeTranslateError",
  Warning: "DeprecationWarning FutureWarning RuntimeWarning UserWarning",
};

/** Types that derive straight from `object`, and that the paste meets through its functions and classes. */
const CALLABLE_TYPES =
  "builtin_function_or_method function method property staticmethod classmethod super generator coroutine async_generator";

const BASES = new Map([
  ...Object.entries(SUBCLASSES).flatMap(([base, names]) => names.split(/\s+/).map((name) => [name, base] as const)),
  ...CALLABLE_TYPES.split(" ").map((name) => [name, "object"] as const),
]);

const MROS = new Map(["object", ...BASES.keys()].map((type) => [type, ancestryOf(type)]));

function ancestryOf(type: string): readonly string[] {
  const base = BASES.get(type);
  return base ? [type, ...ancestryOf(base)] : [type];
}

/** The type and its ancestors. Undefined if the name is not that of a built-in type. */
export function builtinMro(type: string): readonly string[] | undefined {
  return MROS.get(type);
}

export const BUILTIN_TYPES: readonly string[] = [...MROS.keys()];
