import type { SyntaxNode } from "../../python/syntax";
import { refuseArguments } from "../calls/call";
import { blur } from "../core/escapes";
import { fail, mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { OTHERS } from "../core/memory";
import {
  addItem,
  anyItemOf,
  type Contents,
  containerOf,
  contentsOf,
  copyEntries,
  entryOf,
  hasKey,
  keyOf,
  newContainer,
  recordChange,
  setEntry,
  slotNameOf,
  splitSlots,
  valuesOf,
} from "../objects/containers";
import { addItems, iterate } from "../objects/iteration";
import { requireHashable } from "../objects/protocols";
import {
  type Arguments,
  argumentAt,
  type Container,
  either,
  integerOf,
  none,
  unknown,
  type Value,
  type ValueIfAny,
  valuesIn,
  withoutFirst,
} from "../values";
import type { StandardFunction, StandardFunctions } from "./index";
import { callKey } from "./iterables";

interface MethodCall {
  readonly machine: Machine;
  readonly container: Container;
  /** The arguments behind the container. */
  readonly given: Arguments;
  readonly first: Value;
  readonly node: SyntaxNode;
}

/** `count` is how many arguments the method takes, where that is fixed. */
function reading(action: (call: MethodCall) => ValueIfAny, count?: number): StandardFunction {
  return (machine, all, node) => {
    const container = argumentAt(all, 0);
    const given = withoutFirst(all);
    if (count !== undefined && given.positional.length !== count && !given.hasMorePositional)
      return refuseArguments(machine, node);
    if (container?.kind !== "container") return undefined;
    return action({ machine, container, given, first: argumentAt(given, 0) ?? unknown(node), node }) ?? none(node);
  };
}

function changing(name: string, action: (call: MethodCall) => ValueIfAny, count?: number): StandardFunction {
  return reading((call) => {
    recordChange(call.machine, call.container, name, valuesIn(call.given), call.node);
    return action(call);
  }, count);
}

/** For changes after which we no longer know what is where. */
function shuffle({ machine, container, node }: MethodCall): void {
  mayRaise(machine);
  blur(machine, container.entries, node);
}

function refill({ machine, container, node }: MethodCall, items: readonly Value[]): void {
  const { entries } = container;
  for (const name of [...entries.slots.keys()]) machine.memory.write(entries, name, undefined);
  for (const item of items) addItem(machine, container, item, node);
}

function add({ machine, container, first, node }: MethodCall): void {
  if (container.type === "set") requireHashable(machine, first, node);
  addItem(machine, container, first, node);
}

function popItem(call: MethodCall): Value {
  const contents = contentsOf(call.container);
  if (contents.known.length === 0 && !contents.others && !call.container.isLookalike) {
    const problem = { kind: "missing-item", container: call.container, key: call.first } as const;
    return fail(call.machine, call.node, problem, "IndexError: pop from empty list");
  }
  const index = call.given.positional[0] ? integerOf(call.first) : -1;
  const item = index === undefined || contents.others ? undefined : contents.known.at(index);
  if (item && index !== undefined) refill(call, contents.known.toSpliced(index, 1));
  else shuffle(call);
  return item ?? anyItemOf(contents, call.node);
}

function getEntry({ machine, container, given, first, node }: MethodCall): Value {
  requireHashable(machine, first, node);
  const has = hasKey(container, first);
  const fallback = argumentAt(given, 1) ?? none(node);
  if (has === false) return fallback;
  if (has) return entryOf(container, first, node);
  // Whether the key is there is usually tested next, so the default is no free choice.
  const entry = entryOf(container, first, node);
  return either(node, [entry, fallback.kind === "literal" ? unknown(node, [fallback]) : fallback], true);
}

function popEntry(call: MethodCall): Value {
  const { machine, container, given, first } = call;
  const value = given.positional[1] || hasKey(container, first) ? getEntry(call) : entryOf(container, first, call.node);
  const name = slotNameOf(first);
  if (!given.positional[1] && !hasKey(container, first)) mayRaise(machine);
  if (name === undefined) shuffle(call);
  else machine.memory.write(container.entries, name, undefined);
  return value;
}

function setDefault(call: MethodCall): Value {
  const value = getEntry(call);
  if (!hasKey(call.container, call.first)) setEntry(call.machine, call.container, call.first, value, call.node);
  return value;
}

/** Adds a mapping or pairs, and then keywords, as `update` and `dict` do. */
export function updateDict(machine: Machine, dict: Container, given: Arguments, node: SyntaxNode): void {
  const source = argumentAt(given, 0);
  if (source?.kind === "container" && source.type === "dict") {
    copyEntries(machine, source.entries, dict.entries);
  } else if (source?.kind === "container" || source?.kind === "suspended") {
    iterate(machine, source, node, (pair) => {
      const [key, value] = pair.kind === "container" ? contentsOf(pair).known : [];
      setEntry(machine, dict, key ?? unknown(node), value ?? unknown(node, [pair]), node);
    });
  } else if (source) {
    machine.memory.open(dict.entries, unknown(node, [source]), node);
  }
  for (const [name, argument] of given.keywords)
    machine.memory.set(dict.entries, name, argument.value, argument.node ?? node);
  if (given.hasMoreKeywords || given.hasMorePositional) machine.memory.open(dict.entries, unknown(node), node);
}

function copy({ machine, container, node }: MethodCall): Value {
  const duplicate = newContainer(machine, node, container.type);
  copyEntries(machine, container.entries, duplicate.entries);
  return duplicate;
}

/** A view of a dict, which we treat as a list of what it shows now. */
function view(select: (call: MethodCall) => Contents): StandardFunction {
  return reading((call) => {
    const { known, others } = select(call);
    return { ...containerOf(call.machine, call.node, "list", known, others), isLookalike: true };
  }, 0);
}

function pairsOf({ machine, container, node }: MethodCall): Contents {
  return splitSlots(container, (name, slot) =>
    containerOf(machine, node, "tuple", [name === OTHERS ? unknown(node) : keyOf(name, slot), slot.value]),
  );
}

/** The further methods of a `deque` or `OrderedDict`, and functions that change a list: whether each adds its argument. */
const REARRANGING = {
  "collections.appendleft": true,
  "collections.popleft": false,
  "collections.extendleft": false,
  "collections.rotate": false,
  "collections.move_to_end": false,
  "collections.subtract": false,
  "heapq.heappush": true,
  "heapq.heappop": false,
  "bisect.insort": true,
  "random.shuffle": false,
};

export const CONTAINER_METHODS: StandardFunctions = {
  "builtins.list.append": changing("append", add, 1),
  "builtins.list.extend": changing(
    "extend",
    ({ machine, container, first, node }) => addItems(machine, container, first, node),
    1,
  ),
  "builtins.list.insert": changing(
    "insert",
    (call) => {
      const { known, others } = contentsOf(call.container);
      const [index, item = call.first] = [integerOf(call.first), argumentAt(call.given, 1)];
      if (index !== undefined && !others) return refill(call, known.toSpliced(index, 0, item));
      shuffle(call);
      addItem(call.machine, call.container, item, call.node);
    },
    2,
  ),
  "builtins.list.pop": changing("pop", popItem),
  "builtins.list.remove": changing("remove", shuffle, 1),
  "builtins.list.reverse": changing("reverse", shuffle, 0),
  "builtins.list.sort": changing("sort", (call) => {
    callKey(call.machine, contentsOf(call.container), call.given, call.node);
    shuffle(call);
  }),
  "builtins.list.clear": changing("clear", (call) => refill(call, []), 0),
  "builtins.list.copy": reading(copy, 0),

  ...Object.fromEntries(
    Object.entries(REARRANGING).map(([path, addsItem]) => [
      path,
      changing(path.slice(path.indexOf(".") + 1), (call) => {
        const item = anyItemOf(valuesOf(call.container), call.node);
        shuffle(call);
        if (addsItem) addItem(call.machine, call.container, call.first, call.node);
        return addsItem ? none(call.node) : unknown(call.node, [item]);
      }),
    ]),
  ),

  "builtins.set.add": changing("add", add, 1),
  "builtins.set.update": changing("update", ({ machine, container, given, node }) => {
    for (const iterable of valuesIn(given)) addItems(machine, container, iterable, node);
  }),
  "builtins.set.discard": changing("discard", shuffle, 1),
  "builtins.set.remove": changing("remove", shuffle, 1),
  "builtins.set.pop": changing("pop", (call) => {
    shuffle(call);
    return anyItemOf(contentsOf(call.container), call.node);
  }),
  "builtins.set.difference_update": changing("difference_update", shuffle),
  "builtins.set.intersection_update": changing("intersection_update", shuffle),
  "builtins.set.symmetric_difference_update": changing("symmetric_difference_update", shuffle),
  "builtins.set.clear": changing("clear", (call) => refill(call, []), 0),
  "builtins.set.copy": reading(copy, 0),

  "builtins.dict.get": reading(getEntry),
  "builtins.dict.pop": changing("pop", popEntry),
  "builtins.dict.popitem": changing("popitem", (call) => {
    shuffle(call);
    return unknown(call.node, [call.container]);
  }),
  "builtins.dict.setdefault": changing("setdefault", setDefault),
  "builtins.dict.update": changing("update", ({ machine, container, given, node }) =>
    updateDict(machine, container, given, node),
  ),
  "builtins.dict.clear": changing("clear", (call) => refill(call, []), 0),
  "builtins.dict.copy": reading(copy, 0),
  "builtins.dict.keys": view(({ container }) => contentsOf(container)),
  "builtins.dict.values": view(({ container }) => valuesOf(container)),
  "builtins.dict.items": view(pairsOf),
};
