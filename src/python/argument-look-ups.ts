import type { FunctionInfo } from "./functions";
import { argumentsOf, assignedTo, type SyntaxNode, stringValue } from "./syntax";

/** `args[0]`, `kwargs["user"]` or `kwargs.get("user")`. For `a, b = args`: that `args`, and the last position. */
export interface ArgumentLookUp {
  readonly node: SyntaxNode;
  readonly key: number | string;
}

export function lookUpsIn(fn: FunctionInfo): ArgumentLookUp[] {
  const usesOf = (kind: "varargs" | "kwargs"): readonly SyntaxNode[] =>
    fn.usesOf(fn.parameters.find((one) => one.kind === kind)?.name ?? "");
  const byPosition = usesOf("varargs").flatMap(({ parent: node, field }) => {
    const index = field === "value" ? node?.child("subscript") : undefined;
    return node && index?.type === "integer" ? [{ node, key: Number(index.text) }] : [];
  });
  const byName = usesOf("kwargs").flatMap(({ parent, field }) => {
    const node = parent?.child("attribute")?.text === "get" ? parent.parent : field === "value" ? parent : undefined;
    const key = node && stringValue(node.child("subscript") ?? argumentsOf(node)[0]);
    return node && key && node.field !== "left" ? [{ node, key }] : [];
  });
  const unpacked = usesOf("varargs").flatMap((node) => {
    const names = assignedTo(node);
    const isFixed = names?.type === "pattern_list" && !names.text.includes("*");
    return isFixed ? [{ node, key: names.children.length - 1 }] : [];
  });
  return [...byPosition, ...byName, ...unpacked];
}
