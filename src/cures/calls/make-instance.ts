import { isSetOnObjects } from "../../intent/method-needs";
import { traceOf } from "../../interpreter/interpret";
import { mroOf } from "../../interpreter/queries/classes";
import { requiredFieldsOf } from "../../interpreter/queries/dataclasses";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/methods";
import { discardedBefore } from "../../interpreter/queries/objects";
import { matchArguments, positionalArguments } from "../../python/calls";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { resolveName } from "../../python/names";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { instanceName } from "../editing/naming";
import { insertAbove, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/** The names of the arguments that making an object takes. */
export function requiredToMake(cls: ClassInfo): string[] {
  const init = methodOf(cls, "__init__");
  if (!init) return requiredFieldsOf(cls);
  const misfit = matchArguments(init.parameters, positionalArguments(1)).misfit;
  return misfit?.kind === "missing" ? misfit.parameters.map(({ name }) => name) : [];
}

/** For the `Cls` of `x = Cls`. */
export function callTheClass(classNode: SyntaxNode): Cure {
  return {
    id: "make-instance",
    title: "make an object",
    summary: `${code(`${classNode.text}()`)} makes an object, which Python then passes as \`self\`.`,
    edits: [insertAt(classNode.end, "()")],
  };
}

export function needsNoArguments(cls: ClassInfo): boolean {
  return requiredToMake(cls).length === 0;
}

/** The parentheses that make an object at `at`, if variables there have the names that it needs. */
function argumentsAt(cls: ClassInfo, at: SyntaxNode): string | undefined {
  const names = requiredToMake(cls);
  const isAtHand = (name: string): boolean =>
    resolveName(name, at).bindings.some(({ kind }) => kind !== "def" && kind !== "class" && kind !== "import");
  const isPositional = !methodOf(cls, "__init__")?.parameters.some(({ kind }) => kind === "keyword-only");
  return names.every(isAtHand)
    ? `(${names.map((name) => (isPositional ? name : `${name}=${name}`)).join(", ")})`
    : undefined;
}

/** Makes one object for all the places in `objects`, each of which names the class. */
export function makeInstance(cls: ClassInfo, objects: readonly SyntaxNode[]): Cure | undefined {
  const [first] = objects;
  const discarded = first && discardedBefore(cls, objects);
  if (discarded) return keepInstance(cls, discarded, objects);
  if (!first) return undefined;
  if (!needsNoArguments(cls)) return makeFromVariables(cls, objects);
  const all = [...new Set([...objects, ...stateReadsOnClass(cls)])].sort((one, other) => one.start - other.start);
  // An object that is made in an `@` line could never be reached again, and Python 3.8 does not allow it there.
  const needsName = all.length > 1 || !!first.closest("decorator") || (mayRunAgain(cls, first) && keepsState(cls));
  if (!needsName) return callTheClass(first);
  const name = instanceName(cls);
  const edits = shareInstance(cls, all, name, first);
  const summary = `Make one object with ${code(`${name} = ${first.text}()`)} and use it throughout, so that it keeps its state.`;
  return edits && { id: "make-instance", title: "make an object", summary, edits };
}

function makeFromVariables(cls: ClassInfo, objects: readonly SyntaxNode[]): Cure | undefined {
  const [first] = objects;
  const given = first && argumentsAt(cls, first);
  const anchor = first?.statement;
  if (!given || !anchor || first.scope.kind === "comprehension" || !standsAlone(anchor)) return undefined;
  const name = instanceName(cls);
  const line = `${name} = ${first.text}${given}`;
  const served = objects.filter((object) => object.scope === first.scope && anchor.parent?.contains(object));
  return {
    id: "make-instance",
    title: "make an object",
    summary: `Make one object with ${code(line)}, and call the methods on that.`,
    assumption: `${code(first.text + given)} is the object that you mean`,
    edits: [insertAbove(anchor, [line]), ...served.map((object) => replace(object, name))],
  };
}

/** It is in a loop, or in code that the paste does not run exactly once. */
function mayRunAgain({ model }: ClassInfo, node: SyntaxNode): boolean {
  const [first, again] = traceOf(model).eventsAt(node);
  const isInLoop = node.scope.kind === "comprehension" || !!node.closest("for_statement", "while_statement");
  return isInLoop || !!again || !!first?.trial || !!node.scope.enclosingMethod;
}

function keepsState(cls: ClassInfo): boolean {
  return mroOf(cls).some(({ methods }) =>
    methods.some(({ scope }) => scope.attributes.some(({ mode }) => mode !== "load")),
  );
}

function keepInstance(cls: ClassInfo, construction: SyntaxNode, objects: readonly SyntaxNode[]): Cure {
  const name = instanceName(cls);
  return {
    id: "make-instance",
    title: "keep the object",
    summary: `${code(construction)} makes an object and lets it go. Keep it as ${code(name)}, and call the methods on that.`,
    edits: [insertAt(construction.start, `${name} = `), ...objects.map((object) => replace(object, name))],
  };
}

/** `Cls.x` outside the class, where the methods keep `x` on the object. */
function stateReadsOnClass(cls: ClassInfo): SyntaxNode[] {
  return cls.model.referencesTo(cls.node.scope, cls.name).filter((use) => {
    const name = attributeReadFrom(use);
    return name !== undefined && !cls.node.contains(use) && isSetOnObjects(cls, name);
  });
}

function shareInstance(
  cls: ClassInfo,
  uses: readonly SyntaxNode[],
  name: string,
  spelling: SyntaxNode,
): Edit[] | undefined {
  const [first = spelling] = uses;
  const fn = first.scope.enclosingFunction;
  const isOneRun = fn && ((!fn.owner && writtenCallsOf(fn).length <= 1) || cls.scope.enclosingFunction);
  const isLocal = isOneRun && !fn.isLambda && uses.every((use) => fn.body.contains(use));
  const statements = (isLocal ? fn.body : cls.model.tree.root).children;
  const anchor = statements.find(({ end }) => end > first.start && (isLocal || end > cls.statement.end));
  if (!anchor || (!isLocal && cls.scope.enclosingFunction)) return undefined;
  return [insertAbove(anchor, [`${name} = ${spelling.text}()`]), ...uses.map((use) => replace(use, name))];
}
