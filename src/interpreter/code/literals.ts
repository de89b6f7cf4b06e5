import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import { addItem, copyEntries, newContainer, setEntry } from "../objects/containers";
import { callSpecial } from "../objects/descriptors";
import { addItems } from "../objects/iteration";
import { failUnsupported, lacks, requireHashable, toText } from "../objects/protocols";
import { int, type Literal, str, textOf, unknown, type Value } from "../values";
import { evaluate } from "./expressions";

const OPENING_QUOTE = /^([a-z]*)("""|'''|"|')/i;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\\": "\\", "'": "'", '"': '"' };
/** A longer text is kept as a string that we do not know. */
export const MAX_TEXT = 200;

export function evaluateNumber(node: SyntaxNode): Value {
  const number = Number(node.text.replaceAll("_", ""));
  if (Number.isNaN(number)) return unknown(node);
  return node.type === "integer" ? int(node, number) : { kind: "literal", origin: node, type: "float", value: number };
}

export function evaluateString(machine: Machine, node: SyntaxNode): Value {
  if (node.type === "concatenated_string") {
    const parts = node.children.map((part) => evaluate(machine, part));
    return parts[0]?.kind === "literal" && parts[0].type === "str" ? joinText(node, parts.map(textOf)) : unknown(node);
  }
  const [opening = "", prefix = "", quote = ""] = OPENING_QUOTE.exec(node.text) ?? [];
  const flags = prefix.toLowerCase();
  if (flags.includes("b")) return { kind: "literal", origin: node, type: "bytes", value: undefined };
  const textBetween = (start: number, end: number): string | undefined => {
    const written = end - start > MAX_TEXT ? undefined : node.tree.text.slice(start, end);
    const text = flags.includes("f") ? written?.replace(/([{}])\1/g, "$1") : written;
    return text === undefined || flags.includes("r") ? text : decode(text);
  };
  const parts: (string | undefined)[] = [];
  let at = node.start + opening.length;
  for (const field of node.children) {
    if (field.type !== "interpolation") continue;
    parts.push(textBetween(at, field.start), textOf(formatField(machine, field)));
    at = field.end;
  }
  const text = joinText(node, [...parts, textBetween(at, node.end - quote.length)]);
  return flags.includes("t") ? unknown(node) : text;
}

/** Undefined if it has an escape that we do not read. */
function decode(text: string): string | undefined {
  if (!text.includes("\\")) return text;
  const pieces = text.split(/\\(.)/s).map((piece, index) => (index % 2 === 0 ? piece : ESCAPES[piece]));
  return pieces.includes(undefined) ? undefined : pieces.join("");
}

export function joinText(node: SyntaxNode, parts: readonly (string | undefined)[]): Literal {
  const text = parts.includes(undefined) ? undefined : parts.join("");
  return str(node, text !== undefined && text.length <= MAX_TEXT ? text : undefined);
}

/** One `{value!r:spec}` of an f-string. */
function formatField(machine: Machine, field: SyntaxNode): Value {
  const [expression] = field.children;
  const value = evaluate(machine, expression);
  const conversion = field.child("type_conversion")?.text;
  const spec = field.child("format_specifier");
  const showsSource = !!expression && field.tree.text.slice(expression.end, field.end).trimStart().startsWith("=");
  machine.use("format", value, expression ?? field);
  for (const nested of spec?.children ?? []) evaluate(machine, nested.children[0]);
  if (spec && spec.text.length > 1 && !conversion && lacks(value, "__format__")) {
    return failUnsupported(
      machine,
      field,
      "convert",
      value,
      (type) => `unsupported format string passed to ${type}.__format__`,
    );
  }
  const formatted =
    conversion || showsSource ? undefined : callSpecial(machine, value, "__format__", [str(field, undefined)], field);
  const text = formatted ?? toText(machine, value, field, conversion ? conversion !== "!s" : showsSource && !spec);
  return spec || showsSource ? str(field, undefined) : text;
}

export function evaluateSequence(machine: Machine, node: SyntaxNode): Value {
  const type = node.type === "list" || node.type === "set" ? node.type : "tuple";
  const container = newContainer(machine, node, type);
  for (const child of node.children) {
    if (child.type === "list_splat") {
      addItems(machine, container, evaluate(machine, child.children[0]), child);
      continue;
    }
    const item = evaluate(machine, child);
    if (type === "set") requireHashable(machine, item, child);
    addItem(machine, container, item, child);
  }
  return container;
}

export function evaluateDict(machine: Machine, node: SyntaxNode): Value {
  const dict = newContainer(machine, node, "dict");
  for (const entry of node.children) {
    const first = evaluate(machine, entry.children[0]);
    if (entry.type === "pair") {
      const value = evaluate(machine, entry.children[1]);
      requireHashable(machine, first, entry);
      setEntry(machine, dict, first, value, entry);
    } else if (first.kind === "container") {
      copyEntries(machine, first.entries, dict.entries);
    } else {
      machine.memory.open(dict.entries, unknown(entry, [first]), entry);
    }
  }
  return dict;
}
