import type { Cure } from "../../cures/cure";
import { type Edit, replace } from "../../cures/edits";
import { asClassmethod } from "../../cures/method-kind";
import { isNameFor } from "../../intent/names";
import { countArguments, findMisfit } from "../../python/calls";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { noAttribute, noClassAttribute } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { intendedReceiver, withAttribute } from "../../python/method-needs";
import type { AttributeUse } from "../../python/scopes";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { callTaking, eventualUsesOf } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { cacheOf, constructionAt, type Hardcoding, hardcodingsIn, usesOfResult } from "./shared/hardcoding";
import { type Method, methodsOf } from "./shared/members";
import { isOverriddenFor, type SubclassUse, usesBySubclasses } from "./shared/subclass-uses";

/** A subclass that uses the method, and gets the base's type or value. */
interface Victim extends Pick<Detection, "raises" | "failsAt"> {
  readonly subclass: ClassInfo;
  readonly use: SyntaxNode;
}

export default {
  id: "factory-hardcodes-class",
  *detect(model): Iterable<Detection> {
    for (const method of methodsOf(model)) {
      const hardcodings = hardcodingsIn(method);
      if (hardcodings.length === 0) continue;
      const victim = findVictim(method, hardcodings);
      const use = victim?.use ?? hardcodings.find((one) => deservesAdvice(method, one))?.use;
      if (use) yield describe(method, use, victim, hardcodings);
    }
  },
} satisfies Detector;

function describe(method: Method, use: SyntaxNode, victim: Victim | undefined, all: readonly Hardcoding[]): Detection {
  const { fn, owner } = method;
  const outcome = constructionAt(use) ? `makes a plain ${code(owner.name)}` : `uses ${code(withAttribute(use))}`;
  return {
    severity: victim ? "error" : "advice",
    node: use,
    cause: fn.nameNode,
    failsAt: victim?.failsAt,
    title: `${code(fn.name)} always ${outcome}`,
    message: victim
      ? `${code(victim.subclass.name)} inherits ${code(fn.name)}, but the name ${code(owner.name)} in it still means ${code(owner.name)}. So it ${outcome} even when it is used through ${code(victim.subclass.name)}.`
      : `That works for ${code(owner.name)} itself. A subclass would inherit ${code(fn.name)}, and there too it ${outcome}.`,
    raises: victim?.raises,
    cures: () => [followSubclass(method, all)],
  };
}

function isInstanceMethod({ fn, kind }: Method): boolean {
  return kind !== "classmethod" && kind !== "staticmethod" && intendedReceiver(fn) !== undefined;
}

function deservesAdvice(method: Method, { use, role }: Hardcoding): boolean {
  const { fn, owner, kind } = method;
  const isShort = fn.scope.returns.length === 1 && use.statement === fn.scope.returns[0];
  if (isInstanceMethod(method)) return owner.subclasses.length > 0 && role === "builds";
  return kind !== "plain" && (role === "builds" || (role === "reads" && isShort && !callTaking(withAttribute(use))));
}

function findVictim(method: Method, hardcodings: readonly Hardcoding[]): Victim | undefined {
  if (method.owner.subclasses.length === 0) return undefined;
  const victims = usesBySubclasses(method.fn).flatMap((subclassUse) =>
    hardcodings.flatMap((hardcoding) => harmTo(subclassUse, method, hardcoding) ?? []),
  );
  return victims.find(({ raises }) => raises) ?? victims[0];
}

function harmTo({ subclass, result }: SubclassUse, method: Method, { use, role }: Hardcoding): Victim | undefined {
  const { owner } = method;
  if (role === "caches") return undefined;
  const name = attributeReadFrom(use) ?? "";
  if (role !== "builds") {
    const asksForBase =
      /^(get_)?(base|parent|original)_/.test(method.fn.name) && !/(^|_)(base|parent|original)($|_)/i.test(name);
    if (asksForBase || !isOverriddenFor(subclass, owner, name)) return undefined;
    const isAbsent = !name.startsWith("__") && !owner.lookup(name) && !owner.hasDynamicAttributes;
    return { subclass, use, raises: isAbsent ? noClassAttribute(owner.name, name) : undefined };
  }
  const construction = callOf(use);
  if (construction && !canBuild(subclass, construction)) return undefined;
  if (isAbstract(owner)) return { subclass, use, raises: "TypeError" };
  const uses = [...usesOfResult(owner.model, result), ...eventualUsesOf(owner.model, result)];
  const missing = uses.find((one) => isOnlyOnSubclass(subclass, owner, attributeReadFrom(one)));
  if (missing) {
    return { subclass, use, failsAt: missing, raises: noAttribute(owner.name, attributeReadFrom(missing) ?? "") };
  }
  const isShown = uses.some((one) => showsType(one, subclass, owner));
  const isOnlyTakenApart = subclass.node.contains(result) && uses.every(({ field }) => field === "object");
  const isExcused = mayWantBase(method) || isOnlyTakenApart;
  return isExcused && (/^(to|as)_/.test(method.fn.name) || !isShown) ? undefined : { subclass, use };
}

