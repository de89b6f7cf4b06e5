import { knownValuesAt } from "../interpreter/queries/expressions";
import { canFallThrough } from "../python/flow";
import type { FunctionInfo } from "../python/functions";
import { argumentsOf, type SyntaxNode } from "../python/syntax";
import { doesOneOf, onlyLogs } from "./names";

// Which lines after a context manager's `yield` should run even when the block fails. A step that makes the block's
// work permanent is skipped on purpose, and a step that we do not recognise may be one.

const words = (list: string): Set<string> => new Set(list.split(/\s+/));
const KEEPS_THE_WORK = words(`commit commits committed committing save saved saving publish published publishing persist
  apply applied applying send sent submit upload deploy`);
const RELEASES = words(`close aclose closes closed closing release released releasing disconnect disconnected
  disconnecting unlock unlocked unlocking`);
const UNDOES =
  words(`remove unlink rmtree rmdir delete drop discard clear pop cleanup clean tidy teardown dispose destroy
  free stop shutdown terminate kill quit exit leave cancel restore reset revert undo unregister unsubscribe unmount detach
  deactivate disable off logout putconn dedent`);
const REPLACES_FILE = /^(os\.(replace|rename)|shutil\.move)$/;
const ONLY_WAITS_OR_LOOKS =
  /^((time|asyncio)\.)?(sleep|time|perf_counter|monotonic|process_time)$|^(datetime\.)+now$|^(round|len|str|int)$/;

/** Lines that a failure skips, and the statement that has to get the `finally`. */
export interface CleanUp {
  readonly guarded: SyntaxNode;
  readonly lines: readonly [SyntaxNode, ...SyntaxNode[]];
  /** False if the lines are a step that we do not recognise. It must not be moved. */
  readonly isCertain: boolean;
}

export function cleanUpAfter(fn: FunctionInfo, pause: SyntaxNode): CleanUp | undefined {
  let { statement } = pause;
  while (statement !== fn.statement && statement.parent?.parent) {
    const block = statement.parent;
    const holder = statement.parent.parent;
    const later = cleanUpCandidates(statement, pause);
    if (holder.type === "try_statement" && block.field === "body") {
      if (later.length > 0) return releaseInsideTry(holder, later);
      if (holder.children.slice(1).some((clause) => protects(clause, pause))) return undefined;
    }
    if (later.length > 0)
      return later[0]?.type === "raise_statement" ? undefined : cleanUpAmong(statement, later, pause);
    if (!canFallThrough(block)) return undefined;
    statement = holder.statement;
  }
  return undefined;
}

/** The statements that follow this one and the last that keeps the block's work. */
function cleanUpCandidates(statement: SyntaxNode, pause: SyntaxNode): SyntaxNode[] {
  const siblings = statement.parent?.children ?? [];
  const later = siblings
    .slice(siblings.indexOf(statement) + 1)
    .filter(({ type }) => type !== "pass_statement" && type !== "return_statement");
  return later.slice(later.findLastIndex((one) => keepsTheWork(one, pause)) + 1);
}

function cleanUpAmong(guarded: SyntaxNode, later: readonly SyntaxNode[], pause: SyntaxNode): CleanUp | undefined {
  const lastUnknown = later.findLast((statement) => !tidiesUp(statement, pause));
  const [first, ...others] = later.slice(lastUnknown ? later.indexOf(lastUnknown) + 1 : 0);
  const siblings = guarded.parent?.children ?? [];
  // A message that follows some other step reports that step's success.
  const followsStep = first && siblings[siblings.indexOf(first) - 1] !== guarded;
  const onlyReports = [first, ...others].every(
    (line) => line && onlyLogs(line) && !releases(line) && !doesOneOf(line, UNDOES),
  );
  if (first && !(followsStep && onlyReports)) return { guarded, lines: [first, ...others], isCertain: true };
  return lastUnknown && { guarded, lines: [lastUnknown], isCertain: false };
}

function keepsTheWork(statement: SyntaxNode, pause: SyntaxNode): boolean {
  const replacesFile = statement.findAll("call").some((call) => REPLACES_FILE.test(call.child("function")?.text ?? ""));
  const [handedOut] = pause.children;
  return replacesFile || doesOneOf(statement, KEEPS_THE_WORK) || (!!handedOut && passesOn(statement, handedOut));
}

/** What the block worked on is stored or merged elsewhere: `self.rows = draft`, `rows.extend(draft)`. */
function passesOn(statement: SyntaxNode, handedOut: SyntaxNode): boolean {
  const fn = handedOut.scope.function;
  if (!fn || handedOut.type !== "identifier" || handedOut.text === fn.positional[0]?.name) return false;
  const isStored = (read: SyntaxNode): boolean => {
    const target = read.closest("assignment", "augmented_assignment")?.child("left");
    return !!target && !target.contains(read) && !isSetBefore(target, handedOut) && !fn.scope.bindings.has(target.text);
  };
  // Plain data needs no releasing, so whatever takes it is using the block's result.
  const isData = knownValuesAt(fn.model, handedOut).some(({ kind }) => kind === "container");
  const isTaken = (read: SyntaxNode): boolean =>
    isData
      ? !onlyLogs(read.statement) && read.field !== "object" && read.parent?.field !== "left"
      : /^(update|extend)$/.test(read.parent?.parent?.child("function")?.child("attribute")?.text ?? "");
  return fn.usesOf(handedOut.text).some((read) => statement.contains(read) && (isStored(read) || isTaken(read)));
}

