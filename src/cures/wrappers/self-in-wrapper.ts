import { isNameFor } from "../../intent/names";
import { traceOf } from "../../interpreter/interpret";
import { memberOf, mroOf, writesOn } from "../../interpreter/queries/classes";
import { receiverOf, writtenCallsOf } from "../../interpreter/queries/functions";
import {
  type Caller,
  innerLayerOf,
  keepsFunction,
  type Layer,
  layerOf,
  returnedFunctionsOf,
} from "../../interpreter/queries/layers";
import { functionBehind } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import { type FunctionInfo, isStarred, type Parameter, statementsOf } from "../../python/functions";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import { makeInstance } from "../calls/make-instance";
import { delHelper } from "../class-bodies/del-helper";
import { moduleFunction } from "../class-bodies/module-function";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { prependArgument, prependParameter, removeListItem } from "../editing/signatures";
import {
  cutStatement,
  indentLines,
  indentOf,
  indentUnit,
  linesOf,
  standsAlone,
  textAtIndent,
} from "../editing/statements";
import { blockAtIndent, nestBody, type Rewrite, replaceParameters, spanOf, wrapsLine } from "../editing/wrappers";
import { type Edit, insertAt, replace } from "../edits";

/** A decorator written as a method, and the `@` lines that apply it while no instance exists. */
export interface MethodDecorator {
  readonly fn: FunctionInfo;
  readonly self: Parameter;
  readonly applications: readonly [UnboundUse, ...UnboundUse[]];
}

export interface UnboundUse {
  /** The `@` line, or the call in `f = d(f)`. */
  readonly node: SyntaxNode;
  /** The expression that names the decorator. */
  readonly callee: SyntaxNode;
  /** The method is called with settings, as in `@d(1)`. */
  readonly isFactory: boolean;
  readonly target: FunctionInfo;
}

/** Takes `self` away from the decorator and gives it to the wrapper, which is the part that runs with an instance. */
export function curesForMethodDecorator(decorator: MethodDecorator): (Cure | undefined)[] {
  const { fn, applications } = decorator;
  if (fn.owner && needsOwnObject(decorator)) {
    const classNames = applications.flatMap(({ callee }) => callee.child("object") ?? []);
    return [makeInstance(fn.owner, classNames)];
  }
  // Where it is also applied as `@obj.decorator`, it works because it has `self`.
  if (writtenCallsOf(fn).some(receiverOf)) return [];
  const rewrite = moveSelfToWrapper(decorator);
  if (!rewrite) return [];
  const explanation = fn.usesOf(decorator.self.name).length > 0 ? ", and let its wrapper take `self` instead" : "";
  const lead = `Give ${code(fn.name)} no ${code("self")}${explanation}.`;
  const complete = (cure: Cure | undefined): Cure | undefined =>
    cure && { ...cure, summary: `${lead} ${cure.summary}`, edits: [...rewrite.imports, ...cure.edits] };
  const cures = [complete(moduleFunction(fn, rewrite.edits)), complete(delHelper(fn, rewrite.edits))];
  if (cures.some(Boolean)) return cures;
  const inOwnBody = applications.filter(({ node }) => fn.owner && node.scope === fn.owner.scope);
  const unqualified = inOwnBody.map(({ callee }) => replace(callee, fn.name));
  const edits = [...rewrite.imports, ...rewrite.edits, ...unqualified];
  return [{ id: "self-in-wrapper", title: "a decorator that takes only the function", summary: lead, edits }];
}

/** `self` reaches for something that the decorator's class has and the decorated class lacks, so it is not the decorated object. */
export function needsOwnObject({ fn, self, applications }: MethodDecorator): boolean {
  const { owner } = fn;
  if (!owner || self.name !== "self") return false;
  const has = (cls: ClassInfo | undefined, name: string): boolean =>
    !!cls && (!!memberOf(cls, name) || writesOn(cls, name, "instance").length > 0);
  const names = fn.usesOf(self.name).flatMap(({ parent, scope }) => {
    const name = parent?.field === "left" ? undefined : parent?.child("attribute");
    return name ? [scope.mangle(name.text)] : [];
  });
  return applications.some(({ node }) => {
    const decorated = node.scope.class;
    const isRelative = !!decorated && mroOf(decorated).includes(owner);
    return !isRelative && names.some((name) => has(owner, name) && !has(decorated, name));
  });
}

