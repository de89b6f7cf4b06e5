import type { Wrapper } from "../../interpreter/queries/wrappers";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { addDecorator } from "../editing/signatures";
import { deleteLine, insertBelow } from "../editing/statements";
import { wrapsLine } from "../editing/wrappers";
import { type Edit, replace } from "../edits";

function copyMetadata(summary: string, edits: readonly Edit[]): Cure {
  return { id: "add-wraps", title: "copy the name and docstring with functools", summary, edits };
}

/** Turns a bare `@wraps` into `@wraps(func)`. */
export function completeWraps(expression: SyntaxNode, proper: string): Cure {
  return copyMetadata(`Write ${code(`@${proper}`)}.`, [replace(expression, proper)]);
}

/** Puts `@wraps(func)` in place of another `@` line. */
export function useWraps(model: Model, expression: SyntaxNode, original: string): Cure {
  const { name, edits } = importName(model, expression, "functools", "wraps");
  const call = `${name}(${original})`;
  return copyMetadata(`Write ${code(`@${call}`)}.`, [...edits, replace(expression, call)]);
}

/** `attempt` is a call of `wraps` that has no effect, or that copies from the wrong function. */
export function addWraps(wrapper: Wrapper, attempt: SyntaxNode | undefined): Cure {
  const { fn, decorator, original } = wrapper;
  if (fn.owner) return updateInstance(wrapper);
  const { line, imports } = wrapsLine(decorator, original.name);
  const call = line.slice(1);
  if (fn.isLambda) {
    const edit = replace(fn.node, `${call}(${fn.node.text})`);
    return copyMetadata(`Pass the lambda through ${code(call)}.`, [...imports, edit]);
  }
  const edits =
    attempt?.parent?.type === "decorator"
      ? [replace(attempt, call)]
      : [addDecorator(fn, call, "outermost"), ...(attempt ? [deleteLine(attempt.statement)] : [])];
  return copyMetadata(`Put ${code(line)} on ${code(fn.name)}.`, [...imports, ...edits]);
}

function updateInstance({ decorator, original }: Wrapper): Cure {
  const { name, edits } = importName(decorator.model, decorator.body, "functools", "update_wrapper");
  const line = `${name}(${decorator.positional[0]?.name}, ${original.name})`;
  const last = decorator.body.children.at(-1) ?? decorator.body;
  return copyMetadata(`Call ${code(line)} in ${code(decorator.name)}.`, [...edits, insertBelow(last, [line])]);
}
