import { unstarredForHelpers } from "../../intent/forwarding";
import { injectedBy, leftBehind, receiverNameOf, takesReceiver, unboundSelfIn } from "../../intent/wrapper-parameters";
import { namedParametersOf, parameterOfKind, type Wrapper, type Wrapping } from "../../interpreter/queries/wrappers";
import { wrappedName } from "../../phrases/wrappers";
import { asArgument, isStarred, type Parameter } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { insertAtTop } from "../editing/statements";
import { argumentTexts, replaceArguments, replaceParameters } from "../editing/wrappers";
import { type Edit, replace } from "../edits";

/** Makes a wrapper accept whatever its targets need, and pass all of it on. */
export function forwardArguments(wrapping: Wrapping): Cure {
  const { wrapper } = wrapping;
  const siblings = wrapper.wrappings;
  const keepsNames = wrapper.parameters.some(isStarred) && siblings.every(receiverNameOf);
  const edits = isSelfContained(wrapper) && !keepsNames ? takeAnything(wrapper) : completeSignature(wrapping, siblings);
  return {
    id: "forward-arguments",
    title: "forward the arguments",
    summary: `Let ${code(wrapper.name)} accept everything that ${wrappedName(wrapping)} needs${receiverNameOf(wrapping) ? `, ${code(receiverNameOf(wrapping) ?? "")} included,` : ""} and pass it all on.`,
    edits: [
      ...edits,
      ...unstarredForHelpers(wrapper).map(({ argument, parameter }) => replace(argument, asArgument(parameter))),
    ],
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
  const [first] = namedParametersOf(wrapper);
  const receiver = siblings.map(receiverNameOf).find(Boolean);
  const lacksReceiver = receiver !== undefined && needsReceiver(wrapping, receiver);
  if (lacksReceiver && first && !siblings.every(receiverNameOf)) return takeFromTheEnd(wrapper);

  const [args, kwargs] = starNames(wrapper);
  const added = lacksReceiver ? [fn.owner ? freshLocal(fn, "instance") : receiver] : [];
  const leading = first && receiver && !lacksReceiver && takesReceiver(first, wrapping) ? [first.name] : added;
  const keywordOnly = wrapper.parameters.filter(({ kind }) => kind === "keyword-only");
  const spell = ({ node }: Parameter): string => node.text;
  const parameters = [
    ...ownSelf(wrapper),
    ...added,
    ...namedParametersOf(wrapper).map(spell),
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
  const [first] = namedParametersOf(wrapper);
  if (first) return !takesReceiver(first, wrapping) && first.name !== receiver;
  return !!unboundSelfIn(wrapper) || wrapper.calls.some((call) => injectedBy(wrapper, call).length > 0);
}

/** The wrapper's named parameters that the call leaves out, though the target has room for them. */
function forgotten({ wrapper, definition }: Wrapping, call: SyntaxNode, leading: readonly string[]): string[] {
  const mentioned = new Set(call.findAll("identifier").map(({ text }) => text));
  const passed = argumentsOf(call).filter(({ type, text }) => !type.endsWith("splat") && !leading.includes(text));
  const left = namedParametersOf(wrapper).filter(({ name }) => !mentioned.has(name) && !leading.includes(name));
  const hasRoom = leading.length + passed.length + left.length <= (definition?.positional.length ?? 0);
  return hasRoom && passed.length === 0 ? left.map(asArgument) : [];
}

/** For a wrapper that serves both functions and methods, and looks at its arguments: `self` may or may not come first. */
function takeFromTheEnd(wrapper: Wrapper): Edit[] {
  const { fn, calls } = wrapper;
  const names = namedParametersOf(wrapper).map(({ name }) => name);
  const [args, kwargs] = starNames(wrapper);
  const receiver = freshLocal(fn, "receiver");
  return [
    replaceParameters(fn, [...ownSelf(wrapper), `*${args}`, `**${kwargs}`]),
    insertAtTop(fn.body, [`*${receiver}, ${names.join(", ")} = ${args}`]),
    ...calls.map((call) => replaceArguments(call, [`*${receiver}`, ...argumentTexts(call), `**${kwargs}`])),
  ];
}