function moveSelfToWrapper(decorator: MethodDecorator): Rewrite | undefined {
  const { fn, self, applications } = decorator;
  const [{ isFactory }] = applications;
  const parameter = fn.positional[1];
  if (!isFactory && !parameter) return separateRoles(decorator);
  const withBothDropped = isFactory ? dropSelfFromBothLayers(decorator) : undefined;
  if (withBothDropped) return withBothDropped;
  const layer = (isFactory ? innerLayerOf(fn) : undefined) ?? (parameter && layerOf(fn, parameter));
  if (!layer) return undefined;
  if (isFactory && layer.fn === fn && layer.calls.length === 0) return guardFactory(decorator);
  const rewrite = reachInstance(decorator, layer, fn.usesOf(self.name));
  return rewrite && { ...rewrite, edits: [removeListItem(self.node), ...rewrite.edits] };
}

/** For a factory that returns `def decorator(self, func)`. */
function dropSelfFromBothLayers(decorator: MethodDecorator): Rewrite | undefined {
  const { fn, self } = decorator;
  const [inner] = returnedFunctionsOf(fn);
  const [innerSelf, target] = inner?.positional ?? [];
  if (!inner || innerSelf?.name !== self.name || !target || !isNameFor("function", target.name)) return undefined;
  const uses = [...fn.usesOf(self.name), ...inner.usesOf(self.name)];
  const rewrite = reachInstance(decorator, layerOf(inner, target), uses);
  const dropped = [self, innerSelf].map(({ node }) => removeListItem(node));
  return rewrite && { ...rewrite, edits: [...dropped, ...rewrite.edits] };
}

/** For a check with settings and no layers at all: `def needs(self, level)`, applied as `@needs(2)`. */
function guardFactory({ fn, self }: MethodDecorator): Rewrite | undefined {
  const statements = statementsOf(fn);
  const [first] = statements;
  if (!first || fn.scope.returns.length > 0 || !statements.every(standsAlone)) return undefined;
  const unit = indentUnit(fn.model.tree);
  const indent = indentOf(first);
  const [decorator, wrapper, method] = ["decorator", "wrapper", "method"].map((name) => freshLocal(fn, name));
  const { line, imports } = wrapsLine(fn, `${method}`);
  const parameters = `(${self.name}, *args, **kwargs)`;
  const opening = [`def ${decorator}(${method}):`, unit + line, `${unit}def ${wrapper}${parameters}:`];
  const closing = [`${unit}${unit}return ${method}${parameters}`, `${unit}return ${wrapper}`, `return ${decorator}`];
  const body = blockAtIndent(fn.model, statements, indent + unit + unit);
  const text = indentLines(opening, indent) + body + indentLines(closing, indent);
  return { imports, edits: [removeListItem(self.node), replace(spanOf(statements), text)] };
}

/** For `def d(self)`, where `self` stands for the instance and perhaps for the function too. */
function separateRoles(decorator: MethodDecorator): Rewrite | undefined {
  const { fn, self } = decorator;
  const name = freshLocal(fn, "method");
  const layer = layerOf(fn, self);
  const isFunction = (use: SyntaxNode): boolean =>
    !!callOf(use) ||
    /^__(name|doc|qualname)__$/.test(use.parent?.child("attribute")?.text ?? "") ||
    use.statement.type === "decorated_definition" ||
    (use.parent?.type === "return_statement" && use.scope === fn.scope);
  const asInstance = layer.uses.filter((use) => !isFunction(use));
  const renamed = layer.uses.filter(isFunction).map((use) => replace(use, name));
  const hasWrapper = returnedFunctionsOf(fn).length > 0;
  const rewrite = hasWrapper ? reachInstance(decorator, layer, asInstance) : wrapBody(layer, name, self.name, renamed);
  const edits = hasWrapper ? renamed : [];
  return rewrite && { ...rewrite, edits: [replaceParameters(fn, [name]), ...edits, ...rewrite.edits] };
}

