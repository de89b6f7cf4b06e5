import type { FunctionInfo, Parameter } from "./functions";
import type { Model } from "./model";
import { addTo, assignedTo, callTaking, type SyntaxNode } from "./syntax";

export { assignedTo, callTaking };

/** Enough for any paste that a person would read, and it keeps the cost of one question bounded. */
const MAX_STEPS = 60;
const SEQUENCES = /^(list|tuple|set|expression_list|list_comprehension|generator_expression)$/;

/** The reads of a variable that may see the value which this identifier was bound to. */
export function readsOf(model: Model, bound: SyntaxNode): readonly SyntaxNode[] {
  return model.once(indexReads).get(bound) ?? [];
}

function indexReads(model: Model): Map<SyntaxNode, SyntaxNode[]> {
  const index = new Map<SyntaxNode, SyntaxNode[]>();
  for (const read of model.references) for (const { node } of model.resolve(read).bindings) addTo(index, node, read);
  return index;
}

/** The parameter of the paste's own function that an argument fills. */
export function parameterFilledBy(fn: FunctionInfo, implicit: number, argument: SyntaxNode): Parameter | undefined {
  const { parent } = argument;
  if (parent?.type === "keyword_argument") return fn.parameters.find(({ name }) => name === parent.child("name")?.text);
  return fn.positional[implicit + (parent?.children.indexOf(argument) ?? 0)];
}

/** The expressions at which a value is finally used, following it through variables only. */
export function localUsesOf(model: Model, source: SyntaxNode): SyntaxNode[] {
  return follow(source, (node) => nextLocally(model, node));
}

/** The same, also following it into and out of the paste's functions, and through attributes and loops. */
export function eventualUsesOf(model: Model, source: SyntaxNode): SyntaxNode[] {
  return follow(source, (node) => nextLocally(model, node) ?? nextElsewhere(model, node));
}

/** `next` gives the expressions that carry a value on, or undefined where it is used. */
function follow(source: SyntaxNode, next: (node: SyntaxNode) => readonly SyntaxNode[] | undefined): SyntaxNode[] {
  const seen = new Set([source]);
  const uses: SyntaxNode[] = [];
  for (const node of seen) {
    const carriers = next(node);
    if (!carriers) uses.push(node);
    for (const carrier of carriers?.slice(0, Math.max(0, MAX_STEPS - seen.size)) ?? []) seen.add(carrier);
  }
  return uses;
}

function nextLocally(model: Model, node: SyntaxNode): readonly SyntaxNode[] | undefined {
  const { parent } = node;
  if (parent?.type === "parenthesized_expression") return [parent];
  if (parent?.type === "boolean_operator" && parent.children[1] === node) return [parent];
  if (parent?.type === "conditional_expression" && parent.children[1] !== node) return [parent];
  const walrus = parent?.type === "named_expression" ? parent.child("name") : undefined;
  if (parent && walrus) return [parent, ...readsOf(model, walrus)];
  const target = assignedTo(node);
  return target?.type === "identifier" ? readsOf(model, target) : undefined;
}

function nextElsewhere(model: Model, node: SyntaxNode): readonly SyntaxNode[] | undefined {
  const { parent } = node;
  const fn = node.scope.function;
  if (fn && parent?.type === "return_statement") return nonEmpty(resultsOf(fn));
  const slot = assignedTo(node);
  if (fn && slot?.type === "subscript") {
    return nonEmpty(fn.body.findAll("subscript").filter(({ text, field }) => text === slot.text && field !== "left"));
  }
  const stored = slot?.child("attribute");
  if (stored) {
    const uses = model.attributesNamed(node.scope.mangle(stored.text)).slice(0, MAX_STEPS);
    return nonEmpty(uses.filter(({ mode }) => mode === "load").map((use) => use.node));
  }
  if (parent && SEQUENCES.test(parent.type)) return nonEmpty(itemsOf(model, parent));
  const call = callTaking(node);
  return call && parameterReads(model, call, node);
}

function nonEmpty(nodes: readonly SyntaxNode[]): readonly SyntaxNode[] | undefined {
  return nodes.length > 0 ? nodes : undefined;
}

function resultsOf(fn: FunctionInfo): readonly SyntaxNode[] {
  const calls = fn.isGenerator ? [] : fn.model.callsOf(fn).slice(0, MAX_STEPS);
  return fn.isAsync ? calls.flatMap((call) => awaitedResultOf(fn.model, call) ?? []) : calls;
}

/** The `await` or `asyncio.run(...)` that gives this coroutine's result. */
export function awaitedResultOf(model: Model, coroutine: SyntaxNode): SyntaxNode | undefined {
  if (coroutine.parent?.type === "await") return coroutine.parent;
  const call = callTaking(coroutine);
  const callee = call?.child("function");
  const runs = model.pathOf(callee) === "asyncio.run" || callee?.child("attribute")?.text === "run_until_complete";
  return runs ? call : undefined;
}

/** The reads of the loop variables that run over this sequence. */
function itemsOf(model: Model, sequence: SyntaxNode): SyntaxNode[] {
  return localUsesOf(model, sequence).flatMap(({ field, parent }) => {
    const variable = field === "right" && parent?.type.startsWith("for_") ? parent.child("left") : undefined;
    return variable ? readsOf(model, variable) : [];
  });
}

function parameterReads(model: Model, call: SyntaxNode, argument: SyntaxNode): readonly SyntaxNode[] | undefined {
  const callee = model.calleeOf(call);
  const parameter = callee && parameterFilledBy(callee.fn, callee.implicit, argument);
  return parameter && readsOf(model, parameter.nameNode);
}
