import type { Cure } from "../../../cures/cure";
import { replace } from "../../../cures/edits";
import { asInstanceMethod, binderOf } from "../../../cures/method-kind";
import { prependArgument } from "../../../cures/signatures";
import { accessesOfMethod } from "../../../python/accesses";
import type { ClassInfo } from "../../../python/classes";
import type { FunctionInfo } from "../../../python/functions";
import { intendedReceiver } from "../../../python/method-needs";
import { receiverAt } from "../../../python/receivers";
import type { SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Shift } from "./fitting";
import { instanceAt, makeInstance, needsNoArguments, withoutInstance } from "./instances";

/** A call of an instance method through its class. */
export interface ClassCall extends Shift {
  readonly fn: FunctionInfo;
  readonly cls: ClassInfo;
  /** What stands before the dot. */
  readonly object: SyntaxNode;
  /** The `Cls` of `x = Cls`, if the call is on such a variable. */
  readonly uncalled: SyntaxNode | undefined;
}

export function curesForClassCall(found: ClassCall, sameClass: readonly ClassCall[]): (Cure | undefined)[] {
  const { fn, cls, object } = found;
  const direct = sameClass.filter(({ uncalled }) => !uncalled);
  const onSelf = throughSelf(found);
  const existing = instanceAt(cls, object);
  const onExisting = existing === undefined ? undefined : throughVariable(found, existing);
  const unbound = withoutInstance(fn);
  if (onSelf) return [onSelf, unbound];
  const onCaller = isOnOwnReceiver(found) ? giveCallerSelf(found) : undefined;
  if (onCaller) return [onCaller, isOnlyUseOfReceiver(object) ? unbound : undefined];
  const lacksObject = direct.filter((one) => !instanceAt(cls, one.object));
  const made = makeInstance(cls, existing ? [] : lacksObject.map((one) => one.object));
  const isInsideClass = cls.node.contains(object);
  const prefersUnbound = isInsideClass || existing || !needsNoArguments(cls);
  return prefersUnbound ? [unbound, onExisting, made ?? giveCallerSelf(found)] : [made, unbound];
}

/** `cls.method()` in a classmethod that is only ever called on objects. The smallest cure is to drop `@classmethod`. */
function isOnOwnReceiver({ call, object }: ClassCall): boolean {
  const caller = call.scope.enclosingMethod;
  if (caller?.kind !== "classmethod" || object.text !== caller.positional[0]?.name) return false;
  return accessesOfMethod(caller).every(({ through }) => through !== "class");
}

/** Otherwise freeing this one method of its object may leave another use still wanting one. */
function isOnlyUseOfReceiver({ scope, text }: SyntaxNode): boolean {
  return scope.enclosingMethod?.usesOf(text).length === 1;
}

function throughVariable({ cls, object }: ClassCall, name: string): Cure {
  return {
    id: "use-instance",
    title: `call it on ${code(name)}`,
    summary: `${code(name)} is an object of ${code(cls.name)}, so Python passes it as \`self\`.`,
    assumption: `you meant ${code(name)}`,
    edits: [replace(object, name)],
  };
}

/** Inside a method of the class or of a subclass, the object is at hand. */
function throughSelf({ fn, cls, object, call }: ClassCall): Cure | undefined {
  const receiver = receiverAt(call);
  if (receiver?.kind !== "instance" || !receiver.method.owner?.inheritsFrom(cls)) return undefined;
  const isOwn = receiver.method.owner === cls || object.parent?.field !== "function";
  return {
    id: "pass-self",
    title: isOwn ? `call it on ${code(receiver.name)}` : `pass ${code(receiver.name)}`,
    summary: isOwn
      ? `${code(`${receiver.name}.${fn.name}(...)`)} passes the current object for you.`
      : `A call through the class's name has to hand over ${code(receiver.name)} itself.`,
    edits: isOwn ? [replace(object, receiver.name)] : prependArgument(call, receiver.name),
  };
}

/** A staticmethod or classmethod that calls an instance method needs an object of its own. */
function giveCallerSelf({ cls, object, call }: ClassCall): Cure | undefined {
  const caller = call.scope.enclosingMethod;
  if (caller?.owner !== cls || !binderOf(caller)) return undefined;
  const cure = asInstanceMethod(caller, intendedReceiver(caller));
  return cure && { ...cure, edits: [...cure.edits, replace(object, "self")] };
}
