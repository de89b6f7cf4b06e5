import { nearName } from "../intent/near-name";
import { isSelf } from "../intent/receivers";
import { traceOf } from "../interpreter/interpret";
import { isAbridged, isOpaqueClass, mroOf } from "../interpreter/queries/classes";
import { isLeftOutName } from "../interpreter/queries/uses";
import type { Model } from "../python/model";
import { standardImportFor } from "../python/standard-names";
import type { SyntaxNode } from "../python/syntax";
import { code } from "../wording";

/** Looking for a twin costs a pass over its class or function, so only so many reads are tried. */
const MAX_READS = 20;

/**
 * A sentence about a read that nothing in the repaired program defines, and that is probably not just left out of the
 * paste. It is too unsure for a finding, but the program must not be called repaired. `versions` are the post's others.
 */
export function describeLooseEnd(repaired: Model, versions: readonly Model[]): string | undefined {
  const failures = traceOf(repaired)
    .ofKind("failure")
    .filter(({ catcher }) => !catcher?.isByName);
  for (const failure of failures.slice(0, MAX_READS)) {
    const { node, problem } = failure;
    const hint =
      problem.kind === "missing-attribute"
        ? twinAttribute(repaired, node, problem.name)
        : isLeftOutName(failure) && !standardImportFor(node) && (inOtherVersion(node, versions) ?? twinLocal(node));
    if (hint) return `The changed program still reads ${code(node)}, which nothing in it defines. ${hint}`;
  }
  return undefined;
}

/** `self.__total` in a class that has only `total`. */
function twinAttribute(model: Model, read: SyntaxNode, name: string): string | undefined {
  const cls = read.scope.enclosingClass;
  const [object, written] = [read.child("object"), read.child("attribute")];
  const isOwn = object && (isSelf(object) || object.text === "cls" || object.text === cls?.name);
  if (!cls || !written || !isOwn || isOpaqueClass(cls) || isAbridged(cls)) return undefined;
  const isDefined =
    model.attributesNamed(name).some(({ mode }) => mode === "store") ||
    model.classes.some(({ scope }) => scope.bindings.has(name));
  if (isDefined) return undefined;
  const names = mroOf(cls).flatMap(({ scope, methods }) => [
    ...[...scope.bindings.values()].flat().map(({ node }) => node.text),
    ...methods
      .flatMap((method) => method.scope.attributes)
      .flatMap((use) => (use.mode === "store" && isSelf(use.object) ? use.nameNode.text : [])),
  ]);
  // A method `size` that reads `self._size` does not mean itself.
  const others = names.filter((other) => other !== read.scope.enclosingMethod?.name);
  return suggest(nearName(written.text, others));
}

/** `return totl`, where the function sets `total` and never reads it. */
function twinLocal(read: SyntaxNode): string | undefined {
  const fn = read.scope.enclosingFunction;
  if (!fn || read.field === "function") return undefined;
  const unread = [...fn.scope.bindings.values()]
    .flatMap(([first]) => (first && first.activeFrom <= read.start ? first.name : []))
    .filter((name) => name[0] === read.text[0] && fn.usesOf(name).length === 0);
  return suggest(nearName(read.text, unread));
}

function inOtherVersion(read: SyntaxNode, versions: readonly Model[]): string | undefined {
  const fn = read.scope.enclosingFunction;
  const wasVariable = versions
    .flatMap(({ functions }) => functions)
    .filter(({ name, owner, isLambda }) => !isLambda && name === fn?.name && owner?.name === fn.owner?.name)
    .some(({ scope }) => scope.bindings.has(read.text));
  return fn && wasVariable ? `Only your other version of ${code(fn.name)} has that variable.` : undefined;
}

function suggest(twin: string | undefined): string | undefined {
  return twin && `Did you mean ${code(twin)}?`;
}
