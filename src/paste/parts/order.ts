import { splitLines } from "../lexing/lines";
import { isDefinition, namesBound, namesUsed, type Statement } from "./outline";
import { type Section, statementsOf } from "./sections";

/**
 * People show the use before the definition, and files in any order, so each section moves below those that it needs.
 * `undefinedNames` are those that the asker's own NameError is about: there, the order shown is the mistake.
 */
export function inRunningOrder(program: readonly Section[], undefinedNames: ReadonlySet<string>): Section[] {
  const definer = new Map<string, Section>();
  for (const section of program.toReversed()) {
    for (const name of namesBound(section.statements)) definer.set(name, section);
  }
  const ordered: Section[] = [];
  const seen = new Set<Section>();
  const place = (section: Section, isCalledInto: boolean): void => {
    if (seen.has(section)) return;
    seen.add(section);
    const own = namesBound(section.statements);
    const runsCode = isCalledInto || section.statements.some(({ kind }) => kind === "action");
    for (const name of namesUsed(section.statements, !runsCode)) {
      const needed = own.has(name) || undefinedNames.has(name) ? undefined : definer.get(name);
      if (needed) place(needed, runsCode);
    }
    ordered.push(section);
  };
  for (const section of program) place(section, false);
  return ordered;
}

/** `from shop import Till` would hide the `Till` that the post shows in another block, so it becomes a comment. */
export function withoutOwnImports(program: readonly Section[]): Section[] {
  return program.map((section) => {
    const elsewhere = statementsOf(program.filter(({ source }) => source !== section.source));
    const shown = namesBound(elsewhere.filter((one) => isDefinition(one) || one.kind === "assignment"));
    const imports = section.statements.filter(({ kind }) => kind === "import");
    const fromImports = imports.filter(({ lines }) => lines.some(({ tokens }) => tokens[0]?.text === "from"));
    // A plain `import till` counts too, if `from till import till` then takes its name.
    const taken = namesBound(fromImports);
    const isOwn = ({ kind, binds }: Statement): boolean =>
      kind === "import" && binds.length > 0 && binds.every((name) => shown.has(name) && taken.has(name));
    if (!section.statements.some(isOwn)) return section;
    return { ...section, statements: section.statements.map((one) => (isOwn(one) ? commentOut(one) : one)) };
  });
}

function commentOut({ lines }: Statement): Statement {
  const rows = lines.map(({ text, tokens }) => (tokens.length > 0 ? text.replace(/^/gm, "# ") : text));
  return { lines: splitLines(rows.join("\n")), kind: "gap", binds: [] };
}
