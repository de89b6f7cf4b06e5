// class Shirts:
//     sizes = ["S", "L"]
//     colours = ["red", "blue"]
//     stock = [(s, c) for s in sizes for c in colours]    # name 'colours' is not defined

import { curesForInnerScope } from "../../cures/class-bodies/inner-scope";
import type { Event, Variable } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { misusedBuiltinsOf } from "../../interpreter/queries/builtin-namesakes";
import { missingNames } from "../../interpreter/queries/missing-names";
import { framesOf } from "../../interpreter/trace";
import { bodyAround, isExpressionScope } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { resolveName } from "../../python/names";
import type { Binding, Scope } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "class-scope-comprehension",
  supersedes: ["class-name-not-in-scope", "missing-self"],
  *detect(model): Iterable<Detection> {
    for (const { cls, failure, meant } of missingNames(model, "own-scope")) {
      yield { ...describe(cls, failure, meant, ""), ...failing(failure) };
    }
    for (const scope of model.scopes) {
      const cls = isExpressionScope(scope) ? bodyAround(scope.node) : undefined;
      if (cls) yield* findsNamesake(cls, scope);
    }
  },
} satisfies Detector;

/** The name is found after all, but it is a built-in or a global and not the class variable above it. */
function* findsNamesake(cls: ClassInfo, scope: Scope): Iterable<Detection> {
  const { model } = cls;
  const trace = traceOf(model);
  for (const node of scope.references) {
    const [meant] = resolveName(node.text, node, cls.scope).bindings;
    if (meant?.scope !== cls.scope || meant.kind !== "assignment") continue;
    const read = trace.eventsAt(node).find((event): event is Variable => event.kind === "read");
    const misuse = misusedBuiltinsOf(model).find((one) => one.read.node === node);
    if (misuse) {
      const outcome = ` It finds Python's built-in ${code(node)} instead.`;
      yield { ...describe(cls, misuse.read, meant, outcome), ...failing(misuse.failure) };
    } else if (read?.holder === trace.module && read.boundAt?.field === "left" && !isMadeFromGlobal(meant)) {
      const outcome = ` It reads the global ${code(node)} instead, which may not be what you meant.`;
      yield { ...describe(cls, read, meant, outcome), severity: "advice" };
    }
  }
}

/** Whoever writes `LIMIT = LIMIT // 2` in a class knows that there are two. */
function isMadeFromGlobal({ value, node }: Binding): boolean {
  return !!value && mentions(value, node.text);
}

function describe(cls: ClassInfo, read: Event, meant: Binding, outcome: string): Omit<Detection, "severity"> {
  const { node } = read;
  const expression = outermostExpression(cls, node);
  const kind = { lambda: "lambda", generator_expression: "generator" }[expression.type] ?? "comprehension";
  const exception =
    kind === "lambda" ? "" : " Only the iterable after its first `for` is worked out in the class body.";
  const runsAtOnce = framesOf(read).some(({ scope }) => scope === cls.scope);
  return {
    node,
    cause: meant.kind === "def" ? meant.node : expression,
    title: `the ${kind} cannot see the class variable ${code(node)}`,
    message: `A ${kind} has a scope of its own and, like a method, it skips the names in the body of ${code(cls.name)}.${outcome || exception}`,
    cures: () => curesForInnerScope({ cls, node, meant, expression, runsAtOnce }),
  };
}

function outermostExpression(cls: ClassInfo, node: SyntaxNode): SyntaxNode {
  let { scope } = node;
  while (scope.parent && scope.parent !== cls.scope) scope = scope.parent;
  return scope.node;
}
