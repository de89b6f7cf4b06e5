import { noAttribute, noClassAttribute } from "../../../python/exceptions";
import { isConditional } from "../../../python/flow";
import { guardAround } from "../../../python/handlers";
import { runsBefore, triggersOf } from "../../../python/instances";
import type { Model } from "../../../python/model";
import { addTo, isDunder, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { giveOneName } from "./one-underscore";
import { classOf, indexMentions, isPrivate, type Mention, stemOf } from "./private-mentions";

/** Attributes that are read or set under one stored name and defined under another. */
export function* mangledAttributes(model: Model): Iterable<Detection> {
  const { byStored } = model.once(indexMentions);
  const misses = new Map<Mention, Mention[]>();
  for (const mentions of byStored.values()) {
    for (const use of mayMiss(mentions)) {
      const definition = definitionMeantBy(model, use);
      if (definition) addTo(misses, definition, use);
    }
  }
  for (const [definition, uses] of misses) {
    for (const use of uses) {
      const isError = !isHarmless(model, use, definition);
      yield {
        severity: isError ? "error" : "advice",
        node: use.node,
        cause: definition.node,
        failsAt: use.lookUp?.node,
        title: `${code(use.written)} here is not the ${code(definition.written)} of line ${model.lineOf(definition.node)}`,
        message: explain(use, definition),
        raises: isError ? exceptionOf(model, use, definition) : undefined,
        cures: () => (uses.some((one) => isNotSetYet(one, definition)) ? [] : [giveOneName(model, definition, uses)]),
      };
    }
  }
}

/** The base's `__init__` sets it and has not run by then, so the read would fail under any name. */
function isNotSetYet({ node, role }: Mention, definition: Mention): boolean {
  const setter = definition.node.scope.function;
  const init = node.scope.enclosingClass?.method("__init__");
  if (role !== "reads" || setter?.name !== "__init__" || !init || init === setter) return false;
  if (!setter.owner || !init.owner?.inheritsFrom(setter.owner)) return false;
  const baseCalls = init.scope.calls.filter((call) => call.child("function")?.child("attribute")?.text === "__init__");
  return node.scope === init.scope && baseCalls.every(({ end }) => end > node.start);
}

/** A name that is both set and read under one spelling works, whatever other classes call theirs, once it is set. */
function mayMiss(mentions: readonly Mention[]): readonly Mention[] {
  const stores = mentions.filter(({ role }) => role === "defines");
  if (stores.length === 0 || stores.length === mentions.length) return mentions;
  if (!mentions.every(({ written }) => isPrivate(written))) return [];
  const isSetFromOutside = ({ node, lookUp }: Mention): boolean => node.scope.className === undefined && !lookUp;
  return [...stores.filter(isSetFromOutside), ...readBeforeSet(mentions, stores)];
}

/** A subclass that sets its own private name only in a method, and reads it before that method has run. */
function readBeforeSet(mentions: readonly Mention[], stores: readonly Mention[]): Mention[] {
  const runsAtKnownTimes = ({ node }: Mention): boolean => {
    const method = node.scope.function;
    return !!method?.owner && !isDunder(method.name) && triggersOf(method).every((use) => !use.scope.className);
  };
  if (!mentions[0]?.node.scope.enclosingClass?.mro[1] || !stores.every(runsAtKnownTimes)) return [];
  const isTooEarly = ({ node }: Mention): boolean =>
    !isConditional(node) && !guardAround(node) && stores.every((store) => runsBefore(node, store.node));
  return mentions.filter((mention) => mention.role === "reads" && isTooEarly(mention));
}

function definitionMeantBy(model: Model, use: Mention): Mention | undefined {
  const { definitions, byStored } = model.once(indexMentions);
  const candidates = definitions.get(stemOf(use.written));
  if (!candidates || (use.object && model.valueOf(use.object).kind === "external")) return undefined;
  const cls = classOf(model, use);
  if (cls?.lookup("__getattr__") || (use.role === "defines" && cls?.lookup("__setattr__"))) return undefined;
  return candidates.find((definition) => {
    const owner = classOf(model, definition);
    if (definition.stored === use.stored || !owner) return false;
    if (use.role === "defines") {
      const isRead = byStored.get(definition.stored)?.some(({ role }) => role === "reads");
      const isRelated = definition.written === use.written && !!cls?.inheritsFrom(owner);
      return isRelated && !!isRead && !isOwnState(model, use, definition);
    }
    if (!cls) return definition.written === use.written && isPrivate(use.written);
    if (!isPrivate(use.written) && (!isPrivate(definition.written) || cls.hasDynamicAttributes)) return false;
    return cls.inheritsFrom(owner) || owner.inheritsFrom(cls);
  });
}

/** A subclass's private name that is inspected, or that repeats its base's value, was not meant to replace the base's. */
function isOwnState(model: Model, use: Mention, definition: Mention): boolean {
  const assigned = ({ node }: Mention): string | undefined => node.statement.children[0]?.child("right")?.text;
  const isSame = assigned(use) !== undefined && assigned(use) === assigned(definition);
  return !!use.node.scope.className && !use.lookUp && (isSame || inspectsObjects(model));
}

/** The two names are kept apart knowingly, or nothing in the paste suffers from it. */
function isHarmless(model: Model, use: Mention, definition: Mention): boolean {
  const { node, lookUp, role, stored } = use;
  const { byStored } = model.once(indexMentions);
  const isOutside = node.scope.className === undefined;
  const spellsMangledName = [stored, definition.stored].some((name) =>
    byStored.get(name)?.some(({ written }) => /^_[^_]\w*__/.test(written)),
  );
  if (role === "reads") {
    if (lookUp && !lookUp.raises && (spellsMangledName || isProbe(lookUp.node))) return true;
    return isOutside && !!guardAround(node);
  }
  if (lookUp) return false;
  if (spellsMangledName || inspectsObjects(model)) return true;
  // Giving a subclass's objects an attribute of their own is what two underscores are for.
  if (node.scope.function?.name === "__init__") return true;
  if (isOutside) return !!byStored.get(stored)?.some((other) => other.role === "reads");
  const heir = node.scope.enclosingClass;
  return !heir || (model.referencesTo(heir.node.scope, heir.name).length === 0 && !isAbstract(model, definition));
}

/** A test whose answer is only shown, and decides nothing. */
function isProbe({ statement, scope, text }: SyntaxNode): boolean {
  if (statement.text.startsWith("assert not")) return true;
  return !scope.className && statement.type !== "if_statement" && !/^getattr|\.get\(/.test(text);
}

function inspectsObjects(model: Model): boolean {
  const isShown = ({ field, parent }: SyntaxNode): boolean =>
    field !== "value" && parent?.type !== "comparison_operator";
  return (
    model.attributesNamed("__dict__").some(({ node }) => isShown(node)) ||
    model.references.some(({ text }) => text === "vars" || text === "dir")
  );
}

function isAbstract(model: Model, { node }: Mention): boolean {
  const fn = node.parent && model.functionAt(node.parent);
  return !!fn?.decoratedWith("abc.abstractmethod") && !!fn.owner?.hasOutsideBase("abc.ABC");
}

function explain(use: Mention, definition: Mention): string {
  const renamed = (mention: Mention): string =>
    `Inside ${code(mention.node.scope.className ?? "")}, Python rewrites ${code(mention.written)} to ${code(mention.stored)}.`;
  if (definition.stored === definition.written) {
    const first = use.stored === use.written ? "" : `${renamed(use)} `;
    return `${first}The attribute is stored as ${code(definition.stored)}, which is a different name.`;
  }
  const action =
    use.role === "defines"
      ? `makes a separate ${code(use.stored)}, and leaves that one as it was`
      : `looks for ${code(use.stored)}, which does not exist`;
  if (use.lookUp) return `${renamed(definition)} It never rewrites a string, so this ${action}.`;
  return `${renamed(definition)} ${use.node.scope.className ? `This line in ${code(use.node.scope.className)}` : "This line, outside the class,"} ${action}.`;
}

function exceptionOf(model: Model, { role, lookUp, object, stored }: Mention, definition: Mention): string | undefined {
  if (role === "defines")
    return isAbstract(model, definition) ? "TypeError: Can't instantiate abstract class" : undefined;
  if (lookUp || !object) return lookUp?.raises;
  const value = model.valueOf(object);
  if (value.kind === "super") return noAttribute("super", stored);
  if (!("cls" in value) || (value.orSubclass && value.cls.subclasses.length > 0)) return "AttributeError";
  return value.kind === "class" ? noClassAttribute(value.cls.name, stored) : noAttribute(value.cls.name, stored);
}
