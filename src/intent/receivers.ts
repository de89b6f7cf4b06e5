import { mroOf } from "../interpreter/queries/classes";
import { kindOf } from "../interpreter/queries/functions";
import { getsClassAnyway } from "../interpreter/queries/methods";
import { isReceiverName } from "../python/class-bodies";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo } from "../python/functions";
import { resolveName } from "../python/names";
import type { SyntaxNode } from "../python/syntax";
import { intendedReceiver } from "./method-needs";

/** A method's `self` or `cls`, under the name that the asker gave it. */
interface MethodReceiver {
  readonly name: string;
  readonly kind: "instance" | "class";
  readonly method: FunctionInfo;
}

export function receiverOfMethod(method: FunctionInfo): MethodReceiver | undefined {
  const kind = getsClassAnyway(method) ? "classmethod" : kindOf(method);
  const parameter = kind === "staticmethod" ? undefined : intendedReceiver(method);
  return parameter && { name: parameter.name, kind: kind === "classmethod" ? "class" : "instance", method };
}

/** The receiver of the method around this node, unless an inner function hides its name. */
export function receiverAround(node: SyntaxNode): MethodReceiver | undefined {
  const method = node.scope.enclosingMethod;
  const receiver = method && receiverOfMethod(method);
  return receiver && resolveName(receiver.name, node).scope === method?.scope ? receiver : undefined;
}

/** Whether this expression is the `self` of the method around it. */
export function isSelf(node: SyntaxNode | undefined): boolean {
  const receiver = node?.type === "identifier" ? receiverAround(node) : undefined;
  return receiver?.kind === "instance" && receiver.name === node?.text;
}

/** Whether this node has the `self` of an object of this class within reach. */
export function isInInstanceMethod(node: SyntaxNode, cls: ClassInfo): boolean {
  const receiver = receiverAround(node);
  return receiver?.kind === "instance" && !!receiver.method.owner && mroOf(receiver.method.owner).includes(cls);
}

/** A `def` in a class that takes neither an instance nor a class, so it would work the same outside. */
export function isFreestanding(fn: FunctionInfo): boolean {
  const [first] = fn.positional;
  return kindOf(fn) === "staticmethod" || (kindOf(fn) === "plain" && !(first && isReceiverName(first.nameNode)));
}
