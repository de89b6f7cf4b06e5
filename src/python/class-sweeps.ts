import { ClassInfo } from "./classes";
import { codeOf } from "./code-text";
import { Decoration } from "./decorations";
import { wrapsItsTarget } from "./decorator-layers";
import type { FunctionInfo } from "./functions";
import { argumentsOf, type SyntaxNode, stringValue } from "./syntax";

/** `setattr(cls, name, d(member))` in a class decorator's loop, as it applies to one method. */
export class SweepDecoration extends Decoration {}

/** What a class decorator's loop does to the public methods of its class, unless the loop picks only some of them. */
export function sweptBy({ target, shape, model }: Decoration): Decoration[] {
  if (!(target instanceof ClassInfo) || !shape?.returnsOnly("target")) return [];
  const isOrdinary = ({ name, decorations }: FunctionInfo): boolean => !name.startsWith("_") && !decorations[0];
  return shape.uses.flatMap(({ parent }) => {
    const setter = parent?.parent;
    const call = setter?.child("function")?.text === "setattr" ? argumentsOf(setter)[2] : undefined;
    const callee = call?.child("function");
    if (!call || !callee || argumentsOf(call).length !== 1 || !visitsEveryMethod(call)) return [];
    const swept = target.methods.filter(isOrdinary).map((method) => new SweepDecoration(model, call, callee, method));
    return swept.filter(({ layer }) => layer && wrapsItsTarget(layer));
  });
}

function visitsEveryMethod(call: SyntaxNode): boolean {
  const loop = call.closest("for_statement");
  if (!loop || !/\b(vars\(|dir\(|__dict__|getmembers\()/.test(loop.child("right")?.text ?? "")) return false;
  const asksForMore = /\b(hasattr|in)\b/.test(codeOf(loop.child("body") ?? loop));
  return !asksForMore && loop.findAll("string").every((text) => stringValue(text)?.startsWith("_"));
}
