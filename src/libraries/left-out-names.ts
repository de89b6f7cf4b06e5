import type { Model } from "../python/model";
import { addTo, argumentsOf, callOf, type SyntaxNode, stringValue } from "../python/syntax";
import type { Sign } from "./format";
import { LIBRARIES, mayExport } from "./libraries";
import { matches } from "./patterns";

// Where a name comes from that the paste uses and never defines.

const CUSTOMARY_NAMES = LIBRARIES.flatMap(({ customaryNames }) => customaryNames ?? []);

/** What the name customarily stands for, such as "flask.Flask()" for the `app` of `@app.route("/")`. */
export function customaryPath(model: Model, name: string): string | undefined {
  const known = model.once(noPathsYet);
  if (!known.has(name)) {
    const entry = CUSTOMARY_NAMES.find(
      (one) => matches(one.name, name) && (one.signs?.some((sign) => isShown(model, name, sign)) ?? true),
    );
    known.set(name, entry?.path.replace(/\*$/, name));
  }
  return known.get(name);
}

function noPathsYet(): Map<string, string | undefined> {
  return new Map();
}

function identifiersByName({ tree }: Model): Map<string, SyntaxNode[]> {
  const byName = new Map<string, SyntaxNode[]>();
  for (const node of tree.ofType("identifier")) addTo(byName, node.text, node);
  return byName;
}

function isShown(model: Model, name: string, sign: Sign): boolean {
  const identifiers = model.once(identifiersByName);
  const { mentions, attribute } = sign;
  if (mentions && ![...identifiers.keys()].some((other) => matches(mentions, other))) return false;
  if (!attribute) return true;
  return !!identifiers.get(name)?.some(({ field, parent }) => {
    const isRead = field === "object" && matches(attribute, parent?.child("attribute")?.text ?? "");
    return isRead && !!parent && fitsUse(model, parent, sign);
  });
}

function fitsUse(model: Model, callee: SyntaxNode, sign: Sign): boolean {
  const { argumentStart, decorates, isAsync, firstParameter } = sign;
  const call = callOf(callee);
  if (argumentStart && !(call && stringValue(argumentsOf(call)[0])?.startsWith(argumentStart))) return false;
  if (!decorates && !isAsync && !firstParameter) return true;
  const line = (call ?? callee).parent;
  const definition = line?.type === "decorator" ? line.parent?.child("definition") : undefined;
  const fn = definition && model.functionAt(definition);
  // In lightbulb `@bot.command` is bare, and always sits on top of another decorator.
  if (!fn || (!call && firstParameter && fn.decorations.at(-1)?.node !== line)) return false;
  const first = fn.positional.find(({ name }) => name !== "self")?.name ?? "";
  return matches(decorates ?? "*", fn.name) && matches(firstParameter ?? "*", first) && (fn.isAsync || !isAsync);
}

/** Whether one of the paste's `from module import *` lines may supply this name. */
export function mayComeFromStarImport({ tree }: Model, name: string): boolean {
  return tree.ofType("wildcard_import").some(({ parent }) => mayExport(parent?.child("module_name")?.text ?? "", name));
}
