import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, callOf, isDocstring, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { removeListItem } from "../editing/signatures";
import { insertAtTop } from "../editing/statements";
import { insertAt, replace } from "../edits";

/**
 * Opens `init` with a call of the parent's `__init__`, which gets the parameters that the two share by name. Undefined
 * if the parent needs another value. With `parentName` the call names the parent, for one that `super()` would not reach.
 */
export function callParentInit(
  init: FunctionInfo,
  parent: FunctionInfo | undefined,
  parentName?: string,
): Cure | undefined {
  const passed = parent ? argumentsFor(parent, init) : starredOf(init);
  if (!passed) return undefined;
  const call = parentName
    ? `${parentName}.__init__(${[init.positional[0]?.name, ...passed].join(", ")})`
    : `super().__init__(${passed.join(", ")})`;
  const placeholder = init.body.children.find((statement) => !isDocstring(statement));
  return {
    id: "call-parent-init",
    title: "call the parent's `__init__`",
    summary: `Start ${code("__init__")} with ${code(call)}.`,
    assumption: parent ? undefined : "the parent needs no further arguments",
    edits: [placeholder?.type === "pass_statement" ? replace(placeholder, call) : insertAtTop(init.body, [call])],
  };
}

function starredOf({ parameters }: FunctionInfo): string[] {
  return parameters.flatMap(({ kind, name }) =>
    kind === "varargs" ? `*${name}` : kind === "kwargs" ? `**${name}` : [],
  );
}

function argumentsFor(parent: FunctionInfo, init: FunctionInfo): string[] | undefined {
  const starred = starredOf(init);
  const passed: string[] = [];
  let isByKeyword = false;
  for (const { name, kind, defaultValue } of parent.parameters.slice(1)) {
    if (kind === "varargs" || kind === "kwargs") continue;
    isByKeyword ||= kind === "keyword-only";
    if (init.parameters.some((own) => own.name === name)) passed.push(isByKeyword ? `${name}=${name}` : name);
    else if (defaultValue || starred.length > 0) isByKeyword = true;
    else return undefined;
  }
  return [...passed, ...starred];
}

/** For `super().__init__` with no parentheses behind it. */
export function addCallParentheses(
  attribute: SyntaxNode,
  init: FunctionInfo,
  parent: FunctionInfo | undefined,
): Cure | undefined {
  const passed = parent ? argumentsFor(parent, init) : starredOf(init);
  if (!passed || attribute.child("object")?.type !== "call") return undefined;
  const list = `(${passed.join(", ")})`;
  const summary = `Write ${code(attribute.text + list)}.`;
  return {
    id: "call-parent-init",
    title: "call the parent's `__init__`",
    summary,
    edits: [insertAt(attribute.end, list)],
  };
}

/** `super()` in place of another spelling. It supplies `self`, so one that is passed by hand goes. */
export function plainSuper(spelling: SyntaxNode): Cure {
  const call = spelling.parent && spelling.type === "identifier" ? callOf(spelling.parent) : undefined;
  const [first] = call ? argumentsOf(call) : [];
  const method = spelling.scope.enclosingMethod;
  const isByHand = first && first.text === method?.positional[0]?.name && method.name !== "__new__";
  return {
    id: "plain-super",
    title: code("super()"),
    summary: `Write ${code("super()")} in place of ${code(spelling)}. Python fills in the class and the object.`,
    edits: [replace(spelling, "super()"), ...(isByHand ? [removeListItem(first)] : [])],
  };
}

/** `super().__init__(name)` for Java's `super(name)`. */
export function nameParentMethod(call: SyntaxNode, method: FunctionInfo): Cure {
  const [first] = argumentsOf(call);
  const selfByHand = first && first.text === method.positional[0]?.name ? [removeListItem(first)] : [];
  return {
    id: "plain-super",
    title: code(`super().${method.name}(...)`),
    summary: `Leave the parentheses of ${code("super")} empty, and give the arguments to ${code(method.name)}.`,
    edits: [replace(call.child("function") ?? call, `super().${method.name}`), ...selfByHand],
  };
}

/** For `super(Dog, name=name).__init__()`. `own` are the class and the object, which `super()` supplies itself. */
export function moveArgumentsToMethod(call: SyntaxNode, methodCall: SyntaxNode, own: string[]): Cure | undefined {
  const list = methodCall.child("arguments");
  if (!list || argumentsOf(methodCall).length > 0) return undefined;
  const moved = argumentsOf(call).flatMap(({ text }, index) => (index < own.length && own.includes(text) ? [] : text));
  return {
    id: "plain-super",
    title: "move the arguments",
    summary: `Leave the parentheses of ${code("super")} empty, and give the arguments to the method behind it.`,
    edits: [replace(call, "super()"), replace(list, `(${moved.join(", ")})`)],
  };
}

export function explicitSuper(call: SyntaxNode, cls: ClassInfo, receiver: string): Cure {
  const spelling = `super(${cls.path}, ${receiver})`;
  return {
    id: "explicit-super",
    title: "name the class and the object",
    summary: `${code(spelling)} works in any scope.`,
    edits: [replace(call, spelling)],
  };
}
