import { isField } from "../../interpreter/queries/dataclasses";
import { knownValuesAt, pathAt } from "../../interpreter/queries/expressions";
import { isDefinition, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { isAssignmentTarget, keywordArgument, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { addToInit, initName, namesOf } from "../editing/initialiser";
import { bindingsIn, cutStatements, withDependents } from "../editing/move-statements";
import { requalify } from "../editing/requalify";
import { standsAlone, textAtIndent } from "../editing/statements";
import { type Edit, remove, replace } from "../edits";

/** Moves statements of a class body, and those that depend on them, into `__init__`, as attributes of the object. */
export function moveIntoInit(cls: ClassInfo, seeds: readonly SyntaxNode[]): Cure | undefined {
  const moved = withDependents(cls, seeds);
  if (moved.length === 0 || moved.some((statement) => isDefinition(statement) || !standsAlone(statement)))
    return undefined;
  const fields = moved.filter((statement) => isField(cls, statement));
  const cut = moved.filter((statement) => !fields.includes(statement));
  const attributes = moved.flatMap((statement) => statement.findAll("attribute"));
  const targets = moved.flatMap((statement) => bindingsIn(cls, statement).map(({ node }) => node.text));
  const added = addToInit(cls, {
    replaces: cut,
    attributes: {
      reads: namesOf(attributes.filter((one) => !isAssignmentTarget(one))),
      sets: new Set([...targets, ...namesOf(attributes.filter(isAssignmentTarget))]),
    },
    text: (indent, self) => moved.map((one) => textAtIndent(one, indent, onInstance(cls, one, self))).join(""),
  });
  return (
    added && {
      id: "move-into-init",
      title: `set it in ${code(initName(cls))}`,
      summary: `${code(initName(cls))} runs once for each new object, and there ${code("self")} is that object.`,
      edits: [...added, ...cutStatements(cut, true), ...fields.flatMap((field) => leaveOutOfInit(cls, field))],
    }
  );
}

function leaveOutOfInit(cls: ClassInfo, field: SyntaxNode): Edit[] {
  const { name, edits } = importName(cls.model, field, "dataclasses", "field");
  return [...edits, replace(field.children[0]?.child("right") ?? field, `${name}(init=False)`)];
}

/** Reduces `field(default=x)` and `field(default_factory=lambda: x)` to `x`. */
function unwrapField({ model }: ClassInfo, call: SyntaxNode | undefined): Edit[] {
  if (!call || pathAt(model, call.child("function")) !== "dataclasses.field") return [];
  const factory = keywordArgument(call, "default_factory");
  const value = factory?.child("body") ?? factory ?? keywordArgument(call, "default");
  if (!value) return [];
  return [
    remove({ start: call.start, end: value.start }),
    replace({ start: value.end, end: call.end }, value === factory ? "()" : ""),
  ];
}

function onInstance(cls: ClassInfo, statement: SyntaxNode, self: string): Edit[] {
  const targets = bindingsIn(cls, statement).map(({ node }) => replace(node, `${self}.${node.text}`));
  const assignment = isField(cls, statement) ? statement.children[0] : undefined;
  const [left, annotation] = assignment?.children ?? [];
  // A bare method name is the plain function, which `self.name` would bind.
  const functions = readsIn(cls.model, statement).filter(
    (read) => knownValuesAt(cls.model, read)[0]?.kind === "function",
  );
  const isFunction = (edit: Edit): boolean => functions.some(({ start }) => start === edit.start);
  return [
    ...targets,
    ...(left && annotation ? [remove({ start: left.end, end: annotation.end })] : []),
    ...unwrapField(cls, assignment?.child("right")),
    ...requalify(cls, statement, { owner: self }).filter((edit) => !isFunction(edit)),
    ...requalify(cls, statement, { owner: cls.path }).filter(isFunction),
  ];
}
