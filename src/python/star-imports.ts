import type { Model } from "./model";

const CAPITALISED = "[A-Z]\\w*";

/** What `from module import *` brings, for the modules that learners import that way. Each row errs on the wide side. */
const EXPORTS: Record<string, string> = {
  abc: "ABC ABCMeta abstract\\w+ get_cache_token update_abstractmethods",
  collections: `${CAPITALISED} defaultdict deque namedtuple`,
  dataclasses: `${CAPITALISED} asdict astuple dataclass fields? is_dataclass make_dataclass replace`,
  datetime: "MAXYEAR MINYEAR UTC date datetime time timedelta timezone tzinfo",
  enum: `${CAPITALISED} auto global_\\w+ member nonmember pickle_by_\\w+ unique verify`,
  functools: `${CAPITALISED} cache cached_property cmp_to_key lru_cache partial(method)? reduce singledispatch(method)?
    total_ordering update_wrapper wraps`,
  itertools: `accumulate batched chain combinations\\w* compress count cycle dropwhile filterfalse groupby islice pairwise
    permutations product repeat starmap takewhile tee zip_longest`,
  math: `a?(cos|sin|tan)h? atan2 cbrt ceil comb copysign degrees dist e erfc? exp(2|m1)? fabs factorial floor fma fmod
    frexp fsum l?gamma gcd hypot inf is(close|finite|inf|nan|qrt) lcm ldexp log(10|1p|2)? modf nan nextafter perm pi prod
    radians remainder sqrt sumprod tau trunc ulp`,
  "pygame.locals": CAPITALISED,
  random: `(System)?Random \\w+variate choices? gauss getrandbits [gs]etstate rand(bytes|int|om|range) sample seed shuffle
    triangular uniform`,
  time: `CLOCK_\\w+ altzone asctime clock\\w* ctime daylight get_clock_info (gm|local|mk|strf|strp|struct_)?time
    (monotonic|perf_counter|process_time|thread_time|time)(_ns)? pthread_getcpuclockid sleep timezone tzname tzset`,
  tkinter: `${CAPITALISED} colorchooser filedialog font get(boolean|double|int) image_(names|types) mainloop messagebox
    simpledialog ttk`,
  "tkinter.ttk": `${CAPITALISED} setup_master tclobjs_to_py`,
  typing: `${CAPITALISED} assert_\\w+ cast clear_overloads dataclass_transform evaluate_forward_ref final get_\\w+ is_\\w+
    no_type_check\\w* overload override reveal_type runtime_checkable`,
};
const QT_MODULE = /^(PyQt|PySide)\d?\.Qt\w+$/;
const QT_NAME = /^(Q|q[A-Z]|pyqt|Signal$|Slot$|Property$)/;

/** Whether one of the paste's `from module import *` lines may supply this name. */
export function mayComeFromStarImport(model: Model, name: string): boolean {
  return model.once(findStarExports).some((pattern) => pattern.test(name));
}

function findStarExports({ tree }: Model): RegExp[] {
  return tree.ofType("wildcard_import").map(({ parent }) => {
    const module = parent?.child("module_name")?.text ?? "";
    if (Object.hasOwn(EXPORTS, module)) return new RegExp(`^(${EXPORTS[module]?.replace(/\s+/g, "|")})$`);
    // Any other module may bring whatever does not start with an underscore.
    return QT_MODULE.test(module) ? QT_NAME : /^(?!_)/;
  });
}
