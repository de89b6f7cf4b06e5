import type { FunctionInfo } from "../python/functions";
import { addTo } from "../python/syntax";
import { call } from "./calls/call";
import { awaitValue, resume } from "./calls/suspended";
import type { Machine } from "./core/machine";
import type { Define, Event, Register, Trial } from "./events";
import { getAttribute } from "./objects/attributes";
import { bindMember } from "./objects/descriptors";
import { unknownInstance } from "./objects/instances";
import { isEnum, isMetaclass } from "./objects/types";
import { enumMembersOf } from "./standard/enum";
import {
  type Arguments,
  type ClassValue,
  functionBehind,
  isOpaque,
  optionsOf,
  supplied,
  suppliedAndMore,
  unknown,
  type Value,
} from "./values";

/** A trial of a factory makes a decorator, whose trial makes a wrapper, which gets a trial too. */
const MAX_NESTED_TRIALS = 4;
/** Python calls these on the class, whatever they are decorated with. */
const ON_CLASS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);

type Manner = Pick<Trial, "fn" | "through"> & Partial<Trial>;

/** Calls whatever the run left untried, as its user or framework would. Each trial starts from the run's end. */
export function runTrials(machine: Machine): void {
  machine.budget.startTrials();
  new Trials(machine).tryAllSince(0, 0);
}

class Trials {
  /** Each function is tried once, though a wrapper's `def` may have run many times. */
  private readonly tried = new Set<FunctionInfo>();

  constructor(private readonly machine: Machine) {}

  /** Tries what has been defined or registered since this event. */
  tryAllSince(start: number, depth: number): void {
    const { machine } = this;
    const events: Event[] = machine.events.slice(start).filter(({ trial }) => trial === machine.trial);
    const definitions = events.filter((event): event is Define => event.kind === "define");
    for (const event of events) if (event.kind === "register") this.tryRegistered(event, depth);
    const methods = new Map<ClassValue, Define[]>();
    for (const definition of definitions) {
      const cls = definition.value.fn.owner && definition.frame.builtClass;
      if (cls) addTo(methods, cls, definition);
      else if (!definition.frame.call) this.tryFunction(definition, depth);
    }
    for (const [cls, own] of methods) this.tryMethods(cls, own, depth);
    // By now most wrappers have run, through the functions that they stand in for.
    for (const definition of definitions) this.tryFunction(definition, depth);
  }

  private tryRegistered({ value, arguments: given, path, node }: Register, depth: number): void {
    const { machine } = this;
    if (!given || isOpaque(value) || value.kind === "class") return;
    const manner = { fn: functionBehind(value), through: "library", library: path } as const;
    this.run(manner, depth, () => call(machine, value, given, { node, trigger: "trial" }));
  }

  private tryFunction({ value, decorated }: Define, depth: number): void {
    const { fn } = value;
    if (!this.isUntried(fn)) return;
    this.tried.add(fn);
    const hasRun = (): boolean => this.machine.firstCalls.has(fn);
    if (!hasRun() && decorated !== value && isWorthCalling(decorated)) {
      this.run({ fn, through: "name" }, depth, () => this.callFreely(decorated, fn));
      if (hasRun()) return;
    }
    this.run({ fn, through: "name", skipsDecorators: decorated !== value }, depth, () => this.callFreely(value, fn));
  }

  private tryMethods(cls: ClassValue, definitions: readonly Define[], depth: number): void {
    if (!definitions.some(({ value }) => this.isUntried(value.fn))) return;
    this.run({ fn: undefined, through: "constructor", cls }, depth, () => {
      const object = this.objectOf(cls);
      for (const definition of definitions) this.tryMethod(cls, object, definition, depth);
      return unknown(cls.origin);
    });
  }

  /** An object to call the methods on, set up by the class's own `__init__` where that works. */
  private objectOf(cls: ClassValue): Value {
    const { machine } = this;
    const node = cls.cls?.nameNode ?? cls.origin;
    if (isMetaclass(cls)) return unknown(node);
    if (isEnum(cls)) return enumMembersOf(cls)[0] ?? unknownInstance(machine, cls, node);
    const before = machine.split();
    let made: Value = cls;
    this.dropExits(() => {
      made = call(machine, cls, suppliedAndMore(), { node, trigger: "trial" });
    });
    const object = optionsOf(made).find((option) => option.kind === "instance" && option.type.mro.includes(cls));
    if (machine.isLive) machine.forgetPath();
    else machine.resume(before);
    return object ?? unknownInstance(machine, cls, node);
  }

