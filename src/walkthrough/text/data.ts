import type { AttributeRead, AttributeWrite, Change, Variable } from "../../interpreter/events";
import { textOf } from "../../interpreter/values";
import { code } from "../../wording";
import { valueWhenDefined } from "../history";
import { sharerOf, skippedClassOf } from "../select";
import { spell } from "./calls";
import { describeValue, nameFunction, type When } from "./values";

/** A function reads or sets a variable that is not its own. */
export function describeVariable(event: Variable, when: When): string {
  const { kind, node, holder, value } = event;
  const maker = holder?.scope.function;

  const now = describeValue(value, when);
  if (kind === "bind") {
    // Each call has variables of its own, so two closures from one `def` do not share them.
    const origin = holder?.call && `of the call of ${code(maker?.name ?? "")} on line ${holder.call.node.line}`;
    const target = origin ? `the ${code(node)} ${origin}` : `the global ${code(node)}`;
    return `${now ? `sets ${target} to ${now}` : `changes ${target}`}.`;
  }
  const skipped = skippedClassOf(event);
  if (skipped) {
    const found = maker ? `the one of ${code(maker.name)}` : "the global one";
    return `${code(node)} is ${found}${now ? `, ${now}` : ""}. Code nested in ${code(skipped)} does not see the ${code(node)} of the class body.`;
  }
  const earlier = valueWhenDefined(event);
  const then = earlier && describeValue(earlier, when);
  const change = now && then && now !== then ? ` It was ${then} when the function was made.` : "";
  return `${code(node)} is looked up only now${now ? `, and it is ${now}` : ""}.${change}`;
}

export function describeRead({ node, object, member, name, value }: AttributeRead, when: When): string {
  const text = describeValue(value, when);
  const is = `${code(node)}${text ? ` is ${text}` : ""}`;
  if (object.kind === "function") {
    const isCopied = object.attributes.get("__wrapped__") && textOf(value) !== object.fn.name;
    return `${is}: this function is really ${nameFunction(object.fn)}${isCopied ? `, and ${code("wraps")} gave it the original's name` : ""}.`;
  }
  if (member?.owner.kind !== "class")
    return `${is}${text ? ":" : " is"} the object's own ${code(name)}, which hides that of the class.`;
  const from = `${is}${text ? ", found" : " is found"} on the class ${code(member.owner.name)}`;
  if (object.kind === "super") return `${from}.`;
  return `${from}: ${object.kind === "class" ? code(object.name) : "the object"} has no ${code(name)} of its own.`;
}

export function describeWrite({ object, name, value, previous }: AttributeWrite, when: When): string {
  const holder = describeValue(object, when);
  const text = describeValue(value, when);
  if (previous?.owner.kind === "class" && previous.owner !== object) {
    const given = `gives ${holder} its own ${code(name)}${text ? `, ${text}` : ""}.`;
    return `${given} That of ${code(previous.owner.name)} stays as it was.`;
  }
  return `sets ${code(name)} on ${holder}${text ? ` to ${text}` : ""}.`;
}

export function describeChange(event: Change, { model }: When): string {
  const { node, container } = event;
  const sharer = sharerOf(model, event);
  const changed = `${spell(node)} changes the ${container.type} from line ${container.origin.line}`;
  return sharer?.kind === "class"
    ? `${changed}. The class ${code(sharer.name)} has just that one, for all its objects.`
    : `${changed}. The ${code("def")} made it once, for every call that uses the default.`;
}
