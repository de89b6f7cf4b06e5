import { isNone, type Value } from "../interpreter/values";
import type { SyntaxNode } from "../python/syntax";

const OPERATIONS = /^(binary_operator|unary_operator|comparison_operator|not_operator|augmented_assignment)$/;
const DATA_FUNCTIONS = /^(len|max|min|sum|round|abs|sorted|any|all|repr|format|divmod|pow|range|bytes|input|chr|ord)$/;
const DATA_METHODS = new Set(
  `upper lower title capitalize strip lstrip rstrip split join format replace startswith endswith count index copy keys
  values items isoformat strftime zfill`.split(/\s+/),
);
const DATA_MAKERS = /^(math\.\w+|time\.time|json\.loads?|datetime\..*|random\.(randint|random|uniform))\(\)$/;
const DATA_ANNOTATION = /^(?:typing\.)?(int|float|str|bool|bytes|list|dict|set|tuple)\b/i;
const MAX_DEPTH = 4;

/** Whether a value that we cannot see into is a number, a text or a collection, going by what made it. */
export function isPlainData(value: Value, depth = 0): boolean {
  if (value.kind === "either") {
    const known = value.options.filter((option) => option.kind !== "unknown" && !isNone(option));
    return known.length > 0 && known.every((option) => isPlainData(option, depth));
  }
  if (value.kind === "literal") return value.type !== "NoneType";
  if (value.kind === "outside") return DATA_MAKERS.test(value.path);
  if (value.kind !== "unknown") return value.kind === "container";
  const { origin, sources } = value;
  // An object of the paste may overload an operator to give anything.
  if (OPERATIONS.test(origin.type)) return sources.every(({ kind }) => kind !== "instance" && kind !== "function");
  if (isDataAnnotation(origin.parent?.child("type")) || origin.child("subscript")?.type === "slice") return true;
  const callee = origin.child("function");
  if (callee) return DATA_FUNCTIONS.test(callee.text) || DATA_METHODS.has(callee.child("attribute")?.text ?? "");
  const [source] = sources;
  if (!source || depth >= MAX_DEPTH) return false;
  // What JSON holds is data too, and so is a value that was data when we last saw it.
  if (origin.type === "subscript") return source.kind === "outside" && isPlainData(source);
  return source.kind === "literal" && isPlainData(source, depth + 1);
}

export function isDataAnnotation(annotation: SyntaxNode | undefined): boolean {
  return DATA_ANNOTATION.test(annotation?.text ?? "");
}
