import { call, isCallable } from "../calls/call";
import { register } from "../calls/libraries";
import { fail, mayRaise } from "../core/failures";
import { contentsOf } from "../objects/containers";
import {
  type Arguments,
  argumentAt,
  isNone,
  outside,
  str,
  supplied,
  suppliedAndMore,
  unknown,
  type Value,
  valuesIn,
  withoutFirst,
} from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

// Standard functions that are handed a function, and call it with arguments that we can work out.

function spread(tuple: Value | undefined, hasKeywords: boolean): Arguments {
  if (!tuple) return { ...supplied(), hasMoreKeywords: hasKeywords };
  if (tuple.kind !== "container") return suppliedAndMore();
  const { known, others } = contentsOf(tuple);
  return { ...supplied(...known), hasMorePositional: !!others, hasMoreKeywords: hasKeywords };
}

/** For `Thread(target=f, args=(1,))` and its like. */
function starting(path: string, position: number, keyword: string): StandardFunction {
  return (machine, given, node) => {
    const target = argumentAt(given, position, keyword);
    if (!target || isNone(target)) return undefined;
    register(
      machine,
      path,
      target,
      spread(argumentAt(given, path.endsWith("Timer") ? 2 : 3, "args"), given.keywords.has("kwargs")),
      node,
    );
    return outside(node, `${path}()`, [target]);
  };
}

/** For `submit(f, 1, 2)` and its like. */
function submitting(path: string): StandardFunction {
  return (machine, given, node) => {
    const target = argumentAt(given, 0);
    if (!target) return undefined;
    register(machine, path, target, withoutFirst(given), node);
    return /\.(register|callback)$/.test(path) ? target : unknown(node, [target]);
  };
}

/** For a function that will call its argument at `position` with so many objects of its own. */
function callingWith(path: string, position: number, count: number): StandardFunction {
  return (machine, given, node) => {
    const target = argumentAt(given, position);
    if (!target) return undefined;
    register(machine, path, target, supplied(...Array.from({ length: count }, () => unknown(node))), node);
    return unknown(node, [target]);
  };
}

const substitute: StandardFunction = (machine, given, node) => {
  const replacement = argumentAt(given, 1, "repl");
  mayRaise(machine);
  if (replacement && replacement.kind !== "literal") {
    if (isCallable(machine, replacement) === false)
      return fail(machine, node, { kind: "library", path: "re.sub", value: replacement }, "TypeError");
    const replace = (): Value => call(machine, replacement, supplied(unknown(node)), { node, trigger: "callback" });
    machine.branch(node, [replace, () => undefined]);
  }
  return str(node, undefined);
};

export const CALLBACKS: StandardFunctions = {
  "threading.Thread": starting("threading.Thread", 1, "target"),
  "multiprocessing.Process": starting("multiprocessing.Process", 1, "target"),
  "threading.Timer": starting("threading.Timer", 1, "function"),
  "atexit.register": submitting("atexit.register"),
  "asyncio.to_thread": submitting("asyncio.to_thread"),
  "contextlib.ExitStack().callback": submitting("contextlib.ExitStack().callback"),
  "contextlib.ExitStack().enter_context": (machine, given, node) => {
    for (const manager of valuesIn(given)) machine.use("enter", manager, node);
    return undefined;
  },
  "functools.cmp_to_key": callingWith("functools.cmp_to_key", 0, 2),
  "codecs.register": callingWith("codecs.register", 0, 1),
  "signal.signal": callingWith("signal.signal", 1, 2),
  "concurrent.futures.ThreadPoolExecutor().submit": submitting("concurrent.futures.ThreadPoolExecutor().submit"),
  "re.sub": substitute,
  "re.subn": substitute,
};
