// def curtain():
//     yield "stage"
// with curtain() as place: ...    # 'generator' object does not support the context manager protocol
//
// book = notebook()               # under @contextmanager, but with no `with`
// book.append("sketch")           # '_GeneratorContextManager' object has no attribute 'append'

import {
  addContextManager,
  callManager,
  enterManager,
  matchAsync,
  yieldInstead,
} from "../../cures/decorators/context-manager";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isManagerFunction } from "../../interpreter/queries/context-managers";
import { misusesOf } from "../../interpreter/queries/stand-ins";
import { functionBehind, isManager, pathOf, type Value } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, verdictOn } from "../failures";

export default {
  id: "contextmanager-misused",
  supersedes: ["method-not-called"],
  *detect(model): Iterable<Detection> {
    const trace = traceOf(model);
    for (const failure of trace.failuresOf("unsupported")) {
      const { operation, values } = failure.problem;
      const found = operation === "enter" && values[0] && refusedByWith(failure, values[0]);
      if (found) yield found;
    }
    if (!model.tree.text.includes("contextmanager")) return;
    for (const call of trace.ofKind("call")) {
      const fn = isManagerFunction(call.target) && functionBehind(call.target);
      if (!fn) continue;
      if (isManager(call.result) && call.trigger === "call") yield* neverEntered(model, call, fn);
      yield* neverYields(model, call, fn);
    }
  },
} satisfies Detector;

function refusedByWith(failure: Failure, value: Value): Detection | undefined {
  const { node } = failure;
  const common = { ...failing(failure), node };
  if (isManagerFunction(value.kind === "method" ? value.wrapped : value)) {
    return {
      ...common,
      title: `${code(node)} has to be called`,
      message: `${code(node)} is a function that makes a context manager. Only ${code(`${node.text}()`)} gives ${code("with")} something to enter.`,
      cures: () => [callManager(node)],
    };
  }
  const fn = value.kind === "suspended" && value.type !== "coroutine" ? value.call?.fn : undefined;
  if (!fn) return undefined;
  const decorator = code(fn.isAsync ? "@asynccontextmanager" : "@contextmanager");
  const statement = code(fn.isAsync ? "async with" : "with");
  if (isManager(value)) {
    return {
      ...common,
      // Versions differ in how they name the manager's class.
      raises: failure.raises.split(":")[0],
      title: `${code(fn.name)} goes with ${decorator} and ${statement}`,
      message: `The ${code(fn.isAsync ? "async def" : "def")}, its decorator and the statement that enters it have to agree: all three are async, or none is.`,
      cures: () => [matchAsync(fn, node)],
    };
  }
  return {
    ...common,
    cause: fn.nameNode,
    title: `${code(fn.name)} is a generator, not a context manager`,
    message: `${code("yield")} alone makes ${code(node)} a generator, which ${statement} cannot enter. It is ${decorator} that runs it up to the ${code("yield")}, and the rest after the block.`,
    cures: () => [addContextManager(fn)],
  };
}

function* neverEntered(model: Model, call: Call, fn: FunctionInfo): Iterable<Detection> {
  const { node, result } = call;
  const uses = traceOf(model).eventsOn(result);
  if (uses.some((use) => use.kind === "use" && use.how === "enter")) return;
  const isEnteredByHand = uses.some((use) => use.kind === "get" && /^__a?enter__$/.test(use.name));
  const dropped = uses.filter(
    (use) => use.kind === "use" && use.how === "drop" && use.node === node && !isExpectingError(use),
  );
  const misuses = misusesOf(model, result).filter((use) => use.kind === "failure" || use.how !== "test");
  for (const misuse of isEnteredByHand ? [] : [...misuses, ...dropped]) {
    yield {
      ...verdictOn(misuse),
      node,
      title: `${code(fn.name)} runs only in a ${code("with")} statement`,
      message: `Calling ${code(fn.name)} runs none of its body, and gives a context manager, not what it yields. Write ${code(`${fn.isAsync ? "async " : ""}with ${node.text} as ...:`)} above the lines that need it.`,
      cures: () => [enterManager(node, fn)],
    };
  }
}

/** A call that is made only to see it fail, as in a test. */
function isExpectingError({ node }: { node: SyntaxNode }): boolean {
  return /\b(raises|assertRaises\w*)\(/.test(node.closest("with_statement")?.children[0]?.text ?? "");
}

/** `@contextmanager` on a function that returns where it should yield. */
function* neverYields(model: Model, call: Call, fn: FunctionInfo): Iterable<Detection> {
  const inner = traceOf(model).events[call.index + 1];
  if (fn.isGenerator || fn.isAsync || fn.isStub || fn.isUnfinished || inner?.kind !== "call" || inner.fn !== fn) return;
  const isFile = pathOf(inner.result) === "builtins.open()";
  if (!isFile && inner.result.kind !== "literal" && inner.result.kind !== "container") return;
  yield {
    ...goingWrong(call),
    raises: isFile ? undefined : "TypeError",
    failsAt: call.node,
    node: fn.nameNode,
    title: `${code(fn.name)} needs a ${code("yield")}`,
    message: `${code("@contextmanager")} runs the ${code("with")} block at the function's ${code("yield")}, and ${code(fn.name)} has none.`,
    cures: () => [yieldInstead(fn)],
  };
}
