import { isSelf } from "../../intent/receivers";
import { isOpaqueClass, memberOf, writesOn } from "../../interpreter/queries/classes";
import { isDefinition } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { isAssignmentTarget, isDunder, type SyntaxNode } from "../../python/syntax";
import { type Edit, insertAt } from "../edits";
import { initName } from "./initialiser";
import { cutStatements, insertAfterDefinition } from "./move-statements";
import { indentOf, indentUnit, insertAtTop, linesOf, standsAlone } from "./statements";

/** Lines that have to run for each new object. */
interface SetUp {
  /** The attributes that the lines read. */
  readonly reads: ReadonlySet<string>;
  /** The attributes that they set. */
  readonly sets: ReadonlySet<string>;
  text(indent: string, self: string): string;
}

/** The edits that take `cut` out of the body and put the new lines in `__init__`, which is written if need be. */
export function addToInit(cls: ClassInfo, cut: readonly SyntaxNode[], setUp: SetUp): Edit[] | undefined {
  if ([...setUp.reads].some((name) => !setUp.sets.has(name) && isSetOnlyLater(cls, name))) return undefined;
  const init = cls.methods.findLast(({ name }) => name === initName(cls));
  if (!init) return writeInit(cls, cut, setUp);
  const self = init.positional[0]?.name;
  const statements = init.body.children;
  const [first] = statements;
  if (!self || !first) return undefined;
  const isOnHeader = first.line === init.node.line;
  const text = setUp.text(indentOf(first) + (isOnHeader ? indentUnit(cls.model.tree) : ""), self);
  const mentions = (names: ReadonlySet<string>, isStore: boolean) => (statement: SyntaxNode) =>
    [...namesOf(statement.findAll("attribute").filter((one) => !isStore || isAssignmentTarget(one)))].some((name) =>
      names.has(name),
    );
  const lastNeeded = statements.findLastIndex(mentions(setUp.reads, true));
  // What follows may need the new attributes: it names one, calls a method, or leaves.
  const mayNeed = (statement: SyntaxNode): boolean =>
    mentions(setUp.sets, false)(statement) || (lastNeeded >= 0 && /^(return|self\.\w+\()/.test(statement.text));
  const next = isOnHeader ? undefined : statements.slice(lastNeeded + 1).find(mayNeed);
  const { end } = linesOf(init.statement);
  const newline = cls.model.tree.text[end - 1] === "\n" ? "" : "\n";
  const added = next ? insertAt(linesOf(next).start, text) : insertAt(end, newline + text);
  return [...(isOnHeader ? [insertAtTop(init.body, [])] : []), added, ...cutStatements(cut)];
}

/** Only methods that the class never calls itself, such as `setUp` or `connect`, give an object this attribute. */
function isSetOnlyLater(cls: ClassInfo, name: string): boolean {
  const setters = writesOn(cls, name, "instance")
    .filter(({ node }) => node.type === "attribute")
    .map(({ node }) => node.scope.enclosingMethod);
  const mayRunInInit = (method: FunctionInfo | undefined): boolean =>
    !!method &&
    (isDunder(method.name) || cls.model.attributesNamed(method.storedName).some(({ object }) => isSelf(object)));
  return setters.length > 0 && !memberOf(cls, name) && !setters.some(mayRunInInit);
}

function writeInit(cls: ClassInfo, cut: readonly SyntaxNode[], setUp: SetUp): Edit[] | undefined {
  const statements = cls.body.children;
  const [first] = statements;
  if (!first || !standsAlone(first)) return undefined;
  const outer = indentOf(first);
  const inner = outer + indentUnit(cls.model.tree);
  const name = initName(cls);
  const inherits = name === "__init__" && (isOpaqueClass(cls) || !!memberOf(cls, name));
  const header = inherits
    ? `${outer}def ${name}(self, *args, **kwargs):\n${inner}super().${name}(*args, **kwargs)\n`
    : `${outer}def ${name}(self):\n`;
  const text = header + setUp.text(inner, "self");
  const firstMethod = statements.find(isDefinition);
  const lastKept = statements.findLast((statement) => !cut.includes(statement));
  if (firstMethod) return [insertAt(linesOf(firstMethod).start, `${text}\n`), ...cutStatements(cut)];
  if (lastKept) return [insertAfterDefinition(lastKept, text), ...cutStatements(cut)];
  return [insertAt(linesOf(first).start, text), ...cutStatements(cut, true)];
}

export function namesOf(attributes: readonly SyntaxNode[]): Set<string> {
  return new Set(attributes.flatMap((attribute) => attribute.child("attribute")?.text ?? []));
}
