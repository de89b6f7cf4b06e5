import { callOf, type SyntaxNode } from "./syntax";

/** `import module`, or `from module import member`. */
export interface StandardImport {
  readonly module: string;
  readonly member?: string;
}

/** Modules whose names nobody gives to a variable. */
const MODULES = new Set(
  `abc argparse asyncio atexit collections contextlib csv dataclasses enum functools hashlib heapq inspect itertools
  logging math multiprocessing os pathlib pickle re shutil sqlite3 statistics subprocess sys tempfile textwrap
  threading tkinter traceback typing unittest weakref`.split(/\s+/),
);

/** Modules whose names could be a variable's, with the attributes that give them away. */
const MODULE_ATTRIBUTES = wordsByKey({
  copy: "deepcopy",
  datetime: "datetime timedelta timezone",
  io: "BytesIO StringIO",
  json: "dump dumps load loads",
  operator: "add attrgetter itemgetter methodcaller mul sub truediv",
  queue: "Empty Queue",
  random: "choice choices randint random randrange sample seed shuffle uniform",
  string: "ascii_letters ascii_lowercase ascii_uppercase digits punctuation",
  time: "ctime localtime monotonic perf_counter perf_counter_ns process_time sleep time time_ns",
  types: "FunctionType MethodType SimpleNamespace",
  uuid: "uuid1 uuid4",
  warnings: "catch_warnings filterwarnings simplefilter warn",
});

/** The same for the classes of `datetime`. */
const DATETIME_ATTRIBUTES = wordsByKey({
  date: "fromisoformat today",
  datetime: "fromisoformat fromtimestamp now strptime today utcnow",
});

/** Names that mean the same wherever they stand. */
const MEMBERS = wordsByKey({
  abc: "ABC ABCMeta abstractclassmethod abstractmethod abstractproperty abstractstaticmethod",
  collections: "OrderedDict defaultdict deque namedtuple",
  contextlib: "ContextDecorator ExitStack asynccontextmanager contextmanager",
  copy: "deepcopy",
  dataclasses: "InitVar asdict dataclass",
  datetime: "timedelta",
  functools:
    "cached_property lru_cache partialmethod singledispatch singledispatchmethod total_ordering update_wrapper wraps",
  time: "perf_counter",
  types: "MethodType SimpleNamespace",
  typing: "Any Callable ClassVar NamedTuple Optional ParamSpec TypeVar TypedDict Union overload",
});

/** Everyday words, which are the standard library's only in one position. */
const AS_CALLEE = wordsByKey({ functools: "partial reduce" });
const AS_DECORATOR = wordsByKey({ functools: "cache" });
const AS_BASE = wordsByKey({ enum: "Enum IntEnum" });
const SUBSCRIPTED = wordsByKey({ typing: "Dict Generic Iterable Iterator List Sequence Set Tuple Type" });

/** The import that this read of an undefined name must have meant. Undefined where the name could be something else. */
export function standardImportFor(read: SyntaxNode): StandardImport | undefined {
  const name = read.text;
  const attribute = read.field === "object" ? read.parent?.child("attribute")?.text : undefined;
  if (attribute !== undefined) {
    if (MODULES.has(name) || MODULE_ATTRIBUTES.get(name)?.has(attribute)) return { module: name };
    if (DATETIME_ATTRIBUTES.get(name)?.has(attribute)) return { module: "datetime", member: name };
  }
  const rows = [...MEMBERS, ...(tableForPosition(read) ?? [])];
  const module = isDataclassField(read) ? "dataclasses" : rows.find(([, members]) => members.has(name))?.[0];
  return module ? { module, member: name } : undefined;
}

function tableForPosition(read: SyntaxNode): Map<string, Set<string>> | undefined {
  const { parent } = read;
  if (callOf(read)) return AS_CALLEE;
  if (parent?.type === "decorator") return AS_DECORATOR;
  if (parent?.field === "superclasses") return AS_BASE;
  const isSubscripted = parent?.type === "generic_type" || (parent?.type === "subscript" && read.field === "value");
  return isSubscripted ? SUBSCRIPTED : undefined;
}

function isDataclassField(read: SyntaxNode): boolean {
  return (
    read.text === "field" &&
    !!callOf(read) &&
    !!read.scope.class?.decorations.some(({ callee }) => /^(dataclasses\.)?dataclass$/.test(callee.text))
  );
}

function wordsByKey(rows: Record<string, string>): Map<string, Set<string>> {
  return new Map(Object.entries(rows).map(([key, words]) => [key, new Set(words.split(" "))]));
}
