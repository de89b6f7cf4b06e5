// class Dog: ...
// def bark(self): ...    # written for `Dog`, but its indentation keeps it out

import { moveIntoClass } from "../../../cures/methods/move-into-class";
import { nearestClass } from "../../../intent/method-use";
import { isMeantForObject } from "../../../intent/parameters";
import { traceOf } from "../../../interpreter/interpret";
import { classOf } from "../../../interpreter/objects/types";
import {
  belongsTo,
  isOpaqueClass,
  isRedefinedBelow,
  memberOf,
  readsNamed,
  writesNamed,
} from "../../../interpreter/queries/classes";
import { isLibraryCallback } from "../../../interpreter/queries/library-decorators";
import { constructionsOf } from "../../../interpreter/queries/objects";
import { anyFailureAt } from "../../../interpreter/queries/uses";
import type { ClassInfo } from "../../../python/classes";
import { noAttribute } from "../../../python/exceptions";
import type { FunctionInfo } from "../../../python/functions";
import { isDunder } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing, goingWrong, type Verdict } from "../../failures";

/** Without these a class falls back on a default, so nothing raises. */
const HAS_DEFAULT = /^__(str|repr|eq|ne|hash|bool|del|new|format|post_init|setattr)__$/;

/** Its indentation keeps it out of the class that it was written for. */
export function judgeStray(fn: FunctionInfo): Detection[] {
  const trace = traceOf(fn.model);
  const nearest = nearestClass(fn);
  const reads = isDunder(fn.name) || writesNamed(fn.model, fn.name)[0] ? [] : readsNamed(fn.model, fn.name);
  const missed = reads.flatMap((read) => {
    const failure = trace.failureAt(read.node, "missing-attribute");
    const home = nearest && belongsTo(read.object, nearest) ? nearest : failure && classOf(read.object)?.cls;
    if (read.member || !home || isRedefinedBelow(home, fn.name)) return [];
    const raises = noAttribute(classOf(read.object)?.name ?? home.name, fn.name);
    const doubted = anyFailureAt(fn.model, read.node);
    if (doubted?.catcher?.isByName) return [];
    const sign = failure ?? doubted;
    return describeStray(fn, home, sign ? failing(sign) : { ...goingWrong(read), raises, failsAt: read.node });
  });
  if (missed.length > 0 || !nearest || nearest.scope.bindings.has(nearest.scope.mangle(fn.name))) return missed;
  const usesOwnState = fn.usesOf(fn.positional[0]?.name ?? "").some((use) => isMeantForObject(use, nearest));
  const belongs = usesOwnState || isDunder(fn.name) || (isLibraryCallback(fn) && isOpaqueClass(nearest));
  return belongs ? failuresWithout(fn, nearest).map((verdict) => describeStray(fn, nearest, verdict)) : [];
}

function failuresWithout({ name, model }: FunctionInfo, home: ClassInfo): Verdict[] {
  const refusals =
    name === "__init__"
      ? constructionsOf(home).flatMap(({ node }) => traceOf(model).failureAt(node, "arguments") ?? [])
      : [];
  if (refusals.length > 0) return refusals.map(failing);
  const isSupplied = memberOf(home, name) || home.decorations.length > 0 || isOpaqueClass(home);
  if (isSupplied || HAS_DEFAULT.test(name)) return [{ severity: "error" }];
  const raises = name === "__init__" ? "AttributeError" : isDunder(name) ? "TypeError" : noAttribute(home.name, name);
  return [{ severity: "error", raises, condition: `when an object of ${code(home.name)} needs it` }];
}

function describeStray(fn: FunctionInfo, home: ClassInfo, verdict: Verdict): Detection {
  const around = fn.scope.parent?.function;
  const place = around?.owner ? `a local function of ${code(around.name)}` : "an ordinary function outside the class";
  return {
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} is not a method of ${code(home.name)}`,
    message: `Only a \`def\` that is indented straight inside the class becomes a method. This one is ${place}, so ${code(home.name)} does not get it.`,
    cures: () => [moveIntoClass(fn, home)],
  };
}
