// def wrapper():
//     user = "Ada"
//     return func()    # `func` reads `user`, but it sees the names around its own `def`, not its caller's

import { passAsArgument } from "../../cures/wrappers/pass-wrapper-variable";
import { isNameFor } from "../../intent/names";
import { traceOf } from "../../interpreter/interpret";
import { isKnown, type KnownWrapping, wrappingsOf } from "../../interpreter/queries/wrappers";
import { isReceiverName } from "../../python/class-bodies";
import type { FunctionInfo } from "../../python/functions";
import { standardImportFor } from "../../python/standard-names";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import { findQuoted } from "../quoted";

export default {
  id: "wrapper-local-not-in-scope",
  *detect(model, quoted): Iterable<Detection> {
    const trace = traceOf(model);
    const failures = [...trace.failuresOf("missing-name"), ...trace.failuresOf("unbound-local")];
    for (const wrapping of wrappingsOf(model).filter(isKnown)) {
      const { definition } = wrapping;
      yield* mistakenNonlocals(wrapping);
      for (const failure of failures.filter(({ node }) => definition.body.contains(node))) {
        const { node, problem } = failure;
        const holder = holderOf(wrapping, problem.name);
        // A name that the function's own surroundings bind is another mistake.
        if (!holder || isBoundAround(definition, problem.name)) continue;
        const mayBeLeftOut = standardImportFor(node) || isNameFor("moduleLevel", problem.name);
        if (mayBeLeftOut && !findQuoted(quoted, failure.raises)) continue;
        // A function that changes the variable would change only its own copy of an argument.
        const isOnlyRead = problem.kind === "missing-name";
        yield {
          ...failing(failure),
          ...describe(wrapping, holder, node),
          cures: () => [isOnlyRead ? passAsArgument(wrapping, node.text) : undefined],
        };
      }
    }
  },
} satisfies Detector;

/** The layer of the decorator that has this variable ready by the time of the call. */
function holderOf({ wrapper }: KnownWrapping, name: string): FunctionInfo | undefined {
  const { fn, decorator, original, calls } = wrapper;
  const lastCall = calls.at(-1);
  if (!lastCall || name === original.name || isReceiverName(name)) return undefined;
  const isReady = fn.scope.bindings.get(name)?.some(({ activeFrom }) => activeFrom <= lastCall.start);
  const outerLayers = fn.owner ? [] : [decorator, decorator.node.scope.enclosingFunction];
  return isReady ? fn : outerLayers.find((layer) => layer?.scope.bindings.has(name) && name !== fn.name);
}

function isBoundAround({ scope }: FunctionInfo, name: string): boolean {
  for (let outer = scope.parent; outer; outer = outer.parent) if (outer.bindings.has(name)) return true;
  return false;
}

/** `nonlocal` looks at the functions around the `def`. Python refuses the whole file if none has the name. */
function* mistakenNonlocals(wrapping: KnownWrapping): Iterable<Detection> {
  const { definition } = wrapping;
  for (const node of definition.body.findAll("nonlocal_statement").flatMap(({ children }) => children)) {
    const holder = holderOf(wrapping, node.text);
    if (!holder || node.scope !== definition.scope || isBoundAround(definition, node.text)) continue;
    const { message, ...rest } = describe(wrapping, holder, node);
    yield {
      ...rest,
      severity: "error",
      raises: `SyntaxError: no binding for nonlocal '${node.text}' found`,
      message: `${message} ${code("nonlocal")} looks there too. To hand a value back, ${code("return")} it and let ${code(wrapping.wrapper.name)} keep the result.`,
      cures: () => [],
    };
  }
}

function describe(
  { definition }: KnownWrapping,
  holder: FunctionInfo,
  node: SyntaxNode,
): Pick<Detection, "node" | "title" | "message"> {
  const name = code(definition.name);
  return {
    node,
    title: `${name} cannot see the ${code(node)} of ${code(holder.name)}`,
    message: `${code(node)} is a local variable of ${code(holder.name)}. A decorator calls ${name} and does not paste its body in, so ${name} sees only the names around its own ${code("def")}.`,
  };
}
