// class Account:
//     def __init__(self):
//         self.__balance = 10     # stored as _Account__balance
// print(Account().__balance)      # 'Account' object has no attribute '__balance'

import { giveOneName, renameVariable, shortenPrefix } from "../../cures/attributes/one-underscore";
import { isExpected, isHarmless, isOwnState } from "../../intent/private-names";
import { traceOf } from "../../interpreter/interpret";
import { isAbstract } from "../../interpreter/objects/instances";
import { memberOf } from "../../interpreter/queries/classes";
import { failedReadsOf } from "../../interpreter/queries/missing-names";
import type { Mention } from "../../interpreter/queries/private-mentions";
import {
  lookUpInUnfilledTable,
  mangledVariableAt,
  type PrivateMiss,
  privateMissesOf,
  undefinedPrivateReads,
} from "../../interpreter/queries/private-misses";
import type { Value } from "../../interpreter/values";
import { nameError } from "../../python/exceptions";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

const ANY_PRIVATE_NAME = /\b__\w*[^\W_]_?\b/;

export default {
  id: "private-name-mangled",
  supersedes: ["abstract-method-not-implemented"],
  *detect(model, quoted): Iterable<Detection> {
    if ((model.classes.length === 0 && quoted.length === 0) || !ANY_PRIVATE_NAME.test(model.tree.text)) return;
    yield* mangledVariables(model);
    const misses = privateMissesOf(model).filter((miss) => !isOwnState(model, miss) && !isExpected(miss));
    yield* definedOutOfSight(model, quoted);
    for (const miss of misses) {
      const { use, definition } = miss;
      const harmless = isHarmless(model, miss);
      // A class that is left abstract is an error even if the paste never uses it, and has an id of its own.
      if (harmless && isAbstract(definedValueOf(definition))) continue;
      const uses = (): Mention[] => misses.flatMap((other) => (other.definition === definition ? other.use : []));
      const isPrefix = use.byString?.isPrefix;
      yield {
        ...(harmless ? { severity: "advice" } : judge(model, miss)),
        node: use.node,
        cause: definition.node,
        title: isPrefix
          ? `a name built from ${code(use.written)} is never found`
          : `${code(use.written)} here is not the ${code(definition.written)} of line ${model.lineOf(definition.node)}`,
        message: explain(miss),
        cures: () => [
          isPrefix ? shortenPrefix(model, definition, use.written) : giveOneName(model, definition, uses()),
        ],
      };
    }
  },
} satisfies Detector;

/** A function or variable from outside the class, which the class's code asks for under a mangled name. */
function* mangledVariables(model: Model): Iterable<Detection> {
  for (const node of model.references) {
    const binding = mangledVariableAt(model, node);
    if (!binding) continue;
    const stored = node.scope.mangle(node.text);
    const failure = failedReadsOf(model).get(node);
    yield {
      ...(failure ? failing(failure) : { severity: "error", raises: nameError(stored) }),
      node,
      cause: binding.node,
      title: `${code(node)} gets another name inside a class`,
      message: `Inside ${code(node.scope.className ?? "")}, Python rewrites every name that starts with two underscores, so this line looks for ${code(stored)}. The one on line ${model.lineOf(binding.node)} is called ${code(binding.name)}.`,
      cures: () => [renameVariable(model, binding, node.text)],
    };
  }
}

/** The asker's error names a private attribute that nothing in the paste defines, so a class that they left out may. */
function* definedOutOfSight(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  for (const use of quoted.length > 0 ? undefinedPrivateReads(model) : []) {
    const { node, written, stored } = use;
    const error =
      findQuoted(quoted, { kind: "no-attribute", name: stored }) ??
      findQuoted(quoted, { kind: "no-class-attribute", name: stored });
    if (!error) continue;
    yield {
      ...probably(error),
      node,
      title: `${code(written)} is probably private to another class`,
      message: `Inside a class, Python puts that class's name in front of every name that starts with two underscores. This line looks for ${code(stored)}, and the class that sets ${code(written)} probably stores it under its own name.`,
      cures: () => [{ ...giveOneName(model, use, []), assumption: "you also rename it in the class that sets it" }],
    };
  }
}

function definedValueOf({ node, stored }: Mention): Value | undefined {
  return node.scope.class && memberOf(node.scope.class, stored)?.value;
}

function judge(model: Model, { use, definition, failure }: PrivateMiss): Verdict {
  if (use.role === "defines") {
    // An abstract method stays abstract if its override is stored under another name.
    const refusal = traceOf(model)
      .failuresOf("abstract-class")
      .find(({ problem }) => problem.names.includes(definition.stored));
    return refusal ? failing(refusal) : { severity: "error" };
  }
  const raises = use.byString ? use.byString.raises : "AttributeError";
  const lookUp = raises ? undefined : lookUpInUnfilledTable(model, use);
  const keyError = lookUp && traceOf(model).failureAt(lookUp, "missing-item");
  if (lookUp) return keyError ? failing(keyError) : { severity: "error", failsAt: lookUp, raises: "KeyError" };
  return failure && raises ? failing(failure) : { severity: "error", failsAt: use.site, raises };
}

function explain({ use, definition }: PrivateMiss): string {
  const renamed = (mention: Mention): string =>
    `Inside ${code(mention.node.scope.className ?? "")}, Python rewrites ${code(mention.written)} to ${code(mention.stored)}.`;
  if (definition.stored === definition.written) {
    const first = use.stored === use.written ? "" : `${renamed(use)} `;
    return `${first}The attribute is stored as ${code(definition.stored)}, which is a different name.`;
  }
  if (use.byString?.isPrefix) return `${renamed(definition)} It never rewrites a string, so this look-up misses.`;
  const action =
    use.role === "defines"
      ? `makes a separate ${code(use.stored)}, and leaves that one as it was`
      : `looks for ${code(use.stored)}, which does not exist`;
  if (use.byString) return `${renamed(definition)} It never rewrites a string, so this ${action}.`;
  return `${renamed(definition)} ${use.node.scope.className ? `This line in ${code(use.node.scope.className)}` : "This line, outside the class,"} ${action}.`;
}
