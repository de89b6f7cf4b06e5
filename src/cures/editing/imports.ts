import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import type { StandardImport } from "../../python/standard-names";
import { addTo, isDocstring, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, insertAt } from "../edits";
import { gapAround, insertAbove, insertBelow } from "./statements";

/** How to spell `module.member` at this place, and the import to add if the paste has none that serves. */
export function importName(
  model: Model,
  at: SyntaxNode,
  module: string,
  member: string,
): { name: string; edits: Edit[] } {
  for (const [name, bindings] of model.module.bindings) {
    const [binding] = bindings;
    const path = binding?.importPath;
    if (!binding || (path !== module && path !== `${module}.${member}`) || binding.activeFrom > at.start) continue;
    if (!resolveName(name, at).bindings.includes(binding)) continue;
    return { name: path === module ? `${name}.${member}` : name, edits: [] };
  }
  const isFree = resolveName(member, at).status === "unbound" && !model.module.bindings.has(member);
  const wanted = isFree ? { module, member } : { module };
  return { name: isFree ? member : `${module}.${member}`, edits: addImports(model, [wanted]) };
}

/** The same for a library's dotted path. "discord.ext.commands.Cog.listener" is spelled from `commands` on. */
export function spellPath(model: Model, at: SyntaxNode, path: string): { name: string; edits: Edit[] } {
  const steps = path.split(".");
  const firstClass = steps.findIndex((step) => /^[A-Z]/.test(step));
  const moduleEnd = firstClass < 0 ? steps.length - 1 : firstClass;
  const [member = "", ...rest] = steps.slice(moduleEnd - 1);
  const isAtHand = model.references.some((use) => use.text === member && use.field === "object");
  const { name, edits } = isAtHand
    ? { name: member, edits: [] }
    : importName(model, at, steps.slice(0, moduleEnd - 1).join("."), member);
  return { name: [name, ...rest].join("."), edits };
}

/** One line for each module, plain imports first, as isort would write them. */
function importLines(imports: readonly StandardImport[]): string[] {
  const plain = imports.filter(({ member }) => !member).map(({ module }) => `import ${module}`);
  const members = new Map<string, string[]>();
  for (const { module, member } of imports) if (member) addTo(members, module, member);
  const selective = [...members].map(([module, names]) => `from ${module} import ${names.sort().join(", ")}`);
  return [...plain.sort(), ...selective.sort()];
}

/** Joins the imports that open the paste: on a module's own `from` line if there is one, else on new lines below. */
function addImports(model: Model, imports: readonly StandardImport[]): Edit[] {
  const statements = model.tree.root.children;
  const firstCode = statements.findIndex((statement) => !statement.type.includes("import") && !isDocstring(statement));
  const header = statements.slice(0, Math.max(firstCode, 0));
  const lastNameFrom = ({ module, member }: StandardImport): SyntaxNode | undefined => {
    const last = header.find((statement) => statement.child("module_name")?.text === module)?.children.at(-1);
    return member && last?.field === "name" ? last : undefined;
  };
  const joined = imports.flatMap((one) => {
    const last = lastNameFrom(one);
    return last ? insertAt(last.end, `, ${one.member}`) : [];
  });
  const lines = importLines(imports.filter((one) => !lastNameFrom(one)));
  if (lines.length === 0) return joined;
  const lastHeader = header.at(-1);
  if (lastHeader) return [...joined, insertBelow(lastHeader, lines)];
  const [first] = statements;
  const text = lines.join("\n");
  return [first ? insertAbove(first, [text + gapAround(first)]) : insertAt(0, `${text}\n`)];
}

export function importAll(model: Model, missing: readonly StandardImport[]): Cure {
  const lines = importLines(missing);
  return {
    id: "add-import",
    title: lines.length > 1 ? "add the imports" : "add the import",
    summary: `Put ${listOf(lines.map((line) => code(line)))} at the top of the file.`,
    edits: addImports(model, missing),
    isInvisible: true,
  };
}
