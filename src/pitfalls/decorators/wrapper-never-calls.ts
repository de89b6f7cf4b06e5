// def logged(func):
//     def wrapper():
//         print("calling")    # and no `func()`, so the decorated function never runs
//     return wrapper

import { callOriginal, callWrapped } from "../../cures/wrappers/call-wrapped";
import { isMeantToCall } from "../../intent/decorator-bodies";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { usesAndStoresOf } from "../../interpreter/queries/results";
import { failuresOver } from "../../interpreter/queries/uses";
import { idleWrappingsOf, type Wrapping } from "../../interpreter/queries/wrappers";
import { wrappedName } from "../../phrases/wrappers";
import { isDiscarded } from "../../python/statement-order";
import { assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "wrapper-never-calls",
  *detect(model): Iterable<Detection> {
    for (const wrapping of idleWrappingsOf(model)) {
      const { wrapper } = wrapping;
      const mentions = mentionsIn(wrapping);
      const bare = mentions.filter((node) => standsForResult(wrapping, node));
      const loop = endlessCallOf(wrapping);
      const others = mentions.filter((node) => !bare.includes(node));
      if (!loop && (!isMeantToCall(wrapping, bare) || isHandedOn(wrapping, others))) continue;
      const name = wrappedName(wrapping);
      const callee = wrapper.fn.owner ? storedAs(wrapping) : wrapper.original.name;
      let reason = `The original runs only if ${code(wrapper.name)} calls it, and nothing there does.`;
      if (bare[0]) reason = `Without parentheses, ${code(bare[0])} only names the original and does not run it.`;
      if (loop)
        reason = `So ${code(loop.node)} runs the wrapper again, without end. The original is ${code(callee ?? wrapper.original.name)}.`;
      yield {
        ...(loop ? failing(loop) : judge(wrapping)),
        node: loop?.node ?? bare[0] ?? wrapper.fn.nameNode,
        cause: wrapper.fn.nameNode,
        title: `${code(wrapper.name)} never calls ${name}`,
        message: `A call of ${name} now runs ${code(wrapper.name)} in its place. ${reason}`,
        cures: () => (callee ? [loop ? callOriginal(loop.node, callee) : callWrapped(wrapper, callee, bare)] : []),
      };
    }
  },
} satisfies Detector;

/** For a decorator class: the `self.func` in which `__init__` keeps the function. */
function storedAs({ wrapper: { decorator, original } }: Wrapping): string | undefined {
  return decorator.usesOf(original.name).flatMap((use) => assignedTo(use) ?? [])[0]?.text;
}

function mentionsIn(wrapping: Wrapping): SyntaxNode[] {
  const { fn, decorator, original } = wrapping.wrapper;
  if (!fn.owner) return decorator.usesOf(original.name).filter((use) => fn.body.contains(use));
  return fn.body.findAll("attribute").filter(({ text }) => text === storedAs(wrapping));
}

/** `func` stands where `func()` belongs: alone on a line, returned, or used as no function can be. */
function standsForResult({ wrapper: { fn }, target }: Wrapping, node: SyntaxNode): boolean {
  const variable = assignedTo(node)?.text;
  if (isDiscarded(node) || fn.returnedValues.some((value) => value === node || value.text === variable)) return true;
  return failuresOver(fn.model, target).some(
    (failure) => failure.node === node.parent && !failure.node.child("attribute")?.text.startsWith("_"),
  );
}

/** The wrapper calls its own name, or the decorated name, which is the wrapper too. */
function endlessCallOf({ wrapper: { fn } }: Wrapping): Failure | undefined {
  return traceOf(fn.model)
    .failuresOf("recursion")
    .find(({ problem, node }) => problem.call.fn === fn && node.scope === fn.scope);
}

/** The function is run, stored or passed on somewhere else, as when a wrapper queues it or starts a thread. */
function isHandedOn(wrapping: Wrapping, mentions: readonly SyntaxNode[]): boolean {
  const { wrapper, target, standIn, decoratorCall } = wrapping;
  const isPassed = ({ field, parent, statement }: SyntaxNode): boolean =>
    field !== "object" && parent !== statement && parent?.type !== "interpolation" && !/^print\(/.test(statement.text);
  if (mentions.some(isPassed)) return true;
  const otherMethods = wrapper.fn.owner?.methods.filter((one) => one !== wrapper.fn && one !== wrapper.decorator);
  if (otherMethods?.some(({ body }) => body.findAll("attribute").some(({ text }) => text === storedAs(wrapping))))
    return true;
  const failed = new Set(failuresOver(wrapper.fn.model, target).map(({ node }) => node));
  return usesAndStoresOf(wrapper.fn.model, target).some((event) => {
    if (event.index < decoratorCall.index) return false;
    if (event.kind === "get") return !failed.has(event.node) && !/^__(name|qualname|doc|module)__$/.test(event.name);
    if (event.kind === "use") return event.how === "escape";
    if (event.kind === "set") return event.value === target && !(wrapper.fn.owner && event.object === standIn);
    // A function that never ran gets a trial of its own. What `return func` gives back may be called too.
    return event.kind === "call" ? event.trigger !== "trial" : true;
  });
}

function judge({ wrapper, runs, definition, target }: Wrapping): Verdict {
  const { model } = wrapper.fn;
  const calls = runs.map(({ call }) => call).filter(({ trigger }) => trigger !== "trial");
  const [failure] = [target, ...calls.map(({ result }) => result)].flatMap((value) => failuresOver(model, value));
  if (failure) return failing(failure);
  const condition = `when ${definition ? code(definition.name) : "a decorated function"} is called`;
  return calls[0] ? goingWrong(calls[0]) : { severity: "error", condition };
}
