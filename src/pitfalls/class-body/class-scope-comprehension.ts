import type { Cure } from "../../cures/cure";
import { replace } from "../../cures/edits";
import { moduleFunction } from "../../cures/module-function";
import { bindFirst, buildInFunction } from "../../cures/pass-class-variables";
import { postpone } from "../../cures/postpone";
import { bodyAround, isExpressionScope, isFreestanding, isReceiverName } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { callbackCaller, invocationsDuring } from "../../python/execution";
import { resolveName } from "../../python/names";
import type { Binding, Scope } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { callTaking } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { missingNames } from "./shared/missing-names";
import { missingName } from "./shared/wording";

const KEEPS_FOR_LATER = /\.(property|staticmethod|classmethod|cached_property|field|defaultdict|dict|partial)$/;

export default {
  id: "class-scope-comprehension",
  supersedes: ["class-name-not-in-scope", "missing-self"],
  *detect(model): Iterable<Detection> {
    for (const { cls, node, meant } of missingNames(model, "own-scope")) {
      yield { ...describe(cls, node, meant, ""), severity: "error", raises: missingName(model, node) };
    }
    for (const scope of model.scopes) {
      const cls = isExpressionScope(scope) ? bodyAround(scope.node) : undefined;
      if (cls) yield* findsNamesake(cls, scope);
    }
  },
} satisfies Detector;

/** The name is found after all, but it is a builtin or a global and not the class variable above it. */
function* findsNamesake(cls: ClassInfo, scope: Scope): Iterable<Detection> {
  const { model } = cls;
  for (const node of scope.references) {
    const { status, scope: home, bindings } = model.resolve(node);
    const inBody = resolveName(node.text, node, cls.scope);
    const [meant] = inBody.bindings;
    if (!meant || inBody.scope !== cls.scope || model.valueOfBindings([meant]).kind !== "literal") continue;
    if (status === "builtin" && isUsedAsData(node)) {
      const outcome = ` It finds Python's built-in ${code(node)} instead.`;
      yield { ...describe(cls, node, meant, outcome), severity: "error", raises: "TypeError" };
    } else if (home === model.module && bindings.every(({ kind }) => kind === "assignment")) {
      const outcome = ` It reads the global ${code(node)} instead, which may not be what you meant.`;
      yield { ...describe(cls, node, meant, outcome), severity: "advice" };
    }
  }
}

/** Arithmetic, ordering and looping all fail on a built-in function or type. */
function isUsedAsData({ parent, field }: SyntaxNode): boolean {
  if (parent?.type === "for_in_clause") return field === "right";
  return (
    /^(binary|comparison)_operator$/.test(parent?.type ?? "") && /^(<=?|>=?|[-+*/]+)$/.test(parent?.operator ?? "")
  );
}

function describe(cls: ClassInfo, node: SyntaxNode, meant: Binding, outcome: string): Omit<Detection, "severity"> {
  const expression = outermostExpression(cls, node);
  const kind = { lambda: "lambda", generator_expression: "generator" }[expression.type] ?? "comprehension";
  const exception =
    kind === "lambda" ? "" : " Only the iterable after its first `for` is worked out in the class body.";
  return {
    node,
    cause: meant.kind === "def" ? meant.node : expression,
    title: `the ${kind} cannot see the class variable ${code(node)}`,
    message: `A ${kind} has a scope of its own and, like a method, it skips the names in the body of ${code(cls.name)}.${outcome || exception}`,
    condition: kind === "lambda" && waits(cls, expression) ? "when the lambda is called" : undefined,
    cures: () => curesFor(cls, node, meant, expression),
  };
}

function outermostExpression(cls: ClassInfo, node: SyntaxNode): SyntaxNode {
  let { scope } = node;
  while (scope.parent && scope.parent !== cls.scope) scope = scope.parent;
  return scope.node;
}

/** Whether a lambda is kept for later, as opposed to called by the statement that makes it. */
function waits({ model }: ClassInfo, lambda: SyntaxNode): boolean {
  const isRun = invocationsDuring(model, lambda.statement).some(({ fn }) => fn.node === lambda);
  return !isRun && !callbackCaller(model, lambda);
}

function curesFor(cls: ClassInfo, node: SyntaxNode, meant: Binding, expression: SyntaxNode): (Cure | undefined)[] {
  const helper = meant.value && cls.model.functionAt(meant.value);
  const moved = helper && isFreestanding(helper) ? moduleFunction(helper) : undefined;
  if (expression.type === "lambda" && waits(cls, expression)) {
    const bound = meant.activeFrom < node.start && !helper ? bindFirst(cls, expression) : undefined;
    // A function that we cannot see may call the lambda at once, when the class has no name yet.
    const taker = callTaking(expression);
    const mayRunNow =
      taker && !cls.model.calleeOf(taker) && !KEEPS_FOR_LATER.test(cls.model.pathOf(taker.child("function")) ?? "");
    return mayRunNow && bound ? [bound] : [qualify(cls, node), bound];
  }
  if (helper?.kind === "classmethod") return [postpone(cls, node, [node])];
  const built = moved ?? buildInFunction(cls, expression);
  return expression.type === "lambda" && !moved
    ? [bindFirst(cls, expression), built]
    : [built, bindFirst(cls, expression)];
}

/** By the time that a stored lambda runs, the class exists. */
function qualify(cls: ClassInfo, node: SyntaxNode): Cure {
  const first = node.scope.enclosingFunction?.positional[0];
  const isMethod = cls.method(node.scope.mangle(node.text))?.kind === "plain";
  const passesReceiver = isMethod && node.parent?.child("arguments")?.children[0]?.text === first?.name;
  const owner = first && isReceiverName(first.nameNode) && !passesReceiver ? first.name : cls.path;
  return {
    id: "qualify-with-class",
    title: "reach it through the class",
    summary: `Write ${code(`${owner}.${node.text}`)}. The class exists by the time that the lambda is called.`,
    edits: [replace(node, `${owner}.${node.text}`)],
  };
}
