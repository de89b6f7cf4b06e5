// class Form:
//     fields = ["name"]
// class Login(Form):
//     fields += ["password"]    # name 'fields' is not defined

import { baseWith, qualifyWithBase, replaceSuper } from "../../cures/class-bodies/qualify-with-base";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { type MissingName, missingNames } from "../../interpreter/queries/missing-names";
import { failingVersions } from "../../phrases/class-bodies";
import { placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "inherited-name-in-class-body",
  supersedes: ["property-setter-mismatch", "missing-self"],
  *detect(model): Iterable<Detection> {
    yield* missingNames(model, "in-base").map(byBareName);
    for (const failure of traceOf(model).failuresOf("super")) {
      const cls = failure.frame.scope.class;
      if (cls && failure.problem.reason === "no-arguments") yield throughSuper(cls, failure);
    }
  },
} satisfies Detector;

function byBareName(missing: MissingName): Detection {
  const { node, cls, meant, failure } = missing;
  const origin =
    meant.scope === cls.scope
      ? `${code(node)} has no value here, even if ${code(baseWith(cls, meant.name))} defines it.`
      : `${code(node)} belongs to ${code(meant.scope.className ?? "")}.`;
  return {
    ...failing(failure),
    node,
    cause: meant.node,
    title: `the body of ${code(cls.name)} does not inherit the name ${code(node)}`,
    message: `${origin} Inheritance works only for attributes of the finished class: its body starts with no names of its own, and never looks in the bases.`,
    failsOn: failingVersions(placeOf(cls.model, node)),
    cures: () => [qualifyWithBase(missing)],
  };
}

function throughSuper(cls: ClassInfo, failure: Failure): Detection {
  return {
    ...failing(failure),
    node: failure.node,
    title: `${code("super()")} works only inside a method`,
    message: `${code("super()")} needs the finished class and a method's first argument. While the body of ${code(cls.name)} runs there is neither.`,
    cures: () => [replaceSuper(cls, failure.node)],
  };
}
