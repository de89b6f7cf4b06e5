// Calls that spell out the object which Python passes anyway: `self.reset(self)`.

import { isReceiverName } from "../../python/class-bodies";
import { argumentsOf, keywordArgument, type SyntaxNode } from "../../python/syntax";
import type { Call } from "../events";
import { classOf } from "../objects/types";
import type { Arguments, Value } from "../values";
import { entryCallOf } from "./arguments";
import { receiverOf } from "./functions";

/** An argument that is `self`, `cls`, or the very object that the call is made on. */
export interface PassedReceiver {
  readonly node: SyntaxNode;
  readonly value: Value;
  /** The call as it is written. */
  readonly entry: Call;
  readonly isReceiver: boolean;
  readonly isThroughSuper: boolean;
  /** What the call would pass without it. */
  readonly others: Arguments;
}

/** In `Thread(target=self.run, args=(self,))`, the tuple is where the arguments are written. */
export function withListedArguments(call: Call): Call {
  const listed = call.trigger === "trial" ? keywordArgument(call.node, "args")?.children : undefined;
  if (!listed || call.callee.kind !== "method") return call;
  const positional = call.arguments.positional.map(({ value }, index) => ({ value, node: listed[index - 1] }));
  return { ...call, trigger: "callback", arguments: { ...call.arguments, positional } };
}

export function passedReceiverIn(call: Call): PassedReceiver | undefined {
  const entry = entryCallOf(call);
  const { positional, keywords } = entry.arguments;
  const receiver = receiverOf(entry);
  const written = entry.trigger === "callback" ? positional.flatMap(({ node }) => node ?? []) : argumentsOf(entry.node);
  const isReceiver = (value: Value): boolean =>
    value === receiver || (entry.trigger === "init" && value === (receiver && classOf(receiver)));
  const candidates = [...positional, ...[keywords.get("self")].filter((one) => !!one)].filter(
    ({ node }) =>
      node &&
      entry.node.contains(node) &&
      (entry.trigger !== "callback" || call.trial?.library) &&
      /^(identifier|attribute|keyword_argument)$/.test(node.type),
  );
  const argument =
    candidates.find(({ value }) => isReceiver(value)) ??
    candidates.find(({ node }) => node === written[0] && isReceiverName(node));
  const node = written.find((one) => argument?.node && one.contains(argument.node));
  if (!argument || !node || call.certainty === "doubtful" || !/^(call|init|callback)$/.test(entry.trigger))
    return undefined;
  const others = {
    ...entry.arguments,
    positional: positional.filter((one) => one !== argument),
    keywords: new Map([...keywords].filter(([, one]) => one !== argument)),
  };
  const isThroughSuper = entry.node.child("function")?.child("object")?.child("function")?.text === "super";
  return { node, value: argument.value, entry, isReceiver: isReceiver(argument.value), isThroughSuper, others };
}
