import type { AttributeRead, Call } from "../interpreter/events";
import { definesAttribute } from "../interpreter/queries/classes";
import { type KnownWrapping, namedParametersOf, type Wrapper, type Wrapping } from "../interpreter/queries/wrappers";
import { pathOf } from "../interpreter/values";
import { isStarred, type Parameter } from "../python/functions";
import { argumentsOf, assignedTo, type SyntaxNode, stringValue } from "../python/syntax";
import { isNameFor, onlyLogs } from "./names";
import { hasReceiverName } from "./parameters";

// What the asker means each of a wrapper's parameters and arguments for.

/** The name of the parameter in which the wrapped function takes its object or class, if it is a method. */
export function receiverNameOf({ definition, target, wrapper }: Wrapping): string | undefined {
  if (!definition) return unboundSelfIn(wrapper)?.text;
  const [first] = definition.positional;
  return target.kind !== "method" && first && hasReceiverName(first) ? first.name : undefined;
}

export function unboundSelfIn({ fn }: Wrapper): SyntaxNode | undefined {
  return fn.scope.references.find((node) => node.text === "self" && fn.model.resolve(node).status === "unbound");
}

/** Whether the wrapper's first parameter is meant for the object, under whatever name. */
export function takesReceiver({ name }: Parameter, { wrapper, definition }: Wrapping): boolean {
  if (isNameFor("receiver", name)) return true;
  if (!definition || definition.positional.slice(1).some((parameter) => parameter.name === name)) return false;
  const members = wrapper.fn.usesOf(name).flatMap(({ parent }) => parent?.child("attribute")?.text ?? []);
  const { owner } = definition;
  const isMember = (member: string): boolean => !!owner && definesAttribute(owner, member);
  return members.some(isMember) || namedParametersOf(wrapper).length >= definition.positional.length;
}

/** The positional arguments that the wrapper makes up itself, as opposed to passing on. */
export function injectedBy(wrapper: Wrapper, call: SyntaxNode): SyntaxNode[] {
  const names = wrapper.parameters.map(({ name }) => name);
  const positional = argumentsOf(call).filter(({ type }) => !/^(keyword_argument|\w+_splat)$/.test(type));
  const made = positional.filter((argument) => !names.includes(argument.text));
  // A parameter that is not passed on as it is has been turned into one of the others: `func(line.split())`.
  const converted = namedParametersOf(wrapper).filter(
    ({ name }) => name !== "self" && !argumentsOf(call).some(({ text }) => text === name || text.endsWith(`=${name}`)),
  );
  const isConverted = (parameter: Parameter): boolean => wrapper.fn.usesOf(parameter.name).length > 0;
  return made.slice(converted.filter(isConverted).length);
}

/** The parameters that the wrapper copied from the target, in the same place and with a default, and does not pass on. */
export function leftBehind({ wrapper, definition }: Wrapping, call: SyntaxNode): Parameter[] {
  const mentioned = new Set(wrapper.calls.flatMap((one) => one.findAll("identifier")).map(({ text }) => text));
  const isCopied = ({ name }: Parameter, index: number): boolean =>
    index >= argumentsOf(call).length &&
    definition?.positional[index]?.name === name &&
    !!definition.positional[index].defaultValue;
  return namedParametersOf(wrapper).filter(
    (parameter, index) => isCopied(parameter, index) && !mentioned.has(parameter.name),
  );
}

/** The wrapper accepts `*args` or `**kwargs`, and at most shows it or builds a cache key from it. */
export function isOverlooked({ fn }: Wrapper, parameter: Parameter): boolean {
  const isIncidental = ({ statement }: SyntaxNode): boolean =>
    onlyLogs(statement) || isNameFor("cacheKey", statement.children[0]?.child("left")?.text ?? "");
  // A leading underscore says that it is ignored on purpose.
  return !parameter.name.startsWith("_") && fn.usesOf(parameter.name).every(isIncidental);
}

/** Not an error message, a copy onto the next wrapper, or a check that shows that the asker knows. */
export function wantsOriginal(
  { wrapper: { parameters }, definition }: KnownWrapping,
  read: AttributeRead | Call,
): boolean {
  const { node } = read;
  if (read.kind === "call") {
    // A wrapper that supplies some of the arguments has a signature of its own, which `wraps` would misreport.
    const isReshaped = !parameters.some(isStarred) && parameters.length !== definition.parameters.length;
    return !isReshaped || pathOf(read.target) !== "inspect.signature";
  }
  if (node.statement.type === "raise_statement" || /\.__\w+__$/.test(assignedTo(node)?.text ?? "")) return false;
  const comparison = node.parent?.type === "comparison_operator" ? node.parent : undefined;
  const isDenied = comparison?.operator === "!=" && comparison.parent?.type === "assert_statement";
  const names = comparison?.children.flatMap((one) => stringValue(one) ?? []) ?? [];
  return !names.some((name) => isNameFor("wrapper", name) !== isDenied);
}