/** Whether every step of this statement releases, restores or reports something. */
function tidiesUp(statement: SyntaxNode, pause: SyntaxNode): boolean {
  const blocks = statement.findAll("block").filter((block) => block.parent?.statement === statement);
  if (blocks.length > 0) return blocks.every(({ children }) => children.every((inner) => tidiesUp(inner, pause)));
  if (statement.type !== "expression_statement") return /^(delete|pass|global|nonlocal)_/.test(statement.type);
  if (onlyLogs(statement) || releases(statement) || doesOneOf(statement, UNDOES)) return true;
  const [step] = statement.children;
  const target = step?.child("left");
  const calls = statement.findAll("call");
  const isHarmless = (call: SyntaxNode): boolean => ONLY_WAITS_OR_LOOKS.test(call.child("function")?.text ?? "");
  if (!target)
    return (
      calls.every(isHarmless) ||
      calls.slice(0, 1).some((call) => reversesEarlierCall(call, pause) || returnsToPool(call, pause))
    );
  if (isSetBefore(target, pause) || isSavedBefore(step?.child("right"), pause)) return true;
  return target.type === "identifier" && target.scope.bindings.has(target.text) && calls.every(isHarmless);
}

function earlier(type: string, pause: SyntaxNode): SyntaxNode[] {
  return pause.scope.node.findAll(type).filter(({ end }) => end < pause.start);
}

function isSetBefore(target: SyntaxNode, pause: SyntaxNode): boolean {
  const assignments = [...earlier("assignment", pause), ...earlier("augmented_assignment", pause)];
  const targetsOf = (left: SyntaxNode | undefined): readonly (SyntaxNode | undefined)[] =>
    left?.type === "pattern_list" ? [left, ...left.children] : [left];
  return assignments.some((one) => targetsOf(one.child("left")).some((left) => left?.text === target.text));
}

/** A variable that was filled before the `yield`, and that the block is not handed: the `old` of `level = old`. */
function isSavedBefore(value: SyntaxNode | undefined, pause: SyntaxNode): boolean {
  return (
    value?.type === "identifier" &&
    isSetBefore(value, pause) &&
    !pause.findAll("identifier").some(({ text }) => text === value.text)
  );
}

/** `os.chdir(old)` after `os.chdir(path)`, or `log.append("out")` after `log.append("in")`. */
function reversesEarlierCall(call: SyntaxNode, pause: SyntaxNode): boolean {
  const isTwin = (other: SyntaxNode): boolean =>
    other.child("function")?.text === call.child("function")?.text && other.text !== call.text;
  const isSetting = (argument: SyntaxNode): boolean =>
    isSavedBefore(argument, pause) || /^(string|true|false|none|integer)$/.test(argument.type);
  const isQuery = /^execute/.test(call.child("function")?.child("attribute")?.text ?? "");
  return !isQuery && earlier("call", pause).some(isTwin) && argumentsOf(call).some(isSetting);
}

/** `pool.append(item)` after `pool.pop()`. */
function returnsToPool(call: SyntaxNode, pause: SyntaxNode): boolean {
  const [holder, method] = call.child("function")?.children ?? [];
  const takes = (other: SyntaxNode): boolean => {
    const [source, name] = other.child("function")?.children ?? [];
    return source?.text === holder?.text && /^(pop|popleft|get|get_nowait|remove|acquire)$/.test(name?.text ?? "");
  };
  return /^(append|appendleft|add|put|put_nowait)$/.test(method?.text ?? "") && earlier("call", pause).some(takes);
}

function releases(node: SyntaxNode): boolean {
  return doesOneOf(node, RELEASES);
}

/** What follows the `yield` inside a `try` is the path for success, but that should not be alone in releasing. */
function releaseInsideTry(attempt: SyntaxNode, later: readonly SyntaxNode[]): CleanUp | undefined {
  const clauses = attempt.children.slice(1);
  if (clauses.some((clause) => clause.type !== "except_clause" || releases(clause))) return undefined;
  const [first, ...others] = later.slice(later.findLastIndex((one) => !releases(one)) + 1);
  return first && { guarded: attempt, lines: [first, ...others], isCertain: true };
}

/** A handler for everything is the path for failure, unless it raises again and leaves the releasing to later lines. */
function protects(clause: SyntaxNode, pause: SyntaxNode): boolean {
  if (clause.type !== "except_clause") return true;
  const catchesAll = /^(Base)?Exception\b/.test(clause.child("value")?.text ?? "Exception");
  const releasesLater = cleanUpCandidates(clause.statement, pause).some(releases);
  return catchesAll && (!releasesLater || releases(clause) || clause.findAll("raise_statement").length === 0);
}
