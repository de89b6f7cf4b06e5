// class Sums:
//     def add(a, b): ...
//     add = staticmethod(add)    # what @staticmethod above the `def` says more plainly

import { decoratorSyntax } from "../../cures/methods/binders";
import { binderOf } from "../../cures/methods/method-kind";
import { methodsOf } from "../../interpreter/queries/methods";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "old-style-wrapping",
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      const binder = binderOf(fn);
      if (!binder || binder.line.type === "decorator" || binder.line.parent !== fn.statement.parent) continue;
      // Wrapping late is the way to let the class body use the plain function first.
      if (fn.references.some(({ start }) => start < binder.line.start)) continue;
      const decorator = code(`@${binder.callee.text}`);
      yield {
        severity: "advice",
        node: binder.line,
        title: `${decorator} says this more plainly`,
        message: `${code(binder.line)} works, and is exactly what ${decorator} above the \`def\` does. There, readers see what kind of method it is before they read it.`,
        cures: () => [decoratorSyntax(fn, binder)],
      };
    }
  },
} satisfies Detector;
