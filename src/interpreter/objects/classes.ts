import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Namespace } from "../core/memory";
import { addEnumMembers } from "../standard/enum";
import { type Arguments, type ClassValue, type Frame, pathOf, str, type Value } from "../values";
import { copyEntries } from "./containers";
import { bindMember, callSpecial } from "./descriptors";
import { lookUp, ownMember } from "./members";
import { slotsOf } from "./slots";
import { hasUnknownAncestor, isEnum } from "./types";

/** Python makes these static or class methods without being told. */
const IMPLICIT_KINDS = [
  ["__new__", "staticmethod"],
  ["__init_subclass__", "classmethod"],
  ["__class_getitem__", "classmethod"],
] as const;
const MAX_ANCESTORS = 30;

export interface ClassParts {
  readonly name: string;
  readonly bases: readonly Value[];
  readonly namespace: Namespace;
  readonly metaclass: Value | undefined;
  /** The keywords of the `class` line, which go to `__init_subclass__`. */
  readonly keywords: Arguments;
  /** The frame of the `class` statement's body, if there is one. */
  readonly body: Frame | undefined;
}

/** What `type.__new__` does: it makes the class, tells its descriptors their names, and tells its parent. */
export function buildClass(machine: Machine, parts: ClassParts, node: SyntaxNode): ClassValue {
  const { name, bases, namespace, metaclass, keywords, body } = parts;
  const cls: ClassInfo | undefined = body?.scope.class;
  const attributes = machine.memory.namespace();
  const origin = cls?.node ?? node;
  const value: ClassValue = { kind: "class", origin, name, cls, bases, mro: [], metaclass, attributes, subclasses: [] };
  value.mro.push(value, ...linearise(bases));
  machine.memory.work += value.mro.length;
  copyEntries(machine, namespace, attributes);
  for (const [special, kind] of IMPLICIT_KINDS) {
    const slot = attributes.get(special);
    if (slot?.value.kind !== "function") continue;
    const descriptor = { kind, origin: slot.node, wrapped: slot.value, attributes: machine.memory.namespace() };
    machine.memory.set(attributes, special, descriptor, slot.node);
  }
  const clash = slotsOf(value)?.find((slot) => attributes.get(slot));
  if (clash) {
    const problem = {
      kind: "refused-attribute",
      reason: "slots",
      object: value,
      name: clash,
      member: ownMember(value, clash),
    } as const;
    fail(machine, node, problem, `ValueError: '${clash}' in __slots__ conflicts with class variable`);
  }
  if (body) body.builtClass = value;
  for (const base of bases) if (base.kind === "class") base.subclasses.push(value);

  if (isEnum(value)) addEnumMembers(machine, value);
  for (const [member, slot] of [...attributes.slots]) {
    if (slot.value.kind === "instance")
      callSpecial(machine, slot.value, "__set_name__", [value, str(slot.node, member)], node);
  }
  const hook = lookUp(value, "__init_subclass__", value).member;
  if (hook?.owner.kind === "class") {
    const bound = bindMember(machine, hook.value, undefined, value, { name: "__init_subclass__", node });
    call(machine, bound, keywords, { node, trigger: "special" });
  }
  if (hasUnknownAncestor(value)) for (const fn of cls?.methods ?? []) machine.unseen.release(fn);
  return value;
}

/** The metaclass that is named, or else the one that a base has. */
export function inheritedMetaclass(bases: readonly Value[]): Value | undefined {
  const metaclasses = bases.flatMap((base) => (base.kind === "class" && base.metaclass) || []);
  return metaclasses.find(({ kind }) => kind === "class") ?? metaclasses[0];
}

/** The C3 order of the ancestors. What lies behind a base from outside the paste is not known, and not listed. */
function linearise(bases: readonly Value[]): Value[] {
  const own = bases.filter((base) => pathOf(base) !== "builtins.object");
  const isSame = (one: Value, other: Value): boolean =>
    one === other || (!!pathOf(one) && pathOf(one) === pathOf(other));
  const [only, another] = own;
  if (!only) return own;
  if (only.kind === "class" && !another && only.mro.length < MAX_ANCESTORS) return only.mro;
  let queues = [...own.map((base) => (base.kind === "class" ? base.mro : [base])), own];
  const order: Value[] = [];
  while (order.length < MAX_ANCESTORS) {
    const heads = queues.flatMap(([head]) => head ?? []);
    const isFree = (head: Value): boolean => queues.every((queue) => queue.findIndex((one) => isSame(one, head)) <= 0);
    const next = heads.find(isFree) ?? heads[0];
    if (!next) return order;
    order.push(next);
    queues = queues.map((queue) => queue.filter((one) => !isSame(one, next)));
  }
  return [...order, { kind: "unknown", origin: order[0]?.origin as SyntaxNode, sources: [] }];
}
