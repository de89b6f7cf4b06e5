import { hasOutsideBase } from "../../interpreter/objects/types";
import { mroOf } from "../../interpreter/queries/classes";
import type { Application } from "../../interpreter/queries/decorators";
import type { Layer } from "../../interpreter/queries/layers";
import { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { type FunctionInfo, returnedExpressionsOf, statementsOf } from "../../python/functions";
import { assignedTo, callOf, isDocstring, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { freshName } from "../editing/naming";
import { prependParameter } from "../editing/signatures";
import { deleteLine, indentLines, indentOf, indentUnit, linesOf, textAtIndent } from "../editing/statements";
import { blockAtIndent, replaceParameters } from "../editing/wrappers";
import { applyEdits, type Edit, insertAt, replace } from "../edits";
import { addMetaclass } from "./name-metaclass";
import { classApplicationsOf } from "./return-class";

/** Turns the decorator into a metaclass: its variables become attributes of each class, and its wrapper `__call__`. */
export function useMetaclass(layer: Layer, wrapper: FunctionInfo): Cure | undefined {
  const applications = classApplicationsOf(layer);
  const { fn, parameter } = layer;
  const { model } = fn;
  const isSimple = fn.parameters.length === 1 && !fn.owner && fn.scope.children.length === 1;
  if (!isSimple || !applications?.every(canTakeMetaclass)) return undefined;

  const name = freshName(model, `${fn.name.replace(/(?:^|_)+(.)/g, (_, letter: string) => letter.toUpperCase())}Meta`);
  const isAbstract = applications.some(({ target }) => target.kind === "class" && hasOutsideBase(target, "abc.ABC"));
  const base = isAbstract ? importName(model, fn.statement, "abc", "ABCMeta") : { name: "type", edits: [] };
  const indent = indentOf(fn.statement);
  const unit = indentUnit(model.tree);
  const inner = metaclassEdits(layer, wrapper);
  const isReturned = (statement: SyntaxNode): boolean =>
    returnedExpressionsOf(fn).some((one) => one.statement === statement);
  const setUp = statementsOf(fn).filter(
    (one) => one !== wrapper.statement && one.type !== "return_statement" && !isReturned(one),
  );
  const header = [`def __init__(${parameter.name}, *args, **kwargs):`, `${unit}super().__init__(*args, **kwargs)`];
  const init = `${indentLines(header, indent + unit)}${blockAtIndent(model, setUp, indent + unit + unit, inner)}\n`;
  const docstring = fn.body.children.filter(isDocstring).map((one) => `${textAtIndent(one, indent + unit)}\n`);
  const body = [...docstring, setUp.length > 0 ? init : "", writeCallMethod(layer, wrapper, indent + unit, inner)];
  const metaclass = `${indent}class ${name}(${base.name}):\n${body.join("")}`;
  const start = model.tree.lineStart(fn.statement.start);
  // The decorator stays for as long as something else names it, such as an alias.
  const isStillNamed = fn.references.some((use) => !applications.some((one) => lineOf(one).contains(use)));
  return {
    id: "metaclass",
    title: "a metaclass",
    summary: `A metaclass's ${code("__call__")} decides what calling the class does, as ${code(wrapper.name)} did, and the class stays a class.`,
    edits: [
      ...base.edits,
      isStillNamed ? insertAt(start, `${metaclass}\n`) : replace({ start, end: linesOf(fn.statement).end }, metaclass),
      ...applications.flatMap((application) => nameMetaclass(application, name)),
    ],
  };
}

function canTakeMetaclass({ call, decoration, definition, factoryCall }: Application): boolean {
  const isInPlace = !!decoration || assignedTo(call.node)?.text === definition?.name;
  return isInPlace && !factoryCall && definition instanceof ClassInfo && !definition.metaclassNode;
}

function metaclassEdits(layer: Layer, fn: FunctionInfo): Edit[] {
  const cls = layer.parameter.name;
  const { scope } = layer.fn;
  const variables = [...scope.bindings.keys()].filter((name) => name !== cls && name !== fn.name);
  const mentionsOf = (name: string): SyntaxNode[] => [
    ...[...(scope.bindings.get(name) ?? []), ...(scope.foreignBindings.get(name) ?? [])].map(({ node }) => node),
    ...layer.fn.usesOf(name),
  ];
  return [
    ...variables.flatMap((name) => mentionsOf(name).map((node) => replace(node, `${cls}._${name.replace(/^_+/, "")}`))),
    ...layer.fn.usesOf(fn.name).map((use) => replace(use, cls)),
    ...fn.decorations.map(({ node }) => deleteLine(node)),
    ...fn.body.findAll("nonlocal_statement").map(deleteLine),
    ...layer.calls.map(viaSuper),
  ];
}

function viaSuper(call: SyntaxNode): Edit {
  return replace(call.child("function") ?? call, "super().__call__");
}

function writeCallMethod(layer: Layer, fn: FunctionInfo, indent: string, inner: readonly Edit[]): string {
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
export function becomeMetaclass(layer: Layer): Cure | undefined {
  const { fn, uses, calls } = layer;
  const cls = fn.owner;
  const applications = classApplicationsOf(layer);
  if (!cls) return undefined;
  const self = fn.positional[0]?.name ?? "";
  const isSimple =
    fn.parameters.length === 2 && mroOf(cls).length === 1 && !mentions(cls.body, "wraps", "update_wrapper");
  if (!isSimple || !applications?.every(canTakeMetaclass)) return undefined;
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
      ...applications.flatMap((application) => nameMetaclass(application, cls.name)),
    ],
  };
}

/** The `@` line, or the statement that spells it out. */
function lineOf({ call, decoration }: Application): SyntaxNode {
  return decoration?.node ?? call.node.statement;
}

function nameMetaclass(application: Application, metaclass: string): Edit[] {
  const { definition } = application;
  return definition instanceof ClassInfo ? [deleteLine(lineOf(application)), addMetaclass(definition, metaclass)] : [];
}
