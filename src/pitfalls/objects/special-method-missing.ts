// class Shelf:
//     def __init__(self):
//         self.books = []
// len(Shelf())          # object of type 'Shelf' has no len()
// Shelf() == Shelf()    # False

import { addSpecialMethod, renameFromPython2 } from "../../cures/methods/add-special-method";
import { specialMethodMeantBy } from "../../intent/special-names";
import type { Use } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isAbridged, mroOf } from "../../interpreter/queries/classes";
import { methodOf } from "../../interpreter/queries/methods";
import { type Lack, lackNamedBy, lacksOf } from "../../interpreter/queries/missing-specials";
import { SPECIAL_METHODS } from "../../python/special-methods";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { probably } from "../quoted";

type Missing = Omit<Lack, "sign">;

const PYTHON_2_NAMES: Readonly<Record<string, string>> = {
  __next__: "next",
  __truediv__: "__div__",
  __rtruediv__: "__rdiv__",
};

export default {
  id: "special-method-missing",
  role: "symptom",
  *detect(model, quoted, isAccountedFor): Iterable<Detection> {
    const reported = new Set<string>();
    for (const lack of lacksOf(model)) {
      const { cls, special, sign } = lack;
      const key = `${cls.node.index} ${special}`;
      if (reported.has(key) || isAbridged(cls) || isMisspelt(lack)) continue;
      if (sign.kind === "failure" && isAccountedFor(sign)) continue;
      reported.add(key);
      yield describe(lack, sign.node, sign.kind === "failure" ? failing(sign) : judgeFallback(lack, sign));
    }
    for (const error of quoted) {
      const lack = lackNamedBy(model, error.message);
      if (!lack || reported.has(`${lack.cls.node.index} ${lack.special}`) || isMisspelt(lack)) continue;
      yield describe(lack, lack.cls.nameNode, probably(error));
    }
  },
} satisfies Detector;

function describe(lack: Missing, node: SyntaxNode, verdict: Verdict): Detection {
  const { cls, special } = lack;
  const old = methodOf(cls, PYTHON_2_NAMES[special] ?? "");
  return {
    ...verdict,
    node,
    title: `${code(cls.name)} has no ${code(special)}`,
    message: explain(lack),
    cures: () => [old ? renameFromPython2(old, special) : addSpecialMethod(cls, special)],
  };
}

function isMisspelt({ cls, special }: Missing): boolean {
  const spellings = special === "__str__" ? [special, "__repr__"] : [special];
  return mroOf(cls).some(({ methods }) => methods.some((fn) => spellings.includes(specialMethodMeantBy(fn) ?? "")));
}

/** Telling objects apart with `==` may be meant, but not with an object that is made on the spot. */
function judgeFallback({ cls, special }: Lack, use: Use): Verdict {
  const trace = traceOf(cls.model);
  const isMadeHere = use.node.children.some((side) =>
    trace.eventsAt(side).some((event) => event.kind === "call" && event.target.kind === "class"),
  );
  const isDenied = use.node.parent?.type === "not_operator" || use.node.parent?.parent?.type === "not_operator";
  const hasState = (methodOf(cls, "__init__")?.parameters.length ?? 0) > 1;
  const isWrong =
    special === "__eq__" && isMadeHere && hasState && !isDenied && use.node.statement.type !== "assert_statement";
  return isWrong ? goingWrong(use) : { severity: "advice" };
}

function explain({ cls, special }: Missing): string {
  const name = code(cls.name);
  if (special === "__eq__")
    return `Without ${code("__eq__")}, ${code("==")} only asks whether both sides are the very same object. Two objects of ${name} are never equal, whatever they hold.`;
  if (special === "__str__")
    return `Without ${code("__str__")} or ${code("__repr__")}, ${code("print")} shows only the class's name and the object's address.`;
  if (special === "__repr__")
    return `A list or a dict shows its items with ${code("__repr__")}, never with ${code("__str__")}. Without it you see only the class's name and an address.`;
  if (special === "__hash__")
    return `A class that defines ${code("__eq__")} loses the ${code("__hash__")} that it inherits, because equal objects must have equal hashes. So its objects cannot go in a set or be a dict's keys.`;
  const method = SPECIAL_METHODS.get(special);
  if (!method)
    return `The left side cannot handle an object of ${name}, so Python asks the right side for ${code(special)}. ${code(special.replace("__r", "__"))} serves only an object on the left.`;
  const header = code(`def ${special}(${["self", ...(method.parameters ?? [])].join(", ")}):`);
  const isOrdering = /^[<>]/.test(method.operator ?? "");
  const legacy = isOrdering && methodOf(cls, "__cmp__") ? ` Python 3 ignores ${code("__cmp__")}.` : "";
  const partner = special === "__enter__" ? ` and ${code("__exit__")}` : "";
  return `For ${code(method.calledFor)}${isOrdering ? ", and to sort," : ""} Python calls the class's ${code(special)}.${legacy} If you mean the object itself, give ${name} a ${header}${partner}. If you mean one of its attributes, name that.`;
}
