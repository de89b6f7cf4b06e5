// class Boat:
//     def __init__(self):
//         self.name = name    # `name` is not a parameter
// Boat("Ada")

import { declareParameters } from "../../cures/methods/declare-parameter";
import { nearName } from "../../intent/near-name";
import { traceOf } from "../../interpreter/interpret";
import { mroOf } from "../../interpreter/queries/classes";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import { findQuoted, probably } from "../quoted";

export default {
  id: "parameter-not-declared",
  *detect(model, quoted): Iterable<Detection> {
    const trace = traceOf(model);
    for (const fn of methodsOf(model)) {
      const reads = storedUnderOwnName(fn);
      const [first] = reads;
      if (!first) continue;
      const names = [...new Set(reads.map(({ text }) => text))];
      const calls = trace.callsOf(fn).filter(({ trigger }) => trigger !== "trial");
      const passesThem = (count: number): boolean => count === fn.positional.length + names.length;
      const refused = trace
        .failuresOf("arguments")
        .find(({ problem: { call } }) => call.fn === fn && passesThem(call.arguments.positional.length));
      // With no sign of either kind, the name may be a global that the paste leaves out.
      const [error] = names.flatMap(
        (name) =>
          findQuoted(quoted, { kind: "undefined-name", name }) ??
          findQuoted(quoted, { kind: "unbound-local", name }) ??
          [],
      );
      const verdict = refused ? failing(refused) : error && probably(error);
      if (!verdict) continue;
      const listed = listOf(names.map(code));
      const canDeclare = refused || calls.every(({ trial }) => trial);
      yield {
        ...verdict,
        node: first,
        title: `${code(fn.name)} has no parameter ${listed}`,
        message: `${code(first.statement)} reads the variable ${code(first)}, and nothing gives it a value. A method receives only what its ${code("def")} line lists, so ${listed} ${refused ? "" : "probably "}belong${names.length > 1 ? "" : "s"} there, and in each call.`,
        cures: () => [canDeclare ? declareParameters(fn, names) : undefined],
      };
    }
  },
} satisfies Detector;

/** The `name` of each `self.name = name` that nothing binds, and that is no slip for a parameter or a class variable. */
function storedUnderOwnName(fn: Method): SyntaxNode[] {
  const self = fn.positional[0]?.name;
  if (self !== "self") return [];
  const unused = fn.parameters.map(({ name }) => name).filter((name) => fn.usesOf(name).length === 0);
  return fn.scope.references.filter((read) => {
    const target = read.field === "right" && read.parent?.type === "assignment" ? read.parent.child("left") : undefined;
    if (!target?.text.startsWith(`${self}.`) || target.text.match(/[^\W_]\w*(?=\W*$)/)?.[0] !== read.text) return false;
    const isClassVariable = mroOf(fn.owner).some(({ scope }) => scope.bindings.has(read.text));
    return fn.model.resolve(read).status === "unbound" && !isClassVariable && !nearName(read.text, unused);
  });
}
