// class Atlas:
//     pages = load(2)    # name 'load' is not defined
//     def load(count): ...

import { defineMemberFirst, defineOutsiderFirst } from "../../cures/class-bodies/define-first";
import { moveUp } from "../../cures/class-bodies/reorder";
import { misusedBuiltinsOf } from "../../interpreter/queries/builtin-namesakes";
import { type EarlyRead, earlyReadsOf } from "../../interpreter/queries/early-reads";
import { type MissingName, missingNames } from "../../interpreter/queries/missing-names";
import { failingVersions, whenEvaluated } from "../../phrases/class-bodies";
import { bodyAround, memberStatement, placeOf } from "../../python/class-bodies";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "used-before-defined",
  supersedes: ["missing-self", "property-setter-mismatch"],
  *detect(model): Iterable<Detection> {
    yield* missingNames(model, "further-down").map(belowInBody);
    for (const read of earlyReadsOf(model)) {
      // `LIMIT = LIMIT` in a class body means a member, which is explained above.
      const isOwnMember = bodyAround(read.node)?.scope.bindings.has(read.binding.name);
      if (!read.ownClass && !isOwnMember) yield belowTheDefinition(model, read);
    }
    yield* builtinsFoundInstead(model);
  },
} satisfies Detector;

function notReached(model: Model, definition: SyntaxNode): string {
  return `Python has not yet reached line ${model.lineOf(definition)}, which defines ${code(definition)}.`;
}

function belowInBody(missing: MissingName): Detection {
  const { node, cls, meant, failure } = missing;
  const place = placeOf(cls.model, node);
  return {
    ...failing(failure),
    node,
    cause: meant.node,
    title: `${code(node)} is used before it is defined`,
    message: `${whenEvaluated(place)} ${notReached(cls.model, meant.node)}`,
    failsOn: failingVersions(place),
    cures: () => defineMemberFirst(missing),
  };
}

function belowTheDefinition(model: Model, read: EarlyRead): Detection {
  const { node, binding, statement, calls, site, failure } = read;
  const place = placeOf(model, node);
  const definition = statement.child("definition") ?? statement;
  const defined = code(definition.child("name") ?? definition);
  const called = calls.at(-1)?.fn;
  const when = called
    ? `Line ${model.lineOf(site)} makes ${code(called.name)} run at once, while ${defined} is being defined.`
    : model.classAt(definition)
      ? whenEvaluated(place)
      : `An ${code("@")} line runs once, when ${defined} is defined, and not at each call.`;
  return {
    ...failing(failure),
    node,
    cause: binding.node,
    title: `${code(node)} is used before it is defined`,
    message: `${when} ${notReached(model, binding.node)}`,
    failsOn: failingVersions(place),
    cures: () => defineOutsiderFirst(model, read),
  };
}

/** The arguments rule the built-in out, so the call means its namesake further down. */
function* builtinsFoundInstead(model: Model): Iterable<Detection> {
  for (const { read, failure } of misusedBuiltinsOf(model)) {
    const cls = read.frame.scope.class;
    const helper = cls?.methods.find(({ name, node }) => name === read.name && node.start > read.node.start);
    if (!cls || !helper) continue;
    const { nameNode, statement } = helper;
    yield {
      ...failing(failure),
      node: failure.node,
      cause: nameNode,
      title: `${code(nameNode)} is used before it is defined`,
      message: `${notReached(model, nameNode)} It finds the built-in ${code(nameNode)} instead, which cannot be used like this.`,
      cures: () => [moveUp(model, nameNode, statement, memberStatement(cls, read.node))],
    };
  }
}
