// class Dog:
//     def bark(self): ...
// Dog.bark()    # bark() missing 1 required positional argument: 'self'
// rex = Dog     # the same for rex.bark(), and for a function taken from a table of methods

import { type ClassCall, callOnObject } from "../../cures/call-on-object";
import { addParentheses, needsNoArguments, requiredToMake } from "../../cures/make-instance";
import { callOnSelf, passObject, passSelf } from "../../cures/receiver-argument";
import { functionWithoutSelf, withoutInstance } from "../../cures/receiver-parameter";
import { registerOnObject } from "../../cures/register-on-object";
import type { ErrorToExplain } from "../../errors/error";
import { intendedReceiver } from "../../intent/method-needs";
import { isNameFor } from "../../intent/names";
import { lackingReceiversOf, type Shift } from "../../intent/shifts";
import type { AttributeRead, Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classOf } from "../../interpreter/objects/types";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { kindOf } from "../../interpreter/queries/functions";
import { registeredMethodsOf } from "../../interpreter/queries/hooks";
import {
  constructionsOf,
  isOnClass,
  lookUpBefore,
  type Method,
  methodsOf,
  uncalledClassBehind,
} from "../../interpreter/queries/methods";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import { functionBehind, isOpaque, pathOf } from "../../interpreter/values";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

const RULE = "Python fills in `self` only when a method is called on an object.";

export default {
  id: "instance-method-called-on-class",
  *detect(model, quoted): Iterable<Detection> {
    const onClass: (ClassCall & Shift)[] = [];
    for (const fn of methodsOf(model).filter(takesObject)) {
      for (const shift of lackingReceiversOf(fn)) {
        const { entry } = shift;
        const read = lookUpBefore(model, entry);
        const object = read && entry.node.contains(read.node) ? objectOf(read) : undefined;
        const cls = read && classOf(read.object)?.cls;
        if (isRegistered(fn, entry)) continue;
        if (read && object && cls && isOnClass(read)) {
          const uncalled = uncalledClassBehind(model, read);
          if (uncalled) yield describeUncalled({ ...shift, cls, object }, uncalled);
          else onClass.push({ ...shift, cls, object });
        } else if (fn.positional[0]?.name === "self" && !hasOwnId(fn, entry, object && read)) {
          yield entry.frame.scope === fn.owner.scope ? describeInBody(fn, shift) : describeStored(fn, shift);
        }
      }
    }
    yield* onClass.map((found) => describeOnClass(found, onClass));
    yield* describeRegistered(model);
    yield* guessFromError(model, quoted);
    for (const { node } of model.attributesNamed("__init__")) yield* describeOutsideInit(model, callOf(node));
  },
} satisfies Detector;

/** What stands before the dot, or first in a `getattr`. */
function objectOf({ node }: AttributeRead): SyntaxNode | undefined {
  return node.child("object") ?? argumentsOf(node)[0];
}

/** A library calls what a decorator handed it in the class body. */
function isRegistered(fn: Method, entry: Call): boolean {
  return (entry.trigger === "trial" || !entry.fn) && registeredMethodsOf(fn.model).some((one) => one.fn === fn);
}

function takesObject(fn: Method): boolean {
  const name = kindOf(fn) === "plain" && fn.name !== "__new__" ? intendedReceiver(fn)?.name : undefined;
  return name !== undefined && !isNameFor("class", name);
}

/** A decorator, a `partial` or an assignment to the object has lost `self`, or the method is itself used as a decorator. */
function hasOwnId(fn: Method, entry: Call, read: AttributeRead | undefined): boolean {
  if (read?.member?.owner.kind === "instance" || (entry.callee.kind === "partial" && read)) return true;
  const decorates =
    entry.node.closest("decorator") ?? entry.arguments.positional.find(({ value }) => functionBehind(value));
  if (entry.trigger === "decorator" || (entry.frame.scope.class && decorates)) return true;

  return applicationsOf(fn.model).some(({ definition, call, result }) => {
    const homes = [call.fn?.node, classOf(result)?.cls?.node];
    return definition === fn && homes.some((home) => home?.contains(entry.node));
  });
}

function describeOnClass(found: ClassCall & Shift, all: readonly ClassCall[]): Detection {
  const { fn, cls, object, entry, sign } = found;
  const shifted =
    fn.positional.length > 1 || entry.outcome !== "refused"
      ? ", so the first argument that you give is taken for it"
      : "";
  // No repair can invent the arguments of an object, so say what it takes.
  const required = requiredToMake(cls);
  const hasNone = required.length > 0 && !isDunder(fn.name) && !constructionsOf(cls)[0] && !objectAtHand(entry, cls);
  const advice = ` Make an object first, with your own values in ${code(`${object.text}(${required.join(", ")})`)}, and call ${code(fn.name)} on that.`;
  return {
    ...verdictOn(sign),
    node: entry.node,
    cause: fn.nameNode,
    title: `${code(fn.name)} needs an object, but is called on the class`,
    message: `${RULE} ${code(object)} is the class${shifted}.${hasNone ? advice : ""}`,
    cures: () => callOnObject(found, all),
  };
}

function describeUncalled({ fn, cls, object, sign }: ClassCall & Shift, uncalled: SyntaxNode): Detection {
  // A variable such as `handler_class = Handler` may hold the class on purpose.
  const isAlsoCalled = constructionsOf(cls).some(({ node }) => node.child("function")?.text === object.text);
  return {
    ...verdictOn(sign),
    node: uncalled,
    title: `${code(uncalled)} without \`()\` is the class, not an object`,
    message: `So ${code(object)} is the class itself, and ${code(`${object.text}.${fn.name}`)} has no object to pass as \`self\`.`,
    cures: () => [needsNoArguments(cls) ? addParentheses(isAlsoCalled ? object : uncalled) : withoutInstance(fn)],
  };
}

