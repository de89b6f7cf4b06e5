// @repeat      # `repeat(times=2)` makes the decorator, so `greet` lands in `times`
// def greet(): ...
//
// @logged()    # `logged(func)` is the decorator, and is called before there is a function
// def leave(): ...

import type { Cure } from "../../cures/cure";
import { addLayer, declareSettings, insertMiddleLayer, splitLayer, swapLayers } from "../../cures/decorator-layers";
import { addParentheses, borrowArguments, dropParentheses } from "../../cures/decorator-parentheses";
import type { ErrorToExplain } from "../../errors/error";
import { calledDecoratorIn, uncalledFactoryIn } from "../../intent/misapplied-decorators";
import { isNameFor } from "../../intent/names";
import { traceOf } from "../../interpreter/interpret";
import { type Application, applicationsOf, isUnknownDecorator, libraryOf } from "../../interpreter/queries/decorators";
import { knownValuesAt, pathAt } from "../../interpreter/queries/expressions";
import { layerApplied, openParametersOf } from "../../interpreter/queries/layers";
import { callsOfValue, failuresOver, mistakeDuring, usesOf } from "../../interpreter/queries/uses";
import { functionBehind, pathOf } from "../../interpreter/values";
import { libraryNameOf } from "../../libraries/libraries";
import type { Decoration } from "../../python/decorations";
import { isStarred } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

const THREE_LAYERS = "A factory needs three layers: one for its settings, one for the function, and one for each call.";

