// class Dial:
//     def __init__(self, start):
//         global position    # a second Dial would overwrite the first one's
//         position = start

import { declarationsOf, keepOnSelf } from "../../cures/attributes/globals";
import { receiverAround } from "../../intent/receivers";
import { isSetInInit, looksLikeObjectState } from "../../intent/sharing";
import { memberOf } from "../../interpreter/queries/classes";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "global-as-attribute",
  judgesDesign: true,
  *detect(model): Iterable<Detection> {
    for (const [name, assignments] of model.module.foreignBindings) {
      const first = assignments.find(({ node }) => receiverAround(node)?.kind === "instance");
      const cls = first?.node.scope.enclosingMethod?.owner;
      if (!first || !cls || memberOf(cls, name) || !looksLikeObjectState(model, cls, name, assignments)) continue;
      const { node } = first;
      yield {
        severity: "advice",
        node: declarationsOf(node.scope, node.text)[0] ?? node,
        title: `${code(node)} is a global, so every ${code(cls.name)} shares it`,
        message: `${code(`global ${node.text}`)} names one variable for the whole module. That works while there is one ${code(cls.name)}, but a second one would overwrite the first one's value.`,
        cures: () => [keepOnSelf(cls, name, assignments.some(isSetInInit))],
      };
    }
  },
} satisfies Detector;
