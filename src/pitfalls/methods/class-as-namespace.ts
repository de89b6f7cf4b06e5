// class MathUtils:
//     @staticmethod
//     def double(n): ...    # nothing but static methods: a module already groups functions

import { dissolveClass } from "../../cures/classes/dissolve-class";
import { writesOn } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { callOf, isDocstring, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "class-as-namespace",
  judgesDesign: true,
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      if (!holdsOnlyFunctions(cls) || !isOnlyAPrefix(cls)) continue;
      yield {
        severity: "advice",
        node: cls.nameNode,
        title: `${code(cls.name)} could be plain functions`,
        message: `Every method of ${code(cls.name)} is static, so the class only groups them. In Python a module already does that, and a function does not need a class around it.`,
        cures: () => [dissolveClass(cls)],
      };
    }
  },
} satisfies Detector;

function holdsOnlyFunctions(cls: ClassInfo): boolean {
  const { methods, body } = cls;
  if (methods.length === 0 || !methods.every((fn) => kindOf(fn) === "staticmethod" && !isDunder(fn.name))) return false;
  const others = body.children.filter((one) => one.type !== "decorated_definition" && !isDocstring(one));
  return others.every((statement) => isConstant(cls, statement)) && methods.length > (others.length > 0 ? 1 : 0);
}

function isConstant(cls: ClassInfo, statement: SyntaxNode): boolean {
  const name = statement.children[0]?.child("left")?.text ?? "";
  return /^_?[A-Z][A-Z\d_]*$/.test(name) && writesOn(cls, name, "class").length === 0;
}

/** No base, subclass or decorator gives it a role, and it is never passed around as a value. */
function isOnlyAPrefix(cls: ClassInfo): boolean {
  const hasBase = cls.baseNodes.some(({ text }) => text !== "object");
  if (hasBase || cls.metaclassNode || cls.decorations.length > 0 || cls.scope.parent?.class) return false;
  return cls.model
    .referencesTo(cls.node.scope, cls.name)
    .every((use) => attributeReadFrom(use) !== undefined || callOf(use));
}
