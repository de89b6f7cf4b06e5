import { isStatement, joinLines, type Line, splitLines, withIndent } from "../lexing/lines";
import { isModuleLevelDecorator } from "../lexing/methods";
import { headOf, isMethod, namesBound, namesUsed, outline, type Statement } from "./outline";
import { type Section, type Source, statementsOf } from "./sections";

interface Patched {
  readonly program: Section[];
  /** The class had a method of that name, so this is another version of the program. */
  readonly hasReplaced: boolean;
}

/** Puts methods that are shown on their own into the class that they belong to. Undefined if they are no such thing. */
export function patchClass(program: readonly Section[], source: Source): Patched | undefined {
  const classes = statementsOf(program).filter(({ kind }) => kind === "class");
  const functions = source.statements.filter(({ kind }) => kind === "function");
  const names = namesBound(functions);
  const owners = classes.filter((one) => membersOf(one).some(({ binds }) => binds.some((name) => names.has(name))));
  const owner = owners.toSorted((one, other) => likeness(one, functions) - likeness(other, functions)).at(-1);
  const host = owner ?? classes.at(-1);
  if (!host || !areMethods(functions, source, program, owner !== undefined)) return undefined;

  const lastMethod = source.statements.findLastIndex(({ kind }) => kind === "function");
  const isMember = ({ kind }: Statement, index: number): boolean =>
    kind === "function" || (kind === "assignment" && index < lastMethod);
  const patched = withMembers(host, source.statements.filter(isMember));
  const others = source.statements.filter((one, index) => !isMember(one, index) && one.kind !== "gap");
  const sections = program.map((section) => {
    if (!section.statements.includes(host)) return section;
    const statements = section.statements.map((one) => (one === host ? patched : one));
    return { ...section, statements, patches: [...(section.patches ?? []), source] };
  });
  return {
    program: others.length > 0 ? [...sections, { source, statements: others }] : sections,
    hasReplaced: owner !== undefined,
  };
}

/** How many names the methods share with the class's own versions of them. */
function likeness(cls: Statement, methods: readonly Statement[]): number {
  const wordsOf = (statements: readonly Statement[]): string[] =>
    statements.flatMap(({ lines }) => lines.flatMap(({ tokens }) => tokens.map(({ text }) => text.replace(/^_+/, ""))));
  const names = namesBound(methods);
  const known = new Set(wordsOf(membersOf(cls).filter(({ binds }) => binds.some((name) => names.has(name)))));
  return [...new Set(wordsOf(methods))].filter((word) => /^\w/.test(word) && known.has(word)).length;
}

function areMethods(
  functions: readonly Statement[],
  source: Source,
  program: readonly Section[],
  isKnown: boolean,
): boolean {
  if (functions.length === 0 || source.statements.some(({ kind }) => kind === "class")) return false;
  if (source.wasIndented && functions.length === source.statements.length) return true;
  const everything = [...statementsOf(program), ...source.statements];
  const outside = everything.filter(({ kind }) => kind !== "class" && kind !== "function");
  const usedBare = namesUsed(isKnown ? outside : everything);
  // `@price.setter` names the method beside it, which does not make that a module's function.
  const isUsedBare = ({ binds: [name = ""], lines }: Statement): boolean =>
    usedBare.has(name) && !lines.some(({ text }) => text.trim() === "@property");
  const isRegistered = ({ lines }: Statement): boolean => lines.some(isModuleLevelDecorator);
  const [first] = functions;
  return (
    first !== undefined &&
    isMethod(first) &&
    !functions.some((one) => isUsedBare(one) || (!isKnown && isRegistered(one)))
  );
}

function membersOf({ lines }: Statement): Statement[] {
  const body = bodyOf(lines);
  return outline(body, body.find(isStatement)?.indent);
}

function bodyOf(lines: readonly Line[]): Line[] {
  return lines.slice(lines.indexOf(headOf(lines) as Line) + 1);
}

/** Each new member takes the place of the one with its name, or else goes at the end. */
function withMembers(host: Statement, added: readonly Statement[]): Statement {
  const body = bodyOf(host.lines);
  const indent = body.find(isStatement)?.indent || "    ";
  const write = ({ lines }: Statement): string =>
    lines.map((line) => withIndent(line, indent + line.indent)).join("\n");
  const members = membersOf(host);
  const replacementOf = ({ binds: [name] }: Statement): Statement | undefined =>
    added.find(({ binds }) => name !== undefined && binds[0] === name);
  const placed = new Set(members.map(replacementOf));
  const texts = [
    joinLines(host.lines.slice(0, host.lines.length - body.length)),
    ...members.map((member) => {
      const replacement = replacementOf(member);
      const old = joinLines(member.lines);
      return replacement ? write(replacement).replace(/^\n*/, /^\n*/.exec(old)?.[0] ?? "") : old;
    }),
    ...added.filter((member) => !placed.has(member)).map(write),
  ];
  return { ...host, lines: splitLines(texts.map((text) => text.trimEnd()).join("\n")) };
}
