// class Cart:
//     def total(self):
//         return 40
// print(Cart().total + 2)    # unsupported operand type(s) for +: 'method' and 'int'

import { asProperty, callMethod } from "../../cures/calls/call-method";
import { isGuarded } from "../../interpreter/core/failures";
import type { AttributeRead, Event, Use } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { actualCallsOf, errorOnCount } from "../../interpreter/queries/arguments";
import { subclassesOf, writesNamed } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { accessesOf } from "../../interpreter/queries/member-uses";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { failuresOver } from "../../interpreter/queries/uses";
import { isNone } from "../../interpreter/values";
import { callOf, isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { verdictOn } from "../failures";

/** What Python makes of a method where nothing raises. */
const OUTCOMES: Partial<Record<Use["how"], string>> = {
  drop: "On a line of its own, it does nothing.",
  test: "A method always counts as true.",
  compare: "A method is never equal to a value.",
  print: "So it shows as a description such as `<bound method ...>`.",
  format: "So it shows as a description such as `<bound method ...>`.",
};

export default {
  id: "method-not-called",
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      if (!model.attributesNamed(fn.storedName).some(({ node }) => !callOf(node)) || !isAlwaysAMethod(fn)) continue;
      const uncalled = accessesOf(fn).filter(({ node }) => node.type === "attribute" && !callOf(node));
      const misuses = uncalled.flatMap((read) => signsOf(fn, read).map((sign) => ({ read, sign })));
      const accesses = [...new Set(misuses.map(({ read }) => read.node))];
      for (const { read, sign } of misuses) {
        const outcome =
          sign.kind === "use" ? OUTCOMES[sign.how] : "The code then treats the method as if it were its result.";
        // Printing a method is also how people find out what one is.
        const isShownOnPurpose = sign.kind === "use" && /print|format/.test(sign.how) && isOnShow(fn, read);

        yield {
          ...(isShownOnPurpose ? { severity: "advice" } : verdictOn(sign)),
          node: read.node,
          cause: fn.nameNode,
          title: `${code(read.node)} is never called`,
          message: `Without \`()\`, ${code(read.node)} is the method itself, and its body does not run. ${outcome}`,
          cures: () => {
            const cures = [callMethod(fn, accesses), asProperty(fn, accesses)];
            return accesses.length > 1 ? cures.reverse() : cures;
          },
        };
      }
    }
  },
} satisfies Detector;

/** Nothing puts a value under its name, which would be what the code means to read. */
function isAlwaysAMethod(fn: Method): boolean {
  const isReplaced = subclassesOf(fn.owner).some(({ scope }) =>
    scope.bindings.get(fn.storedName)?.some(({ kind }) => kind !== "def"),
  );
  const isAssigned =
    writesNamed(fn.model, fn.storedName).length > 0 ||
    fn.model.attributesNamed(fn.storedName).some(({ mode }) => mode !== "load");
  return /^(plain|\w+method)$/.test(kindOf(fn)) && !isDunder(fn.name) && !isReplaced && !isAssigned;
}

function signsOf(fn: Method, read: AttributeRead): Event[] {
  const { value, node } = read;
  const isBound = value.kind === "method";
  // With arguments to pass, leaving out the parentheses is not the whole mistake.
  if ((!isBound && kindOf(fn) !== "staticmethod") || errorOnCount(fn, isBound ? 1 : 0) || read.certainty === "doubtful")
    return [];
  // Each look-up makes a new bound method, but a staticmethod's function is the same everywhere.
  const isOfThisRead = (event: Event): boolean => isBound || (event.frame === read.frame && event.node.contains(node));
  const events = traceOf(fn.model).eventsOn(value).filter(isOfThisRead);
  if (events.some((event) => event.kind === "call" && event.callee === value)) return [];
  const failures = failuresOver(fn.model, value)
    .filter(isOfThisRead)
    .filter(
      ({ problem }) => !("name" in problem && problem.kind !== "wrong-result" && isAskedOfFunction(fn, problem.name)),
    );
  return failures.length > 0
    ? failures
    : events.filter((event) => event.kind === "use" && wantsResult(fn, event, read)).slice(0, 1);
}

/** What a decorator may have attached, or a function has, is not asked of its result. */
function isAskedOfFunction(fn: Method, name: string): boolean {
  return (
    isDunder(name) ||
    /^(im|func)_/.test(name) ||
    fn.returnedValues.length === 0 ||
    writesNamed(fn.model, name).some(({ object }) => object.kind === "function" || object.kind === "method")
  );
}

function wantsResult(fn: Method, use: Use, read: AttributeRead): boolean {
  const isDirect = use.frame === read.frame && use.node.contains(read.node);
  if (use.certainty === "doubtful" || !OUTCOMES[use.how]) return false;
  if (use.how === "drop") return read.node.parent?.type === "expression_statement" && !isGuarded(read);
  if (fn.returnedValues.length === 0 || use.frame !== read.frame) return false;
  // `if self.hook: self.hook()` only asks whether there is one.
  const isCalledToo = read.node.scope.calls.some((call) => call.child("function")?.text === read.node.text);
  if (use.how === "test" && isCalledToo) return false;
  if (use.how !== "compare") return isDirect || read.node.field === "right";
  const others = use.node.children
    .filter((side) => !side.contains(read.node))
    .flatMap((side) => traceOf(fn.model).valuesAt(side));
  return isDirect && others.length > 0 && others.every((other) => other.kind === "literal" && !isNone(other));
}

/** The paste calls it too, or prints what its class or its type is, as a lesson on methods does. */
function isOnShow(fn: Method, { node }: AttributeRead): boolean {
  const isLookedAt = accessesOf(fn).some((read) => read.value.kind === "function" && kindOf(fn) === "plain");
  const isCalledBeside = actualCallsOf(fn).some((call) => call.node.scope === node.scope);
  return isLookedAt || isCalledBeside;
}
