import type { SetterFault } from "../interpreter/queries/setters";
import type { FunctionInfo } from "../python/functions";
import { code } from "../wording";

/** What Python makes of a function that was meant as the setter for this getter. */
export function describeSetterFault(fault: SetterFault, setter: FunctionInfo, getter: FunctionInfo): string {
  const [decoration] = setter.decorations;
  const name = code(setter.name);
  if (!decoration || fault.kind === "undecorated")
    return `Without it, this second ${name} simply replaces the property, so neither function runs when you read or assign ${name}.`;
  const written = code(`@${decoration.expression.text}`);
  if (fault.kind === "getter")
    return `${written} makes this function a getter, so ${code(getter.name)} is still left with no setter.`;
  if (fault.kind === "other-property") {
    const other = code(fault.getter.name);
    return `${written} copies the property ${other}, so from here on reading ${name} gives the value of ${other}.`;
  }
  const { problem, node } = fault.failure;
  if (problem.kind === "missing-name")
    return `${written} looks for the name ${code(node)}, which does not exist here. The property is called ${code(getter.name)}.`;
  if (decoration.callee.child("object")?.text === "property")
    return `${written} asks the ${code("property")} type, which does not know which property you mean.`;
  if (problem.kind === "missing-attribute") return `A property has no ${code(problem.name)}.`;
  if (problem.kind !== "not-callable") return `${written} calls ${code("setter")} without the function that it needs.`;
  return problem.value.kind === "property"
    ? `${written} calls the property itself, and a property cannot be called.`
    : `${written} is None until there is a setter.`;
}
