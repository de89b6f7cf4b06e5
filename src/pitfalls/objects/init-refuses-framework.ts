// class CartTest(unittest.TestCase):
//     def __init__(self):    # the test runner makes the object, and passes the test's name
//         self.cart = []

import { initToSetUp, passArgumentsToParent } from "../../cures/methods/framework-init";
import type { ErrorToExplain } from "../../errors/error";
import { hasUnknownAncestor } from "../../interpreter/objects/types";
import { errorOnCount } from "../../interpreter/queries/arguments";
import { classValueOf } from "../../interpreter/queries/classes";
import { libraryHookOf } from "../../interpreter/queries/hooks";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import type { Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "init-refuses-framework",
  supersedes: ["parent-init-not-called"],
  *detect(model, quoted): Iterable<Detection> {
    for (const init of methodsOf(model)) {
      if (init.name !== "__init__" || init.decorations.length > 0 || init.positional[0]?.name !== "self") continue;
      const { owner } = init;
      const value = classValueOf(owner);
      const isMadeByHand = (): boolean => constructionsOf(owner).some(({ trigger }) => trigger === "call");
      const verdict = value && hasUnknownAncestor(value) && !isMadeByHand() && judge(init, quoted);
      if (!verdict) continue;
      const hedge = verdict.isCertain === false ? "probably " : "";
      const base = code(owner.baseNodes.at(-1) ?? "object");
      yield {
        ...verdict,
        node: init.nameNode,
        title: `${code(`${owner.name}.__init__`)} ${hedge}does not take what the framework passes`,
        message: `You ${hedge}do not make the ${code(owner.name)} objects yourself. The framework does, with the arguments that ${base} takes, and your ${code("__init__")} replaces the one that took them.`,
        cures: () => [initToSetUp(init), passArgumentsToParent(init)],
      };
    }
  },
} satisfies Detector;

function judge(init: Method, quoted: QuotedErrors): Verdict | undefined {
  const hook = libraryHookOf(init);
  if (hook) {
    const raises = errorOnCount(init, hook.count + 1);
    if (!raises) return undefined;
    // One that asks for more may be made by hand, in code that is not shown.
    if (init.parameters.length > 1 && !findQuoted(quoted, raises)) return undefined;
    return { severity: "error", raises, condition: "when the framework makes an object" };
  }
  const error = quoted.find((one) => isRefusalBy(init, one));
  return error && probably(error);
}

/** The error is about an argument that this `__init__` has no place for, and no line of the asker's made the call. */
function isRefusalBy({ owner, parameters, positional }: Method, { complaint, text, frames }: ErrorToExplain): boolean {
  if (complaint?.kind !== "extra-argument" && complaint?.kind !== "unexpected-keyword") return false;
  const named = /(\w+)\.__init__/.exec(text)?.[1] ?? owner.name;
  if (!/^(__)?init(__)?$/.test(complaint.callee ?? "") || named !== owner.name) return false;
  if (frames.at(-1)?.isInLibrary === false) return false;
  if (complaint.kind === "unexpected-keyword")
    return !parameters.some(({ kind, name }) => kind === "kwargs" || name === complaint.name);
  const takes = Number(/(\d+) (?:positional )?argument/.exec(text)?.[1]);
  return takes === positional.length && !parameters.some(({ kind }) => kind === "varargs");
}
