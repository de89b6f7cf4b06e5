// @contextmanager
// def door():
//     print("open")
//     yield
//     print("close")    # never runs if the `with` block raises

import { tryFinally } from "../../cures/decorators/try-finally";
import { cleanUpAfter } from "../../intent/clean-up";
import { failureThrough, managerFunctionsOf } from "../../interpreter/queries/context-managers";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "contextmanager-without-finally",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("contextmanager")) return;
    for (const fn of managerFunctionsOf(model)) {
      for (const pause of fn.scope.yields) {
        const cleanUp = cleanUpAfter(fn, pause);
        const failure = cleanUp && failureThrough(fn, pause);
        if (!cleanUp || (!cleanUp.isCertain && !failure)) continue;
        const line = model.lineOf(cleanUp.lines[0]);
        const skipped = `An exception in the ${code("with")} block is raised again at this ${code("yield")}, so line ${line} is never reached.`;
        const shown = failure ? ` Line ${model.lineOf(failure.node)} does raise one.` : "";
        const choice = ` That is right for a step that saves the block's work. If it is clean-up, put it under ${code("finally")}.`;
        yield {
          severity: failure && cleanUp.isCertain ? "error" : "advice",
          node: pause,
          title: `${code(fn.name)} skips ${cleanUp.isCertain ? "its clean-up" : `line ${line}`} when the block raises`,
          message: skipped + (cleanUp.isCertain ? shown : choice),
          cures: () => [tryFinally(cleanUp)],
        };
      }
    }
  },
} satisfies Detector;
