import type { DescriptorKind } from "./values";

/** What we know of a decorator that lives outside the paste. A decorator with no row is unknown. */
export interface LibraryDecorator {
  /** "bare" is `@d`, "factory" is `@d(...)`, and "either" takes both. */
  readonly usage: "bare" | "factory" | "either";
  /** The kind of method that it turns a function into. */
  readonly makes?: DescriptorKind;
  /** It hands the function that it receives to a framework, so wrappers above it are never called by that framework. */
  readonly registers?: boolean;
  /** It gives back the very object that it received. */
  readonly returnsItsTarget?: boolean;
  /** It gives back a function that binds as usual and takes the same arguments. */
  readonly keepsSignature?: boolean;
  /** A call still gives what the function returns. */
  readonly keepsResult?: boolean;
  /** It files the function under its `__name__`. */
  readonly readsName?: boolean;
  /** The library looks for the object that it returns, which a wrapper or `@classmethod` above it would hide. */
  readonly staysOnTop?: boolean;
  /** It decides what to pass from `inspect.signature`. */
  readonly readsSignature?: boolean;
  /** What it raises when two functions have one name. */
  readonly duplicateRaises?: string;
  /** It takes the first argument of a call for the request. This is the path of what makes it fit for a method. */
  readonly methodAdapter?: string;
  /** What it first reads from that request. */
  readonly requestAttribute?: string;
  /** It raises a TypeError unless it is given an `async def`. */
  readonly needsCoroutine?: boolean;
  /** What a factory raises when it is used with no parentheses. Others just never take effect. */
  readonly bareUseRaises?: string;
  /** A factory that is of no use with empty parentheses. */
  readonly needsArguments?: boolean;
}

type Traits = Omit<LibraryDecorator, "usage">;

const WRAPS: Traits = { keepsSignature: true, keepsResult: true };
const MARKS: Traits = { ...WRAPS, returnsItsTarget: true };
const ROUTES: Traits = { ...MARKS, registers: true };
const GUARDS: Traits = { keepsSignature: true };
const REPLACES: Traits = {};
const COLLECTS: Traits = { registers: true };
const CALLED: Traits = { bareUseRaises: "TypeError" };
const CONFIGURED: Traits = { needsArguments: true };
const LISTENS: Traits = { readsName: true, needsCoroutine: true };
const forViews = (requestAttribute?: string): Traits => ({
  ...GUARDS,
  methodAdapter: "django.utils.decorators.method_decorator",
  requestAttribute,
});
const makes = (kind: DescriptorKind): Traits => ({ ...WRAPS, makes: kind });

const FLASK_APP = "flask.Flask() flask.Blueprint()";
const DISCORD_BOT = "discord.ext.commands.Bot() discord.ext.commands.AutoShardedBot()";
const DISCORD_COMMANDS = `${DISCORD_BOT} discord.ext.commands`;
const SLASH_COMMANDS = "discord.app_commands discord.app_commands.CommandTree()";
const FASTAPI_APP = "fastapi.FastAPI() fastapi.APIRouter()";

