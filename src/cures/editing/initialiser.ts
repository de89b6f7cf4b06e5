import { isSelf } from "../../intent/receivers";
import { isOpaqueClass, memberOf, subclassesOf, writesOn } from "../../interpreter/queries/classes";
import { dataclassDecoration, dataclassOption } from "../../interpreter/queries/dataclasses";
import { methodOf } from "../../interpreter/queries/methods";
import { namesAssignedBy } from "../../interpreter/queries/objects";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { finalBindings } from "../../python/names";
import { isAssignmentTarget, isDunder, type SyntaxNode } from "../../python/syntax";
import { type Edit, insertAt } from "../edits";
import { insertAfterDefinition } from "./move-statements";
import { indentLines, indentOf, indentUnit, insertAtTop, linesOf, standsAlone } from "./statements";

/** Lines that have to run for each new object. */
interface SetUp {
  /** Whole lines, written for whatever `self` is called there. */
  text(indent: string, self: string): string;
  /** Given for lines that need the object to be set up. Other lines run first, even before a base's `__init__`. */
  readonly attributes?: Attributes;
  /** The statements that the caller takes out of the class body. */
  readonly replaces?: readonly SyntaxNode[];
}

/** The attributes that the new lines read, and those that they set. */
interface Attributes {
  readonly reads: ReadonlySet<string>;
  readonly sets: ReadonlySet<string>;
}

/** One statement that can run before anything else in `__init__`. */
export function firstStatement(statement: (self: string) => string): SetUp {
  return { text: (indent, self) => indentLines([statement(self)], indent) };
}

/** Puts the lines in `__init__`, which is written if need be, and in each subclass's that does not call it. */
export function addToInit(cls: ClassInfo, setUp: SetUp): Edit[] | undefined {
  if (dataclassOption(cls, "frozen")?.type === "true") return undefined;
  const needed = [...(setUp.attributes?.reads ?? [])].filter((name) => !setUp.attributes?.sets.has(name));
  if (needed.some((name) => isSetOnlyLater(cls, name))) return undefined;
  const name = initName(cls);
  const own =
    cls.methods.findLast((fn) => fn.name === name) ?? (finalBindings(cls.scope, name)[0] && methodOf(cls, name));
  const edits = own ? extendInit(own, setUp) : writeInit(cls, setUp);
  // In a subclass that lacks what the lines read, they would stop every object from being made.
  const hasNeeded = (fn: FunctionInfo): boolean =>
    needed.every((read) => !writesOn(cls, read, "instance")[0] || namesAssignedBy(fn).includes(read));
  const skipping = subclassesOf(cls).flatMap((sub) => sub.methods.filter((fn) => fn.name === name && !callsBase(fn)));
  return edits && [...edits, ...skipping.filter(hasNeeded).flatMap((fn) => extendInit(fn, setUp) ?? [])];
}

function extendInit(init: FunctionInfo, { text, attributes }: SetUp): Edit[] | undefined {
  const { tree } = init.model;
  const self = init.positional[0]?.name;
  const statements = init.body.children;
  const [first] = statements;
  if (!self || !first) return undefined;
  if (!attributes) return [insertAtTop(init.body, [text("", self).trimEnd()])];
  const isOnHeader = first.line === init.node.line;
  const lines = text(indentOf(first) + (isOnHeader ? indentUnit(tree) : ""), self);
  const next = isOnHeader ? undefined : firstToNeed(statements, attributes);
  const { end } = linesOf(init.statement);
  const newline = tree.text[end - 1] === "\n" ? "" : "\n";
  const added = next ? insertAt(linesOf(next).start, lines) : insertAt(end, newline + lines);
  return [...(isOnHeader ? [insertAtTop(init.body, [])] : []), added];
}

/** Once all that the lines read is set: the first statement that names what they set, calls a method, or leaves. */
function firstToNeed(statements: readonly SyntaxNode[], { reads, sets }: Attributes): SyntaxNode | undefined {
  const includes = (names: ReadonlySet<string>, attributes: readonly SyntaxNode[]): boolean =>
    [...namesOf(attributes)].some((name) => names.has(name));
  const lastNeeded = statements.findLastIndex((one) =>
    includes(reads, one.findAll("attribute").filter(isAssignmentTarget)),
  );
  const mayNeed = (statement: SyntaxNode): boolean =>
    includes(sets, statement.findAll("attribute")) || (lastNeeded >= 0 && /^(return|self\.\w+\()/.test(statement.text));
  return statements.slice(lastNeeded + 1).find(mayNeed);
}

function writeInit(cls: ClassInfo, setUp: SetUp): Edit[] | undefined {
  const statements = cls.body.children;
  const firstMethod = cls.methods.find((fn) => fn.statement.parent === cls.body)?.statement;
  const lastKept = statements.findLast((statement) => !setUp.replaces?.includes(statement));
  const anchor = firstMethod ?? lastKept ?? statements[0];
  if (!anchor || !standsAlone(anchor)) return undefined;
  const text = initText(cls, setUp, indentOf(anchor));
  if (firstMethod) return [insertAt(linesOf(firstMethod).start, `${text}\n`)];
  if (lastKept) return [insertAfterDefinition(lastKept, text)];
  const { end } = linesOf(statements.at(-1) ?? anchor);
  return [insertAt(end, text)];
}

function initText(cls: ClassInfo, { text, attributes }: SetUp, outer: string): string {
  const name = initName(cls);
  const inner = outer + indentUnit(cls.model.tree);
  const lines = text(inner, "self");
  const isInherited =
    !!memberOf(cls, name) ||
    (name === "__init__" && (isOpaqueClass(cls) || subclassesOf(cls).some(({ baseNodes }) => baseNodes.length > 1)));
  if (!isInherited) return `${outer}def ${name}(self):\n${lines}`;
  const baseCall = `${inner}super().${name}(*args, **kwargs)\n`;
  return `${outer}def ${name}(self, *args, **kwargs):\n${attributes ? baseCall + lines : lines + baseCall}`;
}

function callsBase(initialiser: FunctionInfo): boolean {
  return initialiser.scope.attributes.some(({ name }) => name === initialiser.name);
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

export function namesOf(attributes: readonly SyntaxNode[]): Set<string> {
  return new Set(attributes.flatMap((attribute) => attribute.child("attribute")?.text ?? []));
}

/** The method that sets an object up. A dataclass writes its own `__init__`, which calls `__post_init__`. */
export function initName(cls: ClassInfo): string {
  return dataclassDecoration(cls) && !finalBindings(cls.scope, "__init__")[0] ? "__post_init__" : "__init__";
}
