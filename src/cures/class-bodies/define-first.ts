import { isFreestanding } from "../../intent/receivers";
import { type EarlyRead, earlyReadsOf } from "../../interpreter/queries/early-reads";
import { type MissingName, peersOf } from "../../interpreter/queries/missing-names";
import { bodyAround, memberStatement, outermostClass, placeOf } from "../../python/class-bodies";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf } from "../../python/syntax";
import type { Cure } from "../cure";
import { assignAfterClass } from "./assign-after-class";
import { moduleFunction } from "./module-function";
import { isInType, quoteTypes } from "./own-name";
import { postpone } from "./postpone";
import { moveDown, moveUp } from "./reorder";

/** The cures for a class body that reads a name which it binds further down. */
export function defineMemberFirst(missing: MissingName): (Cure | undefined)[] {
  const { node, cls, meant } = missing;
  const { model } = cls;
  if (isInType(model, node)) return quoteTypes(model, node, peersOf(missing));
  const user = memberStatement(cls, node);
  const fn = meant.value && model.functionAt(meant.value);
  return [
    fn && isFreestanding(fn) ? moduleFunction(fn) : undefined,
    moveDown(cls, user) ?? moveUp(model, node, memberStatement(cls, meant.node), user),
  ];
}

/** The cures for a definition that needs something which stands below it. */
export function defineOutsiderFirst(model: Model, { node, binding, statement, site }: EarlyRead): (Cure | undefined)[] {
  const definition = binding.node.statement;
  const cls = site === node ? bodyAround(node) : undefined;
  if (!cls) return [moveUp(model, node, definition, statement)];
  const peers = earlyReadsOf(model)
    .filter((other) => other.binding === binding && bodyAround(other.node) === cls)
    .map((other) => other.node);
  if (isInType(model, node)) return quoteTypes(model, node, peers);
  const { kind } = placeOf(model, node);
  const statements = peers.map((peer) => memberStatement(cls, peer));
  const canWait = kind === "statement" && definition.parent === statement.parent;
  const reordered =
    moveUp(model, node, definition, statement) ??
    (canWait ? assignAfterClass(cls, statements, outermostClass(cls), definition) : undefined);
  if (kind !== "default") return [reordered];
  const postponed = postpone(cls, node, peers);
  // Moved up, the function would still run on import, and just once.
  const called = callOf(node) && binding.value && model.functionAt(binding.value);
  return called && asksOutside(called) ? [postponed, reordered] : [reordered, postponed];
}

/** It uses something that is imported or left out, such as a database or a clock, whose answer may change. */
function asksOutside({ model, scope }: FunctionInfo): boolean {
  return scope.references
    .map((read) => model.resolve(read))
    .some(({ status, bindings }) => status === "unbound" || bindings.some(({ kind }) => kind === "import"));
}
