import { isInInstanceMethod, receiverAround } from "../../intent/receivers";
import { mroOf, writesOn } from "../../interpreter/queries/classes";
import type { ClassInfo } from "../../python/classes";
import type { Scope } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addToInit, firstStatement } from "../editing/initialiser";
import { removeListItem } from "../editing/signatures";
import { deleteLine } from "../editing/statements";
import { type Edit, insertAt } from "../edits";

/** Where this scope says `global name` or `nonlocal name`. */
export function declarationsOf(scope: Scope, name: string): SyntaxNode[] {
  if (!scope.declared.has(scope.mangle(name))) return [];
  return [...scope.node.findAll("global_statement"), ...scope.node.findAll("nonlocal_statement")]
    .filter((statement) => statement.scope === scope)
    .flatMap(({ children }) => children.filter(({ text }) => text === name));
}

export function dropGlobal(scope: Scope, name: string): Edit[] {
  return declarationsOf(scope, name).map((node) =>
    node.statement.children.length > 1 ? removeListItem(node) : deleteLine(node.statement),
  );
}

/** Turns a global that only the methods of `cls` use into an attribute. Unless `__init__` sets it, its first value moves there. */
export function keepOnSelf(cls: ClassInfo, name: string, isSetInInit: boolean): Cure | undefined {
  const { model } = cls;
  const assignments = model.module.foreignBindings.get(name) ?? [];
  const mentions = [...assignments.map(({ node }) => node), ...model.referencesTo(model.module, name)];
  const [initial, another] = model.module.bindings.get(name) ?? [];
  const isPlain =
    !initial || (initial.node.parent?.type === "assignment" && initial.node.parent.child("right") === initial.value);
  const isTaken = writesOn(cls, name, "instance").length > 0;
  if (another || !isPlain || isTaken || !mentions.every((node) => isInInstanceMethod(node, cls))) return undefined;

  const start = isSetInInit ? undefined : initial?.value;
  const setUp = start
    ? addToInit(
        cls,
        firstStatement((self) => `${self}.${name} = ${start.text}`),
      )
    : [];
  if (!setUp) return undefined;
  return {
    id: "keep-on-self",
    title: "keep it on the object",
    summary: `Write ${code(`self.${name}`)} and drop the ${code("global")} lines. Each ${code(cls.name)} then has its own.`,
    edits: [
      ...setUp,
      ...(initial ? [deleteLine(initial.node.statement)] : []),
      ...model.scopes
        .filter((scope) => scope.enclosingClass && mroOf(scope.enclosingClass).includes(cls))
        .flatMap((scope) => dropGlobal(scope, name)),
      ...mentions.map((node) => insertAt(node.start, `${receiverAround(node)?.name}.`)),
    ],
  };
}
