import type { Model } from "../python/model";
import { resolveName } from "../python/names";
import type { StandardImport } from "../python/standard-names";
import { addTo, isDocstring, type SyntaxNode } from "../python/syntax";
import { type Edit, insertAt } from "./edits";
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
  const line = isFree ? `from ${module} import ${member}` : `import ${module}`;
  return { name: isFree ? member : `${module}.${member}`, edits: [addImports(model, [line])] };
}

/** One line for each module, plain imports first, as isort would write them. */
export function importLines(imports: readonly StandardImport[]): string[] {
  const plain = imports.filter(({ member }) => !member).map(({ module }) => `import ${module}`);
  const members = new Map<string, string[]>();
  for (const { module, member } of imports) if (member) addTo(members, module, member);
  const selective = [...members].map(([module, names]) => `from ${module} import ${names.sort().join(", ")}`);
  return [...plain.sort(), ...selective.sort()];
}

/** Adds lines below the docstring and the imports that open the paste. */
export function addImports(model: Model, lines: readonly string[]): Edit {
  const statements = model.tree.root.children;
  const firstCode = statements.findIndex((statement) => !statement.type.includes("import") && !isDocstring(statement));
  const lastHeader = statements[firstCode - 1];
  if (lastHeader) return insertBelow(lastHeader, lines);
  const [first] = statements;
  const text = lines.join("\n");
  return first ? insertAbove(first, [text + gapAround(first)]) : insertAt(0, `${text}\n`);
}
