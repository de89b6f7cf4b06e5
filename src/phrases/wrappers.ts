import type { Slip } from "../intent/forwarding";
import { receiverNameOf } from "../intent/wrapper-parameters";
import type { KnownWrapping, WrapperRun, Wrapping } from "../interpreter/queries/wrappers";
import type { SyntaxNode } from "../python/syntax";
import { code } from "../wording";

/** The function that a wrapper stands in for. */
export function wrappedName({ definition }: Wrapping): string {
  return definition ? code(definition.name) : "the decorated function";
}

/** Completes "That means ... before the function has started". */
export function describeWork(work: SyntaxNode, call: SyntaxNode): string {
  if (work.contains(call)) return `the ${code(work.type === "try_statement" ? "try" : "with")} block ends`;
  return `${code(work.text.split("\n")[0] ?? "")} runs`;
}

/** What the wrapper fails to pass on, and a sentence on what comes of that. */
export function describeSlip(wrapping: KnownWrapping, { call }: WrapperRun, slip: Slip | undefined): [string, string] {
  const { name, node } = wrapping.definition;
  const receiver = code(receiverNameOf(wrapping) ?? "self");
  switch (slip?.kind) {
    case "receiver-kept":
      return [code(slip.node), `The instance stays behind in the wrapper's ${code(slip.node)}.`];
    case "receiver-displaced":
      return [
        `${receiver} first`,
        `The instance is the first of the wrapper's arguments, so ${code(slip.node)} takes its place as ${receiver}.`,
      ];
    case "no-stars":
      return [
        "the arguments one by one",
        "Without their stars, the arguments arrive packed in a tuple or a dict, as a single value.",
      ];
    case "one-star":
      return ["the keyword arguments", `With one star, ${code(slip.node)} passes only their names.`];
    case "default-used":
      return [code(slip.node), `So ${code(call.node)} silently runs with the default.`];
    case "extras-lost":
      return ["the arguments", `So ${code(call.node)} silently runs without some of its arguments.`];
    default:
      return ["the arguments", `That does not fit ${code(`def ${name}${node.child("parameters")?.text ?? "()"}`)}.`];
  }
}
