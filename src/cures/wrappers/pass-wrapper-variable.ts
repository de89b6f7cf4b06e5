import type { KnownWrapping, Wrapping } from "../../interpreter/queries/wrappers";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, insertAt } from "../edits";

/** Passes a variable of the wrapper to every function that it wraps. */
export function passAsArgument({ wrapper }: Wrapping, variable: string): Cure | undefined {
  const definitions = [...new Set(wrapper.wrappings.map(({ definition }) => definition))];
  const boundAt = wrapper.fn.scope.bindings.get(variable)?.[0]?.activeFrom ?? 0;
  const isTaken = (fn: FunctionInfo | undefined): boolean =>
    !fn || fn.isLambda || fn.scope.declared.has(variable) || fn.parameters.some(({ name }) => name === variable);
  if (definitions.some(isTaken) || wrapper.calls.some(({ start }) => start < boundAt)) return undefined;
  return {
    id: "pass-as-argument",
    title: "pass it as an argument",
    summary: `${code(wrapper.name)} passes ${code(variable)}, and each function that it wraps takes it as a parameter. Callers do not change.`,
    edits: [
      ...definitions.flatMap((fn) => (fn ? appendParameter(fn, variable) : [])),
      ...wrapper.calls.map((call) => appendKeyword(call, variable)),
    ],
  };
}

/** Gives the function a parameter for a variable that its wrapper passes ahead of the caller's arguments. */
export function acceptArgument({ definition }: KnownWrapping, argument: SyntaxNode): Cure | undefined {
  const earlier = argument.parent?.children.filter(({ start }) => start < argument.start) ?? [];
  const list = definition.node.child("parameters");
  const isFree = argument.type === "identifier" && !definition.scope.bindings.has(argument.text);
  const displacesSelf = earlier.length === 0 && definition.positional[0]?.name === "self";
  if (!list || !isFree || displacesSelf || earlier.some(({ type }) => type === "list_splat")) return undefined;
  return {
    id: "accept-argument",
    title: "add the parameter",
    summary: `Give ${code(definition.name)} a parameter for ${code(argument)}. Callers do not change.`,
    edits: [addToList(list, list.children[earlier.length], argument.text)],
  };
}

/** After a parameter with a default, one without has to be keyword-only. */
function appendParameter(fn: FunctionInfo, name: string): Edit {
  const list = fn.node.child("parameters") ?? fn.node;
  const hasStar = fn.parameters.some(({ kind }) => kind === "varargs" || kind === "keyword-only");
  const text = !hasStar && fn.positional.some(({ defaultValue }) => defaultValue) ? `*, ${name}` : name;
  const kwargs = fn.parameters.find(({ kind }) => kind === "kwargs");
  return addToList(list, kwargs?.node, text);
}

function appendKeyword(call: SyntaxNode, name: string): Edit {
  const spread = argumentsOf(call).find(({ type }) => type === "dictionary_splat");
  return addToList(call.child("arguments") ?? call, spread, `${name}=${name}`);
}

function addToList(list: SyntaxNode, before: SyntaxNode | undefined, text: string): Edit {
  const last = list.children.at(-1);
  if (before) return insertAt(before.start, `${text}, `);
  return last ? insertAt(last.end, `, ${text}`) : insertAt(list.start + 1, text);
}
