import { dataclassDecoration, isField } from "../../interpreter/queries/dataclasses";
import { bodyAround, memberStatement, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { addTo, type SyntaxNode } from "../../python/syntax";
import { defaultFactory } from "../classes/default-factory";
import type { Cure } from "../cure";
import { assignAfterClass } from "./assign-after-class";
import { decorateAfterClass } from "./decorate-after-class";
import { defineAfterClass } from "./define-after-class";
import { sentinelDefault } from "./sentinel-default";

/**
 * Has `node` evaluated once the class `anchor` exists, in the way that suits its place. `peers` have the same trouble:
 * those in the same kind of place go along, so that they keep their order.
 */
export function postpone(anchor: ClassInfo, node: SyntaxNode, peers: readonly SyntaxNode[]): Cure | undefined {
  const { model } = anchor;
  const cls = anchor.body.contains(node) ? bodyAround(node) : anchor;
  if (!cls) return undefined;
  const place = placeOf(model, node);
  const alike = peers.filter(
    (peer) => bodyAround(peer) === bodyAround(node) && placeOf(model, peer).kind === place.kind,
  );
  switch (place.kind) {
    case "default": {
      const failing = place.fn.parameters.filter(({ defaultValue }) =>
        alike.some((one) => defaultValue?.contains(one)),
      );
      return sentinelDefault(place.fn, failing);
    }
    case "decorator": {
      const places = alike.map((peer) => placeOf(model, peer));
      const decorations = places.flatMap((one) => (one.kind === "decorator" ? [one.decoration] : []));
      return decorateAfterClass(cls, decorations, anchor);
    }
    case "statement":
      if (dataclassDecoration(cls) && isField(cls, node.statement)) return defaultFactory(cls, node);
      return assignAfterClass(
        cls,
        alike.map((peer) => memberStatement(cls, peer)).filter((statement) => !isField(cls, statement)),
        anchor,
      );
    case "bases": {
      const nested = model.classAt(node.statement);
      return nested && nested !== anchor ? defineAfterClass(anchor, nested) : undefined;
    }
    case "annotation":
      return undefined;
  }
}

/** One cure for nodes that stand in different kinds of place, described by that of the first. */
export function postponeAll(anchor: ClassInfo, nodes: readonly SyntaxNode[]): Cure | undefined {
  const groups = new Map<unknown, SyntaxNode[]>();
  for (const node of nodes) {
    const place = placeOf(anchor.model, node);
    addTo(groups, place.kind === "default" ? place.fn : place.kind, node);
  }
  const cures = [...groups.values()].map((group) => group[0] && postpone(anchor, group[0], group));
  if (!cures[0] || !cures.every((cure) => cure !== undefined)) return undefined;
  return { ...cures[0], edits: cures.flatMap(({ edits }) => edits) };
}
