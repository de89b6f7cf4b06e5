// class Report:
//     def load(self):
//         self.rows = [1, 2]    # nobody has called this yet
//     def count(self):
//         return len(self.rows)
// Report().count()              # 'Report' object has no attribute 'rows'

import { callSetterInInit, setFirst, useParameter } from "../../cures/attributes/instance-attributes";
import type { ErrorToExplain } from "../../errors/error";
import { isMeantAsInit } from "../../intent/special-names";
import type { AttributeWrite, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isOpaqueClass, mroOf, writesNamed } from "../../interpreter/queries/classes";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import {
  assignmentsOnSelf,
  attributesOnSelf,
  callsOnObject,
  precedes,
  type UnansweredRead,
  unansweredReads,
} from "../../interpreter/queries/objects";
import { callStackOf } from "../../interpreter/trace";
import type { Model } from "../../python/model";
import type { AttributeUse } from "../../python/scopes";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { judgeUnanswered } from "../missing-attribute";
import { probably, type QuotedErrors } from "../quoted";

type Explanation = Pick<Detection, "message" | "cures"> & { readonly isEvident: boolean };

export default {
  id: "attribute-read-before-set",
  role: "symptom",
  *detect(model, quoted, isAccountedFor): Iterable<Detection> {
    const { crash } = traceOf(model);
    for (const unanswered of unansweredReads(model)) {
      const { read, failure } = unanswered;
      if (!failure && quoted.length === 0) continue;
      // What failed earlier may be the very call that was to set the attribute.
      const isAftermath = crash && crash.index < read.index && crash.problem.kind !== "missing-attribute";
      const isSymptom = isAftermath || (failure && isAccountedFor(failure));
      const explanation = passedToParent(unanswered) ?? (isSymptom ? undefined : whyUnset(unanswered));
      const detection = explanation && describe(unanswered, explanation, quoted);
      if (detection) yield detection;
    }
    for (const error of quoted) yield* readByUnseenCode(model, error);
  },
} satisfies Detector;

/** `__init__` sets it, but first hands the object to code that we cannot see, which may call any of its methods. */
function* readByUnseenCode(model: Model, error: ErrorToExplain): Iterable<Detection> {
  const { complaint } = error;
  if (complaint?.kind !== "no-attribute") return;
  const cls = model.classes.find(({ name }) => name === complaint.owner);
  const init = cls?.methods.findLast(({ name }) => name === "__init__");
  const isNamed = ({ name }: AttributeUse): boolean => name === complaint.name;
  const store = init && attributesOnSelf(init).find(isNamed);
  const reader = cls?.methods.find((fn) => fn !== init && attributesOnSelf(fn).some(isNamed));
  if (!init || !reader || store?.mode !== "store") return;
  const handsOver = (call: SyntaxNode): boolean =>
    call.child("function")?.text !== "super" &&
    (call.child("function")?.child("attribute")?.text === "__init__" ||
      argumentsOf(call).some(({ text }) => text === store.object.text));
  const isUnseen = (call: SyntaxNode): boolean =>
    traceOf(model)
      .eventsAt(call)
      .some((event) => event.kind === "call" && event.outcome === "not-followed");
  const early = init.scope.calls.findLast((call) => call.end < store.node.start && handsOver(call) && isUnseen(call));
  if (!early) return;
  yield {
    ...probably(error),
    node: early,
    title: `${code(store.node)} is probably read before it is set`,
    message: `${code(early)} gets the unfinished object, and may call ${code(reader.name)}, which reads ${code(store.node)}. Line ${model.lineOf(store.node)} sets it only afterwards.`,
    cures: () => [setFirst(store.node.statement, early.statement)],
  };
}

function whyUnset(unanswered: UnansweredRead): Explanation | undefined {
  return setLater(unanswered) ?? setElsewhere(unanswered) ?? onlyUpdated(unanswered);
}

function describe(unanswered: UnansweredRead, explanation: Explanation, quoted: QuotedErrors): Detection | undefined {
  const { read, cls } = unanswered;
  const stores = assignmentsOnSelf(cls, read.name);
  const verdict = judgeUnanswered(unanswered, quoted, explanation.isEvident);
  if (!verdict) return undefined;
  const { message, cures } = explanation;
  const title = `${code(read.node)} is ${verdict.isCertain === false ? "probably " : ""}read before it is set`;
  return { ...verdict, node: read.node, cause: stores[0]?.node, title, message, cures };
}

