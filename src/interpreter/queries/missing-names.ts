import {
  attributeReadFrom,
  bodyAround,
  functionVariableAround,
  isDefinition,
  isReceiverName,
  memberStatement,
  outerClassWith,
} from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { type Binding, firstBinding } from "../../python/scopes";
import { standardImportFor } from "../../python/standard-names";
import type { SyntaxNode } from "../../python/syntax";
import type { Failure } from "../events";
import { traceOf } from "../interpret";
import { isEnum } from "../objects/types";
import { classValueOf, inheritedBinding, isOpaqueClass } from "./classes";

/** Why a class body cannot see a name, which decides the pitfall. */
type Reason = "own-scope" | "further-down" | "in-base" | "in-outer-class";

/** A class body, or a comprehension or lambda in it, reads a name and finds nothing. */
export interface BodyMiss {
  readonly failure: Failure;
  readonly node: SyntaxNode;
  readonly cls: ClassInfo;
}

export interface MissingName extends BodyMiss {
  readonly reason: Reason;
  /** The binding that the asker evidently meant. Under a base that we cannot see, the one that extends it. */
  readonly meant: Binding;
}

const BUILDS_ON = /^(augmented_assignment|binary_operator|list_splat|dictionary_splat)$/;

/** Every read of a variable that raises, once for each place. */
export function failedReadsOf(model: Model): ReadonlyMap<SyntaxNode, Failure> {
  return model.once(indexFailedReads);
}

function indexFailedReads(model: Model): Map<SyntaxNode, Failure> {
  const index = new Map<SyntaxNode, Failure>();
  for (const failure of traceOf(model).failures) {
    const { problem, node } = failure;
    if ((problem.kind === "missing-name" || problem.kind === "unbound-local") && !index.has(node))
      index.set(node, failure);
  }
  return index;
}

export function missesInBodies(model: Model): BodyMiss[] {
  return [...failedReadsOf(model)].flatMap(([node, failure]) => {
    const cls = bodyAround(node);
    return cls ? { failure, node, cls } : [];
  });
}

/** The misses that a binding in the same class, a base or an outer class explains. */
export function missingNames(model: Model, reason: Reason): MissingName[] {
  return model.once(findMissingNames).filter((missing) => missing.reason === reason);
}

/** The places in the same class that miss the same binding, or with `sameBinding` off any for the same reason. */
export function peersOf({ cls, reason, meant }: MissingName, sameBinding = true): SyntaxNode[] {
  return missingNames(cls.model, reason)
    .filter((other) => other.cls === cls && (!sameBinding || other.meant === meant))
    .map(({ node }) => node);
}

function findMissingNames(model: Model): MissingName[] {
  return missesInBodies(model).flatMap((miss): MissingName[] => {
    const { cls, node, failure } = miss;
    const explanation = isReceiverName(node) ? undefined : explain(cls, node);
    // In `created = time.time()` above a method called `time`, the paste has left an import out.
    if (!explanation || (explanation.meant.kind === "def" && standardImportFor(node)?.module === node.text)) return [];
    const missing = { ...miss, ...explanation };
    // A comprehension that runs at once can miss a name for both reasons.
    const isAlsoBelow =
      missing.reason === "own-scope" &&
      missing.meant.activeFrom > node.start &&
      failure.frame.scope.enclosingFunction === cls.scope.enclosingFunction;
    return isAlsoBelow ? [missing, { ...missing, reason: "further-down" }] : [missing];
  });
}

function explain(cls: ClassInfo, node: SyntaxNode): Pick<MissingName, "reason" | "meant"> | undefined {
  const name = node.scope.mangle(node.text);
  const statement = memberStatement(cls, node);
  const own = cls.scope.bindings.get(name)?.filter(({ kind }) => kind !== "annotation") ?? [];
  const elsewhere = own.find((binding) => binding.activeFrom <= node.start || !statement.contains(binding.node));
  if (elsewhere && node.scope !== cls.scope) return { reason: "own-scope", meant: elsewhere };

  const inherited = inheritedBinding(cls, name);
  // `x = x + 1` means an `x` from elsewhere, but a setter above its property means the one below.
  const isSelfReference = own[0] !== elsewhere && (inherited !== undefined || !isDefinition(statement));
  if (elsewhere && !isSelfReference && elsewhere.activeFrom > node.start && !functionVariableAround(cls, name)) {
    return { reason: "further-down", meant: elsewhere };
  }
  if (inherited) return { reason: "in-base", meant: inherited };
  const outerClass = outerClassWith(cls, name);
  const outer = outerClass && firstBinding(outerClass.scope, name);
  if (outer) return outer.node.statement.contains(node) ? undefined : { reason: "in-outer-class", meant: outer };
  return own[0] && extendsUnseenMember(cls, node, own[0]) ? { reason: "in-base", meant: own[0] } : undefined;
}

/** `x += more`, `x = x + more` or `@x.setter`, under a base whose members we cannot see. */
function extendsUnseenMember(cls: ClassInfo, node: SyntaxNode, own: Binding): boolean {
  const value = classValueOf(cls);
  const isExtended = node.scope === cls.scope && own.node.statement === node.statement;
  const hasOnlyUnseenBase = value?.bases.length === 1 && isOpaqueClass(cls) && !isEnum(value);
  // `time = time.time()` and `slug = slug(x)` more likely mean an import that the paste left out.
  const isBuiltOn =
    BUILDS_ON.test(node.parent?.type ?? "") || /^(setter|getter|deleter|copy)$/.test(attributeReadFrom(node) ?? "");
  return isExtended && hasOnlyUnseenBase && isBuiltOn && !functionVariableAround(cls, own.name);
}
