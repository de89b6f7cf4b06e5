import type { Cure } from "../../../cures/cure";
import type { Edit } from "../../../cures/edits";
import { freshLocal } from "../../../cures/naming";
import { insertAtTop } from "../../../cures/statements";
import { argumentTexts, replaceArguments, replaceParameters } from "../../../cures/wrappers";
import { asArgument, isStarred } from "../../../python/decorator-parameters";
import type { Wrapper } from "../../../python/decorator-shapes";
import { isOnClass } from "../../../python/decorator-uses";
import type { Parameter } from "../../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import { namedPositionals, parameterOfKind } from "./forwarding";
import { nameOfWrapper, type Wrapping, wrappingsOf } from "./wrappings";

/** The name of the parameter in which the target receives its instance or class, if it is a method. */
export function receiverNameOf({ decoration, target }: Wrapping): string | undefined {
  if (!isOnClass(decoration) || target.decoratedWith("builtins.staticmethod")) return undefined;
  const name = target.positional[0]?.name;
  return name && /^(self|cls|this)$/.test(name) ? name : undefined;
}

/** The positional arguments that the wrapper makes up itself, as opposed to passing on. */
export function injectedBy(wrapper: Wrapper, call: SyntaxNode): SyntaxNode[] {
  const names = wrapper.parameters.map(({ name }) => name);
  const positional = argumentsOf(call).filter(({ type }) => !/^(keyword_argument|\w+_splat)$/.test(type));
  const made = positional.filter((argument) => !names.includes(argument.text));
  // A parameter that is not passed on as it is has been turned into one of the others: `func(line.split())`.
  const converted = namedPositionals(wrapper).filter(
    ({ name }) => name !== "self" && !argumentTexts(call).some((text) => text === name || text.endsWith(`=${name}`)),
  );
  const isConverted = (parameter: Parameter): boolean => wrapper.fn.usesOf(parameter.name).length > 0;
  return made.slice(converted.filter(isConverted).length);
}

/** Makes a wrapper accept whatever its targets need, and pass all of it on. */
export function forwardArguments(wrapping: Wrapping): Cure {
  const { wrapper, target } = wrapping;
  const siblings = wrappingsOf(target.model).filter((one) => one.wrapper === wrapper);
  const keepsNames = wrapper.parameters.some(isStarred) && siblings.every(receiverNameOf);
  const edits = isSelfContained(wrapper) && !keepsNames ? takeAnything(wrapper) : completeSignature(wrapping, siblings);
  return {
    id: "forward-arguments",
    title: "forward the arguments",
    summary: `Let ${code(nameOfWrapper(wrapper))} accept everything that ${code(target.name)} needs${receiverNameOf(wrapping) ? `, ${code(receiverNameOf(wrapping) ?? "")} included,` : ""} and pass it all on.`,
    edits,
  };
}

/** It only hands its parameters on and adds nothing, so it needs no names for them. */
function isSelfContained(wrapper: Wrapper): boolean {
  const { fn, calls } = wrapper;
  const isOnlyPassedOn = ({ name, defaultValue, kind }: Parameter): boolean =>
    !defaultValue &&
    kind !== "keyword-only" &&
    fn
      .usesOf(name)
      .every((use) =>
        calls.some((call) =>
          argumentsOf(call).some((one) => one === use || (one === use.parent && one.type.endsWith("splat"))),
        ),
      );
  return (
    wrapper.parameters.every(isOnlyPassedOn) &&
    unboundSelfIn(wrapper) === undefined &&
    calls.every((call) =>
      argumentTexts(call).every((text) => wrapper.parameters.some((one) => asArgument(one) === text)),
    )
  );
}

export function unboundSelfIn({ fn }: Wrapper): SyntaxNode | undefined {
  return fn.scope.references.find((node) => node.text === "self" && fn.model.resolve(node).status === "unbound");
}

function starNames(wrapper: Wrapper): [string, string] {
  const nameOf = (kind: "varargs" | "kwargs", wanted: string): string => {
    const isMerelyMentioned = !wrapper.fn.scope.bindings.has(wanted) && !wrapper.fn.scope.parent?.bindings.has(wanted);
    return parameterOfKind(wrapper, kind)?.name ?? (isMerelyMentioned ? wanted : freshLocal(wrapper.fn, wanted));
  };
  return [nameOf("varargs", "args"), nameOf("kwargs", "kwargs")];
}

function ownSelf({ fn, parameters }: Wrapper): string[] {
  return fn.parameters.filter((parameter) => !parameters.includes(parameter)).map(({ node }) => node.text);
}

function takeAnything(wrapper: Wrapper): Edit[] {
  const [args, kwargs] = starNames(wrapper);
  const stars = [`*${args}`, `**${kwargs}`];
  return [
    replaceParameters(wrapper.fn, [...ownSelf(wrapper), ...stars]),
    ...wrapper.calls.map((call) => replaceArguments(call, stars)),
  ];
}

