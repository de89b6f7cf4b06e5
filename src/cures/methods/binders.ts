import type { FunctionInfo, Parameter } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { addDecorator, removeListItem } from "../editing/signatures";
import { cutStatement, deleteLine, linesOf } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";
import type { Binder } from "./method-kind";

// Each of these changes what binds a function, or keeps it from binding.

export function wrapInStaticmethod(expression: SyntaxNode): Cure {
  return {
    id: "staticmethod",
    title: "wrap it in `staticmethod`",
    summary: "`staticmethod(...)` hands the function back unchanged, so it gets only the arguments that you pass.",
    edits: [insertAt(expression.start, "staticmethod("), insertAt(expression.end, ")")],
  };
}

/** For a function outside any class. `unused` is a receiver that goes with the decorator. */
export function dropBinder({ line }: Binder, unused: Parameter | undefined): Cure {
  return {
    id: "drop-decorator",
    title: "a plain function",
    summary: `Drop ${code(line)}: a function outside a class needs no decorator.`,
    edits: [deleteLine(line), ...(unused ? [removeListItem(unused.node)] : [])],
  };
}

/** For `@property` on a function outside any class. */
export function propertyToFunction(fn: FunctionInfo, line: SyntaxNode): Cure {
  const uncalled = fn.references.filter((use) => !callOf(use));
  return {
    id: "drop-decorator",
    title: "a plain function",
    summary: `Drop ${code(line)}, and call ${code(`${fn.name}()`)} for the value.`,
    edits: [deleteLine(line), ...uncalled.map(({ end }) => insertAt(end, "()"))],
  };
}

/** For `f = staticmethod(f)`. */
export function decoratorSyntax(fn: FunctionInfo, { callee, line }: Binder): Cure {
  return {
    id: "decorator-syntax",
    title: "decorator syntax",
    summary: `Put ${code(`@${callee.text}`)} above ${code(fn.name)} and drop the assignment.`,
    edits: [addDecorator(fn, callee.text, "outermost"), dropKeepingComments(line)],
    isInvisible: true,
  };
}

function dropKeepingComments(statement: SyntaxNode): Edit {
  const { start, end } = linesOf(statement);
  const isLast = statement.parent?.children.at(-1) === statement;
  return isLast && !statement.tree.text.slice(start, end).includes("#")
    ? cutStatement(statement)
    : deleteLine(statement);
}

/** For a `partial(...)` call that is stored on a class. */
export function usePartialmethod(model: Model, call: SyntaxNode): Cure | undefined {
  const callee = call.child("function");
  if (!callee) return undefined;
  const { name, edits } = importName(model, call, "functools", "partialmethod");
  return {
    id: "partialmethod",
    title: "`partialmethod`",
    summary: "`partialmethod` fills in the same arguments, and puts the object in front of them as `self`.",
    edits: [...edits, replace(callee, name)],
  };
}

/** For `obj.name = function`. */
export function bindToObject(model: Model, object: SyntaxNode, expression: SyntaxNode): Cure {
  const { name, edits } = importName(model, expression, "types", "MethodType");
  return {
    id: "method-type",
    title: "bind it with `MethodType`",
    summary: `${code(`${name}(..., ${object.text})`)} makes a method of that one object, which it then passes as \`self\`.`,
    edits: [...edits, insertAt(expression.start, `${name}(`), insertAt(expression.end, `, ${object.text})`)],
  };
}

/** The same assignment, made on the class, which is spelled `className` there. */
export function putOnClass(object: SyntaxNode, className: string): Cure {
  return {
    id: "put-on-class",
    title: "put it on the class",
    summary: `A function on ${code(className)} is a method like any other.`,
    assumption: `every ${code(className)} should have it`,
    edits: [replace(object, className)],
  };
}
