// prices = {"tea": 2}
// print(prices["Tea"])    # KeyError: 'Tea'

import { readError } from "../../errors/error";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isAccident } from "../../interpreter/queries/uses";
import { describeOtherException, functionHolding, nameMeant } from "../../phrases/other-exception";
import { copiesGlobal } from "../../python/left-out";
import type { Model } from "../../python/model";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import { findQuoted, isOnTraceback, probably } from "../quoted";

export default {
  id: "other-exception",
  role: "fallback",
  *detect(model, quoted, isAccountedFor): Iterable<Detection> {
    const trace = traceOf(model);
    const { crash } = trace;
    if (crash && isAccident(crash) && !isAccountedFor(crash)) yield describe(model, crash);
    for (const error of quoted) {
      // A misspelt name looks like one that was left out, until the asker's error says that it is undefined.
      const isTypo = ({ problem, node }: Failure): boolean =>
        problem.kind === "missing-name" &&
        (copiesGlobal(node) || !!(nameMeant(error, model, node.line) ?? functionHolding(error, model, node.line)));
      const matches = trace
        .ofKind("failure")
        .filter((one) => findQuoted([error], one.raises) && !one.catcher?.isByName && (isAccident(one) || isTypo(one)));
      const isInFrames = ({ node }: Failure): boolean => isOnTraceback(node, error);
      const failure = matches.find(isInFrames) ?? matches[0];
      if (!failure || matches.some(isAccountedFor)) continue;
      const isCertain = failure.certainty !== "doubtful" || isInFrames(failure);
      yield {
        ...describe(model, failure),
        ...probably(error),
        isCertain,
        raises: failure.raises,
        condition: undefined,
      };
    }
  },
} satisfies Detector;

function describe(model: Model, failure: Failure): Detection {
  const { node, raises } = failure;
  return {
    ...failing(failure),
    node,
    ...describeOtherException(readError(raises, "seen"), model, node.line),
    cures: () => [],
  };
}
