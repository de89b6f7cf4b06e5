import {
  type KnownWrapping,
  namedParametersOf,
  parameterOfKind,
  type Wrapper,
} from "../../interpreter/queries/wrappers";
import { argumentsOf, assignedTo, type SyntaxNode, stringValue } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { freshLocal } from "../editing/naming";
import { deleteLine, insertAtTop, standsAlone } from "../editing/statements";
import { type Edit, replace } from "../edits";

/** Something that the decorator keeps for its wrapper: a variable, or an attribute of a function. */
interface State {
  readonly name: string;
  /** The decorator's assignment that sets it up, if there is one. */
  readonly start: SyntaxNode | undefined;
  /** Where the wrapper reads or assigns it. */
  readonly mentions: readonly SyntaxNode[];
}

const STARTING_VALUE = /^(none|true|false|integer|dictionary|list)$/;

/** Moves what a wrapper remembers into a dict on the object that the method is called on. */
export function keepOnInstance(wrapper: Wrapper): Cure | undefined {
  const { fn, original, wrappings } = wrapper;
  const varargs = parameterOfKind(wrapper, "varargs");
  const object = namedParametersOf(wrapper)[0]?.name ?? (varargs && `${varargs.name}[0]`);
  const states = statesOf(wrapper);
  const hasDict = wrappings.every(
    ({ definition }) => definition?.owner && !definition.owner.scope.bindings.has("__slots__"),
  );
  if (
    !object ||
    !hasDict ||
    fn.owner ||
    fn.isLambda ||
    !states[0] ||
    !states.every((state) => isMovable(wrapper, state))
  )
    return undefined;
  const home = `vars(${object}).setdefault(f"_{${original.name}.__name__}_state"`;
  const declarations = fn.body.findAll("nonlocal_statement");
  if (declarations.some(({ children }) => children.some(({ text }) => !states.some(({ name }) => name === text))))
    return undefined;
  const edits =
    states[1] || declarations[0] || states[0].mentions[0]?.type === "attribute"
      ? intoOneDict(wrapper, states, home)
      : [insertAtTop(fn.body, [`${states[0].name} = ${home}, ${states[0].start?.text})`])];
  return {
    id: "keep-on-instance",
    title: "keep it on the instance",
    summary: `Keep what ${code(wrapper.name)} remembers in each object's own attributes, under the method's name.`,
    assumption: "each object should get its own result",
    edits: [
      ...states.flatMap(({ start }) => (start ? deleteLine(start.statement) : [])),
      ...edits,
      ...declarations.map(deleteLine),
    ],
  };
}

function statesOf({ fn, decorator, original }: Wrapper): State[] {
  const inWrapper = (type: string, text: string): SyntaxNode[] =>
    fn.body
      .findAll(type)
      .filter((node) => node.text === text && node.field !== "attribute" && node.parent?.type !== "nonlocal_statement");
  const starts = decorator.body.children.flatMap((statement) => statement.children[0]?.child("right") ?? []);
  const startOf = (text: string): SyntaxNode | undefined => starts.find((start) => assignedTo(start)?.text === text);
  const variables = starts.flatMap((start) => {
    const name = assignedTo(start);
    const isState = name?.type === "identifier" && STARTING_VALUE.test(start.type);
    return isState ? [{ name: name.text, start, mentions: inWrapper("identifier", name.text) }] : [];
  });
  const onFunctions = fn.scope.attributes.filter(
    ({ object, name }) => [fn.name, original.name].includes(object.text) && !name.startsWith("__"),
  );
  const attributes = [...new Map(onFunctions.map(({ node, name }) => [node.text, name]))].map(([text, name]) => ({
    name,
    start: startOf(text),
    mentions: inWrapper("attribute", text),
  }));
  return [...variables, ...attributes].filter(({ mentions }) => mentions.length > 0);
}

/** Nothing but the wrapper uses it, and its first value needs no names. */
function isMovable({ fn, decorator }: Wrapper, { name, start, mentions }: State): boolean {
  const isAttribute = mentions[0]?.type === "attribute";
  const uses = isAttribute ? fn.model.attributesNamed(name).map(({ node }) => node) : decorator.usesOf(name);
  const isPrivate = uses.every((use) => fn.body.contains(use) || use.statement === start?.statement);
  return isPrivate && (!start || (standsAlone(start.statement) && start.findAll("identifier").length === 0));
}

function intoOneDict({ fn }: Wrapper, states: readonly State[], home: string): Edit[] {
  const dict = freshLocal(fn, "state");
  const entries = states.flatMap(({ name, start }) => (start ? `"${name}": ${start.text}` : []));
  // Inside an f-string, the quotes have to differ from the string's own.
  const quoted = (name: string, at: SyntaxNode): string =>
    at.closest("string")?.text.endsWith('"') ? `'${name}'` : `"${name}"`;
  const tests = fn.scope.calls.flatMap((call) => {
    const name = call.child("function")?.text === "hasattr" && stringValue(argumentsOf(call)[1]);
    return states.some((state) => state.name === name) ? replace(call, `"${name}" in ${dict}`) : [];
  });
  return [
    insertAtTop(fn.body, [`${dict} = ${home}, {${entries.join(", ")}})`]),
    ...states.flatMap(({ name, mentions }) => mentions.map((node) => replace(node, `${dict}[${quoted(name, node)}]`))),
    ...tests,
  ];
}

/** Replaces a home-made lazy property by the standard one, which keeps each value on its own object. */
export function useCachedProperty({ wrapper, application, definition }: KnownWrapping): Cure | undefined {
  const expression = application?.decoration?.expression;
  const doesMore = wrapper.fn.owner?.methods.some((method) => method !== wrapper.fn && method !== wrapper.decorator);
  if (!expression || doesMore || definition.owner?.scope.bindings.has("__slots__")) return undefined;
  const { name, edits } = importName(definition.model, expression, "functools", "cached_property");
  const lines = wrapper.wrappings.flatMap((one) => one.application?.decoration?.expression ?? []);
  return {
    id: "cached-property",
    title: "functools.cached_property",
    summary: `Use ${code(`@${name}`)} in place of ${code(`@${expression.text}`)}. It keeps the value on each object.`,
    assumption: "each object should get its own result",
    edits: [...edits, ...lines.map((line) => replace(line, name))],
  };
}
