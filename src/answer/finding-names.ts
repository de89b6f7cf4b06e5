import type { Detection } from "../pitfalls/detector";
import type { Model } from "../python/model";
import { addTo, type SyntaxNode } from "../python/syntax";

const DEFINITIONS = ["function_definition", "class_definition", "decorated_definition"];
const MAX_DETECTIONS = 5;

/** For each decorator's name, the names of what it decorates. */
type Decorated = ReadonlyMap<string, readonly string[]>;

export function listDecorated({ decorations }: Model): Decorated {
  const decorated = new Map<string, string[]>();
  for (const { callee, target } of decorations) addTo(decorated, callee.text.split(".").at(-1) ?? "", target.name);
  return decorated;
}

/** The names that an error about a finding may mention: those on its lines, around them, and under its decorator. */
export function namesInvolved(detections: readonly Detection[], decorated: Decorated): string[] {
  const nodes = detections
    .slice(0, MAX_DETECTIONS)
    .flatMap(({ node, cause, failsAt }) => [node, cause ?? node, failsAt ?? node]);
  const around = [...new Set(nodes)].flatMap(enclosingNames);
  const wrapped = around.flatMap((name) => decorated.get(name)?.slice(0, 50) ?? []);
  return [...new Set([...nodes.flatMap(namesOnLine), ...around, ...wrapped])];
}

function namesOnLine({ tree, start }: SyntaxNode): string[] {
  const line = tree.text.slice(
    Math.max(tree.lineStart(start), start - 200),
    Math.min(tree.lineEnd(start), start + 200),
  );
  return line.split("#")[0]?.match(/\w+/g) ?? [];
}

function enclosingNames(node: SyntaxNode): string[] {
  const names: string[] = [];
  for (let around = node.closest(...DEFINITIONS); around; around = around.closest(...DEFINITIONS)) {
    names.push((around.child("definition") ?? around).child("name")?.text ?? "");
  }
  return names;
}
