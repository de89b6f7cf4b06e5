import { isDefinition, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { type Edit, insertAt, remove, replace } from "../edits";
import { cutStatement, gapAround, indentOf, linesOf } from "./statements";

/** The class variables that a statement of the body binds. */
export function bindingsIn(cls: ClassInfo, statement: SyntaxNode): Binding[] {
  const definition = statement.child("definition") ?? statement;
  const names = isDefinition(statement) ? [definition.child("name") ?? definition] : statement.findAll("identifier");
  return names.flatMap(
    (name) => cls.scope.bindings.get(cls.scope.mangle(name.text))?.find(({ node }) => node === name) ?? [],
  );
}

/** The given statements of a class body, and every later one that reads or rebinds what they bind. In source order. */
export function withDependents(cls: ClassInfo, statements: readonly SyntaxNode[]): SyntaxNode[] {
  const seeds = new Set(statements);
  const names = new Set<string>();
  return cls.body.children.filter((statement) => {
    const bound = bindingsIn(cls, statement).map(({ name }) => name);
    const reads = readsIn(cls.model, statement).filter((read) => cls.model.resolve(read).scope === cls.scope);
    const touched = [...bound, ...reads.map(({ text }) => cls.scope.mangle(text))];
    if (!seeds.has(statement) && !touched.some((name) => names.has(name))) return false;
    for (const name of [...bound, ...changedBy(cls, statement)]) names.add(name);
    return true;
  });
}

/** The `table` of `table[key] = value` and `table.append(value)`. */
function changedBy(cls: ClassInfo, statement: SyntaxNode): string[] {
  const changes = [...statement.findAll("assignment"), ...statement.findAll("call")].filter(
    ({ parent, scope }) => parent?.type === "expression_statement" && scope === cls.scope,
  );
  return changes.flatMap((change) => {
    const target = change.child("left") ?? change.child("function");
    const collection = target?.child("value") ?? target?.child("object");
    return collection?.type === "identifier" ? [cls.scope.mangle(collection.text)] : [];
  });
}

/** Removes sibling statements, given in source order. `pass` stays where nothing else would, unless `isRefilled`. */
export function cutStatements(statements: readonly SyntaxNode[], isRefilled = false): Edit[] {
  const [first] = statements;
  const last = statements.at(-1);
  const siblings = first?.parent?.children ?? [];
  if (!first || !last) return [];
  if (statements.length === siblings.length) {
    const all = { start: linesOf(first).start, end: linesOf(last).end };
    return [replace(all, isRefilled ? "" : `${indentOf(first)}pass\n`)];
  }
  const cut = new Set(statements);
  const lastKept = siblings.findLast((statement) => !cut.has(statement)) ?? first;
  const inner = statements
    .filter(({ start }) => start < lastKept.start)
    .map((statement) => cutAmongKept(statement, cut));
  const hasTail = last.start > lastKept.start;
  const tail = statements.filter(({ start }) => start > lastKept.start);
  return [...inner, ...(hasTail ? cutTail(tail) : [])];
}

/** A run of statements that touches a kept one above it leaves the blank lines below it alone. */
function cutAmongKept(statement: SyntaxNode, cut: ReadonlySet<SyntaxNode>): Edit {
  const siblings = statement.parent?.children ?? [];
  for (let index = siblings.indexOf(statement); index > 0; index--) {
    const [above, below] = siblings.slice(index - 1, index + 1);
    if (!above || !below || linesOf(above).end < linesOf(below).start) break;
    if (!cut.has(above)) return remove(linesOf(statement));
  }
  return cutStatement(statement);
}

/** The last statements of a block each take the blank lines above them along. */
function cutTail(statements: readonly SyntaxNode[]): Edit[] {
  return statements.map((statement) => {
    const { start, end } = linesOf(statement);
    const blank = /(?<=\n)(?:[ \t]*\n)*$/.exec(statement.tree.text.slice(Math.max(0, start - 200), start));
    return remove({ start: start - (blank?.[0].length ?? 0), end });
  });
}

/** Whole, indented lines below a definition, set apart as the asker sets definitions apart. */
export function insertAfterDefinition(definition: SyntaxNode, text: string): Edit {
  const { end } = linesOf(definition);
  const newline = definition.tree.text[end - 1] === "\n" ? "" : "\n";
  return insertAt(end, newline + gapAround(definition) + text);
}

export function insertBeforeDefinition(definition: SyntaxNode, text: string): Edit {
  return insertAt(linesOf(definition).start, text + gapAround(definition));
}
