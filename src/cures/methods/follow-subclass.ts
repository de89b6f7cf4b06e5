import { cacheOf, type Hardcoding, takesObject } from "../../intent/hardcoded-class";
import { intendedReceiver } from "../../intent/method-needs";
import { kindOf } from "../../interpreter/queries/functions";
import type { Method } from "../../interpreter/queries/methods";
import type { AttributeUse } from "../../python/scopes";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, replace } from "../edits";
import { asClassmethod } from "./method-kind";

/** Puts the class that the method is called on in place of the one that it names. */
export function followSubclass(fn: Method, hardcodings: readonly Hardcoding[]): Cure | undefined {
  const receiver = kindOf(fn) === "staticmethod" ? undefined : intendedReceiver(fn);
  if (receiver && takesObject(fn)) {
    const ownClass = `type(${receiver.name})`;
    return {
      id: "type-of-self",
      title: "ask the object for its class",
      summary: `${code(ownClass)} is the class of the object at hand, so subclasses get their own type and values.`,
      edits: respell(fn, hardcodings, ownClass),
    };
  }
  const uses = respell(fn, hardcodings, receiver?.name ?? "cls");
  const edits = receiver ? uses : asClassmethod(fn, undefined, uses)?.edits;
  const summary = `As a \`@classmethod\`, ${code(fn.name)} receives the class that it was called on. Using that in place of ${code(fn.owner.name)} gives each subclass its own type and values.`;
  return edits && { id: "classmethod-factory", title: "a classmethod factory", summary, edits };
}

function respell(fn: Method, hardcodings: readonly Hardcoding[], ownClass: string): Edit[] {
  const cache = cacheOf(fn);
  // `cls._instance` would find the base's object, so the test has to look in the class's own namespace.
  const isTest = ({ name, node }: AttributeUse): boolean =>
    name === cache?.name && !!node.closest("if_statement")?.child("condition")?.contains(node);
  const tests = fn.scope.attributes.filter(isTest);
  const others = hardcodings.filter(({ use }) => !tests.some(({ node }) => node.contains(use)));
  return [
    ...tests.map(({ node, name }) => replace(node, `vars(${ownClass}).get("${name}")`)),
    ...others.map(({ use }) => replace(use, ownClass)),
  ];
}
