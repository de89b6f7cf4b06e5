import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { stemOf } from "../../python/scopes";
import { addTo, argumentsOf, callOf, isDunder, type SyntaxNode, stringValue } from "../../python/syntax";
import type { Call } from "../events";
import { traceOf } from "../interpret";
import { optionsOf, pathOf, type Value } from "../values";
import { classValueOf } from "./classes";
import { knownValuesAt, pathAt } from "./expressions";

/** One place that names an attribute with a leading underscore. */
export interface Mention {
  /** The identifier, or the string that holds the name or its start. */
  readonly node: SyntaxNode;
  readonly written: string;
  /** What Python really looks up or stores. */
  readonly stored: string;
  readonly role: "defines" | "reads";
  /** The expression that does the look-up, and would raise. */
  readonly site: SyntaxNode;
  /** What the attribute was looked for on. Empty where that is unknown. */
  readonly objects: readonly Value[];
  /** Set for a string, which Python never mangles. `raises` is undefined where a miss is silent, as in `hasattr`. */
  readonly byString?: { readonly raises?: string; readonly isPrefix?: boolean };
}

interface Mentions {
  readonly all: readonly Mention[];
  readonly byStored: ReadonlyMap<string, readonly Mention[]>;
  /** Definitions, by the name without its leading underscores. */
  readonly definitions: ReadonlyMap<string, readonly Mention[]>;
}

/** The functions that take an attribute's name as a string, after the object if they take one. */
const BY_NAME =
  /^(builtins\.((get|has|set|del)attr|object\.__(getattribute|setattr|delattr)__)|unittest\.mock\.patch\.object)$/;
const BY_NAME_ALONE = /^operator\.(attrgetter|methodcaller)$/;

export function mentionsOf(model: Model): Mentions {
  return model.once(indexMentions);
}

function indexMentions(model: Model): Mentions {
  const inStrings = [...inCalls(model), ...inDictionaries(model), ...inTemplates(model)];
  const all = [
    ...model.classes.flatMap(inClassBody),
    ...afterDots(model),
    ...new Map(inStrings.map((mention) => [`${mention.node.index} ${mention.site.index}`, mention])).values(),
  ].filter(({ written }) => written.startsWith("_") && !isDunder(written));
  const byStored = new Map<string, Mention[]>();
  const definitions = new Map<string, Mention[]>();
  for (const mention of all) {
    if (mention.byString?.isPrefix) continue;
    addTo(byStored, mention.stored, mention);
    if (mention.role === "defines") addTo(definitions, stemOf(mention.written), mention);
  }
  return { all, byStored, definitions };
}

function inClassBody(cls: ClassInfo): Mention[] {
  const { scope, model } = cls;
  const objects = [classValueOf(cls) ?? []].flat();
  const mention = (node: SyntaxNode, role: Mention["role"], written = node.text): Mention => ({
    node,
    written,
    stored: scope.mangle(written),
    role,
    site: node,
    objects,
  });
  const slots = scope.bindings.get("__slots__")?.[0]?.value?.findAll("string") ?? [];
  return [
    ...[...scope.bindings].flatMap(([stored, bindings]) => [
      ...bindings.map(({ node }) => mention(node, "defines")),
      ...model.referencesTo(scope, stored).map((node) => mention(node, "reads")),
    ]),
    ...slots.map((node) => mention(node, "defines", stringValue(node) ?? "")),
  ];
}

function afterDots(model: Model): Mention[] {
  return model.attributes
    .filter(({ name }) => name.startsWith("_") && !isDunder(name))
    .map(({ node: site, nameNode: node, name: stored, mode, object, value }) => {
      const needsOldValue =
        node.text.startsWith("__") && value?.findAll("attribute").some(({ text }) => text === site.text);
      const role = mode === "store" && !needsOldValue ? "defines" : "reads";
      return { node, written: node.text, stored, role, site, objects: knownValuesAt(model, object) };
    });
}

function inCalls(model: Model): Mention[] {
  const trace = traceOf(model);
  const neverRun = model.calls.filter((call) => !trace.hasRun(call));
  return [...trace.ofKind("call").flatMap(inCall), ...neverRun.flatMap(inSkippedCall)];
}

