// class Client:
//     def __init__(self):
//         self.timeout = 5
//     def get(self, timeout=self.timeout): ...    # name 'self' is not defined

import { curesForReceiver } from "../../cures/receiver-in-body";
import { memberOf } from "../../interpreter/queries/classes";
import { missesInBodies } from "../../interpreter/queries/missing-names";
import { failingVersions, whenEvaluated } from "../../phrases/class-bodies";
import { attributeReadFrom, isReceiverName, type Place, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "self-in-class-body",
  *detect(model): Iterable<Detection> {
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

function causeOf(cls: ClassInfo, node: SyntaxNode, place: Place): SyntaxNode {
  if (place.kind === "default") return place.fn.nameNode;
  const isDecorator = place.kind === "decorator" && place.decoration.callee.contains(node);
  return (isDecorator && memberOf(cls, attributeReadFrom(node) ?? "")?.node) || cls.nameNode;
}
