import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt } from "../../../cures/edits";
import { addVariant } from "../../../cures/wrappers";
import { onlyLogs } from "../../../intent/names";
import { codeOf, mentions } from "../../../python/code-text";
import type { Failure } from "../../../python/downstream";
import type { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import type { SyntaxNode } from "../../../python/syntax";
import { assignedTo, callTaking, localUsesOf } from "../../../python/value-flow";
import { code } from "../../../wording";
import { nameOf } from "./registries";
import { guardAround, raisedBy, returnsAValue, statementsAfter } from "./sequence";
import { producedBeneath, targetNameIn, type Wrapping, wrappingsOf } from "./wrappings";

// Calling a coroutine function or a generator function runs none of its body. These questions serve both.

const KNOWING_NAMES = /^_?(coro|coroutine|awaitable|aw|task|fut|future|pending|gen|generator|iterator|it)$/;
const TREATS_AS_COROUTINE = /^(send|__await__|__name__|__qualname__|cr_\w+)$/;
const SCHEDULES = /\b(await|asyncio|loop|send|append|put|put_nowait|create_task|ensure_future|gather|run)\b/;
const TESTS_KIND = `iscoroutine iscoroutinefunction isawaitable isgenerator isgeneratorfunction isasyncgen
  isasyncgenfunction GeneratorType AsyncGeneratorType CoroutineType __await__`.split(/\s+/);

/** What the wrapper does in the belief that the function has already run. */
interface EarlyWork {
  readonly node: SyntaxNode;
  /** Completes "... before the function has started". */
  readonly what: string;
}

export function earlyWork({ wrapper: { fn } }: Wrapping, call: SyntaxNode): EarlyWork | undefined {
  const guard = guardAround(call, fn);
  if (guard) return { node: guard, what: `the ${code(guard.type === "try_statement" ? "try" : "with")} block ends` };
  const isWork = (statement: SyntaxNode): boolean =>
    statement.findAll("call").length > 0 || storesOutside(statement) || undoesSetUp(statement, fn, call);
  const work = statementsAfter(call, fn).find((one) => isWork(one) && !recordsCall(one, fn, call));
  return work && { node: work, what: `${code(work.text.split("\n")[0] ?? "")} runs` };
}

/** It only notes that a call was made, which is true whether or not the function has run yet. */
function recordsCall(statement: SyntaxNode, fn: FunctionInfo, call: SyntaxNode): boolean {
  const text = codeOf(statement);
  if (onlyLogs(statement)) {
    return KNOWING_NAMES.test(assignedTo(call)?.text ?? "") || /\b(created|made) .*(generator|coroutine)/i.test(text);
  }
  const recorded = /^[\w.]+\.append\((\w+)\)$/.exec(text)?.[1];
  const isTally = /^([\w.]+) = \1 \+ 1$/.test(text) && !undoesSetUp(statement, fn, call);
  return isTally || fn.parameters.some(({ name }) => name === recorded);
}

/** `depth -= 1` after `depth += 1`. A counter that only goes up does not care when the function runs. */
function undoesSetUp(statement: SyntaxNode, fn: FunctionInfo, call: SyntaxNode): boolean {
  const changed = statement.children[0]?.child("left")?.text;
  const changes = [...fn.body.findAll("assignment"), ...fn.body.findAll("augmented_assignment")];
  return changes.some((change) => change.end <= call.start && change.child("left")?.text === changed);
}

function storesOutside(statement: SyntaxNode): boolean {
  return statement.findAll("assignment").some((one) => /^(attribute|subscript)$/.test(one.child("left")?.type ?? ""));
}

/** The decorator checks for itself whether it is dealing with a coroutine or a generator. */
export function checksKind({ decorator: { layer }, wrapper }: Wrapping): boolean {
  return mentions((wrapper.fn.owner ?? layer.fn).node, ...TESTS_KIND);
}

/** Whether the wrapper gives the coroutine to something that may run it, such as `asyncio.run`, or runs it by hand. */
export function handsOver(wrapping: Wrapping, call: SyntaxNode): boolean {
  const { model } = wrapping.target;
  const uses = localUsesOf(model, call);
  const isReturned = uses.some(({ parent }) => parent?.type === "return_statement");
  return uses.some((use) => {
    const { parent } = use;
    if (/^(await|yield|list|list_comprehension)$/.test(parent?.type ?? "")) return true;
    if (parent?.type === "attribute") return TREATS_AS_COROUTINE.test(parent.children[1]?.text ?? "");
    const container = parent?.type === "pair" ? parent.parent : parent;
    if (container && /^(tuple|set|dictionary|expression_list)$/.test(container.type))
      return isUnpacked(wrapping, container);
    const slot = assignedTo(use);
    if (slot) return !returnsAValue(wrapping.wrapper.fn) && model.once(findAwaitedNames).has(nameOf(slot));
    const taker = callTaking(use);
    return !!taker && mayRun(model, taker, isReturned);
  });
}

/** A container of coroutines that is looped over, spread or handed on, and not just returned or shown. */
function isUnpacked(wrapping: Wrapping, container: SyntaxNode): boolean {
  const isTakenApart = ({ parent }: SyntaxNode): boolean => /^(for_|list_splat|attribute)/.test(parent?.type ?? "");
  return localUsesOf(wrapping.target.model, container).some(isTakenApart) || handsOver(wrapping, container);
}

function findAwaitedNames({ tree }: Model): Set<string> {
  return new Set(tree.ofType("await").flatMap((node) => node.findAll("identifier").map(({ text }) => text)));
}

/** Whether this call may run a coroutine that is passed to it. One that is also returned is not being queued. */
function mayRun(model: Model, call: SyntaxNode, isAlsoReturned: boolean): boolean {
  const callee = call.child("function");
  const known = model.calleeOf(call)?.fn;
  if (known) {
    const isAwaitable = known.name === "__init__" && !!known.owner?.lookup("__await__");
    return (
      isAwaitable ||
      SCHEDULES.test(codeOf(known.body)) ||
      known.scope.calls.some((one) => model.calleeOf(one)?.fn.isAsync)
    );
  }
  const method = callee?.child("attribute")?.text ?? "";
  if (/^(append|add)$/.test(method)) return !isAlsoReturned;
  return !/^(builtins|json)\./.test(model.pathOf(callee) ?? "") && !/^(format|debug|info|warning|error)$/.test(method);
}

/** The exception that the wrapper's `except` was written for, and that now passes it by. */
export function escapingException({ wrapper, target }: Wrapping, call: SyntaxNode): Failure | undefined {
  const handlers = guardAround(call, wrapper.fn)?.children.filter(({ type }) => type === "except_clause") ?? [];
  if (handlers.length === 0) return undefined;
  // In `Db.Api.Gone`, only the last part names the exception.
  const isLastPart = ({ text, field, parent }: SyntaxNode): boolean =>
    /^[A-Z]/.test(text) && field !== "object" && parent?.field !== "object";
  const caught = handlers.flatMap((handler) => {
    const value = handler.child("value");
    const names = (value?.type === "as_pattern" ? value.children[0] : value)?.findAll("identifier") ?? [];
    return names.filter(isLastPart).map(({ text }) => text);
  });
  const specific = caught.filter((name) => !/^(Base)?Exception$/.test(name));
  const raised = raisesOf(target);
  const named = raised.find(({ raises }) => specific.includes(raises)) ?? raised[0];
  return named ?? (specific[0] ? { failsAt: target.nameNode, raises: specific[0] } : undefined);
}

/** The `raise` statements of a function, then those of the paste's functions that it calls. */
export function raisesOf(fn: FunctionInfo): Failure[] {
  const { model } = fn;
  const calleesOf = (call: SyntaxNode): FunctionInfo[] => {
    const name = call.child("function")?.child("attribute")?.text;
    const known = model.calleeOf(call)?.fn;
    return known ? [known] : name ? model.classes.slice(0, 20).flatMap((cls) => cls.method(name) ?? []) : [];
  };
  return [fn, ...fn.scope.calls.slice(0, 20).flatMap(calleesOf)]
    .flatMap(({ body }) => body.findAll("raise_statement"))
    .flatMap((failsAt) => {
      const raises = raisedBy(failsAt);
      return raises ? [{ failsAt, raises }] : [];
    });
}

/** Edits the wrapper in place, or a copy of it where the decorator also serves ordinary functions. */
export function forThisKind(wrapping: Wrapping, test: string, cure: Cure): Cure | undefined {
  const { wrapper, target, decorator } = wrapping;
  const produced = producedBeneath(wrapping);
  const isOtherKind = (other: Wrapping): boolean =>
    other.wrapper === wrapper && (producedBeneath(other) !== produced || other.target.isAsync !== target.isAsync);
  if (!wrappingsOf(target.model).some(isOtherKind)) return cure;
  if (wrapper.fn.owner || wrapper.fn.isLambda) return undefined;
  const edits: Edit[] = addVariant(wrapper.fn, test, targetNameIn(decorator.layer, wrapper), cure.edits);
  const summary = `${cure.summary} The decorator also serves other kinds of function, so ${code(test)} picks between two wrappers.`;
  return { ...cure, summary, edits };
}

/** Puts `await` or `yield from` before a call, in parentheses where the grammar needs them. */
export function prefixed(call: SyntaxNode, keyword: "await" | "yield from"): Edit[] {
  const type = call.parent?.type ?? "";
  const bindsTighter = /^(attribute|subscript|call)$/.test(type) && call.parent?.children[0] === call;
  const isBare = keyword === "await" ? !bindsTighter : /^(expression_statement|assignment)$/.test(type);
  if (isBare) return [insertAt(call.start, `${keyword} `)];
  return [insertAt(call.start, `(${keyword} `), insertAt(call.end, ")")];
}
