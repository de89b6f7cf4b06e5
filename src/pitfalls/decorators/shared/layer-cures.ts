import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt, replace } from "../../../cures/edits";
import { importName } from "../../../cures/imports";
import { freshLocal } from "../../../cures/naming";
import { removeListItem } from "../../../cures/signatures";
import { argumentTexts, nestBody, replaceParameters, wrapsLine } from "../../../cures/wrappers";
import type { Callee } from "../../../python/calls";
import type { Decoration } from "../../../python/decorations";
import { InstanceShape } from "../../../python/decorator-classes";
import { isStarred } from "../../../python/decorator-parameters";
import type { DecoratorShape } from "../../../python/decorator-shapes";
import { allDecorations } from "../../../python/decorator-uses";
import type { FunctionInfo, Parameter } from "../../../python/functions";
import { argumentsOf, callOf } from "../../../python/syntax";
import { code } from "../../../wording";

/** Splits `d(func, settings)` into a factory that takes the settings and a decorator that takes the function. */
export function addLayer(decoration: Decoration, callee: Callee, layer: DecoratorShape): Cure | undefined {
  if (layer instanceof InstanceShape) return presetSettings(decoration, callee, layer);
  const { fn, parameter } = layer;
  const name = freshLocal(fn, "decorator");
  const annotation = parameter.annotation ? `: ${parameter.annotation.text}` : "";
  const nested = nestBody(fn, { header: [`def ${name}(${parameter.name}${annotation}):`], name });
  const others = allDecorations(fn.model).filter((other) => other.layer === layer && !other.factoryCall);
  return (
    nested && {
      id: "add-layer",
      title: "add a layer for the arguments",
      summary: `Let ${code(fn.name)} take only its settings and return ${code(name)}, which takes the function.`,
      edits: [removeListItem(parameter.node), nested, ...others.map(callFactory)],
    }
  );
}

/** For a decorator that reads its settings by name, and has no parameters for them at all. */
export function declareSettings(
  { expression, model }: Decoration,
  { fn, parameter }: DecoratorShape,
): Cure | undefined {
  const unbound = model.unboundReferences.filter(
    (name) => fn.body.contains(name) && name.field !== "object" && !callOf(name),
  );
  const settings = [...new Set(unbound.map(({ text }) => text))];
  if (fn.owner || settings.length !== argumentsOf(expression).length) return undefined;
  const cure = insertMiddleLayer(fn, parameter.node.text);
  return cure && { ...cure, edits: [replaceParameters(fn, settings), ...cure.edits] };
}

/** A use that worked with two layers, respelled for three. */
function callFactory({ isSpelledOut, node, callee }: Decoration): Edit {
  if (!isSpelledOut) return insertAt(callee.end, "()");
  const [target, ...settings] = argumentTexts(node);
  return replace(node, `${callee.text}(${settings.join(", ")})(${target})`);
}

/** For a class whose instance is the wrapper, `partial` holds the settings until the function arrives. */
function presetSettings({ model }: Decoration, { fn, implicit }: Callee, layer: InstanceShape): Cure | undefined {
  const settings = fn.positional.slice(implicit).filter((one) => one !== layer.parameter);
  const uses = model.decorations.filter(({ reach }) => reach.kind === "decorator-called" && reach.layer === layer);
  const [first] = uses;
  if (!first) return undefined;
  const partial = importName(model, first.node, "functools", "partial");
  const comesFirst = fn.positional[implicit] === layer.parameter;
  const preset = ({ expression, callee }: Decoration): Edit => {
    const spelled = argumentsOf(expression).map(({ type, text }, index) =>
      type === "keyword_argument" || !comesFirst ? text : `${settings[index]?.name}=${text}`,
    );
    return replace(expression, `${partial.name}(${[callee.text, ...spelled].join(", ")})`);
  };
  return {
    id: "add-layer",
    title: "preset the arguments with partial",
    summary: `${code("partial")} remembers the settings, and makes the ${code(layer.cls.name)} object once it is given the function.`,
    edits: [...partial.edits, ...uses.map(preset)],
  };
}

/** For three layers in the wrong order: the outer one takes the function, and the middle one the settings. */
export function swapLayers({ fn, wrappers: [middle], parameter }: DecoratorShape): Cure | undefined {
  const isMiddle = middle?.calls.every(({ scope }) => scope.enclosingFunction !== middle.fn) && middle.calls.length > 0;
  if (!middle || !isMiddle || fn.parameters.length !== 1) return undefined;
  return {
    id: "swap-layers",
    title: "take the arguments first",
    summary: `Swap the parameters of ${code(fn.name)} and ${code(middle.fn.name)}: the settings arrive first, and the function second.`,
    edits: [replaceParameters(fn, middle.parameters.map(textOf)), replaceParameters(middle.fn, [textOf(parameter)])],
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
export function splitLayer({ fn, parameter }: DecoratorShape): Cure | undefined {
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
