import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { Scope } from "../../python/scopes";
import { addTo, callOf, countUpTo, type Span, type SyntaxNode } from "../../python/syntax";
import type { Memory } from "./memory";

const CHANGING_METHODS = new Set(
  "append extend insert remove pop popitem clear sort reverse update setdefault add discard".split(" "),
);
const CONSTRUCTORS = new Set(["__init__", "__post_init__"]);
const ANY_NAME = "*";
const MAX_WORK_AT_START = 5000;
/** The code may run during any call that we cannot see. */
const AT_ANY_TIME = Number.POSITIVE_INFINITY;

/** The effects of one kind, by the name that they concern: when they may last have happened. */
type Times = Map<string, number>;

/**
 * Some of the paste's code runs out of our sight: a callback, the later rounds of a loop, a call past the budget.
 * This keeps the names that such code assigns, so that what we last saw under them is no longer trusted.
 */
export class Unseen {
  private readonly attributes: Times = new Map();
  private readonly variables: Times = new Map();
  /** The variables and attributes through which a container is changed in place. */
  private readonly containers: Times = new Map();
  private readonly released = new Set<Scope>();
  private lastCallAt = 0;
  /** How many references have been looked through. */
  private work = 0;
  private hasReleasedAll = false;

  constructor(
    private readonly model: Model,
    private readonly memory: Memory,
  ) {}

  /** Code that we cannot see is running now, and may call whatever was released. */
  noteCall(): void {
    this.lastCallAt = ++this.memory.time;
  }

  /** From now on, this function may run during any call that we cannot see. */
  release(fn: FunctionInfo): void {
    this.addEffects(fn.scope, undefined, AT_ANY_TIME, this.released);
  }

  releaseAll(): void {
    if (this.hasReleasedAll) return;
    this.hasReleasedAll = true;
    for (const fn of this.model.functions) this.release(fn);
  }

  /** This code may just have run, perhaps many times. */
  skip(code: SyntaxNode): void {
    this.noteCall();
    this.addEffects(code.scope, code, this.lastCallAt, new Set());
    // Released functions are not looked through again, which keeps a long program affordable.
    if (this.work > MAX_WORK_AT_START + this.model.tree.nodeCount) this.releaseAll();
  }

  /** An attribute was assigned on an unknown object, which may be one that we know. */
  noteAttribute(name: string): void {
    this.noteCall();
    note(this.attributes, name, this.lastCallAt);
  }

  mayHaveSetAttribute(name: string, since: number): boolean {
    return this.isLater(this.attributes.get(name), since);
  }

  /** The same, counting `setattr` with a name that we cannot read. */
  mayHaveAddedAttribute(name: string, since: number): boolean {
    return this.mayHaveSetAttribute(name, since) || this.isLater(this.attributes.get(ANY_NAME), since);
  }

  mayHaveSetVariable(name: string, since: number): boolean {
    return this.isLater(this.variables.get(name), since);
  }

  mayHaveChangedContainer(name: string, since: number): boolean {
    return this.isLater(this.containers.get(name), since);
  }

  private isLater(time: number | undefined, since: number): boolean {
    return time !== undefined && Math.min(time, this.lastCallAt) > since;
  }

  /** Takes in what the code assigns, and the same for every function that it mentions by name. */
  private addEffects(start: Scope, part: Span | undefined, time: number, seen: Set<Scope>): void {
    const functionsByName = this.model.once(indexFunctions);
    const pending = [start];
    for (let scope = pending.pop(), span = part; scope; scope = pending.pop(), span = undefined) {
      if (!span && (seen.has(scope) || this.released.has(scope))) continue;
      if (!span) seen.add(scope);

      const mention = (name: string, node: SyntaxNode): void => {
        for (const fn of functionsByName.get(name) ?? []) pending.push(fn.scope);
        if (isChangedInPlace(node)) note(this.containers, name, time);
      };
      const references = partWithin(span, scope.references, (node) => node);
      for (const node of references) {
        mention(scope.mangle(node.text), node);
        if (node.text === "setattr") note(this.attributes, ANY_NAME, time);
      }
      for (const { node, name, mode, object } of partWithin(span, scope.attributes, (use) => use.node)) {
        if (mode !== "load" && !setsUpNewObject(scope, object)) note(this.attributes, name, time);
        if (mode !== "store") mention(name, node);
      }
      for (const name of scope.declared.keys()) note(this.variables, name, time);
      for (const inner of partWithin(span, scope.children, ({ node }) => node)) pending.push(inner);
      this.work += references.length;
      if (span) this.memory.work += references.length / 8;
    }
  }
}

/** The items that start within the span. Items of different statements are in source order. */
function partWithin<Item>(
  span: Span | undefined,
  items: readonly Item[],
  nodeOf: (item: Item) => Span,
): readonly Item[] {
  if (!span) return items;
  const countBefore = (offset: number): number => countUpTo(items, offset - 1, (item) => nodeOf(item).start);
  return items.slice(countBefore(span.start), countBefore(span.end));
}

function note(times: Times, name: string, time: number): void {
  times.set(name, Math.max(time, times.get(name) ?? 0));
}

/** By the name that leads to it. A class's name leads to its constructor, and a decorated name to the wrappers. */
function indexFunctions(model: Model): Map<string, FunctionInfo[]> {
  const index = new Map<string, FunctionInfo[]>();
  for (const fn of model.functions) {
    const isConstructor = fn.owner && (CONSTRUCTORS.has(fn.name) || fn.name === "__new__" || fn.name === "__call__");
    addTo(index, isConstructor ? fn.owner.name : fn.storedName, fn);
  }
  for (const { callee, target } of model.decorations) {
    const decorators = index.get((callee.child("attribute") ?? callee).text) ?? [];
    for (const decorator of decorators.slice(0, 2)) addTo(index, target.name, decorator);
  }
  return index;
}

/** `self.x = ...` in `__init__` changes no object that already exists. */
function setsUpNewObject({ function: fn }: Scope, object: SyntaxNode): boolean {
  return !!fn && CONSTRUCTORS.has(fn.name) && object.text === fn.positional[0]?.name;
}

/** As in `items.append(x)`, `table[key] = x`, `table[key].append(x)` and `items += more`. */
function isChangedInPlace(node: SyntaxNode): boolean {
  const { parent, field } = node;
  if (parent?.type === "attribute" && field === "object") {
    return !!callOf(parent) && CHANGING_METHODS.has(parent.child("attribute")?.text ?? "");
  }
  if (parent?.type === "subscript" && field === "value") {
    return parent.field === "left" || parent.parent?.type === "delete_statement" || isChangedInPlace(parent);
  }
  return parent?.type === "augmented_assignment" && field === "left";
}
