import { hasOutsideBase } from "../../interpreter/objects/types";
import { classValueOf, isDefinedByRelative, isOpaqueClass } from "../../interpreter/queries/classes";
import { decorationOf } from "../../interpreter/queries/decorators";
import { pathAt } from "../../interpreter/queries/expressions";
import { usesOnObjects } from "../../interpreter/queries/member-uses";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addHelper } from "../editing/helpers";
import { freshName } from "../editing/naming";
import { dropCall } from "../editing/parentheses-of-call";
import { prependParameter, renameLocal } from "../editing/signatures";
import { deleteLine, gapAround, indentUnit, insertAbove, linesOf, textAtIndent } from "../editing/statements";
import { type Edit, insertAt, remove, replace } from "../edits";

const BINDERS = ["builtins.classmethod", "builtins.staticmethod"];

const descriptor = (name: string): string => `class ${name}:
    def __init__(self, getter):
        self.getter = getter

    def __get__(self, instance, owner):
        return self.getter(owner)`;

export function toClassProperty(getter: FunctionInfo, uses: readonly SyntaxNode[] = []): Cure | undefined {
  if (hasOtherAccessors(getter)) return undefined;
  const { name, edits } = addHelper(getter.model, getter.node, "classproperty", descriptor);
  return {
    id: "classproperty",
    title: "a small descriptor",
    summary: `${code(name)} runs ${code(getter.name)} with the class whenever it is read, on the class or on an object, on every Python version.`,
    edits: [...edits, ...redecorate(getter, name), ...uses.flatMap(dropCall)],
  };
}

export function toPlainClassmethod(getter: FunctionInfo, uses: readonly SyntaxNode[]): Cure | undefined {
  const { owner, storedName } = getter;
  if (hasOtherAccessors(getter) || !owner || isDefinedByRelative(owner, storedName)) return undefined;
  return {
    id: "plain-classmethod",
    title: "a plain classmethod",
    summary: `Drop ${code("@property")} and call it: ${code(`${owner.name}.${getter.name}()`)}.`,
    edits: [
      ...redecorate(getter, "classmethod"),
      ...uses.filter((use) => !callOf(use)).map(({ end }) => insertAt(end, "()")),
    ],
  };
}

/** Assigning on a class never runs a descriptor, so only a metaclass can give it a setter. */
export function toMetaclassProperty(getter: FunctionInfo): Cure | undefined {
  const { owner, model } = getter;
  if (!owner || !hasOtherAccessors(getter) || !canTakeMetaclass(owner)) return undefined;
  const accessors = owner.methods.filter(({ name }) => name === getter.name);
  const indent = indentUnit(model.tree);
  const moved = accessors.map((fn) => {
    const binder = decorationOf(fn, ...BINDERS);
    const receiver = decorationOf(fn, "builtins.staticmethod") ? [prependParameter(fn, "cls")] : [];
    return textAtIndent(fn.statement, indent, [...receiver, ...(binder ? [deleteLine(binder.node)] : [])]);
  });
  if (
    owner.scope.parent !== model.module ||
    accessors.length === owner.body.children.length ||
    /\.__\w*[^_\W]\b/.test(moved.join())
  )
    return undefined;
  const name = freshName(model, `${owner.name}Meta`);
  const bases = owner.node.child("superclasses");
  const lastBase = bases?.children.at(-1);
  return {
    id: "metaclass-property",
    title: "a property on a metaclass",
    summary: `A class is an object of its metaclass, so a property there runs for ${code(`${owner.name}.${getter.name}`)}, setter included.`,
    edits: [
      insertAt(
        linesOf(owner.statement).start,
        `class ${name}(type):\n${moved.join("\n")}${gapAround(owner.statement)}`,
      ),
      lastBase
        ? insertAt(lastBase.end, `, metaclass=${name}`)
        : replace({ start: owner.nameNode.end, end: (bases ?? owner.nameNode).end }, `(metaclass=${name})`),
      ...accessors.map(({ statement }) => remove(linesOf(statement))),
      ...(usesOnObjects(owner, getter.storedName).length > 0 ? [forwardToClass(getter)] : []),
    ],
  };
}

function canTakeMetaclass(cls: ClassInfo): boolean {
  const value = classValueOf(cls);
  return !!value && !value.metaclass && !isOpaqueClass(cls) && !hasOutsideBase(value, "abc.ABC");
}

/** Objects do not see a metaclass's property, so they need one of their own that passes the use on. */
function forwardToClass({ name, statement }: FunctionInfo): Edit {
  const accessors = `lambda self: type(self).${name}, lambda self, value: setattr(type(self), "${name}", value)`;
  return insertAbove(statement, [`${name} = property(${accessors})`]);
}

/** For `name = property(getter)` around a classmethod, and for `name = classmethod(property(getter))`. */
export function wrapInClassProperty(model: Model, call: SyntaxNode): Cure | undefined {
  const [inner] = argumentsOf(call);
  if (!inner) return undefined;
  const insideName = pathAt(model, call.child("function")) === "builtins.property" ? "__func__" : "fget";
  const getter = inner.type === "call" ? argumentsOf(inner)[0]?.text : `${inner.text}.${insideName}`;
  const { name, edits } = addHelper(model, call, "classproperty", descriptor);
  return {
    id: "classproperty",
    title: "a small descriptor",
    summary: `${code(name)} runs the getter with the class whenever it is read, on every Python version.`,
    edits: [...edits, replace(call, `${name}(${getter})`)],
  };
}

function hasOtherAccessors(getter: FunctionInfo): boolean {
  return (getter.owner?.scope.bindings.get(getter.storedName)?.length ?? 0) > 1;
}

/** Leaves one decorator in place of the stack, and `cls` as the first parameter. */
function redecorate(getter: FunctionInfo, decorator: string): Edit[] {
  const stack = [...BINDERS, "builtins.property", "functools.cached_property"];
  const [first, ...others] = getter.decorations.filter(({ callee }) =>
    stack.includes(pathAt(getter.model, callee) ?? ""),
  );
  const [receiver] = getter.positional;
  const parameter = receiver
    ? receiver.name === "self"
      ? renameLocal(getter, "self", "cls")
      : []
    : [prependParameter(getter, "cls")];
  return [
    ...(first ? [replace(first.expression, decorator)] : []),
    ...others.map(({ node }) => deleteLine(node)),
    ...parameter,
  ];
}
