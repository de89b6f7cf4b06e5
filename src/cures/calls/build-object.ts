import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { insertAtTop } from "../editing/statements";
import { replace } from "../edits";

/** Makes a classmethod fill in a new object. `owners` are the `cls` of each `cls.x` that belongs on that object. */
export function buildObject(fn: FunctionInfo, owners: readonly SyntaxNode[], result: SyntaxNode): Cure {
  const object = freshLocal(fn, "instance");
  const making = `${object} = ${fn.positional[0]?.name}()`;
  return {
    id: "build-object",
    title: "make an object, and fill that in",
    summary: `Start with ${code(making)}, set the attributes on ${code(object)}, and return it.`,
    edits: [insertAtTop(fn.body, [making]), ...[...owners, result].map((node) => replace(node, object))],
  };
}
