import { isReceiverName } from "../../python/class-bodies";
import { isDunder } from "../../python/syntax";
import { isAssignmentOperator } from "../lexing/grammar";
import { definedName, isStatement, joinLines, keywordOf, type Line, splitLines, withIndent } from "../lexing/lines";
import { isMethodDecorator, isModuleLevelDecorator, marksMethod } from "../lexing/methods";
import { outline } from "../parts/outline";
import { indentUnitOf } from "./indentation";

const STAND_IN = "YourClass";

/**
 * Puts methods that came without their class into a stand-in one. Undefined unless the paste is such a fragment: one
 * that has a class, runs statements or calls its functions by their bare names shows that they really are outside.
 */
export function wrapFragment(text: string, wasIndented: boolean): { text: string; className: string } | undefined {
  const lines = splitLines(text);
  const outer = lines.filter((line) => isStatement(line) && line.indent === "");
  if (!outer.some(marksMethod) || !outer.every(canSitBesideMethods)) return undefined;
  const opensLikeModule = outer[0]?.tokens[0]?.kind === "string" && outer.some(isImport);
  if (opensLikeModule || (!wasIndented && outer.some(isModuleLevelDecorator))) return undefined;
  const defined = new Set(outer.flatMap((line) => definedName(line) ?? []));
  const methods = new Set(outer.filter((line, index) => isMethod(line, outer[index - 1])).map(definedName));
  const usesMethod = (line: Line): boolean =>
    !/^(?:def|@)$/.test(keywordOf(line)) && line.tokens.slice(1).some(({ text }) => methods.has(text));
  const isOldStyle = (line: Line): boolean => /= ?(?:staticmethod|classmethod|property)\(/.test(line.text);
  if (!wasIndented && outer.some((line) => usesMethod(line) && !isOldStyle(line))) return undefined;

  const start = findFirstMember(lines, outer, wasIndented);
  if (!wasIndented && holdsPlainFunction(lines.slice(start))) return undefined;
  const className = findOwnName(lines, defined) ?? STAND_IN;
  const unit = indentUnitOf(lines);
  const wrapped = [
    ...lines.slice(0, start).map((line) => line.text),
    `class ${className}:  # stands in for your class`,
    ...lines.slice(start).map((line) => withIndent(line, unit + line.indent)),
  ];
  return { text: wrapped.join("\n"), className };
}

function isMethod(line: Line, above: Line | undefined): boolean {
  return keywordOf(line) === "def" && (marksMethod(line) || (above !== undefined && isMethodDecorator(above)));
}

/** With nothing but a `self` to suggest a class, a function that has no dealings with `self` shows a module. */
function holdsPlainFunction(lines: readonly Line[]): boolean {
  if (lines.some((line) => isMethodDecorator(line) || isDunder(definedName(line) ?? ""))) return false;
  const text = joinLines(lines);
  return outline(lines).some(
    ({ kind, binds: [name], lines: own }) =>
      kind === "function" &&
      !own.some(({ tokens }) => tokens.some(isReceiverName)) &&
      !text.includes(`self.${name}`) &&
      !text.includes(`@${name}`),
  );
}

function isImport(line: Line): boolean {
  return /^(?:import|from)$/.test(keywordOf(line));
}

function canSitBesideMethods(line: Line): boolean {
  if (/^(?:def|@|del|\.\.\.)$/.test(keywordOf(line)) || isImport(line) || line.shape === "bare") return true;
  const [first, second] = line.tokens;
  if (first?.text === "__all__") return false;
  return first?.kind === "name" && second !== undefined && (isAssignmentOperator(second) || second.text === ":");
}

/** Imports stay above the class, and so do the plain functions that open an unindented paste. */
function findFirstMember(lines: readonly Line[], outer: readonly Line[], wasIndented: boolean): number {
  const firstMethod = outer.findIndex(marksMethod);
  const staysOutside = (line: Line): boolean => isImport(line) || (!wasIndented && keywordOf(line) === "def");
  const lastOutside = outer.slice(0, firstMethod).findLastIndex(staysOutside);
  let start = lines.indexOf(outer[lastOutside + 1] as Line);
  while (lines[start - 1]?.shape === "comment" && lines[start - 1]?.indent === "") start--;
  return start;
}

/** `Shop.helper(...)`, where the paste defines `helper` and does not import `Shop`, gives the class's name away. */
function findOwnName(lines: readonly Line[], defined: ReadonlySet<string>): string | undefined {
  const imported = new Set(lines.filter(isImport).flatMap(({ tokens }) => tokens.map(({ text }) => text)));
  for (const line of lines) {
    const owner = line.tokens.find(
      ({ kind, text }, index, tokens) =>
        kind === "name" &&
        /^[A-Z][a-z]/.test(text) &&
        !imported.has(text) &&
        tokens[index - 1]?.text !== "." &&
        tokens[index + 1]?.text === "." &&
        defined.has(tokens[index + 2]?.text ?? "") &&
        // `Base.save(self)` calls the method that this one overrides.
        tokens[index + 4]?.text !== "self",
    );
    if (owner) return owner.text;
  }
  return undefined;
}
