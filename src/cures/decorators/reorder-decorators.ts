import { spelled } from "../../phrases/decorator-lines";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import type { Span } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { prependParameter } from "../editing/signatures";
import { deleteLine } from "../editing/statements";
import { replace } from "../edits";

/** Moves an `@` line up, to stand right above `top`. Each line keeps its comment. */
export function liftDecorator(inner: Decoration, top: Decoration): Cure {
  const { tree } = inner.model;
  const passed = inner.above.slice(inner.above.indexOf(top));
  const lineOf = ({ node, expression }: Decoration): Span => ({ start: node.start, end: tree.lineEnd(expression.end) });
  const texts = [inner, ...passed].map(lineOf).map(({ start, end }) => tree.text.slice(start, end));
  const place =
    top.above.length === 0
      ? "on top, so that it is applied last"
      : `above ${spelled(top)}, so that it is applied later`;
  return {
    id: "reorder",
    title: "reorder the decorators",
    summary: `Put ${spelled(inner)} ${place}, to the finished function.`,
    edits: [...passed, inner].map((slot, index) => replace(lineOf(slot), texts[index] ?? "")),
  };
}

/** For a library that binds the method itself, and so wants neither order. */
export function dropStaticLine(line: Decoration, fn: FunctionInfo): Cure {
  return {
    id: "instance-method",
    title: "an ordinary method",
    summary: `Drop ${spelled(line)}, and let ${code(fn.name)} take ${code("self")}.`,
    edits: [deleteLine(line.node), ...(fn.positional[0]?.name === "self" ? [] : [prependParameter(fn, "self")])],
  };
}
