// class Palette:
//     def grey(level): ...
//     dark = grey(32)    # works, but `Palette().grey(32)` would not

import { delHelper } from "../../cures/class-bodies/del-helper";
import { earlyUses, moduleFunction } from "../../cures/class-bodies/module-function";
import { isFreestanding } from "../../intent/receivers";
import { traceOf } from "../../interpreter/interpret";
import { classBodyAt, memberOf } from "../../interpreter/queries/classes";
import { definitionOf, kindOf, writtenCallsOf } from "../../interpreter/queries/functions";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "class-helper-leaks",
  judgesDesign: true,
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      for (const fn of cls.scope.references.length > 0 ? cls.methods : []) {
        if (!isBodyHelper(cls, fn) || isPutToUse(cls, fn)) continue;
        const [first] = fn.positional;
        const outcome = first ? `would pass the object as ${code(first.name)}` : "would fail, as it has no `self`";
        yield {
          severity: "advice",
          node: fn.nameNode,
          title: `${code(fn.name)} stays behind as a method`,
          message: `The body of ${code(cls.name)} uses ${code(fn.name)} as a plain function, and that works. But every name left in the body becomes part of the class, and calling this one on an object ${outcome}.`,
          cures: () => [delHelper(fn), moduleFunction(fn)],
        };
      }
    }
  },
} satisfies Detector;

/** Wherever the class body names the function, it calls it there and then. */
function isBodyHelper({ model, scope }: ClassInfo, fn: FunctionInfo): boolean {
  const uses = model.referencesTo(scope, fn.storedName);
  if (uses.length === 0 || isDunder(fn.name) || !isFreestanding(fn) || kindOf(fn) !== "plain") return false;
  const calls = writtenCallsOf(fn).filter((call) => classBodyAt(call)?.scope === scope && call.outcome !== "refused");
  return uses.every((use) => calls.some(({ node }) => node.contains(use)));
}

/** It is replaced or deleted, or later code uses it in a way that works. A call that fails is `missing-self` too. */
function isPutToUse(cls: ClassInfo, fn: FunctionInfo): boolean {
  const trace = traceOf(cls.model);
  const value = definitionOf(fn)?.decorated;
  const isAnotherMember = (use: SyntaxNode): boolean =>
    trace.eventsAt(use).some((event) => event.kind === "get" && event.member && event.member.value !== value);
  const isRefused = (use: SyntaxNode): boolean =>
    trace.callsOf(fn).some(({ node, outcome }) => node === callOf(use) && outcome === "refused");
  return (
    memberOf(cls, fn.storedName)?.value !== value ||
    earlyUses(fn).length > 0 ||
    cls.model.attributesNamed(fn.storedName).some(({ node }) => !isAnotherMember(node) && !isRefused(node))
  );
}
