import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import { evaluate } from "./expressions";

/** Before Python 3.14 an annotation is evaluated where it stands. We look up its names, and build no type from them. */
export function evaluateAnnotation(machine: Machine, annotation: SyntaxNode | undefined): void {
  const inner = annotation?.children[0];
  if (inner && machine.model.annotationTiming(inner) === "at-once") readNames(machine, inner);
}

function readNames(machine: Machine, node: SyntaxNode): void {
  if (node.type === "identifier" || node.type === "attribute" || node.type === "call") evaluate(machine, node);
  else
    for (const part of node.type === "member_type" ? node.children.slice(0, 1) : node.children)
      readNames(machine, part);
}
