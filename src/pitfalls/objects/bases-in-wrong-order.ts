// class Bird: ...
// class Duck(Bird): ...
// class Mallard(Bird, Duck): ...    # Cannot create a consistent method resolution order

import { dropBase } from "../../cures/classes/base-list";
import { mroOf } from "../../interpreter/queries/classes";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { whenReached } from "../failures";

export default {
  id: "bases-in-wrong-order",
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      const bases = cls.baseNodes;
      for (const [index, base] of bases.slice(0, -1).entries()) {
        const heir = bases.slice(index + 1).find((later) => derivesFrom(model, later, base));
        if (!heir) continue;
        yield {
          ...whenReached(model, base),
          raises: "TypeError: Cannot create a consistent method resolution",
          node: base,
          title: `${code(base)} is listed before its own subclass ${code(heir)}`,
          message: `Python searches the bases from left to right, and a subclass always before its parent. Here those two rules disagree, so it refuses to make ${code(cls.name)}.`,
          cures: () => [dropBase(base, heir)],
        };
      }
    }
  },
} satisfies Detector;

function classAt(model: Model, base: SyntaxNode): ClassInfo | undefined {
  const [value, another] = new Set(knownValuesAt(model, base));
  return value?.kind === "class" && !another ? value.cls : undefined;
}

function derivesFrom(model: Model, heir: SyntaxNode, base: SyntaxNode): boolean {
  const [child, parent] = [classAt(model, heir), classAt(model, base)];
  if (!child || child === parent) return false;
  return parent ? mroOf(child).includes(parent) : base.text === "object";
}