function describeInBody(fn: Method, { entry, sign }: Shift): Detection {
  return {
    ...verdictOn(sign),
    node: entry.node,
    cause: fn.nameNode,
    title: `${code(fn.name)} needs an object, and there is none yet`,
    message: `While the body of ${code(fn.owner.name)} runs, ${code(fn.name)} is a plain function, so nothing fills in \`self\`.`,
    cures: () => [functionWithoutSelf(fn), callOnSelf(entry.node)],
  };
}

function describeStored(fn: Method, { entry, sign }: Shift): Detection {
  return {
    ...verdictOn(sign),
    node: entry.node,
    title: `${code(fn.name)} is called here without \`self\``,
    message: `What this call reaches is the plain function ${code(fn.name)}, not a method of some object. Python fills in \`self\` only for ${code(`object.${fn.name}(...)`)}, so here you have to pass it.`,
    cures: () => [passObject(fn.owner, entry)],
  };
}

/** `@app.route("/")` and its like on a method: the library keeps the plain function, and never has an object for it. */
function describeRegistered(model: Model): Detection[] {
  const all = registeredMethodsOf(model);
  return all.flatMap(({ fn, decoration, isCalledPlainly }) => {
    const shown = lackingReceiversOf(fn).flatMap(({ entry, sign }) => (isRegistered(fn, entry) ? verdictOn(sign) : []));
    const foreseen: Verdict = {
      severity: "error",
      raises: "TypeError",
      condition: `when the library calls ${code(fn.name)}`,
    };
    const siblings = all.filter((one) => one.fn.owner === fn.owner).map((one) => one.decoration);
    return (shown.length > 0 || !isCalledPlainly ? shown : [foreseen]).map((verdict) => ({
      ...verdict,
      node: decoration.node,
      cause: fn.nameNode,
      title: `${code(fn.name)} is registered without an object`,
      message: `${code(decoration.node)} runs in the class body, so it is handed ${code(fn.name)} as a plain function. That function is later called with nothing for \`self\`.`,
      cures: () => [functionWithoutSelf(fn), registerOnObject(fn, siblings)],
    }));
  });
}

/** `Base.__init__(...)` without `self`, where the base comes from a library. */
function describeOutsideInit(model: Model, node: SyntaxNode | undefined): Detection[] {
  const call =
    node &&
    traceOf(model)
      .eventsAt(node)
      .find((event) => event.kind === "call");
  const self = call?.frame.call?.parameters.get("self")?.value;
  const base = node?.child("function")?.child("object");
  const path = pathOf(call?.callee);
  if (!call || !base || self?.kind !== "instance" || !self.type.mro.some((one) => `${pathOf(one)}.__init__` === path))
    return [];
  const [first] = call.arguments.positional;
  const mayBeSelf = first && isOpaque(first.value) && !call.frame.call?.parameters.has(first.node?.text ?? "");
  if (mayBeSelf || first?.value.kind === "instance" || call.arguments.keywords.has("self")) return [];
  const failure = traceOf(model).failureAt(call.node, "arguments");
  const raises = !first || path?.startsWith("builtins.") ? "TypeError" : undefined;
  const detection: Detection = {
    ...(failure ? failing(failure) : { ...goingWrong(call), raises }),
    node: call.node,
    title: `${code(`${base.text}.__init__`)} is called without \`self\``,
    message: `${RULE} ${code(base)} is the class, so this object is never set up.`,
    cures: () => [passSelf([call.node], "A call through the class's name has to hand over `self` itself.")],
  };
  return [detection];
}

/** The asker quotes a missing argument, and the paste lacks the class, or else the call. */
function* guessFromError(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  const errorFor = (callee: string, name?: string): ErrorToExplain | undefined =>
    findQuoted(quoted, { kind: "missing-argument", callee, name }) ??
    findQuoted(quoted, { kind: "unbound-method", callee });
  for (const { node, object, name } of quoted.length > 0 ? model.attributes : []) {
    const [value] = knownValuesAt(model, object);
    const error = callOf(node) && value && /\.[A-Z]\w*[a-z]\w*$/.test(pathOf(value) ?? "") && errorFor(name);
    if (!error || isDunder(name) || argumentsOf(callOf(node) ?? node)[0]?.text === "self") continue;
    const isVariable = object.type === "identifier" && model.resolve(object).bindings[0]?.kind === "assignment";
    const uncalled = (isVariable ? model.resolve(object).bindings[0]?.value : undefined) ?? object;
    const className = code(pathOf(value)?.split(".").at(-1) ?? "");
    yield {
      ...probably(error),
      node: uncalled,
      failsAt: node,
      title: `${code(name)} probably needs an object, but is called on the class`,
      message: `${RULE} ${code(uncalled)} without \`()\` is probably the class itself, which leaves ${code(name)} one argument short.`,
      cures: () => [{ ...addParentheses(uncalled), assumption: `making a ${className} takes no arguments` }],
    };
  }
  for (const fn of quoted.length > 0 ? methodsOf(model) : []) {
    const error = fn.decorations.length === 0 && !isDunder(fn.name) && errorFor(fn.name, "self");
    if (!error || !takesObject(fn) || (error.complaint?.kind === "missing-argument" && !error.complaint.name)) continue;
    yield {
      ...probably(error),
      node: fn.nameNode,
      title: `${code(fn.name)} is probably called on the class`,
      message: `${RULE} The call that fails is not shown. Look for ${code(`${fn.owner.name}.${fn.name}(...)`)}, or for a variable set to ${code(fn.owner.name)} without \`()\`, and make an object there.`,
      cures: () => [],
    };
  }
}
