import type { FunctionInfo } from "../python/functions";
import { argumentsOf, type SyntaxNode } from "../python/syntax";

// Guesses at what the asker means, from the names that people conventionally use. Each pattern is matched against a
// whole name, so `log_latest` is no test and `check_against_rules` does nothing again.

const SELF = /self|this/;
const CLASS = /cls|klass|class|mcs|mcls|metacls/;

const CONVENTIONS = {
  /** A decorator that calls the function more than once on purpose. */
  repeats:
    /((do|call|run|execute)_)?(it_)?(twice|thrice|again|two_times)|repeat(er|ed)?(_twice)?|double(_call)?|(with_)?warm_?up|dry_?run(_first)?/,
  /** A decorator that runs the function as soon as it is defined. */
  runsAtOnce:
    /((run|call|exec|execute|invoke)_)?(now|once|immediately|immediate|eagerly|eager|(at|on)_(import|startup|start|definition))|(auto_?)?(run|start|exec|execute)|main|(self_?|smoke_|run_)?test|preload|warm_?up|prime/,
  /** A decorator that throws the function's result away. */
  discardsResult: /(discard|ignore|drop|no)_?(result|return|value|return_value)s?|discard|void/,
  /** A decorator that files the function as it is, without the wrappers above it. */
  keepsUndecorated: /((register|keep|store|save|remember)_)?(raw|original|undecorated|unwrapped)s?/,
  /** A decorator that files the function away for later. */
  registers: /register(_\w+)?|\w+_register|command|route|plugin|handler|subscribe|listener|hook|export|expose/,
  /** A decorator that turns away callers who have no right to the function. */
  guards:
    /\w+_required|(requires?|needs?|check|verify)_(auth\w*|login|admin|token|jwt|(api_)?key|roles?|permissions?)|auth(enticated?|orized?)?|(admin|staff)s?_only|protected/,
  /** The parameter in which a decorator receives its function. */
  function: /f|fn|fun|func\w*|method|meth|view|coro|coroutine|handler|callback|wrapped|\w+_(func|fn|function|method)/,
  /** The layer of a factory that takes the function. */
  decorator: /(\w+_)?decorator|deco|decorate/,
  /** The inner function of a decorator. */
  wrapper: /wrap|wrapped(_(f|fn|func|function))?|(\w+_)?wrapper(_\w+)?|inner(_(fn|func|function))?/,
  /** A variable for a coroutine or generator that has not run yet. */
  pendingWork: /coro|coroutine|awaitable|aw|task|fut|future|pending|gen|generator|iterator|it/,
  /** A wrapper's parameter for the object or class that a method is called on. */
  receiver: new RegExp(`${SELF.source}|${CLASS.source}|instance|inst|obj|me|slf`),
  /** What a framework passes to a handler first. */
  request: /request|req|ctx|context|update|message|event|interaction/,
  /** What programs keep at the top of the module, and pastes leave out. */
  moduleLevel: /logger|log|app|bot|client|config|settings|request/,
  /** What a result is filed under. */
  cacheKey: /(cache_)?key/,
  /** A decorator that keeps the function from running. */
  disables:
    /disabled?|skip(ped)?(_test)?|ignored?|no_?op|mute|dry_?run|stub|mock|fake|replace|override|remove|removed|(do_)?nothing|(do_not|dont|never)_(run|call)|block(ed)?|off/,
  /** A parameter that holds another object, perhaps of the same class. */
  relative: /(parent|owner|root|master|context|target)(_(node|widget|window|obj|object))?/,
  /** A method that makes another object like its own. */
  copies: /(deep_?|shallow_)?copy|clone|copy_with|copied|cloned/,
  /** A parameter that holds a class. */
  class: CLASS,
  /** A method's parameter for its own object. */
  self: SELF,
  /** A function that only writes a message. */
  logs: /p?print|log|log_(call|message)/,
} satisfies Record<string, RegExp>;

const LOGGER_METHODS = new Set(["debug", "info", "warning", "error", "exception", "critical", "log"]);

const WHOLE_NAMES = new Map(
  Object.entries(CONVENTIONS).map(([meaning, { source }]) => [meaning, new RegExp(`^(${source})$`)]),
);

/** Case and outer underscores do not count: `DoTwice` is `do_twice`. */
export function isNameFor(meaning: keyof typeof CONVENTIONS, name: string): boolean {
  return !!WHOLE_NAMES.get(meaning)?.test(wordsOf(name).join("_"));
}

/** A decorator goes by the name of its class, of its factory, or its own. */
export function isDecoratorFor(meaning: keyof typeof CONVENTIONS, decorator: FunctionInfo): boolean {
  const names = [decorator.name, decorator.owner?.name, decorator.node.scope.enclosingFunction?.name];
  return names.some((name) => name && isNameFor(meaning, name));
}

/** A statement such as `print(...)` or `logger.info(...)`. */
export function onlyLogs(statement: SyntaxNode): boolean {
  const call = statement.type === "expression_statement" ? statement.children[0] : undefined;
  const callee = call?.type === "call" ? call.child("function") : undefined;
  const method = callee?.child("attribute");
  return method ? LOGGER_METHODS.has(method.text) : isNameFor("logs", callee?.text ?? "");
}

/** Whether a call has one of these verbs as a word of its name or of its text: `db.commit()`, `db.run("COMMIT")`. */
export function doesOneOf(node: SyntaxNode, verbs: ReadonlySet<string>): boolean {
  return node.findAll("call").some((call) => {
    const callee = call.child("function");
    const labels = [callee?.child("attribute") ?? callee, ...argumentsOf(call).filter(({ type }) => type === "string")];
    return labels.some((label) => wordsOf(label?.text ?? "").some((word) => verbs.has(word)));
  });
}

function wordsOf(text: string): string[] {
  return (text.match(/[A-Z]?[a-z\d]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}