function reachInstance(
  { fn, self, applications }: MethodDecorator,
  layer: Layer,
  uses: readonly SyntaxNode[],
): Rewrite | undefined {
  const { wrappers } = layer;
  const early = uses.filter((use) => !wrappers.some((wrapper) => wrapper.fn.body.contains(use)));
  const isClassVariable = ({ parent }: SyntaxNode): boolean => {
    const member = fn.owner && memberOf(fn.owner, parent?.child("attribute")?.text ?? "");
    return !!member && !functionBehind(member.value);
  };
  if (wrappers.length === 0 && early.length > 0) {
    // Filling a collection of the class has to go on happening once, when the decorator is applied.
    const changes = traceOf(fn.model).ofKind("change");
    const fillsCollection = ({ statement }: SyntaxNode): boolean =>
      changes.some(({ node }) => node.statement === statement);
    const registers = early.every(isClassVariable) && (keepsFunction(layer) || early.every(fillsCollection));
    if (registers) return { imports: [], edits: early.map((use) => replace(use, fn.owner?.name ?? "")) };
    return keepsFunction(layer) ? undefined : wrapBody(layer, layer.parameter.name, self.name, []);
  }
  const moved = moveIntoWrapper(layer, early);
  const { target } = applications[0];
  if (!moved) return undefined;
  const needy = wrappers.filter((wrapper) => early.length > 0 || uses.some((use) => wrapper.fn.body.contains(use)));
  return { imports: [], edits: [...moved, ...needy.flatMap((wrapper) => receiveSelf(wrapper, self, uses, target))] };
}

/** Statements that read the instance when the decorator is applied have to wait for a call. */
function moveIntoWrapper(layer: Layer, early: readonly SyntaxNode[]): Edit[] | undefined {
  if (early.length === 0) return [];
  const [wrapper, another] = layer.wrappers;
  const [first] = wrapper ? statementsOf(wrapper.fn) : [];
  const statements = statementsOf(layer.fn).filter((statement) => early.some((use) => statement.contains(use)));
  const isMovable = early.every((use) => layer.fn.body.contains(use) && use.scope.enclosingFunction === layer.fn);
  if (!first || another || !isMovable || statements.some((one) => one.findAll("return_statement")[0])) return undefined;
  const text = statements.map((statement) => textAtIndent(statement, indentOf(first))).join("");
  return [...statements.map(cutStatement), insertAt(linesOf(first).start, text)];
}

function receiveSelf(wrapper: Caller, self: Parameter, uses: readonly SyntaxNode[], target: FunctionInfo): Edit[] {
  const { fn, calls } = wrapper;
  const [first] = fn.positional;
  const isPassedFirst = (name: string, call: SyntaxNode): boolean => argumentsOf(call)[0]?.text === name;
  const own = uses.filter((use) => fn.body.contains(use));
  const viaType = self.name === "cls" ? own.map((use) => replace(use, "type(self)")) : [];
  if (first?.name === "self") return viaType;
  const isInstanceAlready =
    first &&
    calls.every((call) => isPassedFirst(first.name, call)) &&
    !target.positional.slice(1).some(({ name }) => name === first.name) &&
    (fn.parameters.some(isStarred) || fn.positional.length === target.positional.length);
  if (isInstanceAlready) return own.map((use) => replace(use, viaType[0] ? `type(${first.name})` : first.name));
  const lacking = calls.filter((call) => !isPassedFirst(self.name, call));
  return [prependParameter(fn, "self"), ...viaType, ...lacking.flatMap((call) => prependArgument(call, "self"))];
}

/** The decorator has no wrapper at all: its whole body is what should happen at each call. */
function wrapBody(layer: Layer, target: string, self: string, renamed: readonly Edit[]): Rewrite | undefined {
  const { fn } = layer;
  const call = `${target}(${self}, *args, **kwargs)`;
  const returned = layer.uses.filter(({ parent }) => parent?.type === "return_statement");
  const runs = [...layer.calls, ...returned];
  const inner = [
    ...runs.map((node) => replace(node, call)),
    ...renamed.filter((edit) => !runs.some((node) => node.contains(edit))),
  ];
  const name = freshLocal(fn, "wrapper");
  const { line, imports } = wrapsLine(fn, target);
  const ending = layer.calls.length === 0 && fn.canFallOffEnd ? [`return ${call}`] : [];
  const nested = nestBody(fn, { header: [line, `def ${name}(${self}, *args, **kwargs):`], name, ending, inner });
  return nested && { imports, edits: [nested] };
}
