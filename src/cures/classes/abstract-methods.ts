import type { Attempt } from "../../intent/abstract-methods";
import { classValueOf, memberOf } from "../../interpreter/queries/classes";
import { pathAt } from "../../interpreter/queries/expressions";
import { possibleUsesOf } from "../../interpreter/queries/member-uses";
import { functionBehind } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import { unmangleMethod } from "../attributes/one-underscore";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { cutStatement, indentUnit, insertAtTop, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";
import { moveIntoClass } from "../methods/move-into-class";

/** Makes the attempt count as the implementation of the abstract member with this stored name. */
export function completeAttempt(cls: ClassInfo, name: string, attempt: Attempt): Cure | undefined {
  const written = memberOf(cls, name)?.node.text ?? name;
  switch (attempt.kind) {
    case "misspelt":
      return correctName(attempt.fn, written);
    case "private":
      return unmangleMethod(cls, written);
    case "misplaced":
      return indentAsMethod(cls, attempt.fn);
    case "attribute":
      return {
        id: "declare-on-class",
        title: "give the class the name too",
        summary: `${code(`${written} = None`)} in the class replaces the abstract one. Each object then sets its own.`,
        edits: [insertAtTop(cls.body, [`${written} = None`])],
      };
  }
}

function correctName({ owner, storedName, name, model }: FunctionInfo, right: string): Cure | undefined {
  if (!owner) return undefined;
  const names = [
    ...(owner.scope.bindings.get(storedName) ?? []).map(({ node }) => node),
    ...model.referencesTo(owner.scope, storedName),
    ...possibleUsesOf(owner, storedName).map(({ nameNode }) => nameNode),
  ];
  return {
    id: "correct-name",
    title: `call it ${code(right)}`,
    summary: `${code(name)} is now ${code(right)}, so it overrides the abstract one.`,
    edits: names.map((node) => replace(node, right)),
  };
}

function indentAsMethod(cls: ClassInfo, fn: FunctionInfo): Cure | undefined {
  const host = fn.scope.parent;
  if (!host || cls.model.referencesTo(host, fn.name).length > 0) return undefined;
  const edits = moveIntoClass(fn, cls)?.edits;
  const summary = `At this indentation ${code(fn.name)} is a method of ${code(cls.name)}.`;
  return edits && { id: "indent-as-method", title: "make it a method", summary, edits };
}

/** Only the asker can write the bodies, so this is offered only while nothing in the paste needs them. */
export function addPlaceholders(cls: ClassInfo, names: readonly string[]): Cure | undefined {
  const last = cls.body.children.at(-1);
  const declared = names.flatMap((name) => {
    const member = memberOf(cls, name);
    const fn = member && functionBehind(member.value);
    return fn && fn.owner !== cls && possibleUsesOf(cls, name).length === 0 ? { fn, kind: member.value.kind } : [];
  });
  if (!last || !standsAlone(last) || declared.length < names.length) return undefined;
  const lines = declared.flatMap(({ fn, kind }) => [
    "",
    ...(kind === "function" ? [] : [`@${kind}`]),
    `${fn.isAsync ? "async " : ""}def ${fn.name}${fn.node.child("parameters")?.text}:`,
    `${indentUnit(last.tree)}raise NotImplementedError  # write this`,
  ]);
  return {
    id: "add-methods",
    title: "add what is missing",
    summary: `${code(cls.name)} now has its own ${listOf(declared.map(({ fn }) => code(fn.name)))}. What goes in the body is yours to write.`,
    assumption: "you will replace each `raise NotImplementedError`",
    edits: [insertBelow(last, lines)],
  };
}

/** `oldStyle` is the class's `__metaclass__ = ABCMeta`, if it has one. */
export function inheritFromAbc(cls: ClassInfo, oldStyle: SyntaxNode | undefined): Cure | undefined {
  const { model } = cls;
  if (classValueOf(cls)?.metaclass) return undefined;
  const imported = oldStyle ? undefined : importName(model, cls.node, "abc", "ABC");
  const base = imported?.name ?? `metaclass=${oldStyle?.text}`;
  const list = cls.node.child("superclasses");
  const plainObject = cls.baseNodes.find((node) => pathAt(model, node) === "builtins.object");
  const lastBase = cls.baseNodes.at(-1);
  const addBase = (): Edit => {
    if (plainObject) return replace(plainObject, base);
    if (lastBase) return insertAt(lastBase.end, `, ${base}`);
    return list?.children[0]
      ? insertAt(list.children[0].start, `${base}, `)
      : replace({ start: cls.nameNode.end, end: (list ?? cls.nameNode).end }, `(${base})`);
  };
  return {
    id: "inherit-from-abc",
    title: oldStyle ? "name the metaclass on the class line" : `inherit from ${code(base)}`,
    summary: `Python now refuses to make an object of ${code(cls.name)}, or of a subclass, while an abstract method is left.`,
    edits: [...(imported?.edits ?? []), addBase(), ...(oldStyle ? [cutStatement(oldStyle.statement)] : [])],
  };
}