export default {
  id: "decorator-parentheses",
  *detect(model, quoted): Iterable<Detection> {
    for (const application of applicationsOf(model)) {
      const detection = application.factoryCall
        ? misuseWithCall(model, application, quoted)
        : misuseWithoutCall(model, application, quoted);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function misuseWithCall(model: Model, application: Application, quoted: QuotedErrors): Detection | undefined {
  const { decoration } = application;
  if (!decoration) return decoratorCalled(model, application);
  if (isUnknownDecorator(application)) return unknownCalled(decoration, quoted);
  return (
    decoratorCalled(model, application) ??
    middleLayerMissing(model, application) ??
    layersMerged(model, application) ??
    libraryCalled(application, decoration)
  );
}

function misuseWithoutCall(model: Model, application: Application, quoted: QuotedErrors): Detection | undefined {
  const { decoration } = application;
  if (!decoration) return factoryUncalled(model, application);
  // Many a decorator that takes both forms today wanted its parentheses in an older version.
  const isInDoubt = isUnknownDecorator(application) || libraryOf(decoration)?.usage === "either";
  if (isInDoubt) return unknownUncalled(decoration, quoted);
  return (
    factoryUncalled(model, application) ??
    libraryUncalled(application, decoration, quoted) ??
    contextManagerUncalled(application, decoration) ??
    wrongParameters(application, decoration)
  );
}

function needsParentheses(node: SyntaxNode, callee: SyntaxNode): Pick<Detection, "node" | "title"> {
  return { node, title: `${code(`@${callee.text}`)} needs parentheses` };
}

function factoryUncalled(model: Model, application: Application): Detection | undefined {
  const found = uncalledFactoryIn(model, application);
  const { decoration, definition, result } = application;
  const callee = decoration?.callee ?? application.call.node.child("function");
  if (!found || !callee) return undefined;
  const { call, layer, failure } = found;
  const name = code(definition?.name ?? "the function");
  const [landsIn] = call.outcome === "refused" ? [] : openParametersOf(call);
  const waiting = layer.fn.owner ? `a ${code(layer.fn.owner.name)} object` : code(layer.fn.name);
  const outcome = landsIn
    ? ` as ${code(landsIn.name)}, and ${name} becomes ${waiting}, still waiting for a function to decorate`
    : "";
  const required = (call.fn?.parameters ?? [])
    .filter(
      (one) =>
        !one.defaultValue && !isStarred(one) && (one.kind === "keyword-only" || openParametersOf(call).includes(one)),
    )
    .map((one) => (one.kind === "keyword-only" ? `${one.name}=...` : one.name));
  const advice = required[0] ? ` Give it its arguments, as in ${code(`@${callee.text}(${required.join(", ")})`)}.` : "";
  const condition = callsOfValue(model, result)[0] ? undefined : `when ${name} is used`;
  return {
    ...(failure ? failing(failure) : { severity: "error", condition }),
    ...needsParentheses(application.call.node, callee),
    message: `${code(callee)} is a factory: calling it gives the real decorator. Without the call, Python passes ${name} to the factory itself${outcome}.${advice}`,
    cures: () => [required[0] ? borrowArguments(model, callee) : addParentheses(callee)],
  };
}

function decoratorCalled(model: Model, application: Application): Detection | undefined {
  const found = calledDecoratorIn(model, application);
  if (!found?.failure || found.layer.parameter.name === "self") return undefined;
  const { call, layer, failure } = found;
  const { node } = application.call;
  const expression = call.node;
  const callee = expression.child("function") ?? expression;
  const name = code(application.definition?.name ?? "the function");
  const hasArguments = argumentsOf(expression).length > 0;
  const boundCount = layer.fn.positional.length - openParametersOf(call).length;
  const isShort = hasArguments && layer.fn.parameters.length > boundCount + 1;
  // Arguments are dropped only if the decorator shows no sign of wanting them.
  const reshaped = (): Cure | undefined =>
    hasArguments ? (swapLayers(layer) ?? declareSettings(expression, layer)) : undefined;
  return {
    ...failing(failure),
    node,
    cause: isShort ? layer.fn.nameNode : node,
    title: isShort ? `${code(callee)} is one layer short` : `${code(`@${callee.text}`)} takes no parentheses`,
    message: `Python first runs ${code(expression)} exactly as written, and only then passes ${name} to the result. So ${code(layer.parameter.name)} does not receive ${name}.`,
    cures: () => [isShort ? addLayer(layer) : (reshaped() ?? dropParentheses(expression))],
  };
}

/** A factory returns a wrapper straight away, so that no layer ever takes the function which the wrapper calls. */
function middleLayerMissing(model: Model, { factoryCall, call, definition }: Application): Detection | undefined {
  const factory = factoryCall?.fn;
  const wrapper = call.fn;
  if (!factory || !wrapper || wrapper.scope.parent !== factory.scope || model.hasStarImport) return undefined;
  const missing = traceOf(model)
    .failuresOf("missing-name")
    .find(({ node }) => node.scope === wrapper.scope && callOf(node) && isNameFor("function", node.text));
  if (!missing) return undefined;
  return {
    ...failing((call.outcome === "refused" && mistakeDuring(model, call)) || missing),
    node: call.node,
    cause: factory.nameNode,
    title: `${code(factory.name)} is one layer short`,
    message: `${THREE_LAYERS} Here nothing takes ${code(missing.node)}, and Python passes ${code(definition?.name ?? "the function")} to ${code(wrapper.name)} as if it were a call's argument.`,
    cures: () => [insertMiddleLayer(factory, missing.node.text)],
  };
}

/** A factory's inner function takes both the function and the call's arguments. */
function layersMerged(
  model: Model,
  { factoryCall, call, definition, target, result }: Application,
): Detection | undefined {
  const layer = call.fn?.parameters.some(isStarred) ? layerApplied(model, call) : undefined;
  if (!layer?.calls[0] || layer.wrappers[0] || result === target) return undefined;
  const failure =
    mistakeDuring(model, call) ?? failuresOver(model, result).find(({ problem }) => problem.kind === "not-callable");
  if (!failure) return undefined;
  return {
    ...failing(failure),
    node: call.node,
    cause: layer.fn.nameNode,
    title: `${code(factoryCall?.fn?.name ?? layer.fn.name)} is one layer short`,
    message: `${THREE_LAYERS} ${code(layer.fn.name)} tries to be the last two, so it runs ${code(definition?.name ?? "the function")} once, at definition, and the name is left holding the result.`,
    cures: () => [splitLayer(layer)],
  };
}

function contextManagerUncalled(
  { call }: Application,
  { model, node, callee, target }: Decoration,
): Detection | undefined {
  const isManager = call.target.kind === "library-function" && call.target.path === "contextlib.contextmanager";
  const fn = isManager ? functionBehind(call.target) : undefined;
  if (!fn || (fn.positional[0] && isNameFor("function", fn.positional[0].name))) return undefined;
  // The function may be meant as the argument, for a later `with`.
  if (usesOf(model, call.result).some((use) => use.kind === "use" && use.how === "enter")) return undefined;
  const needsArguments = fn.parameters.some((one) => !one.defaultValue && !isStarred(one));
  const failure = mistakeDuring(model, call);
  return {
    ...(failure ? failing(failure) : { severity: "error" }),
    ...needsParentheses(node, callee),
    message: `${code(`${callee.text}()`)} makes a context manager, and that is what can decorate a function. Without the call, Python passes ${code(target.name)} to ${code(callee)} as an argument.`,
    cures: () => [needsArguments ? borrowArguments(model, callee) : addParentheses(callee)],
  };
}

/** `@d`, where `d` takes no argument, or more than one. */
function wrongParameters({ call }: Application, { model, node, callee, target }: Decoration): Detection | undefined {
  const { fn } = call;
  const failure = call.outcome === "refused" && mistakeDuring(model, call);
  if (!fn || !failure || (call.callee.kind !== "method" && /^(self|cls)$/.test(fn.positional[0]?.name ?? "")))
    return undefined;
  // With no parameters it can only be a factory, even if a library makes the decorator that it returns.
  if (openParametersOf(call).length === 0 && fn.returnedValues[0] && fn.scope.children.length === 0) {
    return {
      ...failing(failure),
      ...needsParentheses(node, callee),
      message: `Without the call, Python passes ${code(target.name)} to ${code(callee)} itself, which takes no arguments. The decorator is what ${code(`${callee.text}()`)} returns.`,
      cures: () => [addParentheses(callee)],
    };
  }
  return {
    ...failing(failure),
    node,
    title: `${code(`@${callee.text}`)} passes exactly one argument`,
    message: `Python calls ${code(`${callee.text}(${target.name})`)}, which does not fit ${code(fn.node.child("parameters") ?? "()")}. A decorator takes just the function; settings belong to a factory around it.`,
    cures: () => [],
  };
}

/** A fragment never says what its `bot` is. */
function libraryCondition(decoration: Decoration): string | undefined {
  const owner = decoration.callee.child("object");
  const library = libraryOf(decoration);
  const isLeftOut = owner?.type === "identifier" && decoration.model.resolve(owner).status === "unbound";
  const isObject = isLeftOut && pathAt(decoration.model, owner)?.endsWith("()");
  return library && isObject ? `if ${code(owner)} comes from ${libraryNameOf(library)}` : undefined;
}

/** A library above this line refuses a second function of one name, which is all that an uncalled factory gives it. */
function findNameClash({ above }: Decoration, quoted: QuotedErrors): ErrorToExplain | undefined {
  const complaints = above.flatMap((line) => libraryOf(line)?.duplicateSays ?? []);
  return quoted.findLast(({ message }) => complaints.some((start) => message.startsWith(start)));
}

function libraryUncalled({ call }: Application, decoration: Decoration, quoted: QuotedErrors): Detection | undefined {
  const { model, node, callee, target } = decoration;
  const library = libraryOf(decoration);
  // `missing-wraps` explains a bare `@wraps`.
  if (library?.usage !== "factory" || pathAt(model, callee) === "functools.wraps") return undefined;
  const failure = mistakeDuring(model, call);
  return {
    ...(failure
      ? failing(failure)
      : {
          severity: "error",
          raises: findNameClash(decoration, quoted)?.text ?? library.bareUseRaises,
          condition: libraryCondition(decoration),
        }),
    ...needsParentheses(node, callee),
    message: `${code(callee)} is a factory: calling it gives the real decorator. Without the call it takes ${code(target.name)} for one of its settings, and never decorates it.${library.needsArguments ? " Call it with its arguments." : ""}`,
    cures: () => [library.needsArguments ? undefined : addParentheses(callee)],
  };
}

function libraryCalled({ factoryCall, call }: Application, decoration: Decoration): Detection | undefined {
  const { model, node, callee, expression } = decoration;
  const settings = argumentsOf(expression).map(
    (argument) => knownValuesAt(model, argument.child("value") ?? argument)[0],
  );
  const isAccessor = !!factoryCall && pathOf(factoryCall.target)?.startsWith("builtins.property.");
  const isBare = libraryOf(decoration)?.usage === "bare" || isAccessor;
  if (!factoryCall || !isBare || !settings.every((value) => value?.kind === "literal")) return undefined;
  const failure = mistakeDuring(model, factoryCall) ?? mistakeDuring(model, call);
  const verdict: Verdict = failure
    ? failing(failure)
    : { severity: "error", raises: "TypeError", condition: libraryCondition(decoration) };
  return {
    ...verdict,
    node,
    title: `${code(`@${callee.text}`)} takes no parentheses`,
    message: `${code(callee)} is the decorator itself. With parentheses, Python calls it before there is any function to pass to it.`,
    cures: () => [dropParentheses(expression)],
  };
}

/** The decorator is not in the paste, and the quoted error says that it got no function. */
function unknownCalled({ node, callee, expression }: Decoration, quoted: QuotedErrors): Detection | undefined {
  const error = findQuoted(quoted, {
    kind: "missing-argument",
    callee: (callee.child("attribute") ?? callee).text,
    count: 1,
  });
  const name = error?.complaint?.kind === "missing-argument" ? error.complaint.name : undefined;
  const hasArguments = argumentsOf(expression).length > 0;
  if (!error || (name ? !isNameFor("function", name) && !isNameFor("class", name) : hasArguments)) return undefined;
  return {
    ...probably(error),
    node,
    title: `${code(`@${callee.text}`)} probably takes no parentheses`,
    message: `${code(callee)} is probably the decorator itself. With parentheses, Python calls it before there is any function to pass to it.`,
    cures: () => [hasArguments ? undefined : dropParentheses(expression)],
  };
}

/** The decorator is not in the paste, and the quoted error comes from a layer that still waits for its function. */
function unknownUncalled(decoration: Decoration, quoted: QuotedErrors): Detection | undefined {
  const { model, node, callee, target } = decoration;
  const clash = findNameClash(decoration, quoted);
  const name = (callee.child("attribute") ?? callee).text;
  // Before Python 3.10 the message does not say whose inner function it means.
  const isOnlySuspect =
    quoted.length > 0 &&
    applicationsOf(model).every(
      (other) => other.factoryCall || !isUnknownDecorator(other) || other.decoration?.callee.text === callee.text,
    );
  const error = quoted.findLast(({ complaint, message }) => {
    if (message === clash?.message) return isOnlySuspect && isNameFor("decorator", /\w*$/.exec(message)?.[0] ?? "");
    if (complaint?.kind !== "missing-argument" && complaint?.kind !== "extra-argument") return false;
    if (complaint.callee === name) return message.includes("takes 0 positional");
    const isInside = message.includes("<locals>") ? message.includes(`${name}.<locals>.`) : isOnlySuspect;
    const wantsFunction = complaint.kind === "missing-argument" && isNameFor("function", complaint.name ?? "");
    return isInside && (wantsFunction || isNameFor("decorator", complaint.callee ?? ""));
  });
  return (
    error && {
      ...probably(error),
      node,
      title: `${code(`@${callee.text}`)} probably needs parentheses`,
      message: `${code(callee)} is probably a factory: calling it gives the real decorator. Without the call it takes ${code(target.name)} for one of its settings, and never decorates it.`,
      cures: () => [addParentheses(callee)],
    }
  );
}
