import type { FunctionInfo } from "../python/functions";
import type { SyntaxNode } from "../python/syntax";
import { code } from "../wording";

// The ways in which a method comes to be called with nothing for its `self`.

interface Wording {
  readonly title: string;
  readonly message: string;
}

const RULE = "Python fills in `self` only when a method is called on an object.";

export function calledOnClass(fn: FunctionInfo, object: SyntaxNode, isShifted: boolean): Wording {
  const shifted = isShifted ? ", so the first argument that you give is taken for it" : "";
  return {
    title: `${code(fn.name)} needs an object, but is called on the class`,
    message: `${RULE} ${code(object)} is the class${shifted}.`,
  };
}

export function classForObject(uncalled: SyntaxNode, object: SyntaxNode, name: string, isCertain = true): Wording {
  const is = isCertain ? "is" : "is probably";
  return {
    title: `${code(uncalled)} without \`()\` ${is} the class, not an object`,
    message: `So ${code(object)} ${is} the class itself, and ${code(`${object.text}.${name}`)} has no object to pass as \`self\`.`,
  };
}

/** No repair can invent the arguments of an object, so say what it takes. */
export function withAdviceToMake(
  { title, message }: Wording,
  classNode: SyntaxNode,
  required: readonly string[],
): Wording {
  const advice = `Make an object first, with your own values in ${code(`${classNode.text}(${required.join(", ")})`)}, and call the method on that.`;
  return { title, message: required.length > 0 ? `${message} ${advice}` : message };
}

export function classHandedOver(uncalled: SyntaxNode, callee: SyntaxNode, isCertain: boolean): Wording {
  return {
    title: `${code(uncalled)} without \`()\` is the class, not an object`,
    message: `${code(callee)} ${isCertain ? "wants" : "probably wants"} an object, and calls its methods. On the class itself they get no \`self\`.`,
  };
}

export function selfOutsideMethod(object: SyntaxNode, name: string): Wording {
  return {
    title: `${code(name)} needs an object, and there is no \`self\` here`,
    message: `\`self\` exists only inside a method. ${code(object)} is the class: call ${code(name)} on an object of it, and Python passes that as \`self\`.`,
  };
}

export function calledInBody({ name, owner }: FunctionInfo): Wording {
  return {
    title: `${code(name)} needs an object, and there is none yet`,
    message: `While the body of ${code(owner?.name ?? "the class")} runs, ${code(name)} is a plain function, so nothing fills in \`self\`.`,
  };
}

export function calledFromStore({ name }: FunctionInfo): Wording {
  return {
    title: `${code(name)} is called here without \`self\``,
    message: `What this call reaches is the plain function ${code(name)}, not a method of some object. Python fills in \`self\` only for ${code(`object.${name}(...)`)}, so here you have to pass it.`,
  };
}

export function registeredUnbound({ name }: FunctionInfo, decorator: SyntaxNode, isCertain: boolean): Wording {
  const outcome = isCertain ? "That function is later called" : "If it keeps that function, it will probably call it";
  return {
    title: `${code(name)} is ${isCertain ? "" : "probably "}registered without an object`,
    message: `${code(decorator)} runs in the class body, so it is handed ${code(name)} as a plain function. ${outcome} with nothing for \`self\`.`,
  };
}

export function baseNotSetUp(base: SyntaxNode): Wording {
  return {
    title: `${code(`${base.text}.__init__`)} is called without \`self\``,
    message: `${RULE} ${code(base)} is the class, so this object is never set up.`,
  };
}

export function calledOutOfSight({ name }: FunctionInfo, className: string): Wording {
  return {
    title: `${code(name)} is probably called on the class`,
    message: `${RULE} The call that fails is not shown. Look for ${code(`${className}.${name}(...)`)}, or for a variable set to ${code(className)} without \`()\`, and make an object there.`,
  };
}
