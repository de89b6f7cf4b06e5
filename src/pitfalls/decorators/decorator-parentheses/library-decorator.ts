// @app.route         # a library's factory, uncalled
// @staticmethod()    # a library's plain decorator, called

import { addParentheses, dropParentheses } from "../../../cures/decorators/decorator-parentheses";
import { type Application, libraryOf } from "../../../interpreter/queries/decorators";
import { knownValuesAt, pathAt } from "../../../interpreter/queries/expressions";
import { mistakeDuring } from "../../../interpreter/queries/uses";
import { pathOf } from "../../../interpreter/values";
import { libraryNameOf } from "../../../libraries/libraries";
import { needsParentheses } from "../../../phrases/decorator-lines";
import type { Decoration } from "../../../python/decorations";
import { argumentsOf } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing, type Verdict } from "../../failures";
import type { QuotedErrors } from "../../quoted";
import { findNameClash } from "./unknown-decorator";

export function libraryUncalled(
  { call }: Application,
  decoration: Decoration,
  quoted: QuotedErrors,
): Detection | undefined {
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
    node,
    title: needsParentheses(callee),
    message: `${code(callee)} is a factory: calling it gives the real decorator. Without the call it takes ${code(target.name)} for one of its settings, and never decorates it.${library.needsArguments ? " Call it with its arguments." : ""}`,
    cures: () => [library.needsArguments ? undefined : addParentheses(callee)],
  };
}

export function libraryCalled({ factoryCall, call }: Application, decoration: Decoration): Detection | undefined {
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

/** A fragment never says what its `bot` is. */
function libraryCondition(decoration: Decoration): string | undefined {
  const owner = decoration.callee.child("object");
  const library = libraryOf(decoration);
  const isLeftOut = owner?.type === "identifier" && decoration.model.resolve(owner).status === "unbound";
  const isObject = isLeftOut && pathAt(decoration.model, owner)?.endsWith("()");
  return library && isObject ? `if ${code(owner)} comes from ${libraryNameOf(library)}` : undefined;
}