/** A `hasattr` that misses skips the `getattr` under it, whose name has to change along with it. */
function inSkippedCall(site: SyntaxNode): Mention[] {
  const action = /^(get|has|set|del)attr$/.exec(site.child("function")?.text ?? "")?.[1];
  const [, name, fallback] = argumentsOf(site);
  if (!action || !name) return [];
  const raises = action === "has" || (action === "get" && fallback) ? undefined : "AttributeError";
  return inStrings([name], { role: action === "set" ? "defines" : "reads", site, objects: [] }, raises);
}

function inCall({ target, arguments: given, node: site }: Call): Mention[] {
  const path = pathOf(target) ?? "";
  const takesObject = BY_NAME.test(path);
  if (!takesObject && !BY_NAME_ALONE.test(path)) return [];
  const [first, second, fallback] = given.positional.map(({ value }) => value);
  const name = takesObject ? second : first;
  const objects = takesObject && first ? optionsOf(first).filter(({ kind }) => kind !== "unknown") : [];
  const isSilent = path === "builtins.hasattr" || (path === "builtins.getattr" && fallback);
  const role = path.includes("setattr") ? "defines" : "reads";
  return inStrings(
    originsOf(name ? optionsOf(name) : []),
    { role, site, objects },
    isSilent ? undefined : "AttributeError",
  );
}

/** A key of `obj.__dict__` or `vars(obj)`. */
function inDictionaries(model: Model): Mention[] {
  const dictionaries = [
    ...model.attributesNamed("__dict__"),
    ...model.calls
      .filter((call) => pathAt(model, call.child("function")) === "builtins.vars")
      .map((node) => ({ node, object: argumentsOf(node)[0] })),
  ];
  return dictionaries.flatMap(({ node: { parent }, object }) => {
    const keyed = (key: SyntaxNode | undefined, site: SyntaxNode, raises?: string): Mention[] => {
      const role = site.field === "left" ? "defines" : "reads";
      const objects = object ? knownValuesAt(model, object) : [];
      return inStrings(key ? [key, ...originsOf(traceOf(model).valuesAt(key))] : [], { role, site, objects }, raises);
    };
    if (parent?.type === "subscript") return keyed(parent.child("subscript"), parent, "KeyError");
    if (parent?.type === "comparison_operator") return keyed(parent.children[0], parent);
    const get = parent?.child("attribute")?.text === "get" ? callOf(parent) : undefined;
    return get ? keyed(argumentsOf(get)[0], get) : [];
  });
}

/** `"{0.name}".format(obj)`. */
function inTemplates(model: Model): Mention[] {
  return model.attributesNamed("format").flatMap(({ node: site, object: node }): Mention[] => {
    const written = /(?<!\{)\{\w*\.(__\w+)/.exec(stringValue(node) ?? "")?.[1];
    const byString = { raises: "AttributeError" };
    return written ? [{ node, written, stored: written, role: "reads", site, objects: [], byString }] : [];
  });
}

/** Each string leads back to where it was written, however it got here. */
function originsOf(strings: readonly Value[]): SyntaxNode[] {
  return strings.map(({ origin }) => origin);
}

function inStrings(
  names: readonly SyntaxNode[],
  use: Pick<Mention, "role" | "site" | "objects">,
  raises?: string,
): Mention[] {
  return names.flatMap((origin): Mention[] => {
    const whole = stringValue(origin);
    const written = whole ?? privatePrefixOf(origin);
    const [node] = origin.findAll("string");
    return node && written ? [{ ...use, node, written, stored: written, byString: { raises, isPrefix: !whole } }] : [];
  });
}

/** The start of `"__on_" + x`, `f"__on_{x}"` or `"__on_%s" % x`. A dunder such as `"__%s__"` is not private. */
function privatePrefixOf({ text }: SyntaxNode): string | undefined {
  const [opening, prefix] = /^[fF]?["'](__\w*)(?:[{%]|["']\s*\+)/.exec(text) ?? [];
  return opening && !/__["']/.test(text.slice(opening.length)) ? prefix : undefined;
}
