// class User:
//     def __init__(self, name):
//         self.name = name
// print(User.name)    # type object 'User' has no attribute 'name'

import { reachingCures } from "../../cures/attributes/reach-attribute";
import type { AttributeRead } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classOf } from "../../interpreter/objects/types";
import { instanceDefinitionOf, mroOf, writesOn } from "../../interpreter/queries/classes";
import { isPlainlyMissing } from "../../interpreter/queries/outside-bases";
import type { ClassInfo } from "../../python/classes";
import { noClassAttribute } from "../../python/exceptions";
import { callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "instance-attribute-on-class",
  *detect(model): Iterable<Detection> {
    for (const read of traceOf(model).ofKind("get")) {
      const { object, member, name, node } = read;
      if (member || (object.kind !== "class" && object.kind !== "super") || isDunder(name)) continue;
      const cls = object.kind === "super" ? object.after.cls : object.cls;
      const definition = cls && node.type === "attribute" && !isOnReceiver(read) && instanceDefinitionOf(cls, name);
      const verdict = definition && judge(read, cls);
      if (verdict) yield describe(read, cls, definition, verdict);
    }
  },
} satisfies Detector;

/** `cls.x` in a classmethod is that method's mistake, and has its own id. */
function isOnReceiver({ node }: AttributeRead): boolean {
  return node.child("object")?.text === node.scope.enclosingMethod?.positional[0]?.name;
}

function judge(read: AttributeRead, cls: ClassInfo): Verdict | undefined {
  const { node, name, object } = read;
  const failure = traceOf(cls.model).failureAt(node, "missing-attribute");
  if (failure) return failing(failure);
  // With a base from a library, the interpreter cannot tell whether the class has the name.
  const hasOutsideBase = classOf(object)?.mro.some(({ kind }) => kind === "outside");
  if (object.kind !== "class" || !hasOutsideBase || writesOn(cls, name, "class").length > 0) return undefined;
  if (isPlainlyMissing(object, name)) return { ...goingWrong(read), raises: noClassAttribute(cls.name, name) };
  return callOf(node) || node.scope.enclosingClass === cls ? undefined : { severity: "advice" };
}

function describe(
  { node, object }: AttributeRead,
  cls: ClassInfo,
  definition: SyntaxNode,
  verdict: Verdict,
): Detection {
  const [written = node, name = node] = node.children;
  const whoSets = `${code(definition.scope.enclosingMethod?.name ?? "__init__")} sets ${code(definition)} on each object, so each has its own.`;
  const common = { ...verdict, node, cause: definition, cures: () => reachingCures(node, cls) };
  if (object.kind === "super") {
    const message = `${whoSets} ${code(written)} looks only in the base classes, never on the object.`;
    return { ...common, title: `${code(written)} does not see ${code(name)}`, message };
  }
  const outcome = verdict.raises
    ? "which never gets one"
    : "so this finds only what a base class may have under that name";
  const owner = node.scope.enclosingMethod?.owner;
  const hint =
    owner && !mroOf(owner).includes(cls) ? ` This code has to be handed the ${code(cls.name)} that you mean.` : "";
  return {
    ...common,
    title: `${code(name)} belongs to each ${code(cls.name)} object, not to the class`,
    message: `${whoSets} ${code(written)} is the class itself, ${outcome}.${hint}`,
  };
}
