// @retry    # neither the paste nor our data shows `retry`, so only the asker's error can tell
// def fetch(): ...

import { addParentheses, dropParentheses } from "../../../cures/decorators/decorator-parentheses";
import type { ErrorToExplain } from "../../../errors/error";
import { isNameFor } from "../../../intent/names";
import { applicationsOf, isUnknownDecorator, libraryOf } from "../../../interpreter/queries/decorators";
import type { Decoration } from "../../../python/decorations";
import { argumentsOf } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { findQuoted, probably, type QuotedErrors } from "../../quoted";

/** The decorator is not in the paste, and the quoted error says that it got no function. */
export function unknownCalled({ node, callee, expression }: Decoration, quoted: QuotedErrors): Detection | undefined {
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
export function unknownUncalled(decoration: Decoration, quoted: QuotedErrors): Detection | undefined {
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

/** A library above this line refuses a second function of one name, which is all that an uncalled factory gives it. */
export function findNameClash({ above }: Decoration, quoted: QuotedErrors): ErrorToExplain | undefined {
  const complaints = above.flatMap((line) => libraryOf(line)?.duplicateSays ?? []);
  return quoted.findLast(({ message }) => complaints.some((start) => message.startsWith(start)));
}
