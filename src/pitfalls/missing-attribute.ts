import { isAbridged, isOpaqueClass } from "../interpreter/queries/classes";
import type { UnansweredRead } from "../interpreter/queries/objects";
import { hasOnlyPlainBases, isPlainlyMissing } from "../interpreter/queries/outside-bases";
import { noAttribute } from "../python/exceptions";
import type { Model } from "../python/model";
import { type SyntaxNode, stringValue } from "../python/syntax";
import { failing, goingWrong, type Verdict } from "./failures";
import { findQuoted, probably, type QuotedErrors } from "./quoted";

/**
 * Whether a read that found nothing is a mistake. Where the interpreter cannot be sure, it takes either the asker's
 * error or `isEvident`: the detector has found the very line that was meant to set the attribute.
 */
export function judgeUnanswered(
  { read, object, cls, failure }: UnansweredRead,
  quoted: QuotedErrors,
  isEvident: boolean,
): Verdict | undefined {
  if (failure && failure.certainty !== "doubtful") return failing(failure);
  if (isEvident && !isAbridged(cls) && !isUsedByName(cls.model, read.name)) {
    if (failure) return failing(failure);
    const isMissing = isOpaqueClass(cls) ? isPlainlyMissing(object.type, read.name) : hasOnlyPlainBases(object.type);
    if (isMissing) return { ...goingWrong(read), failsAt: read.node, raises: noAttribute(cls.name, read.name) };
  }
  const error = findQuoted(quoted, { kind: "no-attribute", name: read.name });
  const owner = error?.complaint?.kind === "no-attribute" ? (error.complaint.owner ?? cls.name) : undefined;
  // The object may belong to a subclass that the paste leaves out, but not to another of its classes or a built-in.
  const isOther =
    !/^_*[A-Z]/.test(owner ?? "") || owner === "NoneType" || cls.model.classes.some(({ name }) => name === owner);
  return error && (owner === cls.name || !isOther) ? { ...probably(error), failure, failsAt: read.node } : undefined;
}

/** As in `hasattr(self, "name")` or `object.__setattr__(self, "name", name)`. */
function isUsedByName(model: Model, name: string): boolean {
  const isReflection = (call: SyntaxNode | undefined): boolean =>
    /attr(__)?$/.test(call?.child("function")?.text ?? "");
  return model.tree.ofType("string").some((text) => isReflection(text.parent?.parent) && stringValue(text) === name);
}
