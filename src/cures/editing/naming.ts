import { BUILTINS } from "../../python/builtins";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";

const KEYWORDS = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import in is
  lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** What people write when the usual name is taken. */
const SYNONYMS = new Map([
  ["args", ["positional", "extra_args"]],
  ["decorator", ["decorate", "apply"]],
  ["error", ["exc", "problem"]],
  ["instance", ["obj"]],
  ["item", ["element", "value"]],
  ["kwargs", ["keywords", "extra_kwargs"]],
  ["method", ["func", "function"]],
  ["result", ["outcome", "return_value"]],
  ["self", ["instance", "obj"]],
  ["wrapper", ["inner", "wrapped"]],
  ["_UNSET", ["_MISSING", "_NOT_GIVEN"]],
]);
const QUALIFIERS = ["new", "other", "extra"];

/** The first of these names that no variable of the paste has. It never hides a built-in. */
export function freshName(model: Model, wanted: string, ...alternatives: string[]): string {
  const taken = model.once(variableNames);
  return firstFree(wanted, alternatives, (name) => taken.has(name));
}

/** A name for a new variable or parameter of this function. */
export function freshLocal(fn: FunctionInfo, wanted: string): string {
  const variables = fn.node.findAll("identifier").filter(({ field }) => field !== "attribute");
  const taken = new Set(variables.map(({ text }) => text));
  return firstFree(wanted, [], (name) => taken.has(name));
}

/** An unused variable name for an object of this class: `shopping_cart` for `ShoppingCart`. */
export function instanceName({ model, name }: ClassInfo): string {
  const wanted = snakeCase(name);
  return freshName(model, wanted, `the_${wanted}`, `my_${wanted}`);
}

/** A member's name with its class's in front, for when it leaves the class: `cart_total` for `Cart.total`. */
export function nameWithClass(cls: ClassInfo, member: string): string {
  return `${snakeCase(cls.name)}_${member.replace(/^_+/, "")}`;
}

/** `wanted`, else an alternative, a synonym, or the name with a word in front. Never a number. */
export function firstFree(wanted: string, alternatives: readonly string[], isTaken: (name: string) => boolean): string {
  const isFree = (name: string): boolean => !isTaken(name) && !BUILTINS.has(name) && !KEYWORDS.has(name);
  const qualified = QUALIFIERS.map((word) => qualify(wanted, word));
  const name = [wanted, ...alternatives, ...(SYNONYMS.get(wanted) ?? []), ...qualified].find(isFree);
  return name ?? firstFree(qualify(wanted, "other"), [], isTaken);
}

/** Puts a word in front, in the name's own style: `_new_total`, `NEW_LIMIT`, `NewCart`. */
function qualify(name: string, word: string): string {
  const stem = name.replace(/^_+/, "");
  const underscores = name.slice(0, name.length - stem.length);
  if (!/^[A-Z]/.test(stem)) return `${underscores}${word}_${stem}`;
  if (stem === stem.toUpperCase()) return `${underscores}${word.toUpperCase()}_${stem}`;
  return underscores + word.charAt(0).toUpperCase() + word.slice(1) + stem;
}

function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_").toLowerCase();
}

function variableNames(model: Model): Set<string> {
  const bound = model.scopes.flatMap((scope) => [...scope.bindings.keys(), ...scope.foreignBindings.keys()]);
  return new Set([...bound, ...model.references.map(({ text }) => text)]);
}
