// class Dog(Animal):
//     def __init__(self, breed):    # replaces Animal's, which would have set `name`
//         self.breed = breed
// Dog("collie").name                # 'Dog' object has no attribute 'name'

import { addCallParentheses, callParentInit } from "../../cures/calls/parent-calls";
import type { ErrorToExplain } from "../../errors/error";
import { traceOf } from "../../interpreter/interpret";
import { classValueOf, isAbridged } from "../../interpreter/queries/classes";
import {
  initsOf,
  mayCallParent,
  namesSetBy,
  neededByInherited,
  skippedInit,
  uncalledInit,
} from "../../interpreter/queries/initialisers";
import { methodOf } from "../../interpreter/queries/methods";
import { isInstantiated, unansweredReads } from "../../interpreter/queries/objects";
import { pathOf } from "../../interpreter/values";
import { libraryClasses } from "../../libraries/libraries";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import type { Verdict } from "../failures";
import { judgeUnanswered } from "../missing-attribute";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

/** How libraries say that their own `__init__` has not run. */
const NEVER_CALLED =
  /__init__\(\).*\b(not|never) (been )?called|before \w+\.__init__\(\) call|forg[eo]t to call .*__init__/i;
const WHEN_USED = "when a method of the parent is used";

export default {
  id: "parent-init-not-called",
  *detect(model, quoted): Iterable<Detection> {
    const reported = new Set<FunctionInfo>();
    for (const unanswered of unansweredReads(model)) {
      const skipped = skippedInit(unanswered);
      const verdict = skipped && judgeUnanswered(unanswered, quoted, true);
      if (!verdict) continue;
      reported.add(skipped.init);
      yield describe(
        skipped.init,
        skipped.parent,
        verdict,
        `so ${code(unanswered.read.node.child("attribute") ?? "")} is never set`,
      );
    }
    for (const cls of model.classes) {
      const init = cls.baseNodes.length > 0 ? methodOf(cls, "__init__") : undefined;
      if (init?.owner !== cls || reported.has(init) || isAbridged(cls)) continue;
      if (mayCallParent(init)) {
        const laterParents = cls.baseNodes.length > 1 && isInstantiated(cls) ? initsOf(cls).slice(2) : [];
        yield* laterParents.flatMap((later) => parentWorkSkipped(init, later) ?? []).slice(0, 1);
        continue;
      }
      const [, parent] = initsOf(cls);
      const detection = parent ? inheritedMethodsFail(init, cls, parent) : outsideParentFails(init, cls, quoted);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

/** The paste shows no failing read, but the parent's own methods need what its `__init__` sets. */
function inheritedMethodsFail(init: FunctionInfo, cls: ClassInfo, parent: FunctionInfo): Detection | undefined {
  const needed = neededByInherited(cls, parent);
  if (needed.length === 0) return parentWorkSkipped(init, parent);
  // A subclass that sets the parent's attributes itself has left the call out on purpose.
  const isMeant = namesSetBy(init).some((name) => namesSetBy(parent).includes(name));
  const verdict: Verdict =
    isMeant || isInstantiated(cls)
      ? { severity: "advice" }
      : { severity: "error", raises: "AttributeError", condition: WHEN_USED };
  return describe(
    init,
    parent,
    verdict,
    `so ${listOf(needed.map(code))} ${needed.length > 1 ? "are" : "is"} never set`,
  );
}

/** Nothing is missed later, but people who know Java or C++ expect the parent's constructor to run by itself. */
function parentWorkSkipped(init: FunctionInfo, parent: FunctionInfo): Detection | undefined {
  const printing = parent.scope.calls.find((call) => call.child("function")?.text === "print");
  if (
    !printing ||
    traceOf(parent.model)
      .callsOf(parent)
      .some(({ trial }) => !trial)
  )
    return undefined;
  return describe(init, parent, { severity: "advice" }, `so ${code(printing)} never happens`);
}

function outsideParentFails(init: FunctionInfo, cls: ClassInfo, quoted: QuotedErrors): Detection | undefined {
  const paths = classValueOf(cls)?.mro.flatMap((base) => (base.kind === "class" ? [] : (pathOf(base) ?? ""))) ?? [];
  const needsInit = paths.flatMap(libraryClasses).some((base) => base.needsInit);
  // A `Tk` that was not set up asks itself for its missing attributes, without end.
  const error =
    (paths.length > 0 && quoted.find((one) => complainsOfParent(one, cls))) ||
    (needsInit && findQuoted(quoted, { kind: "recursion" }));
  if (error) return describe(init, undefined, probably(error), "so the object probably lacks what that sets up");
  if (!needsInit) return undefined;
  const report = (verdict: Verdict): Detection =>
    describe(init, undefined, verdict, "so the object lacks what that sets up");
  const use = unansweredReads(cls.model).find((one) => one.cls === cls && !one.read.trial)?.read;
  if (!use) return report(isInstantiated(cls) ? { severity: "advice" } : { severity: "error", condition: WHEN_USED });
  const [raises] = paths
    .flatMap(libraryClasses)
    .flatMap(
      ({ raisesWithoutInit = {} }) => (Object.hasOwn(raisesWithoutInit, use.name) && raisesWithoutInit[use.name]) || [],
    );
  return report({
    severity: "error",
    failsAt: use.node,
    raises,
  });
}

function complainsOfParent({ message, complaint }: ErrorToExplain, cls: ClassInfo): boolean {
  if (NEVER_CALLED.test(message)) return true;
  if (complaint?.kind !== "no-attribute" || complaint.owner !== cls.name) return false;
  // The library itself missed the attribute, since the paste never mentions it.
  return cls.model.attributesNamed(complaint.name ?? "").length === 0;
}

function describe(init: FunctionInfo, parent: FunctionInfo | undefined, verdict: Verdict, outcome: string): Detection {
  const base = parent?.owner?.name ?? init.owner?.baseNodes[0]?.text ?? "";
  const uncalled = uncalledInit(init);
  const why = uncalled
    ? `Without parentheses, ${code(uncalled)} only looks the method up. It does not run,`
    : `Python runs only the first ${code("__init__")} that it finds. The one of ${code(base)} does not run,`;
  const isNext = !parent || !init.owner || !initsOf(init.owner).includes(parent) || initsOf(init.owner)[1] === parent;
  const cure = uncalled
    ? addCallParentheses(uncalled, init, parent)
    : callParentInit(init, parent, isNext ? undefined : parent.owner?.path);
  const wanted = parent?.parameters.slice(1).map(({ name }) => name) ?? [];
  const choice = cure
    ? ""
    : ` Call ${code(`super().__init__(${wanted.join(", ")})`)} first, with values that you choose or take as further parameters.`;
  return {
    ...verdict,
    node: uncalled ?? init.nameNode,
    title: `${code(`${init.owner?.name}.__init__`)} never calls the one of ${code(base)}`,
    message: `${why} ${outcome}.${choice}`,
    cures: () => [cure],
  };
}
