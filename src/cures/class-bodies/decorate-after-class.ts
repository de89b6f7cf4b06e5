import { isFreestanding } from "../../intent/receivers";
import { applicationAt } from "../../interpreter/queries/decorators";
import { kindOf } from "../../interpreter/queries/functions";
import { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import { finalBindings } from "../../python/names";
import { code } from "../../wording";
import { passSelfThroughRegistry } from "../calls/pass-self";
import type { Cure } from "../cure";
import { insertAfterDefinition } from "../editing/move-statements";
import { freshName } from "../editing/naming";
import { pathFrom, requalifyAfter } from "../editing/requalify";
import { addDecorator } from "../editing/signatures";
import { deleteLine, indentLines, indentOf } from "../editing/statements";
import { applyEdits, type Edit, replace } from "../edits";

/** One `@` line or a stack of them, taken off their target and spelled out as an assignment. */
interface Lifted {
  readonly line: string;
  readonly edits: readonly Edit[];
}

/** Takes `@` lines off `cls` or its methods, and applies them by hand below `anchor`: itself or a class around it. */
export function decorateAfterClass(cls: ClassInfo, decorations: readonly Decoration[], anchor = cls): Cure | undefined {
  const chosen = new Set(decorations);
  const lifted = [...new Set(decorations.map(({ target }) => target))].map((target) => {
    // Whatever stands above a lifted line has to be applied after it.
    const stack = target.decorations.slice(0, target.decorations.findLastIndex((one) => chosen.has(one)) + 1);
    return target instanceof ClassInfo
      ? liftFromClass(anchor, cls, target, stack)
      : liftFromMethod(anchor, cls, target, stack);
  });
  const [first] = lifted;
  if (!first || !lifted.every((one) => one !== undefined)) return undefined;
  const lines = lifted.map(({ line }) => line);
  const methods = decorations.flatMap(({ target }) => (target instanceof ClassInfo ? [] : [target]));
  const edits = [
    ...lifted.flatMap((one) => one.edits),
    ...makeHelpersStatic(cls, decorations),
    insertAfterDefinition(anchor.statement, indentLines(lines, indentOf(anchor.statement))),
  ];
  return {
    id: "decorate-after-class",
    title: "apply the decorator after the class",
    summary: `Write ${code(first.line)} below ${code(anchor.name)}. It does what the ${code("@")} line does, at a point where the class has its name.`,
    edits: [...edits, ...passSelfThroughRegistry(cls, methods, edits)],
  };
}

/** A plain helper of the body that is only used on these lines must not bind once it is reached through the class. */
function makeHelpersStatic(cls: ClassInfo, decorations: readonly Decoration[]): Edit[] {
  const servesOnlyThese = (helper: FunctionInfo): boolean => {
    const uses = decorations.filter(({ callee }) => callee.text === helper.name);
    return uses.length > 0 && helper.references.length === uses.length;
  };
  return cls.methods
    .filter((helper) => kindOf(helper) === "plain" && isFreestanding(helper) && servesOnlyThese(helper))
    .map((helper) => addDecorator(helper, "staticmethod", "outermost"));
}

function applyStack(anchor: ClassInfo, cls: ClassInfo, stack: readonly Decoration[], undecorated: string): string {
  const spell = ({ expression }: Decoration): string =>
    applyEdits(
      cls.model.tree.text,
      anchor.body.contains(expression) ? requalifyAfter(anchor, cls, expression) : [],
      expression,
    );
  return stack.reduceRight((inner, decoration) => `${spell(decoration)}(${inner})`, undecorated);
}

function liftFromClass(anchor: ClassInfo, cls: ClassInfo, target: ClassInfo, stack: readonly Decoration[]): Lifted {
  const path = pathFrom(anchor, target);
  return {
    line: `${path} = ${applyStack(anchor, cls, stack, path)}`,
    edits: stack.map(({ node }) => deleteLine(node)),
  };
}

function liftFromMethod(
  anchor: ClassInfo,
  cls: ClassInfo,
  fn: FunctionInfo,
  stack: readonly Decoration[],
): Lifted | undefined {
  const { model } = cls;
  const isRedefined = finalBindings(cls.scope, fn.storedName).at(-1)?.node !== fn.nameNode;
  if (fn.owner !== cls || fn.references.length > 0 || (isRedefined && fn.name !== "_")) return undefined;
  const name = isRedefined ? freshName(model, `_for_${anchor.name.toLowerCase()}`) : fn.storedName;
  const path = pathFrom(anchor, cls);
  const below = fn.decorations[stack.length];
  const undecorated =
    !below || applicationAt(below)?.result.kind === "function" ? `${path}.${name}` : `vars(${path})["${name}"]`;

  return {
    line: `${path}.${name} = ${applyStack(anchor, cls, stack, undecorated)}`,
    edits: [...stack.map(({ node }) => deleteLine(node)), ...(isRedefined ? [replace(fn.nameNode, name)] : [])],
  };
}
