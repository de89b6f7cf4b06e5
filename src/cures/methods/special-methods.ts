import { assignmentsOnSelf } from "../../interpreter/queries/objects";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { deleteLine, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, insertAt, remove, replace } from "../edits";

export function correctSpelling(places: readonly SyntaxNode[], name: string): Cure {
  return {
    id: "correct-name",
    title: "correct the name",
    summary: `Write ${code(name)} in place of ${code(places[0] ?? "it")}.`,
    edits: places.map((place) => replace(place, name)),
  };
}

/** Gives a special method as many parameters behind `self` as Python passes. */
export function fitParameters(fn: FunctionInfo, wanted: readonly string[]): Cure | undefined {
  const last = fn.positional[Math.min(wanted.length, fn.positional.length - 1)];
  if (!last || fn.parameters.length !== fn.positional.length) return undefined;
  const cure = { id: "fit-parameters", title: "take what Python passes" };
  if (fn.positional.length <= wanted.length) {
    const names = namesToAdd(fn, wanted);
    const suffix = last.defaultValue ? "=None" : "";
    const edit = insertAt(last.node.end, names.map((name) => `, ${name}${suffix}`).join(""));
    return { ...cure, summary: `Add ${listOf(names.map(code))} to the parameters of ${code(fn.name)}.`, edits: [edit] };
  }
  const surplus = fn.positional.slice(wanted.length + 1);
  const edits: Edit[] = [remove({ start: last.node.end, end: surplus.at(-1)?.node.end ?? last.node.end })];
  for (const { name } of surplus) {
    const uses = fn.usesOf(name);
    if (uses.length > 0 && !(fn.owner && assignmentsOnSelf(fn.owner, name).length > 0)) return undefined;
    edits.push(...uses.map(({ start }) => insertAt(start, `${fn.positional[0]?.name}.`)));
  }
  const instead = edits.length > 1 ? ", and read the object's own attributes instead" : "";
  return { ...cure, summary: `Drop ${listOf(surplus.map(({ name }) => code(name)))}${instead}.`, edits };
}

/** The usual names, which the body may already use as if they were parameters. */
function namesToAdd(fn: FunctionInfo, wanted: readonly string[]): string[] {
  const unbound = fn.scope.references.filter((read) => fn.model.resolve(read).status === "unbound");
  const unused = wanted.filter((name) => !fn.positional.some((parameter) => parameter.name === name));
  return unused
    .slice(fn.positional.length - 1 - wanted.length)
    .map((name) => (unbound.some(({ text }) => text === name) ? name : freshLocal(fn, name)));
}

/** Takes the values off the `return`s of an `__init__`. A call that stood there is still made. */
export function returnNothing(init: FunctionInfo): Cure | undefined {
  const values = init.returnedValues.filter(({ type }) => type !== "none");
  const isLast = (value: SyntaxNode): boolean => value.statement === init.body.children.at(-1);
  if (values.some((value) => value.type === "call" && !isLast(value))) return undefined;
  const edits = values.map((value) => {
    if (value.type === "call") return replace(value.statement, value.text);
    return isLast(value) ? deleteLine(value.statement) : replace(value.statement, "return");
  });
  const isOnlySelf = values.every(({ text }) => text === init.positional[0]?.name);
  return {
    id: "return-nothing",
    title: "return nothing",
    summary: `Calling the class gives the new object by itself, so ${code("__init__")} returns no value.`,
    assumption: isOnlySelf ? undefined : "the caller wants the object; for another result, write a method",
    edits,
  };
}