/** Owners, their decorators, how those are applied, and what they do. */
const ROWS: readonly (readonly [string, string, LibraryDecorator["usage"], Traits])[] = [
  ["builtins", "staticmethod", "bare", makes("staticmethod")],
  ["builtins", "classmethod", "bare", makes("classmethod")],
  ["builtins", "property", "bare", makes("property")],

  ["abc", "abstractmethod", "bare", MARKS],
  ["abc", "abstractstaticmethod", "bare", makes("staticmethod")],
  ["abc", "abstractclassmethod", "bare", makes("classmethod")],
  ["abc", "abstractproperty", "bare", makes("property")],
  ["atexit", "register", "bare", ROUTES],
  ["contextlib", "contextmanager asynccontextmanager", "bare", GUARDS],
  ["dataclasses", "dataclass", "either", MARKS],
  ["enum", "unique", "bare", MARKS],
  ["functools", "wraps", "factory", MARKS],
  ["functools", "lru_cache", "either", WRAPS],
  ["functools", "cache", "bare", WRAPS],
  ["functools", "cached_property", "bare", makes("cached_property")],
  ["functools", "total_ordering", "bare", MARKS],
  ["functools", "singledispatch singledispatchmethod", "bare", REPLACES],
  ["reprlib", "recursive_repr", "factory", { ...GUARDS, bareUseRaises: "AttributeError" }],
  ["unittest.mock", "patch.dict", "factory", { ...WRAPS, ...CONFIGURED }],
  ["typing typing_extensions", "final override runtime_checkable no_type_check", "bare", MARKS],
  ["typing typing_extensions", "overload", "bare", REPLACES],

  [
    FLASK_APP,
    "route get post put patch delete",
    "factory",
    { ...ROUTES, ...CONFIGURED, readsName: true, duplicateRaises: "AssertionError" },
  ],
  [FLASK_APP, "errorhandler", "factory", { ...ROUTES, ...CONFIGURED }],
  [FLASK_APP, "before_request after_request teardown_request context_processor", "bare", ROUTES],
  ["flask_login", "login_required fresh_login_required", "bare", GUARDS],
  [FASTAPI_APP, "get post put patch delete websocket", "factory", { ...ROUTES, ...CONFIGURED, readsSignature: true }],

  ["django.contrib.auth.decorators", "login_required", "either", forViews("user")],
  [
    "django.contrib.auth.decorators",
    "permission_required user_passes_test",
    "factory",
    { ...forViews("user"), ...CONFIGURED },
  ],
  ["django.views.decorators.csrf", "csrf_exempt csrf_protect", "bare", GUARDS],
  ["django.views.decorators.http", "require_GET require_POST require_safe", "bare", forViews("method")],
  ["django.views.decorators.http", "require_http_methods", "factory", { ...forViews("method"), ...CONFIGURED }],
  ["django.views.decorators.cache", "cache_page", "factory", { ...forViews("method"), ...CONFIGURED }],
  ["django.views.decorators.cache", "never_cache", "bare", GUARDS],
  ["django.db.transaction", "atomic", "either", WRAPS],
  ["django.dispatch", "receiver", "factory", { ...ROUTES, ...CONFIGURED }],
  ["django.contrib.admin", "register", "factory", { ...ROUTES, ...CONFIGURED }],
  ["django.utils.decorators", "method_decorator", "factory", CONFIGURED],
  ["django.utils.functional", "cached_property", "bare", makes("cached_property")],

  [`discord.Client() ${DISCORD_BOT}`, "event", "bare", { ...ROUTES, ...LISTENS }],
  [DISCORD_BOT, "listen", "factory", { ...ROUTES, ...LISTENS }],
  [DISCORD_COMMANDS, "command group hybrid_command", "factory", { ...COLLECTS, ...LISTENS }],
  [DISCORD_BOT, "tree.command", "factory", { ...COLLECTS, ...LISTENS, ...CALLED }],
  [SLASH_COMMANDS, "command", "factory", { ...COLLECTS, ...LISTENS, ...CALLED }],
  ["discord.ext.commands", "Cog.listener", "factory", { ...MARKS, ...LISTENS, ...CALLED }],
  ["discord.ext.commands", "is_owner guild_only dm_only", "factory", { ...MARKS, ...CALLED }],
  ["discord.ext.commands", "check has_role has_any_role", "factory", { ...MARKS, ...CONFIGURED }],
  ["discord.ext.commands", "has_permissions cooldown", "factory", { ...MARKS, ...CALLED, ...CONFIGURED }],
  ["discord.ext.tasks", "loop", "factory", { ...CALLED, ...CONFIGURED, needsCoroutine: true }],

  ["pytest", "fixture", "either", { staysOnTop: true, readsSignature: true }],
  ["pytest.mark", "parametrize skip skipif xfail asyncio usefixtures", "either", MARKS],

  [
    "pydantic",
    "field_validator validator",
    "factory",
    { ...CONFIGURED, staysOnTop: true, bareUseRaises: "PydanticUserError" },
  ],
  ["pydantic", "field_serializer", "factory", CONFIGURED],
  ["pydantic", "model_validator", "factory", { ...CALLED, ...CONFIGURED }],
  ["pydantic", "root_validator computed_field", "either", REPLACES],
  ["pydantic", "validate_call", "either", WRAPS],
];

const DECORATORS = new Map<string, LibraryDecorator>(
  ROWS.flatMap(([owners, names, usage, traits]) =>
    owners
      .split(" ")
      .flatMap((owner) => names.split(" ").map((name) => [`${owner}.${name}`, { usage, ...traits }] as const)),
  ),
);

export function libraryDecorator(path: string): LibraryDecorator | undefined {
  return DECORATORS.get(path);
}

/** It finds tests by their names, and passes each a fixture for every parameter. */
export const TEST_RUNNER = "pytest";
/** It awaits a test only if that is an `async def`. */
export const ASYNC_TEST_CASE = "unittest.IsolatedAsyncioTestCase";

export function isTestName(name: string): boolean {
  return name.startsWith("test");
}

/** Pastes often leave their imports out. These names are distinctive enough to recognise without one. */
const ASSUMED_PATHS = new Map(
  `functools abc contextlib dataclasses typing asyncio inspect pytest discord functools.wraps functools.lru_cache
  functools.cached_property functools.update_wrapper abc.ABC abc.ABCMeta abc.abstractmethod contextlib.contextmanager
  contextlib.asynccontextmanager dataclasses.dataclass typing.overload typing.cast flask.Flask flask.Blueprint fastapi.FastAPI
  django.contrib.auth.decorators.login_required`
    .split(/\s+/)
    .map((path) => [path.slice(path.lastIndexOf(".") + 1), path]),
);

export function assumedPath(unboundName: string): string | undefined {
  return ASSUMED_PATHS.get(unboundName);
}

/** What a fragment shows of an `@owner.name` line whose owner it never defines. */
interface FragmentUse {
  readonly name: string;
  readonly hasUrl: boolean;
  readonly targetName: string;
  readonly isAsync: boolean;
  readonly firstParameter: string | undefined;
  readonly isBareOnAnother: boolean;
}

/** A stand-in path, only for spellings that mean the same in every framework which has them. */
export function fragmentPath(use: FragmentUse): string | undefined {
  if (use.name === "route" && use.hasUrl) return "flask.Flask().route";
  if (!use.isAsync) return undefined;
  // twitchio's `@bot.event()` is a factory, but its handlers are named `event_*`.
  if (use.name === "event" && use.targetName.startsWith("on_")) return "discord.Client().event";
  // lightbulb's `@bot.command` is bare, but always sits on top of another decorator.
  const isCommand = use.name === "command" && use.firstParameter === "ctx" && !use.isBareOnAnother;
  return isCommand ? "discord.ext.commands.Bot().command" : undefined;
}
