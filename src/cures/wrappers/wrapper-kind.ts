import { traceOf } from "../../interpreter/interpret";
import type { Deferred } from "../../interpreter/queries/suspended";
import type { KnownWrapping, Wrapping } from "../../interpreter/queries/wrappers";
import type { FunctionInfo } from "../../python/functions";
import { assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { deleteLine, indentOf, indentUnit, standsAlone } from "../editing/statements";
import { addVariant } from "../editing/wrappers";
import { type Edit, insertAt, remove, replace } from "../edits";

// A wrapper has to be the same kind of function as the one that it wraps: plain, async or a generator.

export function awaitCalls(wrapping: Wrapping, calls: readonly SyntaxNode[]): Cure | undefined {
  return forThisKind(wrapping, "iscoroutinefunction", {
    id: "await",
    title: "await the call",
    summary: `Write ${code(`await ${calls[0]?.text}`)}.`,
    edits: calls.flatMap((call) => prefixed(call, "await")),
  });
}

export function makeWrapperAsync(wrapping: Wrapping): Cure | undefined {
  const { fn, name, calls } = wrapping.wrapper;
  if (fn.isLambda) return undefined;
  const bare = calls.filter(({ scope, parent }) => scope === fn.scope && parent?.type !== "await");
  return forThisKind(wrapping, "iscoroutinefunction", {
    id: "async-wrapper",
    title: "an async wrapper",
    summary: `Make ${code(name)} an ${code("async def")} and ${code("await")} the call, so that the rest of it waits for the result.`,
    edits: [insertAt(fn.node.start, "async "), ...bare.flatMap((call) => prefixed(call, "await"))],
  });
}

export function passItemsOn(deferred: Deferred): Cure | undefined {
  const { wrapping, work } = deferred;
  const isAsync = work.type === "async_generator";
  const edits = isAsync ? loopAsynchronously(deferred) : yieldFrom(deferred);
  if (!edits) return undefined;
  const how = isAsync ? "async for" : "yield from";
  return forThisKind(wrapping, isAsync ? "isasyncgenfunction" : "isgeneratorfunction", {
    id: "yield-from",
    title: `pass the items on with ${how}`,
    summary: `With ${code(how)}, ${code(wrapping.wrapper.name)} is a generator too, and stays open until the last item.`,
    edits,
  });
}

function yieldFrom({ wrapping, inner: { node: call }, work }: Deferred): Edit[] {
  const { fn } = wrapping.wrapper;
  const { statement } = call;
  const isLast = fn.scope.returns.length === 1 && !call.closest("for_statement", "while_statement");
  const isPlain = call.parent === statement && isLast && !work.call?.fn?.returnedValues.length;
  const own = isPlain
    ? [replace({ start: statement.start, end: call.start }, "yield from ")]
    : prefixed(call, "yield from");
  // `return ["fallback"]` in a generator would give the caller's loop nothing.
  const isFilled = ({ type, children }: SyntaxNode): boolean => /^(list|tuple)$/.test(type) && children.length > 0;
  // Nor would a retry that returns another generator.
  const isRetry = (result: SyntaxNode): boolean => result.child("function")?.text === fn.name;
  const fallbacks = fn.returnedValues.filter((result) => isFilled(result) || isRetry(result));
  return [...own, ...fallbacks.flatMap((result) => prefixed(result, "yield from"))];
}

/** An async generator has no `yield from`, and may not return a value. */
function loopAsynchronously({ wrapping, inner: { node: call }, work }: Deferred): Edit[] | undefined {
  const { fn } = wrapping.wrapper;
  const { statement } = call;
  const later = fn.returnedValues.filter((value) => value !== call);
  const givesItems = (value: SyntaxNode): boolean => traceOf(fn.model).valuesAt(value).includes(work);
  const isAlone = assignedTo(call) || call.parent === statement;
  if (!standsAlone(statement) || !isAlone || !later.every(givesItems)) return undefined;
  const item = freshLocal(fn, "item");
  const indent = indentOf(statement) + indentUnit(fn.model.tree);
  return [
    ...(fn.isAsync ? [] : [insertAt(fn.node.start, "async ")]),
    replace(statement, `async for ${item} in ${call.text}:\n${indent}yield ${item}`),
    ...later.map((value) => deleteLine(value.statement)),
  ];
}

/** Whether the same wrapper is also put on a function of another kind. */
function servesOtherKinds({ wrapper, definition }: Wrapping): boolean {
  return wrapper.wrappings.some(
    ({ definition: other }) =>
      other && (other.isAsync !== definition?.isAsync || other.isGenerator !== definition.isGenerator),
  );
}

/**
 * Edits the wrapper in place, or a copy of it where the decorator also serves other kinds of function. The copy is for
 * the functions that pass the test, or for the others.
 */
function forThisKind(
  wrapping: Wrapping,
  test: string,
  cure: Cure,
  copyFor: "passing" | "others" = "passing",
): Cure | undefined {
  const { fn, original } = wrapping.wrapper;
  if (!servesOtherKinds(wrapping)) return cure;
  if (fn.owner || fn.isLambda) return undefined;
  const summary = `${cure.summary} The decorator also serves other kinds of function, so ${code(test)} picks between two wrappers.`;
  return { ...cure, summary, edits: addVariant(fn, test, original.name, cure.edits, copyFor === "others") };
}

/** Puts `await` or `yield from` before a call, in parentheses where the grammar needs them. */
function prefixed(call: SyntaxNode, keyword: "await" | "yield from"): Edit[] {
  const type = call.parent?.type ?? "";
  const bindsTighter = /^(attribute|subscript|call)$/.test(type) && call.parent?.children[0] === call;
  const isBare = keyword === "await" ? !bindsTighter : /^(expression_statement|assignment)$/.test(type);
  if (isBare) return [insertAt(call.start, `${keyword} `)];
  return [insertAt(call.start, `(${keyword} `), insertAt(call.end, ")")];
}

/** Takes `async` off a wrapper that awaits nothing but the function. */
export function makeWrapperPlain(wrapping: Wrapping): Cure | undefined {
  const { fn, name, calls } = wrapping.wrapper;
  const awaits = calls.flatMap(({ parent }) => (parent?.type === "await" ? [parent] : []));
  const needsAsync = ["await", "with_statement", "for_statement", "for_in_clause"]
    .flatMap((type) => fn.body.findAll(type))
    .some(
      (node) => node.scope.enclosingFunction === fn && (node.type === "await" ? !awaits.includes(node) : node.isAsync),
    );
  if (needsAsync) return undefined;
  return forThisKind(
    wrapping,
    "iscoroutinefunction",
    {
      id: "plain-wrapper",
      title: "a plain wrapper",
      summary: `Make ${code(name)} a plain ${code("def")}, so that calling it runs it.`,
      edits: [
        remove({ start: fn.node.start, end: fn.node.start + fn.node.text.indexOf("def") }),
        ...awaits.map(dropAwait),
      ],
    },
    "others",
  );
}

function dropAwait(node: SyntaxNode): Edit {
  return remove({ start: node.start, end: node.children[0]?.start ?? node.start });
}

/** For a plain function whose callers await it. */
export function makeFunctionAsync({ wrapper, definition }: KnownWrapping): Cure | undefined {
  if (definition.isLambda || definition.isGenerator || definition.isAsync) return undefined;
  // The function's own calls of itself would need an `await` too.
  if (definition.body.findAll("identifier").some(({ text }) => text === definition.name)) return undefined;
  return {
    ...makeAsync(definition),
    summary: `Make ${code(definition.name)} an ${code("async def")}, so that ${code(wrapper.name)} has something to await.`,
  };
}

/** Keeps the wrapper async, and has it call a plain function as it is. */
export function callWithoutAwait(wrapping: Wrapping): Cure | undefined {
  const awaits = wrapping.wrapper.calls.flatMap(({ parent }) => (parent?.type === "await" ? [parent] : []));
  return forThisKind(
    wrapping,
    "iscoroutinefunction",
    {
      id: "drop-await",
      title: "call it without await",
      summary: `A plain function has finished once it is called, so drop the ${code("await")} before that call.`,
      edits: awaits.map(dropAwait),
    },
    "others",
  );
}

export function makeAsync(fn: FunctionInfo): Cure {
  return {
    id: "async-function",
    title: "make the function async",
    summary: `Make ${code(fn.name)} an ${code("async def")}.`,
    edits: [insertAt(fn.node.start, "async ")],
  };
}