/** Makes `__str__` or `__repr__` return the text that it prints, works out, or returns as something else. */
export function returnText(fn: FunctionInfo): Cure | undefined {
  const cure = { id: "return-text", title: "return a string" };
  const printed = fn.scope.calls.filter((call) => call.child("function")?.text === "print");
  const [firstPrint] = printed;
  const last = fn.body.children.at(-1);
  const isPlainPrint = (call: SyntaxNode): boolean =>
    argumentsOf(call).every(({ type }) => !/keyword_argument|splat/.test(type)) &&
    (call.parent?.parent === fn.body || call.parent?.type === "return_statement");
  if (firstPrint && fn.returnedValues.every((value) => printed.includes(value))) {
    const statements = fn.body.children.slice(-printed.length);
    if (!last || !printed.every((call) => isPlainPrint(call) && statements.includes(call.statement))) return undefined;
    const lines = printed.map((call) => joined(argumentsOf(call)));
    const text = lines.length > 1 ? `"\\n".join([${lines.join(", ")}])` : lines[0];
    const edit = replace({ start: firstPrint.statement.start, end: last.end }, `return ${text}`);
    return { ...cure, summary: "Return the text, and leave the printing to the caller.", edits: [edit] };
  }
  const [dropped] = last?.type === "expression_statement" ? last.children : [];
  if (fn.returnedValues.length === 0) {
    if (!dropped || !/^(string|binary_operator|call)$/.test(dropped.type)) return undefined;
    const summary = `Put ${code("return")} in front of the last line.`;
    return { ...cure, summary, edits: [insertAt(dropped.start, "return ")] };
  }
  const edits = fn.returnedValues.map((value) =>
    replace(value, joined(/^(expression_list|tuple)$/.test(value.type) ? value.children : [value])),
  );
  return { ...cure, summary: `Turn the result into text with ${code("str")}.`, edits };
}

/** The text that `print` would write for these values. */
function joined(values: readonly SyntaxNode[]): string {
  const isText = (value: SyntaxNode): boolean =>
    value.type === "string" || (/^(binary_operator|call|attribute)$/.test(value.type) && /^f?["']/.test(value.text));
  const texts = values.map((value) => (isText(value) ? value.text : `str(${value.text})`));
  return texts.length > 1 ? `" ".join([${texts.join(", ")}])` : (texts[0] ?? '""');
}

/** Ends `__enter__` with the object itself, or `__new__` with a new one. */
export function returnObject(fn: FunctionInfo): Cure | undefined {
  const last = fn.body.children.at(-1);
  const first = fn.positional[0]?.name;
  const isNew = fn.name === "__new__";
  const mayKeepObject = isNew && (fn.scope.attributes.length > 0 || (fn.owner?.baseNodes.length ?? 0) > 0);
  if (!last || !standsAlone(last) || fn.scope.returns.length > 0 || mayKeepObject) return undefined;
  const statement = isNew ? `return super().__new__(${first})` : `return ${first}`;
  return {
    id: "return-object",
    title: "return the object",
    summary: `End ${code(fn.name)} with ${code(statement)}.`,
    assumption: isNew ? undefined : `the name behind ${code("as")} is meant to hold the object itself`,
    edits: [last.type === "pass_statement" ? replace(last, statement) : insertBelow(last, [statement])],
  };
}

export function returnIterator(fn: FunctionInfo): Cure {
  const asArgument = ({ type, text }: SyntaxNode): string => (type === "expression_list" ? `(${text})` : text);
  return {
    id: "return-iterator",
    title: "return an iterator",
    summary: `Put ${code("iter(...)")} around the result.`,
    edits: fn.returnedValues.map((value) => replace(value, `iter(${asArgument(value)})`)),
  };
}

/** For an `__enter__` that ends in its only `yield`. Code behind that would have to move to `__exit__`. */
export function returnYielded(fn: FunctionInfo, yielded: SyntaxNode): Cure | undefined {
  const isLast = fn.body.children.at(-1) === yielded.parent && fn.scope.yields.length === 1;
  if (!isLast || yielded.text.startsWith("yield from")) return undefined;
  return {
    id: "return-object",
    title: "return it",
    summary: `Write ${code("return")} in place of ${code("yield")}.`,
    edits: [replace({ start: yielded.start, end: yielded.start + "yield".length }, "return")],
  };
}
