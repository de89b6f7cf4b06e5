import type { Cure } from "../../../cures/cure";
import { applyEdits, type Edit, insertAt, replace } from "../../../cures/edits";
import { importName } from "../../../cures/imports";
import { freshName } from "../../../cures/naming";
import { prependParameter } from "../../../cures/signatures";
import { deleteLine, indentLines, indentOf, indentUnit, linesOf, textAtIndent } from "../../../cures/statements";
import { blockAtIndent, replaceParameters, statementsOf } from "../../../cures/wrappers";
import { ClassInfo } from "../../../python/classes";
import { mentions } from "../../../python/code-text";
import type { Decoration } from "../../../python/decorations";
import type { InstanceShape } from "../../../python/decorator-classes";
import type { Wrapper } from "../../../python/decorator-shapes";
import type { Decorator } from "../../../python/decorator-uses";
import { callOf, isDocstring, type SyntaxNode } from "../../../python/syntax";
import { bareUsesOf } from "../../../python/usage";
import { assignedTo } from "../../../python/value-flow";
import { code } from "../../../wording";
import { decoratesOnlyClasses } from "./class-cures";

/** Turns the decorator into a metaclass: its variables become attributes of each class, and its wrapper `__call__`. */
export function useMetaclass(decorator: Decorator, wrapper: Wrapper): Cure | undefined {
  const { layer, applications } = decorator;
  const { fn, parameter } = layer;
  const { model } = fn;
  const isSimple = fn.parameters.length === 1 && !fn.owner && fn.scope.children.length === 1;
  if (!isSimple || !decoratesOnlyClasses(decorator) || !applications.every(canTakeMetaclass)) return undefined;

  const name = freshName(model, `${fn.name.replace(/(?:^|_)+(.)/g, (_, letter: string) => letter.toUpperCase())}Meta`);
  const isAbstract = applications.some(({ target }) => target instanceof ClassInfo && target.hasOutsideBase("abc.ABC"));
  const base = isAbstract ? importName(model, fn.statement, "abc", "ABCMeta") : { name: "type", edits: [] };
  const indent = indentOf(fn.statement);
  const unit = indentUnit(model.tree);
  const inner = metaclassEdits(decorator, wrapper);
  const setUp = statementsOf(fn).filter((one) => one !== wrapper.fn.statement && one.type !== "return_statement");
  const header = [`def __init__(${parameter.name}, *args, **kwargs):`, `${unit}super().__init__(*args, **kwargs)`];
  const init = `${indentLines(header, indent + unit)}${blockAtIndent(model, setUp, indent + unit + unit, inner)}\n`;
  const docstring = fn.body.children.filter(isDocstring).map((one) => `${textAtIndent(one, indent + unit)}\n`);
  const body = [...docstring, setUp.length > 0 ? init : "", callMethod(decorator, wrapper, indent + unit, inner)];
  const span = { start: model.tree.lineStart(fn.statement.start), end: linesOf(fn.statement).end };
  return {
    id: "metaclass",
    title: "a metaclass",
    summary: `A metaclass's ${code("__call__")} decides what calling the class does, as ${code(wrapper.fn.name)} did, and the class stays a class.`,
    edits: [
      ...base.edits,
      replace(span, `${indent}class ${name}(${base.name}):\n${body.join("")}`),
      ...applications.flatMap((decoration) => nameMetaclass(decoration, name)),
    ],
  };
}

function canTakeMetaclass({ node, target, isSpelledOut, factoryCall }: Decoration): boolean {
  const isInPlace = !isSpelledOut || assignedTo(node)?.text === target.name;
  return isInPlace && !factoryCall && target instanceof ClassInfo && !target.metaclassNode;
}

function metaclassEdits({ layer }: Decorator, { fn }: Wrapper): Edit[] {
  const cls = layer.parameter.name;
  const { scope } = layer.fn;
  const variables = [...scope.bindings.keys()].filter((name) => name !== cls && name !== fn.name);
  const mentionsOf = (name: string): SyntaxNode[] => [
    ...[...(scope.bindings.get(name) ?? []), ...(scope.foreignBindings.get(name) ?? [])].map(({ node }) => node),
    ...layer.fn.usesOf(name),
  ];
  return [
    ...variables.flatMap((name) => mentionsOf(name).map((node) => replace(node, `${cls}._${name.replace(/^_+/, "")}`))),
    ...bareUsesOf(fn).map((use) => replace(use, cls)),
    ...fn.decorations.map(({ node }) => deleteLine(node)),
    ...fn.body.findAll("nonlocal_statement").map(deleteLine),
    ...layer.calls.map(viaSuper),
  ];
}

function viaSuper(call: SyntaxNode): Edit {
  return replace(call.child("function") ?? call, "super().__call__");
}

function callMethod({ layer }: Decorator, { fn }: Wrapper, indent: string, inner: readonly Edit[]): string {
  const cls = layer.parameter.name;
  const { tree } = fn.model;
  if (!fn.isLambda) {
    return textAtIndent(fn.statement, indent, [...inner, replace(fn.nameNode, "__call__"), prependParameter(fn, cls)]);
  }
  const parameters = [cls, ...fn.parameters.map(({ node }) => node.text)].join(", ");
  const result = applyEdits(tree.text, inner, fn.body);
  return indentLines([`def __call__(${parameters}):`, `${indentUnit(tree)}return ${result}`], indent);
}

/** A decorator that is a class is nearly a metaclass already: its `self` becomes the decorated class. */
export function becomeMetaclass(decorator: Decorator, layer: InstanceShape): Cure | undefined {
  const { cls, fn, uses, calls } = layer;
  const self = fn.positional[0]?.name ?? "";
  const isSimple = fn.parameters.length === 2 && cls.mro.length === 1 && !mentions(cls.body, "wraps", "update_wrapper");
  if (!isSimple || !decoratesOnlyClasses(decorator) || !decorator.applications.every(canTakeMetaclass))
    return undefined;
  const stored = uses.find((use) => use.scope === fn.scope && assignedTo(use));
  if (!stored) return undefined;
  const bases = cls.node.child("superclasses");
  return {
    id: "metaclass",
    title: "a metaclass",
    summary: `As a metaclass, ${code(cls.name)} still decides what calling the class does, and the class stays a class.`,
    edits: [
      bases ? replace(bases, "(type)") : insertAt(cls.nameNode.end, "(type)"),
      replaceParameters(fn, [self, "*args", "**kwargs"]),
      replace(stored.statement, "super().__init__(*args, **kwargs)"),
      ...uses.filter((use) => use !== stored && !callOf(use)).map((use) => replace(use, self)),
      ...calls.map(viaSuper),
      ...decorator.applications.flatMap((decoration) => nameMetaclass(decoration, cls.name)),
    ],
  };
}

function nameMetaclass({ node, target, isSpelledOut }: Decoration, metaclass: string): Edit[] {
  const list = target.node.child("superclasses");
  const bases = [...(list?.children.map(({ text }) => text) ?? []), `metaclass=${metaclass}`].join(", ");
  return [
    deleteLine(isSpelledOut ? node.statement : node),
    list ? replace(list, `(${bases})`) : insertAt(target.nameNode.end, `(${bases})`),
  ];
}
