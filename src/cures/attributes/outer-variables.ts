import type { FunctionInfo } from "../../python/functions";
import type { Binding } from "../../python/scopes";
import { loopAround } from "../../python/statement-order";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { renameLocal } from "../editing/signatures";
import { insertAtTop } from "../editing/statements";
import { replace } from "../edits";

/** A variable of an enclosing function that an inner function assigns to, and so hides. */
export interface Shadowed {
  readonly fn: FunctionInfo;
  readonly name: string;
  readonly assignments: readonly Binding[];
  readonly outer: FunctionInfo;
}

/** `nonlocal` for state that is meant to last, and a local copy for a setting that one call uses up. */
export function reachOuterVariable(shadowed: Shadowed): Cure[] {
  if (isPerCall(shadowed)) return [copyPerCall(shadowed), declareNonlocal(shadowed)];
  // A variable that the decorator made for its wrapper would be pointless as a fresh copy in each call.
  const isSetting = shadowed.outer.scope.bindings.get(shadowed.name)?.[0]?.kind === "parameter";
  return [declareNonlocal(shadowed), ...(isSetting ? [copyPerCall(shadowed)] : [])];
}

/** A setting that one call counts down or fills in, as opposed to state that should last from call to call. */
function isPerCall({ fn, name, assignments, outer }: Shadowed): boolean {
  const origin = outer.scope.bindings.get(name)?.[0];
  const loop = assignments.map(({ node }) => loopAround(node, fn)).find(Boolean);
  const isSetting = origin?.kind === "parameter" || origin?.value?.type === "identifier";
  const isReadElsewhere = outer.usesOf(name).some(({ scope }) => scope.enclosingFunction !== outer);
  if (!loop) return origin?.kind === "parameter" && !assignments.some(isCounting);
  const isCompared = ({ parent }: SyntaxNode): boolean =>
    parent?.type === "comparison_operator" && loop.contains(parent);
  const isTally = assignments.every(({ node }) => node.parent?.operator === "+=") && !fn.usesOf(name).some(isCompared);
  return isSetting || (!isTally && !isReadElsewhere);
}

function isCounting({ node, value, name }: Binding): boolean {
  const step = value?.type === "binary_operator" && value.child("left")?.text === name ? value : node.parent;
  return /^[-+]=?$/.test(step?.operator ?? "");
}

function nonlocalCure(name: string): Omit<Cure, "edits"> {
  return {
    id: "nonlocal",
    title: "declare it nonlocal",
    summary: `${code(`nonlocal ${name}`)} tells Python to change the enclosing function's variable instead of making a new one.`,
    assumption: `${code(name)} should keep its value from one call to the next`,
  };
}

export function declareNonlocal({ fn, name }: Shadowed): Cure {
  return { ...nonlocalCure(name), edits: [insertAtTop(fn.body, [`nonlocal ${name}`])] };
}

function copyPerCall({ fn, name, assignments }: Shadowed): Cure {
  const countsDown = assignments.some(({ node }) => node.parent?.operator === "-=");
  const copy = freshLocal(fn, countsDown ? `${name}_left` : `current_${name}`);
  return {
    id: "local-copy",
    title: "a copy for each call",
    summary: `Start each call with ${code(`${copy} = ${name}`)} and change only the copy. With ${code("nonlocal")}, one call's changes would carry into the next.`,
    assumption: `every call should start again from the original ${code(name)}`,
    edits: [insertAtTop(fn.body, [`${copy} = ${name}`]), ...renameLocal(fn, name, copy)],
  };
}

export function globalToNonlocal({ start }: SyntaxNode, name: string): Cure {
  return { ...nonlocalCure(name), edits: [replace({ start, end: start + "global".length }, "nonlocal")] };
}

export function declareGlobal(fn: FunctionInfo, name: string): Cure {
  return {
    id: "global",
    title: "declare it global",
    summary: `${code(`global ${name}`)} tells Python to change the module's variable instead of making a new one.`,
    edits: [insertAtTop(fn.body, [`global ${name}`])],
  };
}
