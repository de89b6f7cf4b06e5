// @size.setter
// def set_size(self, value): ...    # there is a setter, but its name, decorator or parameters are wrong

import {
  addGetter,
  addProperty,
  addValueParameter,
  attachSetter,
  oneName,
} from "../../../cures/properties/attach-setter";
import { intendedGetterOf } from "../../../intent/properties";
import { traceOf } from "../../../interpreter/interpret";
import { inheritedMemberOf, isOpaqueClass, writesNamed } from "../../../interpreter/queries/classes";
import { definitionOf } from "../../../interpreter/queries/functions";
import { usesOnObjects } from "../../../interpreter/queries/member-uses";
import { accessorOf, propertyOf } from "../../../interpreter/queries/properties";
import { failuresWithoutSetter, isAboutSetter, setterFaultOf } from "../../../interpreter/queries/setters";
import { failureWithin } from "../../../interpreter/queries/uses";
import { functionBehind } from "../../../interpreter/values";
import { describeSetterFault } from "../../../phrases/setters";
import { noSetter } from "../../../python/exceptions";
import type { FunctionInfo } from "../../../python/functions";
import { callOf, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing, type Verdict } from "../../failures";

export function faultsInDeclaration(fn: FunctionInfo): Detection | Detection[] {
  return getterIsNoProperty(fn) ?? wrongDecorator(fn) ?? wrongName(fn) ?? noGetter(fn) ?? takesNoValue(fn) ?? [];
}

/** The `x` of the `@x.setter` above this method. */
function extendedBy({ decorations }: FunctionInfo): SyntaxNode | undefined {
  const object = decorations[0]?.accessor === "setter" ? decorations[0].callee.child("object") : undefined;
  return object?.type === "identifier" ? object : undefined;
}

function getterIsNoProperty(fn: FunctionInfo): Detection | undefined {
  const [decoration] = fn.decorations;
  const failure = decoration?.accessor && traceOf(fn.model).failureAt(decoration.expression, "missing-attribute");
  if (!failure) return undefined;
  const { object, name } = failure.problem;
  const getter = object.kind === "function" || object.kind === "cached_property" ? functionBehind(object) : undefined;
  const above = fn.owner?.methods.find(({ name }) => name === decoration.callee.child("object")?.text);
  const target = getter?.owner === fn.owner ? getter : getter && above;
  if (!target) return undefined;
  const actual = object.kind === "function" ? "a plain function" : `a ${code("cached_property")}`;
  return {
    ...failing(failure),
    node: target.nameNode,
    title: `${code(target.name)} is not a ${code("property")}, so it has no ${code(`.${name}`)}`,
    message: `On line ${fn.model.lineOf(decoration.node)}, ${code(`@${decoration.expression.text}`)} asks whatever ${code(target.name)} is at that point for its ${code(name)}. Only ${code("@property")} provides one, and here ${code(target.name)} is ${actual}.`,
    cures: () => [addProperty(target, fn)],
  };
}

function wrongDecorator(fn: FunctionInfo): Detection[] | undefined {
  const getter = intendedGetterOf(fn);
  const fault = getter && definitionOf(getter)?.decorated.kind === "property" && setterFaultOf(fn, getter);
  if (!fault || (fault.kind === "failure" && !isAboutSetter(fn, fault.failure))) return undefined;
  const name = /^get_?/i.test(getter.name) && !/^set/i.test(fn.name) ? fn.name : getter.name;
  const failures = fault.kind === "failure" ? [fault.failure] : failuresWithoutSetter(fn, getter.storedName);
  const verdicts: Verdict[] = failures.length > 0 ? failures.map(failing) : [{ severity: "error" }];
  return verdicts.map((verdict) => ({
    ...verdict,
    node: fn.decorations[0]?.expression ?? fn.nameNode,
    title: `the setter of ${code(name)} needs ${code(`@${name}.setter`)}`,
    message: describeSetterFault(fault, fn, getter),
    cures: () => [attachSetter(fn, getter, name)],
  }));
}

/** `@x.setter` above `def set_x` leaves `x` as it was, and makes a second property. */
function wrongName(fn: FunctionInfo): Detection[] | undefined {
  const { owner, model } = fn;
  const object = extendedBy(fn);
  const property = owner && object && object.text !== fn.name && propertyOf(owner, object.scope.mangle(object.text));
  if (!property || accessorOf(property.value, "setter")) return undefined;
  const verdicts = failuresWithoutSetter(fn, property.name).map(failing);
  const call = usesOnObjects(owner, fn.storedName).find(({ node }) => callOf(node));
  if (call) verdicts.push({ severity: "error", raises: "TypeError", failsAt: call.node });
  const isUsed = (name: string): boolean => writesNamed(model, name).length > 0;
  const isMade = traceOf(model)
    .ofKind("get")
    .some(({ trial, name }) => !trial && name === property.name);
  const otherwise: Verdict =
    isMade || isUsed(fn.storedName) || isUsed(property.name)
      ? { severity: "advice" }
      : {
          severity: "error",
          raises: noSetter(property.name, owner.qualifiedName, model.version),
          condition: `when you assign to ${code(object)}`,
        };
  return (verdicts.length > 0 ? verdicts : [otherwise]).map((verdict) => ({
    ...verdict,
    node: fn.nameNode,
    title: `the setter of ${code(object)} has to be called ${code(object)} too`,
    message: `${code(`@${object.text}.setter`)} gives back a copy of the property with the setter added, and the ${code("def")} stores that copy as ${code(fn.name)}. ${code(object)} itself stays read-only.`,
    cures: () => [oneName(fn, property)],
  }));
}

/** `@x.setter` in a class that never defines `x`, and has no base that does. */
function noGetter(fn: FunctionInfo): Detection | undefined {
  const { owner, storedName } = fn;
  const object = extendedBy(fn);
  const failure = object?.text === fn.name && failureWithin(fn, object);
  if (!failure || !owner || owner.scope.bindings.get(storedName)?.length !== 1) return undefined;
  if (isOpaqueClass(owner) || inheritedMemberOf(owner, storedName)) return undefined;
  return {
    ...failing(failure),
    node: object,
    title: `there is no property ${code(object)} to give a setter`,
    message: `${code(`@${fn.name}.setter`)} adds to a property that already exists, and ${code(owner.name)} has no getter with ${code("@property")} above it.`,
    cures: () => [addGetter(fn)],
  };
}

function takesNoValue(fn: FunctionInfo): Detection[] | undefined {
  if (!extendedBy(fn) || fn.parameters.length !== 1 || fn.positional[0]?.name !== "self") return undefined;
  return failuresWithoutSetter(fn, fn.storedName).map((failure) => ({
    ...failing(failure),
    node: fn.nameNode,
    title: `the setter of ${code(fn.name)} has no parameter for the value`,
    message: `For ${code(`self.${fn.name} = value`)} Python calls the setter with two arguments: the object, and the value. So it has to start ${code(`def ${fn.name}(self, value):`)}.`,
    cures: () => [addValueParameter(fn)],
  }));
}
