import { hasSpecial } from "../../interpreter/objects/members";
import { isEnumClass, isOpaqueClass } from "../../interpreter/queries/classes";
import { isField } from "../../interpreter/queries/dataclasses";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { isDefinition, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { finalBindings } from "../../python/names";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { bindingsIn, cutStatements, insertAfterDefinition, withDependents } from "../editing/move-statements";
import { isLoopVariable, pathFrom, requalifyAfter } from "../editing/requalify";
import { indentLines, indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { type Edit, remove, replace } from "../edits";
import { sentinelDefault } from "./sentinel-default";

/**
 * Moves statements of the body of `cls`, and those that depend on them, out of `anchor`: itself or a class around it.
 * They land after the statement `below`.
 */
export function assignAfterClass(
  cls: ClassInfo,
  seeds: readonly SyntaxNode[],
  anchor = cls,
  below = anchor.statement,
): Cure | undefined {
  const affected = withDependents(cls, seeds);
  const moved = affected.filter((statement) => !isDefinition(statement));
  const names = new Set(moved.flatMap((statement) => bindingsIn(cls, statement).map(({ name }) => name)));
  const sentinels = affected.filter(isDefinition).map((definition) => deferDefaults(cls, definition, names));
  if (moved.length === 0 || sentinels.includes(undefined) || !moved.every((one) => canMove(cls, one))) return undefined;

  const indent = indentOf(anchor.statement);
  const text = moved.map(
    (statement) =>
      textAtIndent(statement, indent, editsForOutside(anchor, cls, statement)) +
      indentLines(announcements(anchor, cls, statement), indent),
  );
  const subject = names.size > 0 ? `Set ${listOf([...names].map((name) => code(name)))}` : "Run that statement";
  return {
    id: "assign-after-class",
    title: "assign it after the class",
    summary: `${subject} ${below === anchor.statement ? `just below ${code(anchor.name)}, where the finished class exists` : "further down, where all that it needs exists"}.`,
    assumption:
      isOpaqueClass(anchor) && !isEnumClass(anchor)
        ? `no base, metaclass or decorator of ${code(anchor.name)} needs it in the body`
        : undefined,
    edits: [
      ...cutStatements(moved.filter((statement) => !annotationOf(statement))),
      ...moved.flatMap(keepAnnotation),
      ...sentinels.flatMap((edits) => edits ?? []),
      insertAfterDefinition(below, text.join("")),
    ],
  };
}

function annotationOf(statement: SyntaxNode): SyntaxNode | undefined {
  return statement.type === "expression_statement" ? statement.children[0]?.child("type") : undefined;
}

function canMove(cls: ClassInfo, statement: SyntaxNode): boolean {
  const isDeleted = (read: SyntaxNode): boolean =>
    cls.model.resolve(read).scope === cls.scope && !finalBindings(cls.scope, cls.scope.mangle(read.text))[0];
  const holdsDefinition =
    statement.findAll("function_definition").length + statement.findAll("class_definition").length;
  return (
    standsAlone(statement) &&
    !isField(cls, statement) &&
    !isEnumMember(cls, statement) &&
    !holdsDefinition &&
    // `import x` and `except Error as x` can bind only a plain name.
    !bindingsIn(cls, statement).some(({ kind, node }) => kind === "import" || node.closest("as_pattern_target")) &&
    !readsIn(cls.model, statement).some(isDeleted)
  );
}

/** Only a table of an enum's members can be added afterwards: it was never meant to be one of them. */
function isEnumMember(cls: ClassInfo, statement: SyntaxNode): boolean {
  return isEnumClass(cls) && !readsIn(cls.model, statement).some(({ text }) => text === cls.name);
}

function editsForOutside(anchor: ClassInfo, cls: ClassInfo, statement: SyntaxNode): Edit[] {
  const targets = bindingsIn(cls, statement)
    .filter(({ name }) => !isLoopVariable(cls, name))
    .map(({ node, name }) => replace(node, `${pathFrom(anchor, cls)}.${name}`));
  const annotation = annotationOf(statement);
  const left = annotation?.parent?.child("left");
  const value = annotation?.parent?.child("right");
  if (!annotation || !left || !value) return [...targets, ...requalifyAfter(anchor, cls, statement)];
  return [...targets, remove({ start: left.end, end: annotation.end }), ...requalifyAfter(anchor, cls, value)];
}

/** `x: T = value` leaves `x: T` behind, for type checkers. */
function keepAnnotation(statement: SyntaxNode): Edit[] {
  const annotation = annotationOf(statement);
  if (!annotation) return [];
  const declaration = statement.tree.text.slice(statement.start, annotation.end);
  return [replace(linesOf(statement), `${indentOf(statement)}${declaration}\n`)];
}

/** Python tells a descriptor its name only when it stands in the body. */
function announcements(anchor: ClassInfo, cls: ClassInfo, statement: SyntaxNode): string[] {
  const path = pathFrom(anchor, cls);
  return bindingsIn(cls, statement).flatMap(({ name, value }) => {
    const wantsName = value && knownValuesAt(cls.model, value).some((made) => hasSpecial(made, "__set_name__"));
    return wantsName ? [`vars(${path})["${name}"].__set_name__(${path}, "${name}")`] : [];
  });
}

/** A method may use a moved name only in its defaults, which can wait for the call. */
function deferDefaults(
  cls: ClassInfo,
  definition: SyntaxNode,
  names: ReadonlySet<string>,
): readonly Edit[] | undefined {
  const { model } = cls;
  const fn = model.functionAt(definition.child("definition") ?? definition);
  const reads = readsIn(model, definition).filter(
    (read) => model.resolve(read).scope === cls.scope && names.has(cls.scope.mangle(read.text)),
  );
  if (reads.length === 0) return [];
  const parameters = fn?.parameters.filter(({ defaultValue }) => reads.some((read) => defaultValue?.contains(read)));
  const isCovered = reads.every((read) => parameters?.some(({ node }) => node.contains(read)));
  return fn && parameters && isCovered ? sentinelDefault(fn, parameters)?.edits : undefined;
}