/** An instance method may convert, and a singleton be shared, on purpose. There the type has to be seen to matter. */
function mayWantBase(method: Method): boolean {
  return (isInstanceMethod(method) && !isNameFor("copies", method.fn.name)) || cacheOf(method.fn) !== undefined;
}

/** Whether this use of an object would turn out differently for the subclass. */
function showsType(use: SyntaxNode, subclass: ClassInfo, base: ClassInfo): boolean {
  const name = attributeReadFrom(use);
  if (name !== undefined) return name === "__class__" || isOverriddenFor(subclass, base, name);
  const taker = callTaking(use)?.child("function")?.text ?? "";
  const printsType = (method: string): boolean =>
    isOverriddenFor(subclass, base, method) || readsTypeName(base.method(method));
  const isPrinted = /^(print|str|repr)$/.test(taker) || use.parent?.type === "interpolation";
  return /^(type|isinstance)$/.test(taker) || (isPrinted && ["__str__", "__repr__"].some(printsType));
}

function canBuild(subclass: ClassInfo, construction: SyntaxNode): boolean {
  const init = subclass.method("__init__");
  return !init || !findMisfit(init.parameters, countArguments(construction, 1));
}

function isAbstract(cls: ClassInfo): boolean {
  const isMarked = (fn: FunctionInfo): boolean => fn.decoratedWith("abc.abstractmethod") !== undefined;
  return cls.hasOutsideBase("abc.ABC") && cls.methods.some(isMarked);
}

function isOnlyOnSubclass(subclass: ClassInfo, base: ClassInfo, name: string | undefined): boolean {
  if (name === undefined || base.lookup(name) || base.isOpaque || base.lookup("__getattr__")) return false;
  const setters = subclass.instanceStores(name).map(({ node }) => node.scope.enclosingClass);
  const isSetBySubclass = setters.length > 0 && setters.every((cls) => cls && !base.inheritsFrom(cls));
  return isSetBySubclass || (setters.length === 0 && subclass.lookup(name) !== undefined);
}

function followSubclass(method: Method, hardcodings: readonly Hardcoding[]): Cure | undefined {
  const { fn, kind } = method;
  const receiver = kind === "staticmethod" ? undefined : intendedReceiver(fn);
  if (receiver && isInstanceMethod(method)) {
    const ownClass = `type(${receiver.name})`;
    const summary = `${code(ownClass)} is the class of the object at hand, so subclasses get their own type and values.`;
    return {
      id: "type-of-self",
      title: "ask the object for its class",
      summary,
      edits: respell(fn, hardcodings, ownClass),
    };
  }
  const uses = respell(fn, hardcodings, receiver?.name ?? "cls");
  const edits = receiver ? uses : asClassmethod(fn, undefined, uses)?.edits;
  const summary = `As a \`@classmethod\`, ${code(fn.name)} receives the class that it was called on. Using that in place of ${code(method.owner.name)} gives each subclass its own type and values.`;
  return edits && { id: "classmethod-factory", title: "a classmethod factory", summary, edits };
}

function respell(fn: FunctionInfo, hardcodings: readonly Hardcoding[], ownClass: string): Edit[] {
  const cache = cacheOf(fn);
  // `cls._instance` would find the base's object, so the test has to look in the class's own namespace.
  const isTest = ({ name, node }: AttributeUse): boolean =>
    name === cache?.name && !!node.closest("if_statement")?.child("condition")?.contains(node);
  const tests = fn.scope.attributes.filter(isTest);
  const others = hardcodings.filter(({ use }) => !tests.some(({ node }) => node.contains(use)));
  return [
    ...tests.map(({ node, name }) => replace(node, `vars(${ownClass}).get("${name}")`)),
    ...others.map(({ use }) => replace(use, ownClass)),
  ];
}

function readsTypeName(fn: FunctionInfo | undefined): boolean {
  return !!fn && mentions(fn.body, "__name__", "__qualname__");
}
