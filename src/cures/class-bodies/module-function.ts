import { isFreestanding } from "../../intent/receivers";
import { traceOf } from "../../interpreter/interpret";
import { isDefinedByRelative, memberOf, subclassesOf } from "../../interpreter/queries/classes";
import { decorationOf } from "../../interpreter/queries/decorators";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { kindOf } from "../../interpreter/queries/functions";
import { qualifiedUsesOf } from "../../interpreter/queries/member-uses";
import { BUILTINS } from "../../python/builtins";
import { fits, writtenArguments } from "../../python/calls";
import { outermostClass, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import { addTo, argumentsOf, callOf, isDunder, type SyntaxNode, stringValue } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { cutStatements } from "../editing/move-statements";
import { freshName, nameWithClass } from "../editing/naming";
import { prependArgument } from "../editing/signatures";
import { deleteLine, gapAround, indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/**
 * Moves a method above its class and updates every reference. `alsoEdit` travels with it: a classmethod's caller
 * must drop `cls` there. Undefined where the move could change what the program does.
 */
export function moduleFunction(fn: FunctionInfo, alsoEdit: readonly Edit[] = []): Cure | undefined {
  const { owner, statement } = fn;
  if (!owner || !canLeaveClass(fn, owner)) return undefined;
  const anchor = outermostClass(owner).statement;
  const { traced } = qualifiedUsesOf(fn);
  const bare = [...fn.references, ...earlyUses(fn), ...qualifiedUsesOf(fn).untraced];
  const name = nameOutside(fn, owner, anchor, traced);

  const edits = [...alsoEdit, replace(fn.nameNode, name), ...bare.map((use) => rename(fn, use, name))];
  for (const use of traced) {
    const rewritten = unqualify(fn, use, name);
    if (!rewritten) return undefined;
    edits.push(...rewritten);
  }
  const binder = decorationOf(fn, "builtins.staticmethod", "builtins.classmethod");
  if (binder) edits.push(deleteLine(binder.node));

  const lines = linesOf(statement);
  const moved = textAtIndent(statement, indentOf(anchor), edits);
  return {
    id: "module-function",
    title: "a module function",
    summary: `Move ${code(fn.name)} above ${code(owner.name)}${name === fn.name ? "" : ` as ${code(name)}`}. There it is an ordinary function that already exists when the class body runs.`,
    edits: [
      insertAt(linesOf(anchor).start, moved + gapAround(anchor)),
      ...cutStatements([statement]),
      ...edits.filter(({ start, end }) => start < lines.start || end > lines.end),
    ],
  };
}

function canLeaveClass(fn: FunctionInfo, owner: ClassInfo): boolean {
  const { model, statement, storedName } = fn;
  const needsClass = (node: SyntaxNode): boolean => {
    if (node.field === "attribute") return node.scope.mangle(node.text) !== node.text && node.text !== fn.name;
    if (node.text === "super" || node.text === "__class__") return node.scope.enclosingClass === owner;
    return node !== fn.nameNode && node.scope === owner.scope && model.resolve(node).scope === owner.scope;
  };
  // Outside the class, nothing would show any more that this name was meant to reach a member.
  const meansSibling = (read: SyntaxNode): boolean =>
    read.text !== fn.name &&
    model.resolve(read).status === "unbound" &&
    !!memberOf(owner, owner.scope.mangle(read.text));

  return (
    statement.parent === owner.body &&
    standsAlone(statement) &&
    !isDunder(fn.name) &&
    !isDefinedByRelative(owner, storedName) &&
    (owner.scope.bindings.get(storedName) ?? []).length === 1 &&
    qualifiedUsesOf(fn).untraced.every((use) => namesUnfinishedClass(owner, use)) &&
    !readsIn(model, fn.body).some(meansSibling) &&
    !model.once(namesLookedUp).has(fn.name) &&
    !statement.findAll("identifier").some(needsClass)
  );
}

/** `Cls.helper` in the body of `Cls`, which fails today and plainly means the helper. */
function namesUnfinishedClass(owner: ClassInfo, use: SyntaxNode): boolean {
  return use.child("object")?.text === owner.name && owner.body.contains(use);
}

/** A class attribute that was another name for a static or class method must still not bind to instances. */
function rename(fn: FunctionInfo, use: SyntaxNode, name: string): Edit {
  const isAlias = use.scope.kind === "class" && use.field === "right" && use.parent?.type === "assignment";
  const isMember = use.parent?.child("left")?.type === "identifier";
  return replace(
    withoutDunderFunc(use),
    isAlias && isMember && kindOf(fn) !== "plain" ? `staticmethod(${name})` : name,
  );
}

/** The strings given to `getattr` and its kind. */
function namesLookedUp(model: Model): Set<string | undefined> {
  const lookUps = model.calls.filter((call) =>
    /(^|\.)((get|set|has|del)attr|methodcaller|attrgetter)$/.test(call.child("function")?.text ?? ""),
  );
  return new Set(lookUps.flatMap(argumentsOf).map(stringValue));
}

function unboundByName(model: Model): Map<string, SyntaxNode[]> {
  const index = new Map<string, SyntaxNode[]>();
  for (const use of model.unboundReferences) addTo(index, use.text, use);
  return index;
}

/** Bare uses that find nothing today, above the `def`, inside methods or in subclasses, and mean this function. */
export function earlyUses({ model, name, owner }: FunctionInfo): SyntaxNode[] {
  const family = owner ? [owner, ...subclassesOf(owner)] : [];
  return (model.once(unboundByName).get(name) ?? []).filter((use) => family.some(({ body }) => body.contains(use)));
}

/** Its own name, unless mangling, a built-in, an outer variable or a local at some use would get in the way. */
function nameOutside(
  fn: FunctionInfo,
  owner: ClassInfo,
  anchor: SyntaxNode,
  qualifiedUses: readonly SyntaxNode[],
): string {
  const { model } = fn;
  const wanted = fn.name.replace(/^__+/, "_");
  const isShadowed = (use: SyntaxNode): boolean => {
    const { scope } = resolveName(wanted, use);
    return scope !== undefined && scope !== owner.scope;
  };

  const isTaken =
    anchor.scope.bindings.has(wanted) ||
    (wanted !== fn.name && owner.scope.bindings.has(wanted)) ||
    [anchor, ...qualifiedUses].some(isShadowed) ||
    BUILTINS.has(wanted);
  return isTaken ? freshName(model, `_${wanted.replace(/^_/, "")}`, nameWithClass(owner, wanted)) : wanted;
}

/** A plain function has no `__func__`. */
export function withoutDunderFunc(use: SyntaxNode): SyntaxNode {
  return use.field === "object" && use.parent?.child("attribute")?.text === "__func__" ? use.parent : use;
}

function unqualify(fn: FunctionInfo, use: SyntaxNode, name: string): Edit[] | undefined {
  const object = use.child("object");
  if (!object) return undefined;
  const [value] = knownValuesAt(fn.model, use);
  if (value?.kind !== "method" || kindOf(fn) === "classmethod") {
    // `Cls().helper()` would stop making its instance, which may print or count.
    const mayHaveEffects = traceOf(fn.model)
      .eventsAt(object)
      .some((event) => event.kind === "call" && event.fn);
    return mayHaveEffects || !value ? undefined : [rename(fn, use, name)];
  }
  const call = callOf(use);
  if (!call) return undefined;
  // A helper with no parameter for the object was never meant to receive it.
  const fitsWith = (implicit: number): boolean => fits(fn, writtenArguments(call, implicit));
  const dropsObject = isFreestanding(fn) && !fitsWith(1) && fitsWith(0);
  return [replace(use, name), ...(dropsObject ? [] : prependArgument(call, object.text))];
}
