import { outermostClass, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { insertBeforeDefinition } from "../editing/move-statements";
import { freshName } from "../editing/naming";
import { spellOutMangling } from "../editing/requalify";
import { indentOf, indentUnit } from "../editing/statements";
import { applyEdits, insertAt, replace } from "../edits";

/** The class variables that an expression reads, or tries to, as they are written. */
function variablesIn(cls: ClassInfo, expression: SyntaxNode): string[] {
  const isVariable = (read: SyntaxNode): boolean => {
    const { scope } = cls.model.resolve(read);
    const isLocal = !!scope && expression.contains(scope.node);
    const binding = cls.scope.bindings.get(cls.scope.mangle(read.text))?.find(({ kind }) => kind !== "annotation");
    return !isLocal && !!binding && (binding.activeFrom <= read.start || !binding.node.statement.contains(read));
  };
  const reads = readsIn(cls.model, expression).filter(
    (read) => isVariable(read) || cls.model.resolve(read).scope === cls.scope,
  );
  return [...new Set(reads.map(({ text }) => text))];
}

/** Moves a comprehension or lambda into a function above the class, which takes the class variables as arguments. */
export function buildInFunction(cls: ClassInfo, expression: SyntaxNode): Cure {
  const { model } = cls;
  const variables = variablesIn(cls, expression);
  const target = expression.statement.children[0]?.child("left");
  const stem = target?.type === "identifier" ? target.text.replace(/^_+/, "").toLowerCase() : "values";
  const name = freshName(model, `_build_${stem}`);
  const { statement } = outermostClass(cls);
  const outer = indentOf(statement);
  const opening = `${outer}${indentUnit(model.tree)}return `;
  const call = `${name}(${variables.join(", ")})`;
  const body = realign(expression, applyEdits(model.tree.text, spellOutMangling(expression), expression), opening);
  return {
    id: "module-function",
    title: "a module function",
    summary: `Build it in ${code(name)}, above the class, and pass ${listOf(variables.map((variable) => code(variable)))} in. Inside a function, the whole expression can see them.`,
    edits: [
      insertBeforeDefinition(statement, `${outer}def ${call}:\n${opening}${body}\n`),
      replace(expression, isSoleArgument(expression) ? `(${call})` : call),
    ],
  };
}

/** The parentheses of `sum(x for x in xs)` belong to the generator. */
function isSoleArgument(expression: SyntaxNode): boolean {
  return expression.field === "arguments";
}

/** Keeps continuation lines where they were, relative to the start of the expression or else of its line. */
function realign(expression: SyntaxNode, text: string, opening: string): string {
  const { tree, start } = expression;
  if (expression.findAll("string").some((literal) => literal.text.includes("\n"))) return text;
  const column = start - tree.lineStart(start);
  const lineIndent = tree.indentAt(start).length;
  const newIndent = opening.slice(0, opening.indexOf("return"));
  return text.replace(/\n([ \t]*)/g, (_, lead: string) =>
    lead.length > column
      ? `\n${newIndent}${" ".repeat("return ".length + lead.length - column)}`
      : `\n${newIndent}${lead.slice(lineIndent)}`,
  );
}

/** Hands the class variables to a comprehension or lambda as parameters, which the class body itself fills in. */
export function bindFirst(cls: ClassInfo, expression: SyntaxNode): Cure | undefined {
  const variables = variablesIn(cls, expression);
  const names = listOf(variables.map((variable) => code(variable)));
  const cure = { id: "bind-first", title: "bind it first" };
  const fn = cls.model.functionAt(expression);
  if (!fn) {
    const [open, close] = isSoleArgument(expression) ? ["(", ")"] : ["", ""];
    const list = variables.join(", ");
    return {
      ...cure,
      summary: `Pass ${names} into a small ${code("lambda")} around the expression, which can then see them.`,
      edits: [insertAt(expression.start, `${open}(lambda ${list}: `), insertAt(expression.end, `)(${list})${close}`)],
    };
  }
  const last = fn.parameters.at(-1);
  if (last?.kind === "kwargs") return undefined;
  const defaults = variables.map((variable) => `${variable}=${variable}`).join(", ");
  return {
    ...cure,
    summary: `Give the lambda ${names} as a default value. A default is worked out in the class body, which can see it.`,
    edits: [
      last ? insertAt(last.node.end, `, ${defaults}`) : insertAt(expression.start + "lambda".length, ` ${defaults}`),
    ],
  };
}
