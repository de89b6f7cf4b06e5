import { mentions } from "../../python/code-text";
import type { FunctionInfo } from "../../python/functions";
import { runsRepeatedly } from "../../python/instances";
import type { Model } from "../../python/model";
import { originsOf } from "../../python/origins";
import { receiverOf } from "../../python/receivers";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { isUsedInPaste } from "../../python/usage";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Application, applicationsOf, CACHES } from "./shared/applications";
import { cacheResult } from "./shared/async-cache";

export default {
  id: "cache-on-async",
  *detect(model): Iterable<Detection> {
    const { text } = model.tree;
    if (!text.includes("async") || !text.includes("cache")) return;
    for (const cache of applicationsOf(model, [...CACHES, "functools.cached_property"])) {
      if (!storesCoroutines(cache)) continue;
      const { name, expression, uses } = cache;
      const repeat = firstRepeat(cache);
      const isLeftToCaller = uses.every(
        ({ scope }) => scope.enclosingFunction && !isUsedInPaste(scope.enclosingFunction),
      );
      const isError = !!repeat || isLeftToCaller;
      const raises = mentions(model.tree.root, "gather", "create_task", "ensure_future")
        ? "RuntimeError"
        : "RuntimeError: cannot reuse already awaited coroutine";
      yield {
        severity: isError ? "error" : "advice",
        node: expression,
        failsAt: repeat,
        title: `${code(expression.child("function") ?? expression)} stores the coroutine, not its result`,
        message: `Calling an ${code("async def")} only makes a coroutine, and that is what gets cached. The next use of ${code(name)} with the same arguments is handed the same one, and a coroutine can be awaited only once.`,
        raises: isError ? raises : undefined,
        condition: isLeftToCaller ? `the second time that ${code(name)} is awaited with the same arguments` : undefined,
        cures: () => [cacheResult(cache)],
      };
    }
  },
} satisfies Detector;

function storesCoroutines({ fn, expression, decoration }: Application): boolean {
  // A decorator beneath the cache may turn the coroutine into a task, which can be awaited again.
  const beneath = fn.decorations.slice(decoration ? fn.decorations.indexOf(decoration) + 1 : 0);
  if (beneath.some(({ library }) => !library) || /\((maxsize\s*=\s*)?0[,)]/.test(expression.text)) return false;
  const isCoroutine = (node: SyntaxNode): boolean => {
    const callee = node.type === "call" ? fn.model.calleeOf(node)?.fn : undefined;
    return !!callee && isCoroutineFunction(callee) && callee.decorations.every(({ library }) => library);
  };
  return isCoroutineFunction(fn) || fn.returnedValues.some(isCoroutine);
}

function isCoroutineFunction(fn: FunctionInfo): boolean {
  return fn.isAsync && !fn.isGenerator;
}

/** The first use that may ask for a key again. */
function firstRepeat({ fn, uses }: Application): SyntaxNode | undefined {
  const { model } = fn;
  const seen = new Set<string>();
  const clearings = uses.filter(empties);
  for (const use of uses) {
    if (empties(use)) seen.clear();
    if (empties(use) || use.field === "object") continue;
    const parts = keyPartsOf(fn, use);
    const choices = parts.map((part) => originsOf(model, part).map(({ node }) => node));
    const runs = Math.max(1, ...choices.map(({ length }) => length));
    const hasOneRunEach =
      runs > 1 && loopsAround(use) <= 1 && choices.flat().every((node) => isWrittenOut(model, node));
    const isClearedEachTime = clearings.some(({ statement }) => statement.parent === use.statement.parent);
    if (!hasOneRunEach && !isClearedEachTime && runsRepeatedly(use) && !parts.some(countsUp)) return use;
    for (let run = 0; run < runs; run++) {
      const key = choices.map((origins) => identityOf(model, origins[run] ?? origins[0])).join();
      if (seen.has(key)) return use;
      seen.add(key);
    }
  }
  return undefined;
}

/** `f.cache_clear()`, or `del obj.f` for a `cached_property`. */
function empties({ parent }: SyntaxNode): boolean {
  return parent?.type === "delete_statement" || parent?.child("attribute")?.text === "cache_clear";
}

function keyPartsOf(fn: FunctionInfo, use: SyntaxNode): SyntaxNode[] {
  const call = callOf(use);
  const object = receiverOf(fn) && use.child("object");
  const given = call ? argumentsOf(call) : [];
  return [
    ...(object ? [object] : []),
    ...given.map((node) => (node.type === "keyword_argument" && node.child("value")) || node),
  ];
}

function isNewObject(model: Model, node: SyntaxNode): boolean {
  return node.type === "call" && model.valueOf(node).kind === "instance";
}

function isWrittenOut(model: Model, node: SyntaxNode): boolean {
  return model.valueOf(node).kind === "literal" || isNewObject(model, node);
}

/** Two calls of a class make two objects, however alike they are written. */
function identityOf(model: Model, node: SyntaxNode | undefined): string | number | undefined {
  return node && isNewObject(model, node) ? node.start : node?.text;
}

function loopsAround(node: SyntaxNode): number {
  const loop = node.closest("for_statement", "while_statement");
  return loop ? 1 + loopsAround(loop) : 0;
}

/** It is the variable of the only loop around it, over a `range`, so no two calls are alike. */
function countsUp(argument: SyntaxNode): boolean {
  const loop = argument.scope.bindings.get(argument.text)?.[0]?.node.parent;
  return !!loop?.child("right")?.text.startsWith("range(") && loopsAround(loop) === 0;
}
