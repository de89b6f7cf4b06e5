import { knownValuesAt } from "../../interpreter/queries/expressions";
import type { Model } from "../../python/model";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertAt, replace } from "../edits";

export function addParentheses(callee: SyntaxNode): Cure {
  return {
    id: "add-parentheses",
    title: "call the factory",
    summary: `Write ${code(`@${callee.text}()`)}, so that the function goes to the decorator which that call returns.`,
    edits: [insertAt(callee.end, "()")],
  };
}

/** The factory needs arguments, and only another use of it can say which. */
export function borrowArguments(model: Model, expression: SyntaxNode): Cure | undefined {
  const definitionOf = (callee: SyntaxNode): SyntaxNode | undefined => {
    const [value] = knownValuesAt(model, callee);
    return (value?.kind === "method" ? value.wrapped : value)?.origin;
  };
  const factory = definitionOf(expression);
  const other = model.decorations.find((one) => one.factoryCall && definitionOf(one.callee) === factory)?.expression;
  return (
    other && {
      id: "add-parentheses",
      title: "call the factory",
      summary: `Write ${code(`@${other.text}`)}.`,
      assumption: `it needs the same arguments as on line ${model.lineOf(other)}`,
      edits: [replace(expression, other.text)],
    }
  );
}

export function dropParentheses(expression: SyntaxNode): Cure {
  const callee = expression.child("function") ?? expression;
  return {
    id: "drop-parentheses",
    title: "apply it without parentheses",
    summary: `Write ${code(`@${callee.text}`)}, and Python passes the function to it.`,
    assumption:
      argumentsOf(expression).length > 0 ? "the arguments can go, since the decorator has no use for them" : undefined,
    edits: [replace(expression, callee.text)],
  };
}
