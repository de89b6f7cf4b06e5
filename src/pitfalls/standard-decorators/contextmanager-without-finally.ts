import type { Cure } from "../../cures/cure";
import { type Edit, insertAt, remove } from "../../cures/edits";
import { indentOf, indentUnit, linesOf, reindent, standsAlone, textAtIndent } from "../../cures/statements";
import { doesOneOf, onlyLogs } from "../../intent/names";
import { canFallThrough } from "../../python/flow";
import type { FunctionInfo } from "../../python/functions";
import { guardAround } from "../../python/handlers";
import type { Span, SyntaxNode } from "../../python/syntax";
import { callTaking } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { mutableTypeOf, mutationOf } from "../names/shared/mutations";
import { applicationsOf } from "./shared/applications";
import { failingBlockOf, MANAGERS, mayHandle } from "./shared/raising-blocks";

/** Steps that make the block's work permanent are skipped on purpose when it fails. */
const KEEPS_THE_WORK = new Set("commit commits committed committing save saved saving publish persist".split(" "));
const REPLACES_FILE = /^(os\.(replace|rename)|shutil\.move)$/;
const RELEASES = new Set(
  `close aclose closes closed closing release released releasing disconnect disconnected disconnecting unlock unlocked
  unlocking`.split(/\s+/),
);

/** Lines that a failure skips, and the statement that has to get the `finally`. */
interface CleanUp {
  readonly guarded: SyntaxNode;
  readonly lines: readonly [SyntaxNode, ...SyntaxNode[]];
}

export default {
  id: "contextmanager-without-finally",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("contextmanager")) return;
    for (const manager of applicationsOf(model, MANAGERS)) {
      for (const pause of manager.fn.scope.yields) {
        const cleanUp = cleanUpAfter(manager.fn, pause);
        if (!cleanUp) continue;
        const failure = failingBlockOf(manager);
        const guard = guardAround(pause);
        const isHandled = failure && guard && !guard.contains(cleanUp.lines[0]) && mayHandle(model, guard, failure);
        const isError = failure && !isHandled;
        yield {
          severity: isError ? "error" : "advice",
          node: pause,
          title: `${code(manager.name)} skips its clean-up when the block raises`,
          message: `An exception in the ${code("with")} block is raised again at this ${code("yield")}, so line ${model.lineOf(cleanUp.lines[0])} is never reached.${isError ? ` The block on line ${model.lineOf(failure)} does raise.` : ""}`,
          cures: () => [tryFinally(cleanUp)],
        };
      }
    }
  },
} satisfies Detector;

function statementsAfter(statement: SyntaxNode): SyntaxNode[] {
  const siblings = statement.parent?.children ?? [];
  const later = siblings
    .slice(siblings.indexOf(statement) + 1)
    .filter(({ type }) => type !== "pass_statement" && type !== "return_statement");
  return later.slice(later.findLastIndex((one) => keepsTheWork(one, statement)) + 1);
}

function keepsTheWork(statement: SyntaxNode, paused: SyntaxNode): boolean {
  const replacesFile = statement.findAll("call").some((call) => REPLACES_FILE.test(call.child("function")?.text ?? ""));
  const handedOut = paused.findAll("yield")[0]?.children[0];
  return replacesFile || doesOneOf(statement, KEEPS_THE_WORK) || (!!handedOut && passesOn(statement, handedOut));
}

/** What the block worked on is stored or merged elsewhere: `self.rows = draft`, `rows.extend(draft)`. */
function passesOn(statement: SyntaxNode, handedOut: SyntaxNode): boolean {
  const fn = handedOut.scope.function;
  if (!fn || handedOut.type !== "identifier" || handedOut.text === fn.positional[0]?.name) return false;
  const earlierTargets = fn.body.findAll("assignment").filter(({ end }) => end < handedOut.start);
  const isStored = (read: SyntaxNode): boolean => {
    const target = read.closest("assignment", "augmented_assignment")?.child("left");
    const isRestored = earlierTargets.some((one) => one.child("left")?.text === target?.text);
    return !!target && !target.contains(read) && !isRestored && !fn.scope.bindings.has(target.text);
  };
  // Plain data needs no releasing, so whatever takes it is using the block's result.
  const isData = mutableTypeOf(fn.model, handedOut) !== undefined;
  const isTaken = (read: SyntaxNode): boolean =>
    isData
      ? !onlyLogs(read.statement) && !mutationOf(fn.model, read, false)
      : /^(update|extend)$/.test(callTaking(read)?.child("function")?.child("attribute")?.text ?? "");
  return fn.usesOf(handedOut.text).some((read) => statement.contains(read) && (isStored(read) || isTaken(read)));
}

