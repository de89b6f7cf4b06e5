// async def wrapper():
//     return await func()    # `func` is a plain `def`: its result cannot be awaited,
//                            # and its callers get a coroutine that they do not expect

import { callWithoutAwait, makeFunctionAsync, makeWrapperPlain } from "../../cures/wrappers/wrapper-kind";
import { usesAndStoresOf } from "../../interpreter/queries/results";
import { isEverStarted } from "../../interpreter/queries/suspended";
import { failuresOver } from "../../interpreter/queries/uses";
import { isKnown, type KnownWrapping, wrappingsOf } from "../../interpreter/queries/wrappers";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";
import { probably, type QuotedErrors } from "../quoted";

export default {
  id: "async-wrapper-on-sync",
  *detect(model, quoted): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model).filter(isKnown)) {
      const { wrapper, definition, target } = wrapping;
      const isPlain = !definition.isAsync && !(target.kind === "function" && target.fn.isAsync);
      if (!wrapper.fn.isAsync || wrapper.fn.isGenerator || !isPlain || wrapper.calls.length === 0) continue;
      const detection = neverAwaited(wrapping) ?? awaitsPlainResult(wrapping, quoted);
      if (detection) yield { ...detection, cause: wrapper.fn.nameNode };
    }
  },
} satisfies Detector;

/** The function's callers treat it as the plain function that its `def` says it is. */
function neverAwaited(wrapping: KnownWrapping): Detection | undefined {
  const { wrapper, definition, runs } = wrapping;
  const { model } = definition;
  const calls = runs
    .map(({ call }) => call)
    .filter(({ trigger, outcome }) => trigger !== "trial" && outcome === "suspended");
  if (calls.some(({ result }) => isEverStarted(model, result))) return undefined;
  // A coroutine that is returned or put aside may be awaited by code that we are not shown.
  const call = calls.find(
    ({ result, node }) =>
      node.parent?.type === "expression_statement" ||
      failuresOver(model, result).length > 0 ||
      usesAndStoresOf(model, result).some(({ kind }) => kind === "use"),
  );
  if (!call) return undefined;
  const [failure] = calls.flatMap(({ result }) => failuresOver(model, result));
  const name = code(definition.name);
  return {
    ...(failure ? failing(failure) : goingWrong(call)),
    node: wrapper.fn.nameNode,
    title: `${code(wrapper.name)} is async, and ${name} is not`,
    message: `Once decorated, ${name} stands for ${code(wrapper.name)}, an ${code("async def")}. So ${code(call.node)} only makes a coroutine, which nothing awaits, and ${name} never runs.`,
    cures: () => [makeWrapperPlain(wrapping)],
  };
}

function awaitsPlainResult(wrapping: KnownWrapping, quoted: QuotedErrors): Detection | undefined {
  const { wrapper, definition, runs } = wrapping;
  const awaited = runs.flatMap(({ innerCalls }) => innerCalls).filter(({ node }) => node.parent?.type === "await");
  const failure = awaited
    .flatMap(({ result }) => failuresOver(definition.model, result))
    .find(({ problem }) => problem.kind === "unsupported" && problem.operation === "await");
  // A plain function may return something awaitable, so with an unknown result it takes the asker's error to tell.
  const error = quoted.find(({ text }) => /can't be (used in 'await' expression|awaited)/.test(text));
  const verdict = failure ? failing(failure) : error && probably(error);
  const node = failure?.node ?? awaited[0]?.node.parent;
  if (!verdict || !node) return undefined;
  const name = code(definition.name);
  return {
    ...verdict,
    node,
    title: `${code(wrapper.name)} awaits ${name}, which is not async`,
    message: `${name} is a plain ${code("def")}, so calling it runs it at once and gives its result. ${code(node)} then tries to await that result, ${failure ? "and it" : "which probably"} is no coroutine.`,
    cures: () => [makeFunctionAsync(wrapping), callWithoutAwait(wrapping)],
  };
}
