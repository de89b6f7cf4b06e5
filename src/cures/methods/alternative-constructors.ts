import { memberOf } from "../../interpreter/queries/classes";
import type { ClassInfo } from "../../python/classes";
import { type FunctionInfo, statementsOf } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { firstFree } from "../editing/naming";
import { addDecorator } from "../editing/signatures";
import { deleteLine, indentOf, indentUnit, insertAtTop, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/** One definition of `__init__`, with the calls that were written for it. */
interface Overload {
  readonly fn: FunctionInfo;
  readonly calls: readonly SyntaxNode[];
}

/** Keeps one `__init__` and turns each of the others into a classmethod factory. */
export function alternativeConstructors(cls: ClassInfo, overloads: readonly Overload[]): Cure | undefined {
  const main = overloads.reduce((best, one) => (fitnessAsMain(one) >= fitnessAsMain(best) ? one : best));
  const taken = new Set<string>();
  const edits: Edit[] = [];
  for (const { fn, calls } of overloads.filter((one) => one !== main)) {
    const [receiver] = fn.positional;
    const isSame = fn.node.child("parameters")?.text === main.fn.node.child("parameters")?.text;
    const body = receiver && !isSame ? (callMain(fn, main.fn) ?? buildDirectly(fn, receiver.name)) : undefined;
    if (!receiver || !body || calls.some(isSuperCall) || fn.scope.bindings.has("cls")) return undefined;
    const name = factoryName(cls, fn, taken);
    const returnType = fn.node.child("return_type");
    edits.push(addDecorator(fn, "classmethod", "outermost"), replace(fn.nameNode, name), replace(receiver.node, "cls"));
    edits.push(...body, ...(returnType ? [replace(returnType, `"${cls.name}"`)] : []));
    edits.push(...calls.map((call) => insertAt(call.child("function")?.end ?? call.start, `.${name}`)));
  }
  const examples = [...taken].map((name) => code(`${cls.name}.${name}(...)`));
  const summary = `Keep one \`__init__\`, and give each other way to make an object a name of its own: ${listOf(examples)}.`;
  return { id: "classmethod-factory", title: "a classmethod factory", summary, edits };
}

/** A subclass cannot reach a factory through `super().__init__`. Next best is the one that only stores its arguments. */
function fitnessAsMain({ fn, calls }: Overload): number {
  const stored = storedParameters(fn);
  return (calls.some(isSuperCall) ? 1000 : 0) + (stored?.length ? 100 : 0) + fn.positional.length;
}

function isSuperCall(call: SyntaxNode): boolean {
  return call.child("function")?.child("attribute")?.text === "__init__";
}

function factoryName(cls: ClassInfo, fn: FunctionInfo, taken: Set<string>): string {
  const names = fn.parameters.slice(1, 3).map(({ name }) => name);
  const wanted = names.length > 0 ? `from_${names.join("_and_")}` : "default";
  const name = firstFree(wanted, [], (one) => taken.has(one) || !!memberOf(cls, one));
  taken.add(name);
  return name;
}

/** For `self.name = value`: the name and the value. */
function attributeAssignment(fn: FunctionInfo, statement: SyntaxNode): { name: string; value: string } | undefined {
  const assignment = statement.children[0];
  const target = assignment?.type === "assignment" ? assignment.child("left") : undefined;
  const name = target?.child("object")?.text === fn.positional[0]?.name ? target?.child("attribute")?.text : undefined;
  const value = assignment?.child("right");
  const isOneArgument = value && value.type !== "assignment" && value.type !== "expression_list";
  return name && isOneArgument ? { name, value: value.text } : undefined;
}

/** For a body that only copies each parameter to an attribute: those attributes, in the parameters' order. */
function storedParameters(fn: FunctionInfo): string[] | undefined {
  const assignments = statementsOf(fn).map((statement) => attributeAssignment(fn, statement));
  const names = fn.positional
    .slice(1)
    .flatMap(({ name }) => assignments.find((one) => one?.value === name)?.name ?? []);
  return names.length === assignments.length && names.length === fn.parameters.length - 1 ? names : undefined;
}

/** Ends the body in `return cls(...)`, where that does the same as the lines that it replaces. */
function callMain(fn: FunctionInfo, main: FunctionInfo): Edit[] | undefined {
  const statements = statementsOf(fn);
  const last = statements.at(-1);
  const selfUses = fn.usesOf(fn.positional[0]?.name ?? "");
  const delegation = last?.children[0];
  if (!last || !statements.every(standsAlone) || fn.scope.returns.length > 0) return undefined;
  if (delegation?.child("function")?.text === `${selfUses[0]?.text}.__init__` && selfUses.length === 1) {
    return [
      replace(
        last,
        `return cls(${argumentsOf(delegation)
          .map(({ text }) => text)
          .join(", ")})`,
      ),
    ];
  }
  const wanted = storedParameters(main);
  if (!wanted?.length || selfUses.length !== wanted.length) return undefined;
  const tail = statements.slice(-wanted.length);
  const assignments = tail.map((statement) => attributeAssignment(fn, statement));
  const values = wanted.flatMap((name) => assignments.find((one) => one?.name === name)?.value ?? []);
  if (values.length !== wanted.length) return undefined;
  return [...tail.slice(0, -1).map(deleteLine), replace(last, `return cls(${values.join(", ")})`)];
}

/** Keeps the body as it is, on a blank object. */
function buildDirectly(fn: FunctionInfo, self: string): Edit[] | undefined {
  const last = fn.body.children.at(-1);
  if (!last) return undefined;
  const blank = `${self} = cls.__new__(cls)`;
  const superCalls = fn.scope.calls.filter(({ text }) => text === "super()");
  return [
    insertAtTop(fn.body, [blank]),
    // Bare `super()` would now pick up `cls`.
    ...superCalls.map((call) => replace(call, `super(${fn.owner?.path}, ${self})`)),
    ...fn.scope.returns.map((statement) => replace(statement, `return ${self}`)),
    appendStatement(fn, last, `return ${self}`),
  ];
}

function appendStatement(fn: FunctionInfo, last: SyntaxNode, line: string): Edit {
  if (last.type === "pass_statement") return replace(last, line);
  const isOnHeaderLine = indentOf(last) === indentOf(fn.node);
  return insertBelow(last, [isOnHeaderLine ? indentUnit(last.tree) + line : line]);
}
