import { type Application, applicationsOf } from "../../interpreter/queries/decorators";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import { bodyCallOf, type Layer } from "../../interpreter/queries/layers";
import type { Decoration } from "../../python/decorations";
import { type FunctionInfo, isStarred, type Parameter } from "../../python/functions";
import { isDiscarded } from "../../python/statement-order";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { freshLocal } from "../editing/naming";
import { removeListItem } from "../editing/signatures";
import { argumentTexts, nestBody, replaceParameters, wrapsLine } from "../editing/wrappers";
import { type Edit, insertAt, replace } from "../edits";

/** Splits `d(func, settings)` into a factory that takes the settings and a decorator that takes the function. */
export function addLayer(layer: Layer): Cure | undefined {
  if (layer.fn.name === "__init__") return presetSettings(layer);
  const { fn, parameter } = layer;
  const name = freshLocal(fn, "decorator");
  const annotation = parameter.annotation ? `: ${parameter.annotation.text}` : "";
  const nested = nestBody(fn, { header: [`def ${name}(${parameter.name}${annotation}):`], name });
  const others = applicationsOf(fn.model).filter(({ call, factoryCall }) => call.fn === fn && !factoryCall);
  const byHand = writtenCallsOf(fn).filter(({ node, outcome }) => isDiscarded(node) && outcome !== "refused");
  const respelled = [...others, ...byHand.map((call) => ({ call, decoration: undefined }))].map(callFactory);
  return (
    nested && {
      id: "add-layer",
      title: "add a layer for the arguments",
      summary: `Let ${code(fn.name)} take only its settings and return ${code(name)}, which takes the function.`,
      edits: [removeListItem(parameter.node), nested, ...respelled],
    }
  );
}

/** For a decorator that reads its settings by name, and has no parameters for them at all. */
export function declareSettings(expression: SyntaxNode, { fn, parameter }: Layer): Cure | undefined {
  const unbound = fn.model.unboundReferences.filter(
    (name) => fn.body.contains(name) && name.field !== "object" && !callOf(name),
  );
  const settings = [...new Set(unbound.map(({ text }) => text))];
  if (fn.owner || settings.length !== argumentsOf(expression).length) return undefined;
  const cure = insertMiddleLayer(fn, parameter.node.text);
  return cure && { ...cure, edits: [replaceParameters(fn, settings), ...cure.edits] };
}

/** A use that worked with two layers, respelled for three. */
function callFactory({ decoration, call: { node } }: Pick<Application, "decoration" | "call">): Edit {
  if (decoration) return insertAt(decoration.callee.end, "()");
  const [target, ...settings] = argumentTexts(node);
  return replace(node, `${node.child("function")?.text}(${settings.join(", ")})(${target})`);
}

/** For a class whose instance is the wrapper, `partial` holds the settings until the function arrives. */
function presetSettings({ fn, parameter }: Layer): Cure | undefined {
  const { model } = fn;
  const settings = fn.positional.slice(1).filter((one) => one !== parameter);
  const uses = applicationsOf(model).flatMap(({ decoration, factoryCall }) =>
    decoration && factoryCall && bodyCallOf(model, factoryCall)?.fn === fn ? [decoration] : [],
  );
  const [first] = uses;
  if (!first) return undefined;
  const partial = importName(model, first.node, "functools", "partial");
  const comesFirst = fn.positional[1] === parameter;
  const preset = ({ expression, callee }: Decoration): Edit => {
    const spelled = argumentsOf(expression).map(({ type, text }, index) =>
      type === "keyword_argument" || !comesFirst ? text : `${settings[index]?.name}=${text}`,
    );
    return replace(expression, `${partial.name}(${[callee.text, ...spelled].join(", ")})`);
  };
  return {
    id: "add-layer",
    title: "preset the arguments with partial",
    summary: `${code("partial")} remembers the settings, and makes the ${code(fn.owner?.name ?? "")} object once it is given the function.`,
    edits: [...partial.edits, ...uses.map(preset)],
  };
}

/** For three layers in the wrong order: the outer one takes the function, and the middle one the settings. */
export function swapLayers({ fn, wrappers: [middle], parameter }: Layer): Cure | undefined {
  const isMiddle = middle?.calls.every(({ scope }) => scope.enclosingFunction !== middle.fn) && middle.calls.length > 0;
  if (!middle || !isMiddle || fn.parameters.length !== 1) return undefined;
  return {
    id: "swap-layers",
    title: "take the arguments first",
    summary: `Swap the parameters of ${code(fn.name)} and ${code(middle.fn.name)}: the settings arrive first, and the function second.`,
    edits: [replaceParameters(fn, middle.fn.parameters.map(textOf)), replaceParameters(middle.fn, [textOf(parameter)])],
  };
}

/** Puts a factory's body inside the layer that it lacks, which takes the function. */
export function insertMiddleLayer(factory: FunctionInfo, parameter: string): Cure | undefined {
  const name = freshLocal(factory, "decorator");
  const nested = nestBody(factory, { header: [`def ${name}(${parameter}):`], name });
  const summary = `Let ${code(factory.name)} return ${code(name)}, which takes ${code(parameter)} and returns the wrapper.`;
  return nested && { id: "add-layer", title: "add the missing layer", summary, edits: [nested] };
}

/** Splits `inner(func, *args, **kwargs)` into a decorator and its wrapper. */
export function splitLayer({ fn, parameter }: Layer): Cure | undefined {
  const name = freshLocal(fn, fn.name === "wrapper" ? "inner" : "wrapper");
  const { line, imports } = wrapsLine(fn, parameter.name);
  const stars = fn.parameters.filter(isStarred).map(textOf);
  const nested = nestBody(fn, {
    header: [line, `${fn.isAsync ? "async " : ""}def ${name}(${stars.join(", ")}):`],
    name,
  });
  // The awaiting moves inward with the body, and a decorator itself must not be a coroutine.
  const dropAsync = fn.isAsync ? [replace({ start: fn.node.start, end: fn.nameNode.start }, "def ")] : [];
  const kept = fn.parameters.filter((one) => !isStarred(one)).map(textOf);
  return (
    nested && {
      id: "add-layer",
      title: "add the missing layer",
      summary: `Let ${code(fn.name)} take only the function and return ${code(name)}, which takes the arguments of each call.`,
      edits: [...imports, ...dropAsync, replaceParameters(fn, kept), nested],
    }
  );
}

function textOf({ node }: Parameter): string {
  return node.text;
}
