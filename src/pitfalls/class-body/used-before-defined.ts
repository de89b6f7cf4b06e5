import { assignAfterClass } from "../../cures/assign-after-class";
import type { Cure } from "../../cures/cure";
import { moduleFunction } from "../../cures/module-function";
import { postpone } from "../../cures/postpone";
import { futureAnnotations, quotedAnnotation } from "../../cures/quoted-annotation";
import { moveDown, moveUp } from "../../cures/reorder";
import { builtinRejects } from "../../python/builtins";
import { countArguments } from "../../python/calls";
import { isFreestanding, memberStatement, outermostClass, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { outermostInvocation } from "../../python/execution";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type EarlyRead, findEarlyReads } from "./shared/early-reads";
import { type MissingName, missingNames, peersOf } from "./shared/missing-names";
import { isInType } from "./shared/unfinished-class";
import { failingVersions, missingName, whenEvaluated } from "./shared/wording";

export default {
  id: "used-before-defined",
  supersedes: ["missing-self", "property-setter-mismatch"],
  *detect(model): Iterable<Detection> {
    yield* missingNames(model, "further-down").map(inBody);
    for (const cls of model.classes) {
      for (const call of cls.scope.calls) {
        const helper = helperMistakenForBuiltin(cls, call);
        if (helper) yield asBuiltin(cls, call, helper);
      }
    }
    for (const read of model.once(findEarlyReads)) {
      if (read.binding.node !== read.cls.nameNode) yield inCalledFunction(read);
    }
  },
} satisfies Detector;

function inBody(missing: MissingName): Detection {
  const { node, cls, meant } = missing;
  const { model } = cls;
  const place = placeOf(model, node);
  return {
    severity: "error",
    node,
    cause: meant.node,
    title: `${code(node)} is used before it is defined`,
    message: `${whenEvaluated(place)} Python has not yet reached line ${model.lineOf(meant.node)}, which defines ${code(node)}.`,
    raises: missingName(model, node),
    failsOn: failingVersions(place),
    cures: () => curesFor(missing),
  };
}

function curesFor(missing: MissingName): (Cure | undefined)[] {
  const { node, cls, meant } = missing;
  const { model } = cls;
  const isOutside = meant.scope !== cls.scope;
  const user = isOutside ? outermostClass(cls).statement : memberStatement(cls, node);
  const definition = isOutside ? meant.node.statement : memberStatement(cls, meant.node);
  const peers = peersOf(missing);
  if (isInType(model, node)) {
    const isAnnotation = placeOf(model, node).kind === "annotation";
    return [
      quotedAnnotation(peers.filter((peer) => isInType(model, peer))),
      isAnnotation ? futureAnnotations(model) : undefined,
    ];
  }
  if (isOutside) {
    const isStatement = placeOf(model, node).kind === "statement" && definition.parent === user.parent;
    const statements = peers.map((peer) => memberStatement(cls, peer));
    return [
      moveUp(model, node, definition, user) ??
        (isStatement ? assignAfterClass(cls, statements, outermostClass(cls), definition) : undefined),
      placeOf(model, node).kind === "default" ? postpone(cls, node, peers) : undefined,
    ];
  }
  const fn = meant.value && model.functionAt(meant.value);
  return [
    fn && isFreestanding(fn) ? moduleFunction(fn) : undefined,
    moveDown(cls, user) ?? moveUp(model, node, definition, user),
  ];
}

/** The arguments rule the built-in out, so the call means its namesake further down. */
function helperMistakenForBuiltin(cls: ClassInfo, call: SyntaxNode): FunctionInfo | undefined {
  const callee = call.child("function");
  if (callee?.type !== "identifier" || !cls.scope.bindings.has(callee.text)) return undefined;
  const { positional } = countArguments(call, 0);
  const isRejected = positional === argumentsOf(call).length && builtinRejects(callee.text, positional);
  return isRejected && cls.model.resolve(callee).status === "builtin" ? cls.method(callee.text) : undefined;
}

function asBuiltin(cls: ClassInfo, call: SyntaxNode, helper: FunctionInfo): Detection {
  const { model } = cls;
  const { nameNode, statement } = helper;
  return {
    severity: "error",
    node: call,
    cause: nameNode,
    title: `${code(nameNode)} is used before it is defined`,
    message: `Python has not yet reached line ${model.lineOf(nameNode)}, which defines your ${code(nameNode)}. It calls the built-in ${code(nameNode)} instead, which takes other arguments.`,
    raises: "TypeError",
    cures: () => [moveUp(model, nameNode, statement, memberStatement(cls, call))],
  };
}

function inCalledFunction({ node, binding, cls, invocation }: EarlyRead): Detection {
  const { model } = cls;
  const { site } = outermostInvocation(invocation);
  return {
    severity: "error",
    node,
    cause: binding.node,
    title: `${code(node)} is used before it is defined`,
    message: `Line ${model.lineOf(site)} makes ${code(invocation.fn.name)} run at once, while ${code(cls.name)} is being defined. Python has not yet reached line ${model.lineOf(binding.node)}, which defines ${code(node)}.`,
    raises: missingName(model, node),
    cures: () => [moveUp(model, node, binding.node.statement, cls.statement)],
  };
}
