import type { Cure } from "../../cures/cure";
import { type Edit, replace } from "../../cures/edits";
import { importName } from "../../cures/imports";
import { addDecorator } from "../../cures/signatures";
import { deleteLine, insertBelow } from "../../cures/statements";
import { wrapsLine } from "../../cures/wrappers";
import { countArguments } from "../../python/calls";
import { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { DecoratorShape, Wrapper } from "../../python/decorator-shapes";
import { callSitesOf, type Decorator, decoratorsOf, takesOverName } from "../../python/decorator-uses";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { bareUsesOf } from "../../python/usage";
import { callTaking } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { relianceOnMetadata } from "./shared/metadata";
import { isDiscarded } from "./shared/sequence";
import { wrapperOf } from "./shared/wrappings";

export default {
  id: "missing-wraps",
  *detect(model): Iterable<Detection> {
    for (const decorator of decoratorsOf(model)) {
      const { layer, applications } = decorator;
      if (applications.some(({ target }) => target instanceof ClassInfo)) continue;
      for (const wrapper of layer.standIns) {
        if (wrapper.calls.length === 0) continue;
        const wraps = wrapper.fn.decoratedWith("functools.wraps");
        const detection =
          wraps && !copiesFromDecorator(layer, wraps) ? withoutArgument(decorator, wraps) : absent(decorator, wrapper);
        if (detection) yield detection;
      }
    }
  },
} satisfies Detector;

/** `@wraps(d)` inside `d`, which copies the decorator's own name. */
function copiesFromDecorator(layer: DecoratorShape, { factoryCall }: Decoration): boolean {
  const source = factoryCall && argumentsOf(factoryCall)[0]?.text;
  return source !== layer.parameter.name && (source === layer.name || source === layer.fn.name);
}

function withoutArgument({ layer, applications }: Decorator, wraps: Decoration): Detection | undefined {
  const { factoryCall, callee, expression, node, target } = wraps;
  if (factoryCall && argumentsOf(factoryCall).length > 0) return undefined;
  const proper = `${callee.text}(${layer.parameter.name})`;
  const [site] = applications.flatMap(callSitesOf);
  // What `wraps` returns is a `partial`, which binds like a method only from 3.14.
  const given = site && (wraps.model.version >= 14 ? site.given : countArguments(site.node, 0));
  const mayPass = given?.positional === 1 && given.keywords.length === 0;
  const argument = site && argumentsOf(site.node)[0];
  const isBuiltIn = !!argument && wraps.model.valueOf(argument).kind === "literal";
  return {
    severity: "error",
    node,
    failsAt: factoryCall ? node : site?.node,
    raises: factoryCall || !mayPass ? "TypeError" : isBuiltIn ? "AttributeError" : undefined,
    condition: factoryCall || site ? undefined : "when the decorated function is called",
    title: `${code(`@${expression.text}`)} needs the function to copy from`,
    message: `${code(callee)} takes the original function and gives back a decorator. ${factoryCall ? "Here it is given nothing." : `Here it takes ${code(target.name)} as that original, and the decorator that it gives back replaces ${code(target.name)}, which never runs.`}`,
    cures: () => [copyMetadata(`Write ${code(`@${proper}`)}.`, [replace(expression, proper)])],
  };
}

function absent({ layer, applications }: Decorator, wrapper: Wrapper): Detection | undefined {
  const futile = futileCall(layer);
  if (!futile && copiesByHand(layer, wrapper)) return undefined;
  const own = applications.filter((decoration) => wrapperOf(decoration) === wrapper);
  const reliance = own.map((decoration) => relianceOnMetadata(decoration, own.length)).find(Boolean);
  const isOnlyHigherOrder =
    applications.length > 0 && applications.every(({ isSpelledOut, node }) => isSpelledOut && !takesOverName(node));
  if (!reliance && (wrapper.fn.isLambda || isOnlyHigherOrder)) return undefined;
  const { fn } = wrapper;
  const subject = code((reliance?.decoration ?? own[0])?.target.name ?? layer.parameter.name);
  const replaced = fn.owner
    ? `a ${code(fn.owner.name)} object, which has no ${code("__name__")}`
    : `${code(fn.name)}, so its ${code("__name__")} is ${code(`"${fn.decorations[0] ? layer.name : fn.name}"`)}`;
  const attempt = futile ? ` On a line of its own, ${code(futile)} only builds a decorator and throws it away.` : "";
  return {
    severity: reliance ? "error" : "advice",
    node: fn.nameNode,
    failsAt: reliance?.failsAt,
    raises: reliance?.raises,
    title: `${subject} loses its name and docstring`,
    message: `After decorating, ${subject} is really ${replaced}, and its docstring and attributes are gone.${attempt} ${reliance ? `Line ${fn.model.lineOf(reliance.failsAt)} relies on them.` : "Logs, help() and frameworks that go by name will see the difference."}`,
    cures: () => [fn.owner ? updateInstance(layer) : addWraps(layer, wrapper, futile)],
  };
}

/** `wraps(f)` as a statement. */
function futileCall({ fn }: DecoratorShape): SyntaxNode | undefined {
  return fn.scope.calls.find(
    (call) => isDiscarded(call) && fn.model.pathOf(call.child("function")) === "functools.wraps",
  );
}

/** It sets `__name__` itself, or hands the wrapper to something that may. */
function copiesByHand({ fn }: DecoratorShape, wrapper: Wrapper): boolean {
  if (wrapper.fn.isLambda) return wrapper.fn.node.parent?.type !== "return_statement";
  const uses = wrapper.fn.owner ? fn.usesOf(fn.positional[0]?.name ?? "") : bareUsesOf(wrapper.fn);
  const mayCopy = (use: SyntaxNode): boolean => {
    const call = callTaking(use);
    const callee = call?.child("function")?.text ?? "";
    return !!call && (callee === "setattr" ? argumentsOf(call)[0] === use : !/\.(append|add)$/.test(callee));
  };
  const setsName = fn.scope.attributes.some(
    ({ name, mode }) => mode === "store" && /^__(name|qualname|doc|dict|wrapped)__$/.test(name),
  );
  const forwards = !!wrapper.fn.owner?.hasDynamicAttributes || !!wrapper.fn.owner?.lookup("__name__");
  return setsName || forwards || uses.some((use) => use.scope === fn.scope && mayCopy(use));
}

function copyMetadata(summary: string, edits: readonly Edit[]): Cure {
  return { id: "add-wraps", title: "copy the name and docstring with functools", summary, edits };
}

function addWraps(layer: DecoratorShape, { fn }: Wrapper, futile: SyntaxNode | undefined): Cure {
  const { line, imports } = wrapsLine(layer.fn, layer.parameter.name);
  if (fn.isLambda) {
    const call = line.slice(1);
    return copyMetadata(`Pass the lambda through ${code(call)}.`, [
      ...imports,
      replace(fn.node, `${call}(${fn.node.text})`),
    ]);
  }
  const mistaken = fn.decoratedWith("functools.wraps");
  const edits = [
    ...imports,
    mistaken ? replace(mistaken.expression, line.slice(1)) : addDecorator(fn, line.slice(1), "outermost"),
    ...(futile ? [deleteLine(futile.statement)] : []),
  ];
  return copyMetadata(`Put ${code(line)} on ${code(fn.name)}.`, edits);
}

function updateInstance({ fn, parameter }: DecoratorShape): Cure {
  const { name, edits } = importName(fn.model, fn.body, "functools", "update_wrapper");
  const line = `${name}(${fn.positional[0]?.name}, ${parameter.name})`;
  const last = fn.body.children.at(-1) ?? fn.body;
  return copyMetadata(`Call ${code(line)} in ${code(fn.name)}.`, [...edits, insertBelow(last, [line])]);
}
