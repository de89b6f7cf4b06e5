// class Point:
//     def __init__(self): ...
//     def __init__(self, x, y): ...    # replaces the first
// Point()    # __init__() missing 2 required positional arguments: 'x' and 'y'

import { defaultArgument } from "../../cures/class-bodies/default-argument";
import { alternativeConstructors } from "../../cures/methods/alternative-constructors";
import { dropEarlier, dropOverload } from "../../cures/methods/duplicates";
import { haveSameParameters, intendedBy, mayKeepEveryDefinition } from "../../intent/overloads";
import { actualCallsOf, errorOnCount, refusalOf, signOfWrongArguments } from "../../interpreter/queries/arguments";
import { pathAt } from "../../interpreter/queries/expressions";
import { receiverOf } from "../../interpreter/queries/functions";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict, verdictOn } from "../failures";

export default {
  id: "duplicate-constructor",
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      const all = cls.methods.filter(({ name }) => name === "__init__");
      if (all.length < 2 || mayKeepEveryDefinition(cls)) continue;
      // Under an `if`, or under `@overload` and its like, a second definition is deliberate.
      const inits = all.filter((fn) => fn.statement.parent === cls.body && fn.decorations.length === 0);
      const [first, last] = [inits[0], inits.at(-1)];
      const isKept = model.referencesTo(cls.scope, "__init__").length > 0;
      yield* first && last && first !== last && !isKept ? judge(cls, inits, first, last) : judgeOverload(cls, all);
    }
  },
} satisfies Detector;

function judge(cls: ClassInfo, inits: FunctionInfo[], first: FunctionInfo, last: FunctionInfo): Detection[] {
  const calls = actualCallsOf(last).filter(receiverOf);
  const meant = calls.map((call) => intendedBy(call, inits) ?? last);
  const misdirected = calls.filter((_, index) => meant[index] !== last);
  const nodesFor = (fn: FunctionInfo): SyntaxNode[] => [
    ...new Set(calls.filter((_, index) => meant[index] === fn).map(({ node }) => node)),
  ];
  const verdicts = misdirected.map((call) => verdictOn(signOfWrongArguments(cls.model, call)));
  const foreseen: Verdict = {
    severity: "error",
    raises: errorOnCount(last, first.positional.length) && "TypeError",
    condition: `when ${code(cls.name)} is called with the arguments of the first one`,
  };
  const isUncalled = calls.every(({ node }) => cls.node.contains(node)) && !haveSameParameters(first, last);
  if (verdicts.length === 0) verdicts.push(isUncalled ? foreseen : { severity: "advice" });
  verdicts.sort((one, other) => Number(!one.raises) - Number(!other.raises));
  return verdicts.map((verdict) => ({
    ...verdict,
    node: last.nameNode,
    title: "a second `__init__` replaces the first",
    message: `Python has no overloading: \`def\` just assigns a name, and the last assignment wins. The \`__init__\` on line ${cls.model.lineOf(first.node)} is gone by the time ${code(cls.name)} exists.`,
    cures: () => [
      defaultArgument(inits),
      alternativeConstructors(
        cls,
        inits.map((fn) => ({ fn, calls: nodesFor(fn) })),
      ) ?? (misdirected[0] ? undefined : dropEarlier(inits)),
    ],
  }));
}

/** `typing.overload` taken for real overloading: the definitions under it have bodies that are meant to run. */
function judgeOverload(cls: ClassInfo, inits: readonly FunctionInfo[]): Detection[] {
  const { model } = cls;
  const decorations = inits.flatMap((fn) => (fn.isStub ? [] : fn.decorations));
  const marks = decorations.filter(({ callee }) => pathAt(model, callee) === "typing.overload");
  const [mark, last] = [marks[0], inits.at(-1)];
  if (!mark || !last) return [];
  const refusals = actualCallsOf(last).flatMap((call) => refusalOf(model, call) ?? []);
  const isAllMarked = marks.at(-1)?.target === last;
  const verdicts: Verdict[] = isAllMarked
    ? [{ severity: "error", raises: "NotImplementedError" }]
    : refusals.map(failing);
  return verdicts.map((verdict) => ({
    ...verdict,
    node: mark.node,
    title: `${code(mark.node)} does not give ${code(cls.name)} several constructors`,
    message:
      "`overload` only describes signatures to a type checker. A body under it never runs, and the last `def __init__` replaces the others.",
    cures: () => [dropOverload(marks.map(({ node }) => node))],
  }));
}
