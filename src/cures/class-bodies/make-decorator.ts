import { libraryOf } from "../../interpreter/queries/decorators";
import { receiverAt } from "../../interpreter/queries/expressions";
import { kindOf } from "../../interpreter/queries/functions";
import { qualifiedUsesOf } from "../../interpreter/queries/member-uses";
import { attributeReadFrom, bodyAround, memberStatement, outermostClass, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { finalBindings } from "../../python/names";
import type { Binding } from "../../python/scopes";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import { passSelfThroughRegistry } from "../calls/pass-self";
import type { Cure } from "../cure";
import { cutStatements, insertAfterDefinition, insertBeforeDefinition } from "../editing/move-statements";
import { freshName } from "../editing/naming";
import { spellOutMangling } from "../editing/requalify";
import { removeListItem } from "../editing/signatures";
import {
  deleteLine,
  indentLines,
  indentOf,
  indentUnit,
  insertBelow,
  linesOf,
  standsAlone,
  textAtIndent,
} from "../editing/statements";
import { type Edit, replace } from "../edits";

/** A class variable that the decorator needs while the body runs, and that the closure takes as a parameter. */
interface Captured {
  readonly binding: Binding;
  readonly parameter: string;
}

/**
 * Rebuilds a decorator that reaches the collections of `cls`, by the class's name or through `cls`, as a closure over
 * them. The decorator may live inside the class or outside. Undefined if it needs more of the class than its variables.
 */
export function makeDecoratorClosure(cls: ClassInfo, helper: FunctionInfo): Cure | undefined {
  const uses = helper.references.filter((use) => bodyAround(use) === cls);
  const [firstUse] = uses;
  if (!firstUse || !canBeEnclosed(cls, helper) || !uses.every((use) => isDecorating(cls, use))) return undefined;
  const isFactory = uses.some((use) => callOf(use)?.parent?.type === "decorator");
  const mentions = mentionsOfClass(cls, helper);
  const early = mentions.filter((mention) => runsWhenApplied(helper, isFactory, mention));
  const captured = capture(cls, helper, early, firstUse);
  if (!captured) return undefined;

  const name = freshName(cls.model, "make_decorator", `make_${helper.name.replace(/^_+/, "")}`);
  const definition = closureText(name, cls, helper, captured, editsInside(cls, helper, captured, mentions, early));
  const variables = [...captured.values()].map(({ binding }) => binding.node.text);
  const edits = [
    ...placeClosure(cls, helper, definition, captured, `${helper.name} = ${name}(${variables.join(", ")})`),
    ...tidyUp(cls, helper),
    ...keepForOtherUsers(cls, helper, name, captured),
  ];
  const passSelf = passSelfThroughRegistry(
    cls,
    uses.flatMap((use) => decoratedBy(cls, use) ?? []),
    edits,
  );
  const aboutSelf =
    passSelf.length > 0 ? ` It collects plain functions, so each later call passes ${code("self")}.` : "";
  return {
    id: "make-decorator-closure",
    title: "a make_decorator closure",
    summary: `Hand ${listOf(variables.map((variable) => code(variable)))} to ${code(name)}, which builds ${code(helper.name)} without needing the class.${aboutSelf}`,
    edits: [...edits, ...passSelf],
  };
}

/** Whether a node is in the decorator's own layers, and not in a wrapper that runs later. */
function runsWhenApplied(decorator: FunctionInfo, isFactory: boolean, node: SyntaxNode): boolean {
  const fn = node.scope.enclosingFunction;
  return fn === decorator || (isFactory && fn?.scope.parent?.enclosingFunction === decorator);
}

function canBeEnclosed(cls: ClassInfo, helper: FunctionInfo): boolean {
  const { model, statement } = helper;
  const isInside = statement.parent === cls.body;
  const isAbove = statement.scope === outermostClass(cls).node.scope && statement.end <= cls.node.start;
  return (
    (isInside || (isAbove && !cls.scope.bindings.has(helper.name))) &&
    standsAlone(statement) &&
    standsAlone(cls.body.children.at(-1) ?? statement) &&
    statement.scope.bindings.get(helper.storedName)?.length === 1 &&
    helper.decorations.every((line) => /^(static|class)method$/.test(libraryOf(line)?.makes ?? "")) &&
    readsIn(model, statement).every((read) => model.resolve(read).scope !== cls.scope)
  );
}

/** `@helper`, `@helper(...)` or `helper(method)`. */
function isDecorating(cls: ClassInfo, use: SyntaxNode): boolean {
  return (callOf(use) ?? use).parent?.type === "decorator" || decoratedBy(cls, use) !== undefined;
}

function decoratedBy({ model }: ClassInfo, use: SyntaxNode): FunctionInfo | undefined {
  const call = callOf(use);
  const definition = (call ?? use).parent?.type === "decorator" ? use.statement.child("definition") : undefined;
  const argument = call?.child("arguments")?.children.at(-1);
  const node = definition ?? (argument?.type === "identifier" ? model.resolve(argument).bindings[0]?.value : undefined);
  return node && model.functionAt(node);
}

function mentionsOfClass(cls: ClassInfo, helper: FunctionInfo): SyntaxNode[] {
  const receiver = kindOf(helper) === "classmethod" ? helper.positional[0] : undefined;
  const byName = readsIn(cls.model, helper.body).filter(({ text }) => text === cls.name);
  return [...byName, ...(receiver ? helper.usesOf(receiver.name) : [])];
}

function capture(
  cls: ClassInfo,
  helper: FunctionInfo,
  mentions: readonly SyntaxNode[],
  firstUse: SyntaxNode,
): Map<string, Captured> | undefined {
  const taken = new Set(
    helper.node.findAll("identifier").flatMap((node) => (node.field === "attribute" ? [] : node.text)),
  );
  const captured = new Map<string, Captured>();
  for (const mention of mentions) {
    const name = attributeReadFrom(mention) ?? "";
    const [binding, another] = finalBindings(cls.scope, name);
    const isRebound = mention.parent?.field === "left";
    if (binding?.kind !== "assignment" || another || isRebound || binding.activeFrom > firstUse.start) return undefined;
    const wanted = binding.node.text.replace(/^_+(?=[a-z])/i, "").toLowerCase();
    captured.set(name, { binding, parameter: taken.has(wanted) ? freshName(cls.model, `class_${wanted}`) : wanted });
  }
  return captured.size > 0 ? captured : undefined;
}

function editsInside(
  cls: ClassInfo,
  helper: FunctionInfo,
  captured: ReadonlyMap<string, Captured>,
  mentions: readonly SyntaxNode[],
  early: readonly SyntaxNode[],
): Edit[] {
  const receiver = kindOf(helper) === "classmethod" ? helper.positional[0] : undefined;
  const renamed = mentions.map((mention) => {
    const variable = early.includes(mention) ? captured.get(attributeReadFrom(mention) ?? "") : undefined;
    return variable ? replace(mention.parent ?? mention, variable.parameter) : replace(mention, cls.path);
  });
  const isKept = (edit: Edit): boolean => !early.some(({ parent }) => parent?.contains(edit));
  return [
    ...renamed,
    ...spellOutMangling(helper.body).filter(isKept),
    ...helper.decorations.map(({ node }) => deleteLine(node)),
    ...(receiver ? [removeListItem(receiver.node)] : []),
  ];
}

function closureText(
  name: string,
  cls: ClassInfo,
  helper: FunctionInfo,
  captured: ReadonlyMap<string, Captured>,
  edits: readonly Edit[],
): string {
  const outer = indentOf(helper.owner ? outermostClass(cls).statement : helper.statement);
  const inner = outer + indentUnit(cls.model.tree);
  const parameters = [...captured.values()].map(({ parameter }) => parameter).join(", ");
  return `${outer}def ${name}(${parameters}):\n${textAtIndent(helper.statement, inner, edits)}${inner}return ${helper.name}\n`;
}

/** Puts the closure above the class, and the line that calls it in the body, below the variables that it takes. */
function placeClosure(
  cls: ClassInfo,
  helper: FunctionInfo,
  definition: string,
  captured: ReadonlyMap<string, Captured>,
  call: string,
): Edit[] {
  const { statement } = helper;
  const lastVariable = [...captured.values()]
    .map(({ binding }) => memberStatement(cls, binding.node))
    .reduce((one, other) => (one.start > other.start ? one : other));
  if (!helper.owner) return [replace(linesOf(statement), definition), insertBelow(lastVariable, [call])];
  const above = insertBeforeDefinition(outermostClass(cls).statement, definition);
  return lastVariable.end < statement.start
    ? [above, replace(linesOf(statement), indentLines([call], indentOf(statement)))]
    : [above, ...cutStatements([statement]), insertBelow(lastVariable, [call])];
}

/** The decorator should not stay behind as a method, unless later code reaches it through the class. */
function tidyUp(cls: ClassInfo, helper: FunctionInfo): Edit[] {
  const last = cls.body.children.at(-1) ?? cls.body;
  const { traced, untraced } = qualifiedUsesOf(helper);
  const later = helper.owner ? [...traced, ...untraced] : [];
  const isInherited = cls.model.unboundReferences.some(({ text }) => text === helper.name);
  if (later.length === 0 && !isInherited) return [insertBelow(last, ["", `del ${helper.name}`])];
  const isThroughClass = (use: SyntaxNode): boolean => receiverAt(cls.model, use.child("object"))?.kind === "class";
  const mustNotBind = kindOf(helper) !== "plain" && !later.every(isThroughClass);
  return mustNotBind ? [insertBelow(last, ["", `${helper.name} = staticmethod(${helper.name})`])] : [];
}

/** A decorator from outside the class may serve later code too. */
function keepForOtherUsers(
  cls: ClassInfo,
  helper: FunctionInfo,
  factory: string,
  captured: ReadonlyMap<string, Captured>,
): Edit[] {
  if (helper.owner || helper.references.every((use) => bodyAround(use) === cls)) return [];
  const { statement } = outermostClass(cls);
  const variables = [...captured.keys()].map((name) => `${cls.path}.${name}`).join(", ");
  return [insertAfterDefinition(statement, `${indentOf(statement)}${helper.name} = ${factory}(${variables})\n`)];
}
