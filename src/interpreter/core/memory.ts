import type { SyntaxNode } from "../../python/syntax";
import { either, type Value } from "../values";

export interface Slot {
  readonly value: Value;
  /** The target that was assigned. */
  readonly node: SyntaxNode;
  readonly writtenAt: number;
  /** Only some paths have set it. */
  readonly isMaybeUnset: boolean;
  /** In a dict or set: the key as an object. */
  readonly key: Value | undefined;
}

/** The slot for whatever was stored under names or keys that we do not know. With it, any name may be there. */
export const OTHERS = "\0others";

/** Variables, attributes or items. All that a program can change lives in these. */
export class Namespace {
  readonly slots = new Map<string, Slot>();

  constructor(readonly madeAt: number) {}

  get(name: string): Slot | undefined {
    return this.slots.get(name);
  }

  get isOpen(): boolean {
    return this.slots.has(OTHERS);
  }

  get names(): string[] {
    return [...this.slots.keys()].filter((name) => name !== OTHERS);
  }
}

/** One write, or with no namespace a point where paths part. It also stands for all of memory after it. */
export interface Version {
  readonly previous: Version | undefined;
  readonly depth: number;
  readonly time: number;
  readonly namespace: Namespace | undefined;
  readonly name: string;
  readonly before: Slot | undefined;
  readonly after: Slot | undefined;
}

type Changes = Map<Namespace, Map<string, { readonly before: Slot | undefined; after: Slot | undefined }>>;

/**
 * Lets the interpreter follow both sides of a condition without copying anything. Writes form a tree, and moving to
 * another path undoes the writes up to the fork and redoes those of the other side.
 */
export class Memory {
  time = 0;
  /** How many writes have been undone, redone or compared. */
  work = 0;
  head: Version = newVersion(undefined, 0, undefined, "", undefined, undefined);
  private lastForkAt = -1;

  namespace(): Namespace {
    return new Namespace(++this.time);
  }

  set(namespace: Namespace, name: string, value: Value, node: SyntaxNode, key?: Value): void {
    this.write(namespace, name, { value, node, writtenAt: ++this.time, isMaybeUnset: false, key });
  }

  copy(namespace: Namespace, name: string, { value, node, isMaybeUnset, key }: Slot): void {
    this.write(namespace, name, { value, node, writtenAt: ++this.time, isMaybeUnset, key });
  }

  /** Records that something may be stored under a name that we do not know. */
  open(namespace: Namespace, value: Value, node: SyntaxNode): void {
    const others = namespace.get(OTHERS)?.value;
    if (others?.kind === "unknown" && value.kind === "unknown") return;
    this.set(namespace, OTHERS, others ? either(node, [others, value], true) : value, node);
  }

  write(namespace: Namespace, name: string, slot: Slot | undefined): void {
    if (slot === namespace.get(name)) return;
    // No other path can know a namespace that was made since the last fork.
    if (namespace.madeAt <= this.lastForkAt) {
      this.head = newVersion(this.head, this.time, namespace, name, namespace.get(name), slot);
    }
    put(namespace, name, slot);
  }

  /** Marks the present state as one to come back to. */
  fork(): Version {
    this.lastForkAt = ++this.time;
    this.head = newVersion(this.head, this.time, undefined, "", undefined, undefined);
    return this.head;
  }

  switchTo(version: Version): void {
    if (version === this.head) return;
    const fork = commonAncestor(this.head, version);
    for (const { namespace, name, before } of this.writesSince(fork, this.head)) put(namespace, name, before);
    for (const { namespace, name, after } of this.writesSince(fork, version).reverse()) put(namespace, name, after);
    this.head = version;
  }

  /** Goes back for good to a fork on the present path. Objects made since keep their state, for detectors to read. */
  abandonTo(fork: Version): void {
    for (const { namespace, name, before } of this.writesSince(fork, this.head)) {
      if (namespace && namespace.madeAt <= fork.time) put(namespace, name, before);
    }
    this.head = fork;
  }

  /** Makes the present state cover another path's as well. */
  mergeWith(version: Version): void {
    const fork = commonAncestor(this.head, version);
    const ours = this.changesSince(fork, this.head);
    const theirs = this.changesSince(fork, version);
    for (const [namespace, changes] of theirs) {
      const isOnlyTheirs = namespace.madeAt > fork.time && !ours.has(namespace);
      for (const [name, { after }] of changes) {
        this.write(namespace, name, isOnlyTheirs ? after : joinSlots(namespace.get(name), after));
      }
    }
    for (const [namespace, changes] of ours) {
      const alsoTheirs = theirs.get(namespace);
      if (namespace.madeAt > fork.time && !alsoTheirs) continue;
      for (const [name, { before, after }] of changes) {
        if (!alsoTheirs?.has(name)) this.write(namespace, name, joinSlots(after, before));
      }
    }
  }

  /** The latest first. */
  private writesSince(fork: Version, end: Version): Version[] {
    const writes: Version[] = [];
    for (let one: Version | undefined = end; one && one !== fork; one = one.previous) writes.push(one);
    this.work += writes.length;
    return writes;
  }

  private changesSince(fork: Version, end: Version): Changes {
    const changes: Changes = new Map();
    // Oldest first, so that a dict keeps its order.
    for (const { namespace, name, before, after } of this.writesSince(fork, end).reverse()) {
      if (!namespace) continue;
      let names = changes.get(namespace);
      if (!names) {
        names = new Map();
        changes.set(namespace, names);
      }
      const change = names.get(name);
      if (change) change.after = after;
      else names.set(name, { before, after });
    }
    return changes;
  }
}

function newVersion(
  previous: Version | undefined,
  time: number,
  namespace: Namespace | undefined,
  name: string,
  before: Slot | undefined,
  after: Slot | undefined,
): Version {
  return { previous, depth: previous ? previous.depth + 1 : 0, time, namespace, name, before, after };
}

function put(namespace: Namespace | undefined, name: string, slot: Slot | undefined): void {
  if (slot) namespace?.slots.set(name, slot);
  else namespace?.slots.delete(name);
}

function commonAncestor(first: Version, second: Version): Version {
  let [one, other] = [first, second];
  while (one !== other) {
    if (one.depth < other.depth) [one, other] = [other, one];
    one = one.previous ?? other;
  }
  return one;
}

function joinSlots(one: Slot | undefined, other: Slot | undefined): Slot | undefined {
  if (one === other || (one?.isMaybeUnset && (!other || one.value === other.value))) return one;
  if (!one || !other) return { ...((one ?? other) as Slot), isMaybeUnset: true };
  const latest = one.writtenAt > other.writtenAt ? one : other;
  return {
    ...latest,
    value: either(latest.node, [one.value, other.value]),
    writtenAt: Math.min(one.writtenAt, other.writtenAt),
    isMaybeUnset: one.isMaybeUnset || other.isMaybeUnset,
  };
}