function releases(node: SyntaxNode): boolean {
  return doesOneOf(node, RELEASES);
}

function cleanUpAfter(fn: FunctionInfo, pause: SyntaxNode): CleanUp | undefined {
  let { statement } = pause;
  while (statement !== fn.statement && statement.parent?.parent) {
    const block = statement.parent;
    const holder = statement.parent.parent;
    const [first, ...others] = statementsAfter(statement);
    if (holder.type === "try_statement" && block.field === "body") {
      if (first) return releaseInsideTry(holder, [first, ...others]);
      if (holder.children.slice(1).some(protects)) return undefined;
    }
    if (first) return first.type === "raise_statement" ? undefined : { guarded: statement, lines: [first, ...others] };
    if (!canFallThrough(block)) return undefined;
    statement = holder.statement;
  }
  return undefined;
}

/** What follows the `yield` inside a `try` is the path for success, but that should not be alone in releasing. */
function releaseInsideTry(attempt: SyntaxNode, later: readonly SyntaxNode[]): CleanUp | undefined {
  const clauses = attempt.children.slice(1);
  if (clauses.some((clause) => clause.type !== "except_clause" || releases(clause))) return undefined;
  const [first, ...others] = later.slice(later.findLastIndex((one) => !releases(one)) + 1);
  return first && { guarded: attempt, lines: [first, ...others] };
}

/** A handler for everything is the path for failure, unless it raises again and leaves the releasing to later lines. */
function protects(clause: SyntaxNode): boolean {
  if (clause.type !== "except_clause") return true;
  const catchesAll = /^(Base)?Exception\b/.test(clause.child("value")?.text ?? "Exception");
  const releasesLater = statementsAfter(clause.statement).some(releases);
  return catchesAll && (!releasesLater || releases(clause) || clause.findAll("raise_statement").length === 0);
}

function tryFinally(cleanUp: CleanUp): Cure | undefined {
  const { guarded, lines } = cleanUp;
  if (![guarded, ...lines].every(standsAlone)) return undefined;
  return {
    id: "try-finally",
    title: `${code("try")} and ${code("finally")}`,
    summary: `What is under ${code("finally")} runs however the block ends, and the exception still goes on to the caller.`,
    assumption: "those lines should run even when the block fails",
    edits: guarded.contains(lines[0]) ? moveToFinally(cleanUp) : wrapInTry(cleanUp),
  };
}

function moveToFinally({ guarded, lines }: CleanUp): Edit[] {
  const moved = lines.map((line) => textAtIndent(line, indentOf(line))).join("");
  const { end } = linesOf(guarded);
  const newline = guarded.tree.text[end - 1] === "\n" ? "" : "\n";
  return [
    ...lines.map((line) => remove(linesOf(line))),
    insertAt(end, `${newline}${indentOf(guarded)}finally:\n${moved}`),
  ];
}

function wrapInTry({ guarded, lines }: CleanUp): Edit[] {
  const { tree } = guarded;
  const indent = indentOf(guarded);
  const siblings = guarded.parent?.children ?? [];
  const lastAttempted = siblings[siblings.indexOf(lines[0]) - 1] ?? guarded;
  const attempted = { start: linesOf(guarded).start, end: linesOf(lastAttempted).end };
  const final = { start: linesOf(lines[0]).start, end: linesOf(lines.at(-1) ?? lines[0]).end };
  const deepen = (span: Span): Edit[] => reindent(tree, span, indent, indent + indentUnit(tree));
  const addFinally = [insertAt(attempted.end, `${indent}finally:\n`), ...deepen(final)];
  if (guarded.type === "try_statement" && lastAttempted === guarded) return addFinally;
  return [insertAt(attempted.start, `${indent}try:\n`), ...deepen(attempted), ...addFinally];
}
