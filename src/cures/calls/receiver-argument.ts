import type { Call } from "../../interpreter/events";
import { mroOf } from "../../interpreter/queries/classes";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import type { ClassInfo } from "../../python/classes";
import { resolveName } from "../../python/names";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { prependArgument, removeListItem } from "../editing/signatures";
import { insertAt } from "../edits";
import { needsNoArguments } from "./make-instance";

// Each of these adds the object to a call, or takes it out.

export function dropArgument(argument: SyntaxNode): Cure {
  // What is left of `(self, x)` needs a comma to stay a tuple.
  const [, only, more] = argument.parent?.type === "tuple" ? argument.parent.children : [];
  const needsComma = only && !more && !/,\s*\)$/.test(argument.parent?.text ?? "");
  return {
    id: "drop-argument",
    title: `drop ${code(argument)} from the call`,
    summary: "Python passes a method's first argument itself, so the call leaves it out.",
    edits: [removeListItem(argument), ...(needsComma ? [insertAt(only.end, ",")] : [])],
  };
}

/** Undefined unless each of the calls has a `self` to pass. */
export function passSelf(calls: readonly SyntaxNode[], summary: string): Cure | undefined {
  const hasSelf = (call: SyntaxNode): boolean => resolveName("self", call).status === "bound";
  if (calls.length === 0 || !calls.every(hasSelf)) return undefined;
  const edits = calls.flatMap((call) => prependArgument(call, "self"));
  return { id: "pass-self", title: "pass `self`", summary, edits };
}

/** For a call of a method that a table or a variable holds as a plain function. */
export function passObject(owner: ClassInfo, call: Call): Cure | undefined {
  const caller = call.node.scope.enclosingMethod;
  // A base class runs the methods that it collected from its subclasses.
  const isBase = caller?.positional[0]?.name === "self" && mroOf(owner).some((cls) => cls === caller.owner);
  const argument = isBase ? "self" : (objectAtHand(call, owner) ?? (needsNoArguments(owner) && `${owner.path}()`));
  if (!argument || call.trigger !== "call") return undefined;
  const summary = `Hand the function ${code(argument)} as its first argument.`;
  const assumption = isBase ? undefined : `${code(argument)} is the object that you mean`;
  return {
    id: "pass-self",
    title: "pass the object",
    summary,
    assumption,
    edits: prependArgument(call.node, argument),
  };
}

/** For a call in a class body. The repair of `self` in a class body then moves the statement into `__init__`. */
export function callOnSelf(call: SyntaxNode): Cure {
  return {
    id: "call-on-self",
    title: "call it for each object",
    summary: "Call it through `self`, once there is an object.",
    edits: [insertAt(call.start, "self.")],
  };
}
