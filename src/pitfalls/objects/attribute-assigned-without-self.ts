// class Cart:
//     def __init__(self):
//         total = 0        # a local variable, gone when __init__ returns
// Cart().total             # 'Cart' object has no attribute 'total'

import { localToAttribute, storeParameter } from "../../cures/attributes/instance-attributes";
import { memberOf, mroOf, readsNamed } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/methods";
import {
  assignmentsOnSelf,
  callsOnObject,
  isInstantiated,
  type UnansweredRead,
  unansweredReads,
} from "../../interpreter/queries/objects";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { AttributeUse, Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import type { Verdict } from "../failures";
import { judgeUnanswered } from "../missing-attribute";
import type { QuotedErrors } from "../quoted";

export default {
  id: "attribute-assigned-without-self",
  *detect(model, quoted): Iterable<Detection> {
    const explained = unansweredReads(model).flatMap((unanswered) => explainRead(unanswered, quoted) ?? []);
    yield* explained;
    for (const fn of model.functions) {
      if (!fn.owner || fn.positional[0]?.name !== "self" || fn.isStub) continue;
      for (const bindings of fn.scope.bindings.values()) {
        const lost = bindings.find(isCopy) ?? bindings.findLast(({ kind }) => kind === "assignment");
        const verdict = lost && !explained.some(({ node }) => node === lost.node) && judgeLostValue(fn, fn.owner, lost);
        if (verdict) yield describeLocal(fn, lost.node, verdict);
      }
    }
  },
} satisfies Detector;

function explainRead(unanswered: UnansweredRead, quoted: QuotedErrors): Detection | undefined {
  const { read, object, cls } = unanswered;
  const methods = mroOf(cls).flatMap((one) =>
    one.methods.filter((fn) => fn.scope.bindings.has(read.name) && fn.positional.length > 0),
  );
  if (methods.length === 0) return undefined;
  const stores = assignmentsOnSelf(cls, read.name);
  if (stores.some(({ node }) => node.scope.enclosingMethod?.name === "__init__")) return undefined;
  const isOnlyCandidate = cls.model.attributesNamed(read.name).every(({ mode }) => mode !== "store");
  for (const fn of methods) {
    const isInit = fn.name === "__init__" || fn.name === "__post_init__";
    if (callsOnObject(fn, object).length === 0 || (!isInit && stores.length > 0)) continue;
    const bindings = fn.scope.bindings.get(read.name) ?? [];
    const parameter = isInit ? bindings.find(({ kind }) => kind === "parameter")?.node : undefined;
    const attempt = parameter && failedStore(fn, parameter);
    const local = attempt
      ? undefined
      : (bindings.find(isCopy) ?? bindings.find(({ kind }) => kind === "assignment" || kind === "target"));
    const isDropped = parameter && (attempt || fn.usesOf(parameter.text).length === 0);
    const isLocal =
      local &&
      !local.node.statement.contains(read.node) &&
      !local.node.closest("for_statement", "except_clause")?.child("left")?.contains(local.node);
    const isEvident = isInit && (isOnlyCandidate || (!!local && isCopy(local)));
    const verdict = (isLocal || isDropped) && judgeUnanswered(unanswered, quoted, isEvident);
    if (verdict && local && isLocal) return describeLocal(fn, local.node, verdict);
    if (verdict && parameter) return describeParameter(fn, parameter, attempt, verdict);
  }
  return undefined;
}

/** `name = self.name`, `self.name == name`, `self.name: name` or a lone `self.name`, where `self.name = name` was meant. */
function failedStore(fn: FunctionInfo, { text: name }: SyntaxNode): SyntaxNode | undefined {
  const attribute = `${fn.positional[0]?.name}.${name}`;
  const slips = [
    `${name}=${attribute}`,
    `${attribute}==${name}`,
    `${attribute}:${name}`,
    `${attribute}-${name}`,
    attribute,
  ];
  return fn.body.children.find(({ text }) => slips.includes(text.replaceAll(" ", "")));
}

function isCopy({ node, value }: Binding): boolean {
  return value?.text === node.text;
}

/** `name = name`, or `balance = self.balance + amount` with no later use of `balance`: the line has no effect at all. */
function judgeLostValue(fn: FunctionInfo, cls: ClassInfo, binding: Binding): Verdict | undefined {
  const { node, name, value } = binding;
  if (!value || node.statement.children[0] !== node.parent || node.parent?.child("right") !== value) return undefined;
  const isParameter = fn.name === "__init__" && fn.parameters.some((parameter) => parameter.name === value.text);
  const isInitCopy = isCopy(binding) && fn.name === "__init__";
  const isUpdate = value.type === "binary_operator" && value.child("left")?.text === `self.${node.text}`;
  if ((!isParameter && !isUpdate && !isInitCopy) || kindOf(fn) === "staticmethod" || node.parent.child("type"))
    return undefined;
  const isUnused =
    fn.usesOf(node.text).every((use) => use === value) &&
    !fn.scope.references.some(({ text }) => /^(locals|vars)$/.test(text));
  const stores = assignmentsOnSelf(cls, name);
  // For `name = name`, a store in another branch makes up for nothing.
  const isAlsoStored = (store: AttributeUse): boolean =>
    fn.body.contains(store.node) && (!isInitCopy || !!store.node.statement.parent?.contains(node));
  if ((!isUnused && !isInitCopy) || stores.some(isAlsoStored)) return undefined;
  const isData = (stores.length > 0 || !!memberOf(cls, name)) && !methodOf(cls, name);
  if (!isData && !isInitCopy) return undefined;
  if (!isInstantiated(cls)) return { severity: "error", condition: `when ${code(node)} is read from an object` };
  return { severity: readsNamed(cls.model, name).some(({ trial }) => !trial) ? "error" : "advice" };
}

function describeLocal(fn: FunctionInfo, target: SyntaxNode, verdict: Verdict): Detection {
  return {
    ...verdict,
    node: target,
    title: `${code(target)} is only a local variable`,
    message: `Without ${code(`${fn.positional[0]?.name}.`)} in front, this assigns a variable of ${code(fn.name)}, which is gone when that returns. Nothing is stored on the object.`,
    cures: () => [localToAttribute(fn, target)],
  };
}

function describeParameter(
  fn: FunctionInfo,
  parameter: SyntaxNode,
  attempt: SyntaxNode | undefined,
  verdict: Verdict,
): Detection {
  const assignment = code(`${fn.positional[0]?.name}.${parameter.text} = ${parameter.text}`);
  return {
    ...verdict,
    node: attempt ?? parameter,
    title: `${code(fn.name)} never stores ${code(parameter)}`,
    message: `A parameter is a local variable. It becomes an attribute only through ${assignment}${attempt ? `, and ${code(attempt)} does not do that` : ""}.`,
    cures: () => [storeParameter(fn, parameter.text, attempt)],
  };
}