function completeSignature(wrapping: Wrapping, siblings: readonly Wrapping[]): Edit[] {
  const { wrapper } = wrapping;
  const { fn, calls } = wrapper;
  const [first] = namedPositionals(wrapper);
  const receiver = siblings.map(receiverNameOf).find(Boolean);
  const lacksReceiver = receiver !== undefined && needsReceiver(wrapping, receiver);
  if (lacksReceiver && first && !siblings.every(receiverNameOf)) return takeFromTheEnd(wrapper);

  const [args, kwargs] = starNames(wrapper);
  const added = lacksReceiver ? [fn.owner ? freshLocal(fn, "instance") : receiver] : [];
  const leading = first && receiver && !lacksReceiver && isReceiver(first, wrapping) ? [first.name] : added;
  const keywordOnly = wrapper.parameters.filter(({ kind }) => kind === "keyword-only");
  const spell = ({ node }: Parameter): string => node.text;
  const parameters = [
    ...ownSelf(wrapper),
    ...added,
    ...namedPositionals(wrapper).map(spell),
    parameterOfKind(wrapper, "varargs")?.node.text ?? `*${args}`,
    ...keywordOnly.map(spell),
    parameterOfKind(wrapper, "kwargs")?.node.text ?? `**${kwargs}`,
  ];
  const complete = (call: SyntaxNode): Edit => {
    const isUnstarred = (text: string): boolean =>
      [args, kwargs, `*${kwargs}`].includes(text) || (leading.length === 0 && text === `*${args}[1:]`);
    const kept = argumentsOf(call).filter(({ text }) => !leading.includes(text) && !isUnstarred(text));
    const ofType = (type: string): string[] => kept.filter((node) => node.type === type).map(({ text }) => text);
    const positional = kept.filter(({ type }) => !/^(keyword_argument|dictionary_splat)$/.test(type));
    return replaceArguments(call, [
      ...leading,
      ...forgotten(wrapping, call, leading),
      ...positional.filter(({ type }) => type !== "list_splat").map(({ text }) => text),
      ...(positional.length > 0 ? leftBehind(wrapping, call).map(asArgument) : []),
      ...(ofType("list_splat").length > 0 ? ofType("list_splat") : [`*${args}`]),
      ...ofType("keyword_argument"),
      ...(ofType("dictionary_splat").length > 0 ? ofType("dictionary_splat") : [`**${kwargs}`]),
    ]);
  };
  return [replaceParameters(fn, parameters), ...calls.map(complete)];
}

/** Whether the instance needs a parameter of its own in front, because `*args` alone would put it in the wrong place. */
function needsReceiver(wrapping: Wrapping, receiver: string): boolean {
  const { wrapper } = wrapping;
  const [first] = namedPositionals(wrapper);
  if (first) return !isReceiver(first, wrapping) && first.name !== receiver;
  return !!unboundSelfIn(wrapper) || wrapper.calls.some((call) => injectedBy(wrapper, call).length > 0);
}

/** Whether the wrapper's first parameter is meant for the instance, under whatever name. */
export function isReceiver({ name }: Parameter, { wrapper, target }: Wrapping): boolean {
  if (/^(self|cls|this|instance|inst|obj|me|slf)$/.test(name)) return true;
  if (target.positional.slice(1).some((parameter) => parameter.name === name)) return false;
  const members = wrapper.fn.usesOf(name).flatMap(({ parent }) => parent?.child("attribute")?.text ?? []);
  const { owner } = target;
  const isMember = (member: string): boolean => !!owner?.lookup(member) || !!owner?.instanceStores(member).length;
  return members.some(isMember) || namedPositionals(wrapper).length >= target.positional.length;
}

/** The parameters that the wrapper copied from the target, in the same place and with a default, and does not pass on. */
export function leftBehind({ wrapper, target }: Wrapping, call: SyntaxNode): Parameter[] {
  const mentioned = new Set(wrapper.calls.flatMap((one) => one.findAll("identifier")).map(({ text }) => text));
  const isCopied = ({ name }: Parameter, index: number): boolean =>
    index >= argumentsOf(call).length &&
    target.positional[index]?.name === name &&
    !!target.positional[index].defaultValue;
  return namedPositionals(wrapper).filter(
    (parameter, index) => isCopied(parameter, index) && !mentioned.has(parameter.name),
  );
}

/** The wrapper's named parameters that the call leaves out, though the target has room for them. */
function forgotten({ wrapper, target }: Wrapping, call: SyntaxNode, leading: readonly string[]): string[] {
  const mentioned = new Set(call.findAll("identifier").map(({ text }) => text));
  const passed = argumentsOf(call).filter(({ type, text }) => !type.endsWith("splat") && !leading.includes(text));
  const left = namedPositionals(wrapper).filter(({ name }) => !mentioned.has(name) && !leading.includes(name));
  const hasRoom = leading.length + passed.length + left.length <= target.positional.length;
  return hasRoom && passed.length === 0 ? left.map(asArgument) : [];
}

/** For a wrapper that serves both functions and methods, and looks at its arguments: `self` may or may not come first. */
function takeFromTheEnd(wrapper: Wrapper): Edit[] {
  const { fn, calls } = wrapper;
  const names = namedPositionals(wrapper).map(({ name }) => name);
  const [args, kwargs] = starNames(wrapper);
  const receiver = freshLocal(fn, "receiver");
  return [
    replaceParameters(fn, [...ownSelf(wrapper), `*${args}`, `**${kwargs}`]),
    insertAtTop(fn.body, [`*${receiver}, ${names.join(", ")} = ${args}`]),
    ...calls.map((call) => replaceArguments(call, [`*${receiver}`, ...argumentTexts(call), `**${kwargs}`])),
  ];
}
