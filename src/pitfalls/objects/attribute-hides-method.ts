// class Player:
//     def __init__(self):
//         self.score = 7    # from now on this hides the method
//     def score(self): ...
// Player().score()          # 'int' object is not callable

import { renameAttribute } from "../../cures/attributes/instance-attributes";
import type { AttributeWrite } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { typeNameOf } from "../../interpreter/objects/types";
import { readsNamed } from "../../interpreter/queries/classes";
import { methodOf } from "../../interpreter/queries/methods";
import { attributesOnSelf, isInstantiated } from "../../interpreter/queries/objects";
import { isNone } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import { notCallable } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { callOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "attribute-hides-method",
  *detect(model, quoted): Iterable<Detection> {
    const seen = new Set<FunctionInfo>();
    for (const write of traceOf(model).ofKind("set")) {
      const { object, name, previous, isStored, node } = write;
      const isOverMethod =
        previous?.owner.kind === "class" && /^(function|staticmethod|classmethod)$/.test(previous.value.kind);
      const cls =
        isOverMethod && isStored && object.kind === "instance" && node.type === "attribute"
          ? object.type.cls
          : undefined;
      const method = cls && methodOf(cls, name);
      const verdict = method?.owner && !seen.has(method) && judge(write, cls as ClassInfo, method, quoted);
      if (!cls || !method || !verdict) continue;
      seen.add(method);
      yield {
        ...verdict,
        node,
        title: `${code(node)} hides the method ${code(method.name)}`,
        message: `Data and methods share one set of names, and Python looks on the object first. Once this line has run, ${code(`.${method.name}()`)} tries to call the stored value, not the method on line ${model.lineOf(method.nameNode)}.`,
        cures: () => [renameAttribute(cls, method)],
      };
    }
  },
} satisfies Detector;

function judge(write: AttributeWrite, cls: ClassInfo, method: FunctionInfo, quoted: QuotedErrors): Verdict | undefined {
  const { model } = cls;
  const { value, name, node } = write;
  const calls = readsNamed(model, name).filter(
    ({ object, member, node }) => object === write.object && member?.owner === object && callOf(node),
  );
  const [failure] = calls.flatMap(
    (read) => traceOf(model).failureAt(callOf(read.node) ?? read.node, "not-callable") ?? [],
  );
  if (failure) return failing(failure);
  // Storing a function there overrides the method for one object, which may be meant.
  if (value.kind !== "unknown" && value.kind !== "literal" && value.kind !== "container" && value.kind !== "outside")
    return undefined;
  const isGetter = attributesOnSelf(method).some(
    (use) => use.name === name && use.mode !== "store" && !callOf(use.node),
  );
  const isData = (value.kind === "literal" && !isNone(value)) || value.kind === "container" || isGetter;
  const error = findQuoted(quoted, { kind: "not-callable" });
  const isCalled = model.attributesNamed(name).some((use) => callOf(use.node));
  const stored = typeNameOf(value);
  const mayBeIt =
    error?.complaint?.kind === "not-callable" && (!stored || [stored, undefined].includes(error.complaint.owner));
  if (error && mayBeIt && (isData || isCalled)) return probably(error);
  if (!isData) return undefined;
  const call = calls.find(
    ({ member, certainty }) => !member?.isMaybeUnset && member?.node === node && certainty !== "doubtful",
  );
  const raises = stored ? notCallable(stored) : "TypeError";
  if (call && !isInstantiated(cls)) return { ...goingWrong(call), failsAt: call.node, raises };
  if (call && !call.trial) return { severity: "error", failsAt: call.node, raises };
  const isAlways =
    node.statement.parent === node.scope.function?.body && node.scope.function?.name === "__init__" && !method.isStub;
  if (!isAlways || isInstantiated(cls) || node.scope.enclosingClass !== method.owner) return { severity: "advice" };
  return { severity: "error", raises, condition: `when ${code(method.name)} is called` };
}
