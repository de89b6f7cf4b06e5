import { receiverAt } from "../../interpreter/queries/expressions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { prependArgument } from "../editing/signatures";
import { replace } from "../edits";

/** Passes the `tank` of `tank.share` to a call that Python does not bind. */
export function passBoundObject(model: Model, call: SyntaxNode, bound: SyntaxNode): Cure | undefined {
  const object = bound.child("object");
  if (!object || object.scope !== call.scope) return undefined;
  // An expression such as `Tank()` must still run only once, so the method is then reached through its class.
  const isRepeatable = object.findAll("call").length === 0;
  const cls = isRepeatable ? undefined : receiverAt(model, object)?.cls;
  if (!isRepeatable && (!cls || !call.contains(object) || object.text.startsWith("super("))) return undefined;
  return {
    id: "pass-self",
    title: "pass the object yourself",
    summary: `Give ${code(object)} as the first argument.`,
    edits: [...(cls ? [replace(object, cls.name)] : []), ...prependArgument(call, object.text)],
  };
}