/** `super().__init__(self.name)`, where it is the parent that sets `name`. */
function passedToParent({ read: { node }, cls }: UnansweredRead): Explanation | undefined {
  const init = node.scope.function;
  const callee = node.closest("argument_list")?.parent?.child("function");
  if (init?.name !== "__init__" || callee?.child("attribute")?.text !== "__init__") return undefined;
  const inits = mroOf(cls).flatMap(({ methods }) => methods.filter((fn) => fn.name === "__init__" && fn !== init));
  const isSame = ({ mode, nameNode }: AttributeUse): boolean =>
    mode === "store" && nameNode.text === node.child("attribute")?.text;
  if (!inits.flatMap(attributesOnSelf).some(isSame)) return undefined;
  return {
    isEvident: true,
    message: `Python works out the arguments before it calls ${code(callee)}, and it is that call which sets the attribute.`,
    cures: () => [useParameter(node, init)],
  };
}

/** The same run goes on to set it on this very object. */
function setLater({ read, object, cls }: UnansweredRead): Explanation | undefined {
  const { model } = cls;
  const isLater = (write: AttributeWrite): boolean =>
    write.object === object && write.index > read.index && write.trial === read.trial;
  const write = writesNamed(model, read.name).find(isLater);
  if (!write || write.node.statement === read.node.statement) return undefined;
  const [reader, setter] = divergingStatements(read, write);
  const init = read.node.scope.function?.name === "__init__" ? read.node.scope.function : undefined;
  return {
    isEvident: read.trial?.through === "constructor",
    message: `An attribute exists only once the line that sets it has run. Line ${model.lineOf(write.node)} sets this one, but later.`,
    cures: () => [reader && setter && setFirst(setter, reader), init && useParameter(read.node, init)],
  };
}

/** In the innermost code that leads to both events, the statement that leads to each. */
function divergingStatements(one: Event, other: Event): SyntaxNode[] {
  const stepsTo = (event: Event): Event[] => [event, ...callStackOf(event)];
  for (const step of stepsTo(one)) {
    const twin = stepsTo(other).find(({ frame }) => frame === step.frame);
    if (twin) return [step.node.statement, twin.node.statement];
  }
  return [];
}

/** A method sets it, but has not run on this object, or has skipped that line. */
function setElsewhere({ read, object, cls, failure }: UnansweredRead): Explanation | undefined {
  const stores = assignmentsOnSelf(cls, read.name);
  const { model } = cls;
  const store = stores.find(({ node }) => node.statement !== read.node.statement);
  const setter = store?.node.scope.enclosingMethod;
  if (!store || !setter) return undefined;
  const hasRun = callsOnObject(setter, object).some((call) => precedes(call, read));
  // An `__init__` that never ran is misspelt, or skipped by a subclass.
  if (!hasRun && stores.some(({ node }) => isMeantAsInit(node.scope.enclosingMethod))) return undefined;
  if (
    traceOf(model)
      .eventsAt(store.node)
      .some((event) => event.kind === "set" && event.object === object && precedes(event, read))
  )
    return undefined;
  // The condition that skipped the line may also guard this read.
  if (hasRun && failure?.certainty === "possible") return undefined;
  const why = hasRun
    ? `${code(setter.name)} did not reach that line`
    : `${code(setter.name)} has not been called on this object`;
  const choice = hasRun
    ? "Give it a first value at the top of"
    : `Call ${code(setter.name)} first, or give the attribute a first value in`;
  return {
    isEvident: false,
    message: `An attribute exists only once the line that sets it has run. Line ${model.lineOf(store.node)} sets this one, but ${why}. ${choice} ${code("__init__")}.`,
    cures: () => [
      !hasRun && writtenCallsOf(setter).length === 0 && !isOpaqueClass(cls) ? callSetterInInit(cls, setter) : undefined,
    ],
  };
}

/** `self.count += 1`, or `self.count = self.count + 1`, with no first value anywhere. */
function onlyUpdated({ read: { node } }: UnansweredRead): Explanation | undefined {
  const target = node.closest("assignment", "augmented_assignment")?.child("left");
  const init = node.scope.function?.name === "__init__" ? node.scope.function : undefined;
  if (target?.text !== node.text || !node.scope.enclosingMethod) return undefined;
  return {
    isEvident: false,
    message: `This line needs the old value in order to work out the new one, and nothing has set one. Give ${code(node)} its first value in ${code("__init__")}.`,
    cures: () => [init && node !== target ? useParameter(node, init) : undefined],
  };
}
