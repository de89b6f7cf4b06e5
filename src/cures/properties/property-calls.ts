import { needsOf } from "../../intent/method-needs";
import { mroOf } from "../../interpreter/queries/classes";
import { decorationOf } from "../../interpreter/queries/decorators";
import { receiverAt } from "../../interpreter/queries/expressions";
import { usesOnObjects } from "../../interpreter/queries/member-uses";
import { accessorOf, type PropertyInfo, propertyOf } from "../../interpreter/queries/properties";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import { useExistingInstance, useNewInstance } from "../calls/use-instance";
import type { Cure } from "../cure";
import { asAssignment, dropCall } from "../editing/parentheses-of-call";
import { deleteLine } from "../editing/statements";
import { replace } from "../edits";
import { toClassProperty } from "./class-property";

/** For `object.name(...)`. Without a property of the paste, only this one call is changed. */
export function withoutCall(node: SyntaxNode, property?: PropertyInfo): Cure | undefined {
  const callees = [node, ...(property ? usesOnObjects(property.owner, property.name).map((use) => use.node) : [])];
  const isBareCall = (callee: SyntaxNode): boolean => argumentsOf(callOf(callee) ?? callee).length === 0;
  const hasSetter = property && accessorOf(property.value, "setter");
  const edits = callees.flatMap((callee) =>
    isBareCall(callee) ? dropCall(callee) : (hasSetter && asAssignment(callee)) || [],
  );
  if (isBareCall(node)) {
    const summary = `Read it like an attribute: ${code(node)}.`;
    return { id: "drop-call", title: "drop the parentheses", summary, edits };
  }
  const summary = `${code(`${node.text} = ...`)} is what runs the setter.`;
  return hasSetter && asAssignment(node) ? { id: "assign", title: "assign to it", summary, edits } : undefined;
}

export function toMethod(getter: FunctionInfo): Cure | undefined {
  const decoration = decorationOf(getter, "builtins.property", "functools.cached_property");
  const summary = `A property cannot take arguments, so let ${code(getter.name)} be an ordinary method.`;
  return decoration && { id: "plain-method", title: "make it a method", summary, edits: [deleteLine(decoration.node)] };
}

/** For `Class.name`, where the value of the property is meant. */
export function curesOnClass(node: SyntaxNode, { owner, name, getter }: PropertyInfo): (Cure | undefined)[] {
  const call = callOf(node);
  const [instance, value] = call ? argumentsOf(call) : [];
  const [object = node, nameNode = node] = node.children;
  if (value) {
    const summary = `The setter is the property's ${code("fset")}.`;
    return [{ id: "base-fset", title: "call the setter", summary, edits: [replace(node, `${node.text}.fset`)] }];
  }
  const method = node.scope.enclosingMethod;
  // In an override, `self.x` would come straight back.
  const isOverride =
    method?.owner && mroOf(method.owner).includes(owner) && propertyOf(method.owner, name)?.owner !== owner;
  // An object of another class lacks this property, or has its own, which may be the very one that is running.
  const given = receiverAt(owner.model, instance)?.cls;
  const isStranger = given ? !mroOf(given).includes(owner) : !method && node.scope.enclosingFunction?.name === name;
  if (instance && isStranger) {
    const summary = `The getter is the property's ${code("fget")}, a plain function that takes any object.`;
    return [{ id: "base-fget", title: "call the getter", summary, edits: [replace(node, `${node.text}.fget`)] }];
  }
  if (instance || isOverride) {
    const isOnSelf = !instance || instance.text === method?.positional[0]?.name;
    const read = `${isOverride && isOnSelf ? "super()" : instance?.text}.${nameNode.text}`;
    const summary = `Read it from the object: ${code(read)}.`;
    return [{ id: "use-instance", title: "use an object", summary, edits: [replace(call ?? node, read)] }];
  }
  const cls = receiverAt(owner.model, object)?.cls ?? owner;
  const onObject = useExistingInstance(object, cls) ?? useNewInstance(object, cls);
  const onClass = getter && needsOf(getter).context !== "instance" ? toClassProperty(getter) : undefined;
  const cures = getter?.positional[0]?.name === "cls" ? [onClass, onObject] : [onObject, onClass];
  return cures.map((cure) => cure && { ...cure, edits: [...cure.edits, ...dropCall(node)] });
}
