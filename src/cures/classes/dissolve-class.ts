import { BUILTINS } from "../../python/builtins";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { resolveName } from "../../python/names";
import { isDocstring, type SyntaxNode, stringValue, withAttribute } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshName, nameWithClass } from "../editing/naming";
import {
  deleteLine,
  gapAround,
  indentLines,
  indentOf,
  linesOf,
  standsAlone,
  textAtIndent,
} from "../editing/statements";
import { type Edit, replace } from "../edits";
import { binderOf } from "../methods/method-kind";

/** Replaces a class of static methods and constants by its members. Undefined if anything needs the class itself. */
export function dissolveClass(cls: ClassInfo): Cure | undefined {
  const { model, statement, body, scope } = cls;
  const uses = model.referencesTo(statement.scope, cls.name);
  if (!uses.every((use) => scope.bindings.has(attributeReadFrom(use) ?? "")) || !body.children.every(standsAlone)) {
    return undefined;
  }
  const edits = [
    ...[...scope.bindings.keys()].flatMap((name) => renameMember(cls, name, uses)),
    ...cls.methods.flatMap((fn) => binderOf(fn) ?? []).map(({ line }) => deleteLine(line)),
  ];
  const indent = indentOf(statement);
  const members = body.children.map((member, index) => {
    const isDefinition = (node: SyntaxNode | undefined): boolean => node?.type === "decorated_definition";
    const needsGap = index > 0 && (isDefinition(member) || isDefinition(body.children[index - 1]));
    const text = isDocstring(member) ? asComment(member, indent) : textAtIndent(member, indent, edits);
    return (needsGap ? gapAround(statement) : "") + text;
  });
  const text = members.join("");
  const span = { start: model.tree.lineStart(statement.start), end: linesOf(statement).end };
  const comments = model.tree.comments.filter(({ start }) => span.start <= start && start < span.end);
  const lost = comments.map(({ start, end }) => model.tree.text.slice(start, end)).filter((one) => !text.includes(one));
  return {
    id: "module-function",
    title: "module functions",
    summary: `Take the functions out of ${code(cls.name)}, and call them without the prefix.`,
    edits: [
      replace(span, indentLines(lost, indent) + text),
      ...edits.filter(({ start }) => start < span.start || start >= span.end),
    ],
  };
}

function renameMember(cls: ClassInfo, stored: string, classUses: readonly SyntaxNode[]): Edit[] {
  const { model, scope } = cls;
  const definitions = (scope.bindings.get(stored) ?? []).map(({ node }) => node);
  const qualified = classUses.filter((use) => attributeReadFrom(use) === stored).map(withAttribute);
  const wanted = (definitions[0]?.text ?? stored).replace(/^__+/, "_");
  const isTaken =
    cls.statement.scope.bindings.has(wanted) ||
    qualified.some((use) => resolveName(wanted, use).status === "bound") ||
    model.references.some((use) => use.text === wanted && model.resolve(use).status === "builtin");
  const name = isTaken || BUILTINS.has(wanted) ? freshName(model, nameWithClass(cls, wanted)) : wanted;
  return [...definitions, ...model.referencesTo(scope, stored), ...qualified].map((node) => replace(node, name));
}

/** Left as a string, a class's docstring would be a stray expression. */
function asComment(docstring: SyntaxNode, indent: string): string {
  const lines = (stringValue(docstring.children[0]) ?? "").trim().split("\n");
  return indentLines(
    lines.map((line) => `# ${line.trim()}`.trimEnd()),
    indent,
  );
}
