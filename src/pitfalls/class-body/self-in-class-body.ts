// class Client:
//     def __init__(self):
//         self.timeout = 5
//     def get(self, timeout=self.timeout): ...    # name 'self' is not defined

import { moveToClass } from "../../cures/attributes/reach-attribute";
import { curesForReceiver } from "../../cures/class-bodies/receiver-in-body";
import { inheritedBinding, instanceDefinitionOf, memberOf } from "../../interpreter/queries/classes";
import { type BodyMiss, missesInBodies } from "../../interpreter/queries/missing-names";
import { failingVersions, whenEvaluated } from "../../phrases/class-bodies";
import { attributeReadFrom, isReceiverName, type Place, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import { findQuoted, type QuotedErrors } from "../quoted";

export default {
  id: "self-in-class-body",
  *detect(model, quoted): Iterable<Detection> {
    yield* missesInBodies(model).flatMap((miss) => bareAttribute(miss, quoted) ?? []);
    const misses = missesInBodies(model).filter(({ node }) => isReceiverName(node));
    const placesIn = (cls: ClassInfo): SyntaxNode[] =>
      misses.flatMap((miss) => (miss.cls === cls ? miss.node : [])).sort((one, other) => one.start - other.start);
    for (const { cls, node, failure } of misses) {
      const place = placeOf(model, node);
      const absent = node.text === "self" ? `no ${code(cls.name)} object exists` : `${code(cls.name)} is not finished`;
      const when = node.scope.enclosingFunction?.isLambda
        ? `A ${code("lambda")} has only the parameters that it lists,`
        : `${whenEvaluated(place)} At that point ${absent},`;
      yield {
        ...failing(failure),
        node,
        cause: causeOf(cls, node, place),
        title: `there is no ${code(node)} in the class body`,
        message: `${when} and ${code(node)} is only the name of a parameter inside a method.`,
        failsOn: failingVersions(place),
        cures: () => curesForReceiver(cls, node, placesIn(cls)),
      };
    }
  },
} satisfies Detector;

/** `@app.route` beside `self.app = ...`. Only the asker's error tells this from a global that the paste leaves out. */
function bareAttribute({ cls, node, failure }: BodyMiss, quoted: QuotedErrors): Detection | undefined {
  const { problem, raises } = failure;
  if (problem.kind !== "missing-name" || !problem.isLeftOut || !findQuoted(quoted, raises)) return undefined;
  const definition = inheritedBinding(cls, problem.name) ? undefined : instanceDefinitionOf(cls, problem.name);
  if (!definition?.parent) return undefined;
  const { model } = cls;
  return {
    ...failing(failure),
    node,
    cause: definition,
    title: `${code(node)} belongs to an object, and the class body has none`,
    message: `${whenEvaluated(placeOf(model, node))} Line ${model.lineOf(definition)} sets ${code(definition.parent)} only later, on each ${code(cls.name)} object, so code that needs it has to go in a method.`,
    cures: () => [moveToClass(cls, problem.name)],
  };
}

function causeOf(cls: ClassInfo, node: SyntaxNode, place: Place): SyntaxNode {
  if (place.kind === "default") return place.fn.nameNode;
  const isDecorator = place.kind === "decorator" && place.decoration.callee.contains(node);
  return (isDecorator && memberOf(cls, attributeReadFrom(node) ?? "")?.node) || cls.nameNode;
}
