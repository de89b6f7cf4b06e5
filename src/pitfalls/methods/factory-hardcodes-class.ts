// class Animal:
//     @classmethod
//     def make(cls):
//         return Animal()
// class Dog(Animal): ...
// Dog.make()    # an Animal, not a Dog

import { followSubclass } from "../../cures/methods/follow-subclass";
import { cacheOf, constructionAt, type Hardcoding, hardcodingsIn, takesObject } from "../../intent/hardcoded-class";
import { isNameFor } from "../../intent/names";
import type { Call, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classOf } from "../../interpreter/objects/types";
import { actualCallsOf, entryCallOf } from "../../interpreter/queries/arguments";
import { instanceDefinitionOf, memberOf, subclassesOf } from "../../interpreter/queries/classes";
import { kindOf, receiverOf } from "../../interpreter/queries/functions";
import { lookUpBefore } from "../../interpreter/queries/member-uses";
import { type Method, methodOf, methodsOf } from "../../interpreter/queries/methods";
import { failuresOver, usesOf } from "../../interpreter/queries/uses";
import { fits, writtenArguments } from "../../python/calls";
import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { ownClassReferences } from "../../python/method-bodies";
import { callOf, type SyntaxNode, withAttribute } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { verdictOn } from "../failures";

/** A subclass uses the method, and gets the base's type or value. */
interface Harm {
  readonly subclass: ClassInfo;
  readonly use: SyntaxNode;
  readonly sign: Event;
}

export default {
  id: "factory-hardcodes-class",
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      const hardcodings = hardcodingsIn(fn);
      const calls = hardcodings.length > 0 && subclassesOf(fn.owner).length > 0 ? actualCallsOf(fn) : [];
      const harms = calls.flatMap((call) => hardcodings.flatMap((hardcoding) => harmIn(fn, call, hardcoding) ?? []));
      const harm = harms.find(({ sign }) => sign.kind === "failure") ?? harms[0];
      const use = harm?.use ?? hardcodings.find((one) => deservesAdvice(fn, one))?.use;
      if (!use) continue;
      const owner = code(fn.owner.name);
      const outcome = constructionAt(use) ? `makes a plain ${owner}` : `uses ${code(withAttribute(use))}`;
      yield {
        ...(harm ? verdictOn(harm.sign) : { severity: "advice" }),
        node: use,
        cause: fn.nameNode,
        title: `${code(fn.name)} always ${outcome}`,
        message: harm
          ? `${code(harm.subclass.name)} inherits ${code(fn.name)}, but the name ${code(use)} in it still means ${owner}. So it ${outcome} even when it is used through ${code(harm.subclass.name)}.`
          : `That works for ${owner} itself. A subclass would inherit ${code(fn.name)}, and there too it ${outcome}.`,
        cures: () => [followSubclass(fn, hardcodings)],
      };
    }
  },
} satisfies Detector;

function deservesAdvice(fn: Method, { use, role }: Hardcoding): boolean {
  if (takesObject(fn)) return subclassesOf(fn.owner).length > 0 && role === "builds";
  const isAccessor = fn.scope.returns.length === 1 && use.statement === fn.scope.returns[0];
  const isArgument = withAttribute(use).parent?.type === "argument_list";
  return kindOf(fn) !== "plain" && (role === "builds" || (role === "reads" && isAccessor && !isArgument));
}

function harmIn(fn: Method, call: Call, { use, role }: Hardcoding): Harm | undefined {
  const entry = entryCallOf(call);
  const calledOn = receiverOf(entry) ?? lookUpBefore(fn.model, entry)?.object;
  const subclass = calledOn && classOf(calledOn)?.cls;
  if (!subclass || !subclassesOf(fn.owner).includes(subclass) || role === "caches") return undefined;
  const sign = role === "builds" ? wrongType(fn, call, use, subclass) : wrongValue(fn, call, use, subclass);
  return sign && { subclass, use, sign };
}

function wrongValue(fn: Method, call: Call, use: SyntaxNode, subclass: ClassInfo): Event | undefined {
  const name = attributeReadFrom(use) ?? "";
  const asksForBase =
    /^(get_)?(base|parent|original)_/.test(fn.name) && !/(^|_)(base|parent|original)($|_)/i.test(name);
  if (asksForBase || !differs(subclass, fn.owner, name)) return undefined;
  return traceOf(fn.model).failureAt(withAttribute(use), "missing-attribute") ?? call;
}

function wrongType(fn: Method, call: Call, use: SyntaxNode, subclass: ClassInfo): Event | undefined {
  const { model, owner } = fn;
  const construction = constructionAt(use) ?? use;
  const init = callOf(use) && methodOf(subclass, "__init__");
  if (init && !fits(init, writtenArguments(construction, 1))) return undefined;
  const made = traceOf(model)
    .eventsDuring(call)
    .flatMap((event) => (event.kind === "call" && event.node === construction ? event.result : []));
  const objects = [...made, call.result].filter(({ kind }) => kind === "instance");
  const isOnSubclass = (name: string): boolean => !!memberOf(subclass, name) || !!instanceDefinitionOf(subclass, name);
  const failure = objects
    .flatMap((object) => failuresOver(model, object))
    .find(({ problem }) => problem.kind === "missing-attribute" && isOnSubclass(problem.name));
  const sign = traceOf(model).failureAt(construction, "abstract-class") ?? failure;
  if (sign) return sign;
  // An instance method may convert, a singleton be shared, and a subclass take the result apart, all on purpose.
  const uses = objects.flatMap((object) => usesOf(model, object)).filter(({ index }) => index >= call.end);
  const isTakenApart = subclass.node.contains(call.node) && uses.every(({ kind }) => kind === "get") && uses.length > 0;
  const mayWantBase = (takesObject(fn) && !isNameFor("copies", fn.name)) || cacheOf(fn) || isTakenApart;
  const isShown = !/^(to|as)_/.test(fn.name) && uses.some((event) => showsType(event, subclass, owner));
  return !mayWantBase || isShown ? call : undefined;
}

/** Whether this use of an object would turn out differently for the subclass. */
function showsType(use: Event, subclass: ClassInfo, base: ClassInfo): boolean {
  if (use.kind === "get") return use.name === "__class__" || differs(subclass, base, use.name);
  if (use.kind !== "use") return false;
  if (use.how === "inspect")
    return (
      /^(type|isinstance)\(/.test(use.node.text) || /^(type|isinstance)\(/.test(use.node.closest("call")?.text ?? "")
    );
  const printsType = (name: string): boolean => {
    const body = methodOf(base, name)?.body;
    return differs(subclass, base, name) || (!!body && mentions(body, "__name__", "__qualname__"));
  };
  return (use.how === "print" || use.how === "format") && ["__str__", "__repr__"].some(printsType);
}

/** Whether looking `name` up on the subclass gives something other than it does on the base. */
function differs(subclass: ClassInfo, base: ClassInfo, name: string, depth = 0): boolean {
  if (/^__(qual)?name__$/.test(name) || memberOf(subclass, name)?.owner !== memberOf(base, name)?.owner) return true;
  const fn = methodOf(subclass, name);
  if (!fn || depth > 1 || kindOf(fn) === "plain") return false;
  // An inherited method differs too, if it builds on the class that it is called on.
  const uses = kindOf(fn) === "classmethod" ? fn.usesOf(fn.positional[0]?.name ?? "") : [];
  return [...uses, ...ownClassReferences(fn)].some(
    (use) => !!callOf(use) || differs(subclass, base, attributeReadFrom(use) ?? "", depth + 1),
  );
}
