import { isSelf, receiverOfMethod } from "../../intent/receivers";
import { memberOf } from "../../interpreter/queries/classes";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import { attributeReadFrom, isReceiverName, outermostClass, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo, Parameter } from "../../python/functions";
import type { AttributeUse } from "../../python/scopes";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { insertBeforeDefinition } from "../editing/move-statements";
import { freshName } from "../editing/naming";
import { requalify } from "../editing/requalify";
import { indentOf, indentUnit, insertAtTop, insertBelow } from "../editing/statements";
import { applyEdits, type Edit, replace } from "../edits";

/** Swaps defaults that cannot be worked out yet for a marker, and works them out in the method. */
export function sentinelDefault(fn: FunctionInfo, parameters: readonly Parameter[]): Cure | undefined {
  const { model, owner } = fn;
  if (!owner || parameters.length === 0 || parameters.some((parameter) => recursesForEver(fn, parameter))) {
    return undefined;
  }
  const needsOwnMarker = parameters.some((parameter) => isNoneMeaningful(fn, parameter));
  const marker = needsOwnMarker ? freshName(model, "_UNSET") : "None";
  const spelling = { owner: owner.path, receiver: receiverOfMethod(fn)?.name };
  const edits: Edit[] = needsOwnMarker ? [defineMarker(owner, marker)] : [];
  const atTop: string[] = [];
  for (const parameter of parameters) {
    const { name, defaultValue } = parameter;
    if (!defaultValue) continue;
    const setter = lastSetter(fn, defaultValue);
    const isNeededSooner = !!setter && fn.usesOf(name).some(({ start }) => start < setter.end);
    const inlined = isNeededSooner ? inlineAttributes(fn, defaultValue) : [];
    if (!inlined) return undefined;
    const renamed = requalify(owner, defaultValue, spelling).filter(
      (edit) => !inlined.some(({ start }) => start === edit.start),
    );
    const value = applyEdits(model.tree.text, [...inlined, ...renamed], defaultValue);
    const lines = [`if ${name} is ${marker}:`, `${indentUnit(model.tree)}${name} = ${value}`];
    edits.push(replace(defaultValue, marker));
    if (setter && !isNeededSooner) edits.push(insertBelow(setter, lines));
    else if (value !== name) atTop.push(...lines);
  }
  return {
    id: "sentinel-default",
    title: "a sentinel default",
    summary: `Give ${listOf(parameters.map(({ name }) => code(name)))} the default ${code(marker)}, and work out the real value inside ${code(fn.name)}, each time that it is called.`,
    edits: [...edits, insertAtTop(fn.body, atTop)],
  };
}

/** The first assignment in `__init__` to the attribute that this `self` reads, unless the class has one to fall back on. */
function firstStore(fn: FunctionInfo, receiver: SyntaxNode): AttributeUse | undefined {
  const wanted = fn.name === "__init__" && isReceiverName(receiver) ? attributeReadFrom(receiver) : undefined;
  if (!wanted || (fn.owner && memberOf(fn.owner, wanted))) return undefined;
  return fn.scope.attributes.find(({ name, mode, object }) => name === wanted && mode === "store" && isSelf(object));
}

/** The statement of `__init__` after which the object has all the attributes that a default reads. */
function lastSetter(fn: FunctionInfo, defaultValue: SyntaxNode): SyntaxNode | undefined {
  const stores = readsIn(fn.model, defaultValue).flatMap((read) => firstStore(fn, read) ?? []);
  return fn.body.children.findLast((statement) => stores.some(({ node }) => statement.contains(node)));
}

/** Reads `width` for a `self.width` that is not set yet. Undefined unless each comes straight from a parameter. */
function inlineAttributes(fn: FunctionInfo, defaultValue: SyntaxNode): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const read of readsIn(fn.model, defaultValue)) {
    const store = firstStore(fn, read);
    if (!store) continue;
    const source = fn.parameters.find(({ name }) => name === store.value?.text);
    if (!source) return undefined;
    edits.push(replace(read.parent ?? read, source.name));
  }
  return edits;
}

function defineMarker(owner: ClassInfo, marker: string): Edit {
  const { statement } = outermostClass(owner);
  return insertBeforeDefinition(statement, `${indentOf(statement)}${marker} = object()\n`);
}

/** The method tests for `None`, or a caller passes it, so `None` cannot also mean "not given". */
function isNoneMeaningful(fn: FunctionInfo, { name, defaultValue }: Parameter): boolean {
  const isTested = fn
    .usesOf(name)
    .some(({ parent }) => parent?.type === "comparison_operator" && parent.findAll("none").length > 0);
  const passers = [...writtenCallsOf(fn).map(({ node }) => node), ...(defaultValue?.findAll("call") ?? [])];
  return isTested || passers.some((call) => call.findAll("none").length > 0);
}

/** `def __init__(self, parent=Node())`: making the default would need the default. */
function recursesForEver(fn: FunctionInfo, parameter: Parameter): boolean {
  if (fn.name !== "__init__" || !parameter.defaultValue) return false;
  return readsIn(fn.model, parameter.defaultValue).some((read) => {
    const given = read.text === fn.owner?.name || isReceiverName(read) ? callOf(read)?.child("arguments") : undefined;
    const isNamed = given?.children.some((argument) => argument.child("name")?.text === parameter.name);
    return !!given && !isNamed && given.children.length < fn.positional.indexOf(parameter);
  });
}
