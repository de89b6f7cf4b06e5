import { isAssignmentOperator } from "../lexing/grammar";
import { definedName, isStatement, keywordOf, type Line, splitLines } from "../lexing/lines";
import { marksMethod } from "../lexing/methods";
import { outsideBrackets } from "../lexing/tokens";

/** One statement of a block, with its body, its decorators and the comments above it. */
export interface Statement {
  readonly lines: readonly Line[];
  readonly kind: "class" | "function" | "import" | "assignment" | "gap" | "action";
  /** The names that it binds. A property's setter counts as `name.setter`, since it replaces no getter. */
  readonly binds: readonly string[];
}

const CONTINUES = /^(?:else|elif|except|finally)$/;

/** Groups lines into the statements at one indent. */
export function outline(lines: readonly Line[], indent = ""): Statement[] {
  const groups: Line[][] = [];
  let pending: Line[] = [];
  let isDecorated = false;
  for (const line of lines) {
    pending.push(line);
    if (!isStatement(line)) continue;
    const isOuter = line.indent.length <= indent.length;
    if (groups.length === 0 || (isOuter && !isDecorated && !CONTINUES.test(keywordOf(line)))) groups.push([]);
    groups.at(-1)?.push(...pending);
    pending = [];
    isDecorated = keywordOf(line) === "@";
  }
  groups.at(-1)?.push(...pending);
  return groups.map(describe);
}

function describe(lines: readonly Line[]): Statement {
  const head = headOf(lines);
  const keyword = head ? keywordOf(head) : "";
  const names = outsideBrackets(head?.tokens ?? []);
  if (keyword === "class" || keyword === "def") {
    const accessor = lines.map(({ text }) => /^\s*@\w+(\.(?:setter|deleter))/.exec(text)?.[1]).find(Boolean);
    const name = names.find(({ kind }) => kind === "name")?.text ?? "";
    if (keyword === "class") return { lines, kind: "class", binds: [name] };
    return { lines, kind: "function", binds: [name + (accessor ?? "")] };
  }
  if (keyword === "import" || keyword === "from") {
    const imported = head?.tokens.slice(head.tokens.findIndex(({ text }) => text === "import")) ?? [];
    return { lines, kind: "import", binds: imported.filter(({ kind }) => kind === "name").map(({ text }) => text) };
  }
  if (keyword === "...") return { lines, kind: "gap", binds: [] };
  const isAssignment = names[0]?.kind === "name" && /^[=:]$/.test(names[1]?.text ?? "");
  return isAssignment ? { lines, kind: "assignment", binds: [keyword] } : { lines, kind: "action", binds: [] };
}

/** The statement's first line that is not a decorator. */
export function headOf(lines: readonly Line[]): Line | undefined {
  return lines.find((line) => isStatement(line) && keywordOf(line) !== "@");
}

export function isDefinition({ kind }: Statement): boolean {
  return kind === "class" || kind === "function";
}

/** A function with `self`, or with a decorator that is made for methods. */
export function isMethod({ kind, lines }: Statement): boolean {
  const head = headOf(lines);
  return kind === "function" && head !== undefined && lines.slice(0, lines.indexOf(head) + 1).some(marksMethod);
}

export function namesBound(statements: readonly Statement[]): Set<string> {
  return new Set(statements.flatMap(({ binds }) => binds));
}

/** The bare names that statements read. `whileLoading` leaves out the bodies of functions, which run later. */
export function namesUsed(statements: readonly Statement[], whileLoading = false): Set<string> {
  const used = new Set<string>();
  let functionIndent = Infinity;
  for (const line of statements.flatMap(({ lines }) => lines).filter(isStatement)) {
    if (line.indent.length <= functionIndent) functionIndent = Infinity;
    if ((whileLoading && functionIndent !== Infinity) || /^(?:import|from)$/.test(keywordOf(line))) continue;
    const isHeader = keywordOf(line) === "def";
    if (isHeader) functionIndent = Math.min(functionIndent, line.indent.length);
    line.tokens.forEach(({ kind, text }, index, tokens) => {
      const [before, after] = [tokens[index - 1]?.text ?? "", tokens[index + 1]];
      const isBinding =
        text === definedName(line) || (isHeader && before !== "=") || (after && isAssignmentOperator(after));
      if (kind === "name" && before !== "." && !isBinding) used.add(text);
    });
  }
  return used;
}

export function outlineOf(code: string): Statement[] {
  return outline(splitLines(code));
}