  private tryMethod(cls: ClassValue, object: Value, { value, decorated }: Define, depth: number): void {
    const { machine } = this;
    const { fn } = value;
    if (!this.isUntried(fn)) return;
    this.tried.add(fn);
    const member = cls.attributes.get(fn.storedName)?.value;
    const isThere = member === decorated || member?.kind === "property" || (member && functionBehind(member) === fn);
    if (member && isThere && isWorthCalling(member) && !machine.firstCalls.has(fn)) {
      const isOnClass = ON_CLASS.has(fn.name) || member.kind === "classmethod" || member.kind === "staticmethod";
      const through = isOnClass ? "class" : "instance";
      this.run({ fn, through, cls }, depth, () => this.useMember(cls, member, isOnClass ? cls : object, fn));
      // Only a wrapper that did not lead to the function is a reason to try it bare.
      if (machine.firstCalls.has(fn) || decorated === value || isUnwrapped(member, fn)) return;
    }
    const receiver = this.likelyReceiver(fn, cls, object);
    const through = receiver === object ? "instance" : receiver ? "class" : "name";
    this.run({ fn, through, cls, skipsDecorators: decorated !== value }, depth, () =>
      this.callFreely(value, fn, receiver),
    );
  }

  /** Does with a member what it is for: calls a method, or reads, assigns or deletes a property. */
  private useMember(cls: ClassValue, member: Value, receiver: Value, fn: FunctionInfo): Value {
    const { machine } = this;
    const node = fn.nameNode;
    const [setter, deleter] = member.kind === "property" ? [member.setter, member.deleter] : [];
    if (setter && functionBehind(setter) === fn) {
      const assigned = unknown(fn.positional[1]?.nameNode ?? fn.node);
      return call(machine, setter, supplied(receiver, assigned), { node, trigger: "trial" });
    }
    if (deleter && functionBehind(deleter) === fn)
      return call(machine, deleter, supplied(receiver), { node, trigger: "trial" });
    const found = isOpaque(receiver)
      ? bindMember(machine, member, receiver, cls, { name: fn.name, node })
      : getAttribute(machine, receiver, fn.storedName, node);
    if (member.kind === "property" || member.kind === "cached_property") return found;
    return this.callFreely(found, fn, fn.name === "__new__" ? cls : undefined);
  }

  /** What a method got first when it ran, or else what its first parameter is called after. */
  private likelyReceiver(fn: FunctionInfo, cls: ClassValue, object: Value): Value | undefined {
    const first = this.machine.firstCalls.get(fn)?.arguments.positional[0]?.value;
    if (first?.kind === "instance" && first.type.mro.includes(cls)) return object;
    if (first?.kind === "class" && first.mro.includes(cls)) return cls;
    if (this.machine.firstCalls.has(fn) || isMetaclass(cls)) return undefined;
    const name = fn.positional[0]?.name;
    return name === "self" ? object : name === "cls" ? cls : undefined;
  }

  /** Calls with whatever arguments the callee wants, so that it fails only if no call could work. */
  private callFreely(callee: Value, fn: FunctionInfo, receiver?: Value): Value {
    const given: Arguments = receiver ? suppliedAndMore(receiver) : suppliedAndMore();
    return call(this.machine, callee, given, { node: fn.nameNode, trigger: "trial" });
  }

  /** Whether some block of the function has not run yet. */
  private isUntried(fn: FunctionInfo): boolean {
    const { firstCalls, valuesByNode, budget } = this.machine;
    if (this.tried.has(fn) || budget.isSpent) return false;
    return (
      !firstCalls.has(fn) ||
      fn.body.findAll("block").some((block) => block.scope === fn.scope && !valuesByNode[block.index])
    );
  }

  /** Runs one trial and those of the functions that it makes, and then takes back what it changed. */
  private run(manner: Manner, depth: number, body: () => Value): void {
    const { machine } = this;
    const outer = machine.trial;
    const start = machine.events.length;
    const before = machine.split();
    machine.trial = { skipsDecorators: false, cls: undefined, library: undefined, ...manner, outer };
    // The user may have called anything else first.
    machine.unseen.releaseAll();
    machine.budget.startTrial();
    if (manner.through !== "constructor") machine.unseen.noteCall();
    this.dropExits(() => this.finish(body()));
    if (machine.isLive && depth < MAX_NESTED_TRIALS) this.tryAllSince(start, depth + 1);
    machine.trial = outer;
    machine.memory.abandonTo(before);
    machine.forgetPath();
    machine.isLive = true;
  }

  /** The user would go on to await a coroutine, loop over a generator, or enter a context manager. */
  private finish(result: Value): void {
    const { machine } = this;
    if (result.kind !== "suspended" || !machine.isLive) return;
    const node = result.origin;
    if (result.type === "coroutine") this.finish(awaitValue(machine, result, node));
    else resume(machine, result, node, () => machine.unseen.noteCall());
  }

  private dropExits(body: () => void): void {
    for (const _ of this.machine.collectExits(body)) this.machine.forgetPath();
  }
}

function isWorthCalling(value: Value): boolean {
  if (value.kind === "library-function" && value.path === "typing.overload") return false;
  return !isOpaque(value) && value.kind !== "either" && value.kind !== "literal" && value.kind !== "container";
}

/** The member is the function itself, or a descriptor straight around it. */
function isUnwrapped(member: Value, fn: FunctionInfo): boolean {
  return functionBehind(member) === fn && !("attributes" in member && member.attributes.get("__wrapped__"));
}
