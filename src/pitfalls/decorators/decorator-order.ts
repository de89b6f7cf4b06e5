// @login_required    # wraps a function that `route` has already registered bare
// @app.route("/")
// def index(): ...
//
// @logged            # receives a classmethod object, which cannot be called
// @classmethod
// def make(cls): ...

import { liftDecorator } from "../../cures/decorators/reorder-decorators";
import { libraryOf } from "../../interpreter/queries/decorators";
import { isDescriptor } from "../../interpreter/queries/functions";
import { addsWrapper, type Line, stacksOf } from "../../interpreter/queries/stacks";
import { spelled } from "../../phrases/decorator-lines";
import type { Detection, Detector } from "../detector";
import { aboveDescriptor } from "./decorator-order/above-descriptor";
import { aboveLibraryObject, aboveRegistration } from "./decorator-order/above-registration";

/** What is wrong with one line standing above another. Most faults have the same title and cure. */
export type Fault = Omit<Detection, "node" | "title" | "cures"> & Partial<Pick<Detection, "title" | "cures">>;

export default {
  id: "decorator-order",
  supersedes: ["property-setter-mismatch", "method-not-called"],
  *detect(model, quoted): Iterable<Detection> {
    for (const stack of stacksOf(model)) {
      for (const [index, inner] of stack.entries()) {
        const above = stack.slice(index + 1);
        const faultAt = (outer: Line): Fault | undefined =>
          aboveDescriptor(model, outer, inner, quoted) ??
          aboveLibraryObject(model, outer, inner) ??
          aboveRegistration(model, outer, inner);
        const faults = above.map(faultAt);
        const fault = faults.find((one) => one?.severity === "error") ?? faults.find(Boolean);
        const outer = above[faults.indexOf(fault)];
        if (!fault || !outer) continue;
        yield {
          node: outer.decoration.node,
          cause: inner.decoration.node,
          title: `${spelled(inner.decoration)} has to go above ${spelled(outer.decoration)}`,
          cures: () => [liftDecorator(inner.decoration, topFor(inner, outer, above).decoration)],
          ...fault,
        };
      }
    }
  },
} satisfies Detector;

/** The highest line that `inner` has to pass. Those that make a descriptor, or may want one, stay on top. */
function topFor(inner: Line, outer: Line, above: readonly Line[]): Line {
  const staysOnTop = (line: Line): boolean =>
    !!libraryOf(line.decoration)?.makes ||
    (isDescriptor(inner.result) && !line.call.fn && !addsWrapper(line) && line.result !== line.target);
  const higher = above.slice(above.indexOf(outer) + 1);
  const end = higher.findIndex(staysOnTop);
  return (end < 0 ? higher : higher.slice(0, end)).at(-1) ?? outer;
}
