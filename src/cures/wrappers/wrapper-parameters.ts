import { receiverNameOf } from "../../intent/wrapper-parameters";
import { namedParametersOf, parameterOfKind, type Wrapper, type Wrapping } from "../../interpreter/queries/wrappers";
import { type ArgumentLookUp, lookUpsIn } from "../../python/argument-look-ups";
import { asArgument } from "../../python/functions";
import { argumentsOf } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { freshLocal } from "../editing/naming";
import { prependArgument } from "../editing/signatures";
import { deleteLine, insertAtTop } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/** `*args` is only indexed and spread, so putting a parameter in front of it moves nothing else. */
function isOnlyIndexed(wrapper: Wrapper): boolean {
  const indexed = lookUpsIn(wrapper.fn).map(({ node }) => node);
  return wrapper.fn
    .usesOf(parameterOfKind(wrapper, "varargs")?.name ?? "")
    .every(
      ({ parent }) =>
        parent && (indexed.includes(parent) || wrapper.calls.some((call) => argumentsOf(call).includes(parent))),
    );
}

/** Gives the wrapper the leading parameters of its functions, so that Python matches them however they are passed. */
export function nameParameters({ wrapper, definition }: Wrapping): Cure | undefined {
  const varargs = parameterOfKind(wrapper, "varargs");
  if (!definition || !varargs || !isOnlyIndexed(wrapper)) return undefined;
  const offset = namedParametersOf(wrapper).length;
  const positionOf = (key: number | string): number =>
    typeof key === "number" ? offset + key : definition.positional.findIndex(({ name }) => name === key);
  const lookUps = lookUpsIn(wrapper.fn).filter(({ key }) => positionOf(key) >= offset);
  const added = definition.positional.slice(offset, Math.max(...lookUps.map(({ key }) => positionOf(key))) + 1);
  const names = added.map(({ name }) => name);
  const suitsAll = wrapper.wrappings.every((other) =>
    names.every((name, index) => {
      const parameter = other.definition?.positional[offset + index];
      return parameter?.name === name && !parameter.defaultValue;
    }),
  );
  const spreads = wrapper.calls.map((call) => argumentsOf(call).find(({ text }) => text === `*${varargs.name}`));
  const nameFor = ({ key }: ArgumentLookUp): string | undefined => names[positionOf(key) - offset];
  // `user = args[0]` would become `user = user`, which is as good as gone.
  const copies = lookUps.filter((lookUp) => lookUp.node.statement.text === `${nameFor(lookUp)} = ${lookUp.node.text}`);
  const isFree = (name: string): boolean =>
    freshLocal(wrapper.fn, name) === name || copies.some((copy) => nameFor(copy) === name);
  if (!names[0] || !suitsAll || !names.every(isFree) || !spreads.every(Boolean) || !lookUps.every(nameFor))
    return undefined;
  return {
    id: "name-parameter",
    title: "name the parameter",
    summary: `Give ${code(wrapper.name)} its own ${listOf(names.map(code))}, which Python fills by position or by keyword.`,
    edits: [
      ...[varargs.node, ...spreads].flatMap((node) => (node ? insertAt(node.start, `${names.join(", ")}, `) : [])),
      ...lookUps.map((lookUp) =>
        copies.includes(lookUp) ? deleteLine(lookUp.node.statement) : replace(lookUp.node, nameFor(lookUp) ?? ""),
      ),
    ],
  };
}

/** Lets `inspect` match the arguments to the parameters of whatever function is decorated. */
export function bindBySignature({ wrapper, definition }: Wrapping): Cure | undefined {
  const { fn, calls, parameters } = wrapper;
  const callee = calls[0]?.child("function")?.text;
  const isPassedOnAsItIs = calls.every((call) => argumentsOf(call).length === parameters.length);
  if (!callee || fn.isLambda || !isPassedOnAsItIs) return undefined;
  const hasParameter = (name: string): boolean =>
    wrapper.wrappings.every(
      (one) => !one.definition || one.definition.parameters.some((parameter) => parameter.name === name),
    );
  const { name: signature, edits } = importName(fn.model, fn.body, "inspect", "signature");
  const bound = freshLocal(fn, "bound");
  const offset = namedParametersOf(wrapper).length;
  const rewrite = ({ node, key }: ArgumentLookUp): Edit[] => {
    if (node.type === "identifier") return [replace(node, `${bound}.args${offset > 0 ? `[${offset}:]` : ""}`)];
    if (typeof key === "number") return [replace(node, `${bound}.args[${offset + key}]`)];
    const table = node.child("value") ?? node.child("function")?.child("object");
    const isOwnKeyword = definition && !definition.parameters.some(({ name }) => name === key);
    return table && !isOwnKeyword && (node.type === "call" || hasParameter(key))
      ? [replace(table, `${bound}.arguments`)]
      : [];
  };
  const binding = `${signature}(${callee}).bind(${parameters.map(asArgument).join(", ")})`;
  return {
    id: "bind-signature",
    title: "match the arguments with inspect.signature",
    summary: `${code(binding)} finds each argument however it was passed, and ${code("apply_defaults()")} fills in those that were left out.`,
    edits: [
      ...edits,
      insertAtTop(fn.body, [`${bound} = ${binding}`, `${bound}.apply_defaults()`]),
      ...lookUpsIn(wrapper.fn).flatMap(rewrite),
    ],
  };
}

/** For a wrapper that only ever goes on methods: a parameter for the object, in front of the rest. */
export function takeSelfFirst(wrapping: Wrapping): Cure | undefined {
  const { fn, name, parameters, calls, wrappings } = wrapping.wrapper;
  const [first] = parameters;
  if (!first || fn.owner || !wrappings.every(receiverNameOf)) return undefined;
  const receiver = freshLocal(fn, receiverNameOf(wrapping) ?? "self");
  return {
    id: "wrapper-takes-self",
    title: `let the wrapper take ${receiver}`,
    summary: `Give ${code(name)} a ${code(receiver)} parameter in front, and pass it on.`,
    edits: [insertAt(first.node.start, `${receiver}, `), ...calls.flatMap((call) => prependArgument(call, receiver))],
  };
}
