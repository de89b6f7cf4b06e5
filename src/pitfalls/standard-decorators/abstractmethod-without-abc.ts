// class Sensor:
//     @abstractmethod
//     def read(self): ...
// Sensor()    # works: without `ABC`, nothing looks at the mark

import { inheritFromAbc } from "../../cures/classes/abstract-methods";
import { catcherAt } from "../../interpreter/core/failures";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { abstractNamesOf, enforcesAbstractMethods, isAbstract } from "../../interpreter/objects/instances";
import { hasOutsideBase, hasUnknownAncestor } from "../../interpreter/objects/types";
import { classValueOf, mroOf, subclassesOf } from "../../interpreter/queries/classes";
import { pathAt } from "../../interpreter/queries/expressions";
import { finalValueOf } from "../../interpreter/queries/functions";
import { constructionsOf } from "../../interpreter/queries/objects";
import type { ClassValue } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "abstractmethod-without-abc",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("abstract")) return;
    for (const cls of model.classes) {
      const [first] = abstractMethodsOf(cls);
      const isTopmost = mroOf(cls)
        .slice(1)
        .every((base) => abstractMethodsOf(base).length === 0);
      if (!first || !isTopmost || !ignoresMarks(classValueOf(cls))) continue;
      const heirs = subclassesOf(cls).map(classValueOf);
      const made = constructionsOf(cls).filter(wouldBeRefused).find(showsMistake);
      // A mixin may leave the enforcing to the classes that use it.
      if (!made && heirs.length > 0 && !heirs.some(ignoresMarks)) continue;
      const assigned = cls.scope.bindings.get("__metaclass__")?.[0]?.value;
      const oldStyle = pathAt(model, assigned) === "abc.ABCMeta" ? assigned : undefined;
      const reason = oldStyle
        ? `Python 3 ignores ${code("__metaclass__")}, so nothing looks at the mark that ${code("@abstractmethod")} puts on ${code(first.name)}.`
        : `${code("@abstractmethod")} only marks ${code(first.name)}. It is ${code("ABC")} that looks for such marks, and ${code(cls.name)} does not inherit from it.`;
      const outcome = made
        ? `So ${code(made.node)} on line ${model.lineOf(made.node)} makes an object, and raises nothing.`
        : "So an unfinished class can be used, with no error.";
      yield {
        severity: made ? "error" : "advice",
        node: oldStyle?.statement ?? cls.nameNode,
        title: `${code("@abstractmethod")} enforces nothing in ${code(cls.name)}`,
        message: `${reason} ${outcome}`,
        cures: () => [inheritFromAbc(cls, oldStyle)],
      };
    }
  },
} satisfies Detector;

function abstractMethodsOf(cls: ClassInfo): FunctionInfo[] {
  return cls.methods.filter((fn) => fn.decorations.length > 0 && isAbstract(finalValueOf(fn)));
}

/** A base or a decorator that we cannot see may bring `ABCMeta`. */
function ignoresMarks(cls: ClassValue | undefined): boolean {
  if (!cls || enforcesAbstractMethods(cls) || hasUnknownAncestor(cls) || hasOutsideBase(cls, "typing.Protocol"))
    return false;
  return cls.mro.every((base) => base.kind !== "class" || !!base.fields || base.cls?.decorations.length === 0);
}

function wouldBeRefused({ target }: Call): boolean {
  return target.kind === "class" && ignoresMarks(target) && abstractNamesOf(target).length > 0;
}

/** The paste waits for the refusal, or goes on to call a method that has no body. Otherwise it works as it is. */
function showsMistake(call: Call): boolean {
  const { node, result, target, trial } = call;
  if (catcherAt(call, "TypeError")?.isByName) return true;
  if (trial || target.kind !== "class" || !target.cls) return false;
  const isOnlyTried = node.parent?.type === "expression_statement";
  const callsStub = traceOf(target.cls.model)
    .eventsOn(result)
    .some((event) => event.kind === "call" && event.fn?.isStub && isAbstract(event.target) && !event.during?.fn);
  return isOnlyTried || callsStub;
}
