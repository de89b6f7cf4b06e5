import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { replace } from "../edits";

/** Parameters that name classes stay, as the bases. */
export function defToClass(fn: FunctionInfo): Cure {
  const bases = fn.parameters.map(({ name }) => name).filter((name) => /^([A-Z]|object$)/.test(name));
  const header = `class ${fn.name}${bases.length > 0 ? `(${bases.join(", ")})` : ""}`;
  const end = (fn.node.child("return_type") ?? fn.node.child("parameters") ?? fn.nameNode).end;
  return {
    id: "class-statement",
    title: `write ${code("class")}`,
    summary: `Open it with ${code(`${header}:`)}.`,
    edits: [replace({ start: fn.node.start, end }, header)],
  };
}

export function inheritFromClass(base: SyntaxNode, className: string): Cure {
  return {
    id: "name-the-class",
    title: "inherit from the class",
    summary: `Write ${code(className)} in place of ${code(base)}.`,
    assumption: `${code(className)} is the class that you mean`,
    edits: [replace(base, className)],
  };
}

/** For the calls of a module that is named like what it holds. */
export function reachIntoModule({ text }: SyntaxNode, callees: readonly SyntaxNode[]): Cure {
  return {
    id: "name-the-class",
    title: "name what is in the module",
    summary: `Write ${code(`${text}.${text}(...)`)}: first the module, then what is in it.`,
    assumption: `the module has a ${code(text)} of its own`,
    edits: callees.map((callee) => replace(callee, `${text}.${text}`)),
  };
}
