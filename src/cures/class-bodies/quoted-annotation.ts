import { enclosingAnnotation } from "../../python/flow";
import type { Model } from "../../python/model";
import { isDocstring, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { gapAround, insertAbove, insertBelow } from "../editing/statements";
import { type Edit, replace } from "../edits";

/** What cannot take a string as its operand, so the quotes must go around it. */
const TAKES_NO_STRING = /^(attribute|member_type|binary_operator|union_type|call)$/;

/** Turns names in type expressions into forward references. */
export function quotedAnnotation(names: readonly SyntaxNode[]): Cure | undefined {
  const outermost: SyntaxNode[] = [];
  for (const span of names.map(smallestQuotable).sort((one, other) => one.start - other.start || other.end - one.end)) {
    if (!outermost.at(-1)?.contains(span)) outermost.push(span);
  }
  const edits = outermost.map(quote);
  return (
    edits[0] && {
      id: "quoted-annotation",
      title: "a quoted annotation",
      summary: `Write ${code(edits[0].text)} in quotes. Python leaves a string alone, and type checkers still understand it.`,
      edits,
    }
  );
}

function smallestQuotable(name: SyntaxNode): SyntaxNode {
  const limit = enclosingAnnotation(name);
  let node = name;
  for (let { parent } = node; parent && node !== limit; parent = node.parent) {
    const isSubscripted = /^(subscript|generic_type)$/.test(parent.type) && parent.children[0] === node;
    if (!isSubscripted && parent.type !== "type" && !TAKES_NO_STRING.test(parent.type)) break;
    node = parent;
  }
  return node;
}

function quote(node: SyntaxNode): Edit {
  const text = node.text.replace(/\s*\n\s*/g, " ");
  const usesSingle = text.includes('"') || (!text.includes("'") && node.tree.ofType("string")[0]?.text[0] === "'");
  return replace(node, usesSingle ? `'${text}'` : `"${text}"`);
}

export function futureAnnotations(model: Model): Cure | undefined {
  const [first] = model.tree.root.children;
  const line = "from __future__ import annotations";
  return (
    first && {
      id: "future-annotations",
      title: "postpone every annotation",
      summary: `With ${code(line)} at the top, Python keeps all annotations in the file as text.`,
      edits: [isDocstring(first) ? insertBelow(first, [line]) : insertAbove(first, [line + gapAround(first)])],
    }
  );
}
