import { isInInstanceMethod, receiverAround, receiverOfMethod } from "../../intent/receivers";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isObjectOf } from "../../interpreter/queries/classes";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import { type Value, valuesIn, withFirst } from "../../interpreter/values";
import { fits } from "../../python/calls";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { Model } from "../../python/model";
import { parse } from "../../python/parse";
import { prependArgument } from "../editing/signatures";
import { applyEdits, type Edit, orderEdits } from "../edits";

/** Each look interprets the whole program again. Past this many characters, the repair's own check finds such calls. */
const startAllowance = (): { characters: number } => ({ characters: 20_000 });

/**
 * A decorator in a class body collects plain functions, so the calls that take them from its collection need `self`.
 * The collection is filled only once `mending` has made the decorator work, so we look at the mended program.
 */
export function passSelfThroughRegistry(
  cls: ClassInfo,
  methods: readonly FunctionInfo[],
  mending: readonly Edit[],
): Edit[] {
  const edits = orderEdits(mending);
  if (!edits || methods.length === 0 || methods.some((method) => receiverOfMethod(method)?.kind !== "instance"))
    return [];
  const allowance = cls.model.once(startAllowance);
  allowance.characters -= cls.model.tree.text.length;
  if (allowance.characters < 0) return [];
  const model = new Model(parse(applyEdits(cls.model.tree.text, edits)), cls.model.version);
  const mended = model.classes.find(({ qualifiedName }) => qualifiedName === cls.qualifiedName);
  const collected = mended?.methods.filter((one) => methods.some(({ name }) => name === one.name)) ?? [];
  const calls = new Map(
    traceOf(model)
      .ofKind("call")
      .filter((call) => lacksSelf(call, collected))
      .map((call) => [call.node, call]),
  );
  return [...calls.values()].flatMap((call) => {
    const instance =
      mended && (isInInstanceMethod(call.node, mended) ? receiverAround(call.node)?.name : objectAtHand(call, mended));
    return instance ? prependArgument(call.node, instance).flatMap((edit) => placedBefore(edits, edit) ?? []) : [];
  });
}

function lacksSelf({ trigger, callee, frame, arguments: given }: Call, methods: readonly FunctionInfo[]): boolean {
  const method = trigger === "call" ? methodBehind(callee, methods) : undefined;
  // A wrapper passes on whatever it was given.
  const isInWrapper = [frame, frame.enclosing].some(
    (one) => one?.call && valuesIn(one.call.arguments).includes(callee),
  );
  if (!method || isInWrapper || !fits(method, withFirst(callee, given))) return false;
  return !isObjectOf(given.positional[0]?.value, method.owner) || !fits(method, given);
}

/** For one of the methods as a plain function, or a wrapper that was made around it. */
function methodBehind(value: Value, methods: readonly FunctionInfo[]): FunctionInfo | undefined {
  if (value.kind !== "function") return undefined;
  const decorated = value.closure.call ? valuesIn(value.closure.call.arguments) : [];
  return methods.find((fn) => [value, ...decorated].some((one) => one.kind === "function" && one.fn === fn));
}

/** The same edit on the text before the (ordered) earlier ones. Undefined if it falls in what they wrote. */
function placedBefore(earlier: readonly Edit[], edit: Edit): Edit | undefined {
  let growth = 0;
  for (const { start, end, text } of earlier) {
    if (edit.end <= start + growth) break;
    if (edit.start < start + growth + text.length) return undefined;
    growth += text.length - (end - start);
  }
  return { ...edit, start: edit.start - growth, end: edit.end - growth };
}
