import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { firstItemOf, newSuspended } from "../calls/suspended";
import { mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { anyItemOf, type Contents, containerOf, contentsOf, newContainer } from "../objects/containers";
import { callSpecial } from "../objects/descriptors";
import { collect, itemsOf, iterate, type Visit, visitAll } from "../objects/iteration";
import { failUnsupported, isInert, isNumber, lacks, plainTruthOf, unknownResult } from "../objects/protocols";
import type { Container } from "../values";
import {
  type Arguments,
  argumentAt,
  bool,
  either,
  int,
  integerOf,
  isNone,
  none,
  supplied,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import { updateDict } from "./container-methods";
import type { StandardFunction, StandardFunctions } from "./index";

/** A longer range counts as one of unknown length. */
const MAX_RANGE = 12;

function callBack(machine: Machine, callback: Value, values: readonly Value[], node: SyntaxNode): Value {
  return call(machine, callback, supplied(...values), { node, trigger: "callback" });
}

/** Calls the `key` of `sorted`, `min` or `max` on each item, and compares what it gives. */
export function callKey(machine: Machine, contents: Contents, given: Arguments, node: SyntaxNode): void {
  const key = given.keywords.get("key")?.value;
  const keys: Value[] = [];
  visitAll(machine, contents, node, (item) =>
    keys.push(key && !isNone(key) ? callBack(machine, key, [item], node) : item),
  );
  for (const value of keys) machine.use("compare", value, node);
  const first = keys.find((value) => lacks(value, "__lt__", "__gt__"));
  const isUnordered = keys.every((value) => lacks(value, "__lt__", "__gt__") || value.kind === "literal");
  if (first && contents.known.length > 1 && isUnordered) failUnsupported(machine, node, "operator", first, () => "'");
  else
    unknownResult(
      machine,
      keys.filter(({ kind }) => kind === "instance"),
      node,
    );
}

function lazily(machine: Machine, node: SyntaxNode, produce: (onYield: Visit) => void): Value {
  return newSuspended(machine, node, "iterator", (onYield) => {
    produce(onYield);
    return none(node);
  });
}

function converting(type: "list" | "tuple" | "set"): StandardFunction {
  return (machine, given, node) => {
    const source = argumentAt(given, 0);
    if (source) return collect(machine, source, type, node);
    return containerOf(machine, node, type, [], given.hasMorePositional ? unknown(node) : undefined);
  };
}

/** For a function of one iterable, whose items it takes at once. */
function consuming(
  action: (machine: Machine, contents: Contents, given: Arguments, node: SyntaxNode) => Value,
): StandardFunction {
  return (machine, given, node) => {
    const source = argumentAt(given, 0);
    return source && action(machine, itemsOf(machine, source, node), given, node);
  };
}

const pickExtreme =
  (pick: typeof Math.min): StandardFunction =>
  (machine, given, node) => {
    const [first, second] = given.positional;
    if (!first) return undefined;
    const contents = second
      ? { known: given.positional.map(({ value }) => value), others: undefined }
      : itemsOf(machine, first.value, node);
    callKey(machine, contents, given, node);
    const numbers = contents.known.map((item) => (isNumber(item) ? Number(item.value) : Number.NaN));
    const picked =
      contents.others || given.keywords.size > 0 ? undefined : contents.known[numbers.indexOf(pick(...numbers))];
    if (picked) return picked;
    return given.keywords.has("default") ? unknown(node) : anyItemOf(contents, node);
  };

/** `any` and `all` stop at the first item that settles them. */
function settledBy(stopsAt: boolean): StandardFunction {
  return (machine, given, node) => {
    const source = argumentAt(given, 0);
    if (!source) return undefined;
    const stop = (): void => machine.leave("return", bool(node, stopsAt));
    const exits = machine.collectExits(() => {
      iterate(machine, source, node, (item) => {
        machine.use("test", item, node);
        machine.decisions++;
        const isTrue = plainTruthOf(item);
        if (isTrue === undefined) machine.branch(node, [stop, () => undefined]);
        else if (isTrue === stopsAt) stop();
      });
      machine.leave("return", bool(node, !stopsAt));
    });
    return bool(node, plainTruthOf(either(node, machine.resumeExits(exits, "return"))));
  };
}

function range(machine: Machine, given: Arguments, node: SyntaxNode): Value {
  const wrong = valuesIn(given).find(isInert);
  if (wrong)
    return failUnsupported(
      machine,
      node,
      "convert",
      wrong,
      (type) => `'${type}' object cannot be interpreted as an integer`,
    );
  for (const value of valuesIn(given)) machine.use("operand", value, node);
  const bounds = valuesIn(given).map(integerOf);
  const [start = 0, end = 0, step = 1] = bounds.length === 1 ? [0, bounds[0]] : bounds;
  const count =
    bounds.includes(undefined) || given.hasMorePositional || step === 0
      ? undefined
      : Math.max(0, Math.ceil((end - start) / step));
  const listed = count === undefined ? 0 : count <= MAX_RANGE ? count : 1;
  const known = Array.from({ length: listed }, (_, index) => int(node, start + index * step));
  return {
    ...containerOf(machine, node, "tuple", known, listed === count ? undefined : int(node, undefined)),
    isLookalike: true,
  };
}

function zip(machine: Machine, given: Arguments, node: SyntaxNode): Value | undefined {
  const sources = given.positional.map(({ value }) => value);
  if (given.hasMorePositional || sources.some(({ kind }) => kind === "suspended" || kind === "instance"))
    return undefined;
  const columns = sources.map((source) => itemsOf(machine, source, node));
  const count = Math.min(...columns.map(({ known }) => known.length));
  const row = (pick: (column: Contents) => Value | undefined): Value =>
    containerOf(
      machine,
      node,
      "tuple",
      columns.map((column) => pick(column) ?? unknown(node)),
    );
  const known = Array.from({ length: columns.length > 0 ? count : 0 }, (_, index) =>
    row((column) => column.known[index]),
  );
  const hasMore = columns.length > 0 && columns.every((column) => column.others || column.known.length > count);
  const others = hasMore ? row((column) => anyItemOf(column, node)) : undefined;
  return lazily(machine, node, (onYield) => visitAll(machine, { known, others }, node, onYield));
}

/** These drop or make up items by rules of their own, so we follow only that they are changed. */
function ofUnknownContents(type: "list" | "dict"): StandardFunction {
  return (machine, given, node) => {
    const source = argumentAt(given, 0);
    const items = source?.kind === "suspended" ? [collect(machine, source, "list", node)] : valuesIn(given);
    return { ...containerOf(machine, node, type, [], unknown(node, items)), isLookalike: true };
  };
}

function makeDict(machine: Machine, given: Arguments, node: SyntaxNode): Container {
  const dict = newContainer(machine, node, "dict");
  updateDict(machine, dict, given, node);
  return dict;
}

export const ITERABLES: StandardFunctions = {
  "builtins.list": converting("list"),
  "builtins.tuple": converting("tuple"),
  "builtins.set": converting("set"),
  "builtins.dict": makeDict,
  "collections.defaultdict": (machine, given, node) => {
    const defaultFactory = argumentAt(given, 0);
    return valuesIn(given).length === 1
      ? { ...newContainer(machine, node, "dict"), defaultFactory, isLookalike: true }
      : undefined;
  },
  "collections.OrderedDict": (machine, given, node) => ({ ...makeDict(machine, given, node), isLookalike: true }),
  "collections.Counter": ofUnknownContents("dict"),
  "collections.deque": ofUnknownContents("list"),
  "builtins.bytearray": ofUnknownContents("list"),
  "builtins.range": range,
  "builtins.zip": zip,
  "builtins.enumerate": (machine, given, node) => {
    const source = argumentAt(given, 0);
    const pair = (item: Value): Value => containerOf(machine, node, "tuple", [int(node, undefined), item]);
    return source && lazily(machine, node, (onYield) => iterate(machine, source, node, (item) => onYield(pair(item))));
  },
  "builtins.iter": (machine, given, node) => {
    const [source, sentinel] = valuesIn(given);
    if (!source || sentinel || source.kind === "instance") return undefined;
    return source.kind === "suspended"
      ? source
      : lazily(machine, node, (onYield) => iterate(machine, source, node, onYield));
  },
  "builtins.next": (machine, given, node) => {
    const [source, fallback] = valuesIn(given);
    if (source?.kind === "instance" && !fallback) return callSpecial(machine, source, "__next__", [], node);
    if (source && (isInert(source) || source.kind === "container"))
      return failUnsupported(machine, node, "iterate", source);
    if (source?.kind !== "suspended") return undefined;
    machine.use("iterate", source, node);
    return firstItemOf(machine, source, node, () => {
      if (!fallback) mayRaise(machine);
      return fallback ?? unknown(node);
    });
  },
  "builtins.map": (machine, given, node) => {
    const [callback, source, another] = valuesIn(given);
    if (!callback || !source || another) return undefined;
    if (isInert(source)) return failUnsupported(machine, node, "iterate", source);
    return lazily(machine, node, (onYield) =>
      iterate(machine, source, node, (item) => onYield(callBack(machine, callback, [item], node))),
    );
  },
  "builtins.filter": (machine, given, node) => {
    const [callback, source] = valuesIn(given);
    if (!callback || !source) return undefined;
    return lazily(machine, node, (onYield) =>
      iterate(machine, source, node, (item) => {
        const verdict = isNone(callback) ? item : callBack(machine, callback, [item], node);
        machine.use("test", verdict, node);
        const isKept = plainTruthOf(verdict);
        if (isKept === undefined) machine.branch(node, [() => onYield(item), () => undefined]);
        else if (isKept) onYield(item);
      }),
    );
  },
  "builtins.sorted": consuming((machine, contents, given, node) => {
    callKey(machine, contents, given, node);
    const { known, others } = contents;
    const isOrdered = known.length <= 1 && !others;
    return containerOf(
      machine,
      node,
      "list",
      isOrdered ? known : known.map(() => anyItemOf(contents, node)),
      others && anyItemOf(contents, node),
    );
  }),
  "builtins.reversed": (machine, given, node) => {
    const source = argumentAt(given, 0);
    if (source?.kind !== "container") return undefined;
    const contents = contentsOf(source);
    const reversed = contents.others
      ? { known: [], others: anyItemOf(contents, node) }
      : { ...contents, known: contents.known.toReversed() };
    return lazily(machine, node, (onYield) => visitAll(machine, reversed, node, onYield));
  },
  "builtins.min": pickExtreme(Math.min),
  "builtins.max": pickExtreme(Math.max),
  "builtins.any": settledBy(true),
  "builtins.all": settledBy(false),
  "builtins.sum": consuming((machine, { known, others }, given, node) => {
    const items = others ? [...known, others] : known;
    for (const item of items) machine.use("operand", item, node);
    // The first item is added to 0, which needs its `__radd__`.
    const startsAtZero = valuesIn(given).length === 1;
    const wrong = known.find((item, index) =>
      lacks(item, "__radd__", ...(index === 0 && startsAtZero ? [] : ["__add__"])),
    );
    return wrong
      ? failUnsupported(machine, node, "operator", wrong, () => "unsupported operand type(s) for +")
      : unknownResult(machine, items, node);
  }),
  "functools.reduce": (machine, given, node) => {
    const [callback, source, initial] = valuesIn(given);
    if (!callback || !source) return undefined;
    const { known, others } = itemsOf(machine, source, node);
    const rest = { known: initial ? known : known.slice(1), others };
    let total = initial ?? known[0] ?? unknown(node);
    visitAll(machine, rest, node, (item) => {
      total = callBack(machine, callback, [total, item], node);
    });
    return others || rest.known.length > MAX_RANGE ? unknown(node, [total]) : total;
  },
};
