// class Door:
//     def unlocked(self, func): ...
//
//     @unlocked    # runs before any instance exists, so `self` gets `enter`, and `func` gets nothing
//     def enter(self): ...

import {
  curesForMethodDecorator,
  type MethodDecorator,
  needsOwnObject,
  type UnboundUse,
} from "../../cures/wrappers/self-in-wrapper";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { memberOf } from "../../interpreter/queries/classes";
import { type Application, applicationsOf } from "../../interpreter/queries/decorators";
import { receiverOf } from "../../interpreter/queries/functions";
import { innerLayerOf } from "../../interpreter/queries/layers";
import { failuresOver } from "../../interpreter/queries/uses";
import { functionBehind } from "../../interpreter/values";
import { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, argumentsOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";

/** `call` is undefined for `@self.d`, which fails on the name before anything is called. */
type Use = UnboundUse & { readonly call: Call | undefined };
type Fault = Verdict & Pick<Detection, "message">;

const ARRIVES_LATER = "The instance arrives later, as the first argument of each call.";

export default {
  id: "decorator-takes-self",
  supersedes: ["instance-method-called-on-class", "class-helper-leaks", "method-outside-class"],
  *detect(model): Iterable<Detection> {
    const uses = new Map<FunctionInfo, Use[]>();
    for (const application of applicationsOf(model)) {
      const found = unboundUseIn(model, application);
      if (found) addTo(uses, found.fn, found.use);
    }
    for (const [fn, [first, ...others]] of uses) {
      const [self] = fn.positional;
      if (!first || !self) continue;
      const decorator: MethodDecorator = { fn, self, applications: [first, ...others] };
      // `@Logbook.noted("x")` is then an ordinary call of an instance method on its class.
      if (first.isFactory && needsOwnObject(decorator)) continue;
      const fault =
        [first, ...others].map((use) => wrongCount(decorator, use)).find(Boolean) ?? wrongSelf(decorator, first);
      if (!fault) continue;
      yield {
        ...fault,
        node: self.nameNode,
        cause: fn.nameNode,
        title: `${code(fn.name)} is a decorator, so it gets no ${code(self.name)}`,
        cures: () => curesForMethodDecorator(decorator),
      };
    }
  },
} satisfies Detector;

function unboundUseIn(model: Model, application: Application): { fn: FunctionInfo; use: Use } | undefined {
  const { decoration, definition: target, factoryCall } = application;
  const { node } = application.call;
  const callee = decoration?.callee ?? node.child("function");
  if (!callee || !(target instanceof FunctionInfo) || (!decoration && !node.scope.class)) return undefined;
  const call = [factoryCall, application.call].find((one) => one && expectsInstance(one.fn) && !receiverOf(one));
  const fn = call?.fn ?? methodNamedTooEarly(model, callee);
  if (!fn || !expectsInstance(fn) || (fn.owner && !node.scope.class)) return undefined;
  return { fn, use: { node, callee, target, call, isFactory: !!decoration?.factoryCall && call !== application.call } };
}

function expectsInstance(fn: FunctionInfo | undefined): boolean {
  const [first, second] = fn?.positional ?? [];
  const isNamedSo = first?.name === "self" || (first?.name === "cls" && !!fn?.owner && !!second);
  return isNamedSo && fn?.decorations.length === 0;
}

/** The method that `@self.d` or `@Cls.d` means in the body of `Cls`. */
function methodNamedTooEarly(model: Model, callee: SyntaxNode): FunctionInfo | undefined {
  const cls = callee.scope.class;
  const [object, name] = callee.type === "attribute" ? callee.children : [];
  if (!cls || !name || (object?.text !== "self" && object?.text !== cls.name)) return undefined;
  const isUnbound = traceOf(model)
    .eventsAt(object)
    .some(({ kind }) => kind === "failure");
  const member = isUnbound ? memberOf(cls, cls.scope.mangle(name.text)) : undefined;
  return member && functionBehind(member.value);
}

function whyNoInstance(fn: FunctionInfo, { node }: Use): string {
  const cls = node.scope.class;
  if (!cls || !fn.owner) return `${code(fn.name)} is an ordinary function, and no instance is passed to it.`;
  return `${code(node)} runs while the body of ${code(cls.name)} does, before any instance exists.`;
}

/** `(self, func)` is one parameter too many. */
function wrongCount({ fn, self }: MethodDecorator, use: Use): Fault | undefined {
  const { call, callee, isFactory, target } = use;
  const failure = call && traceOf(fn.model).failureAt(call.node, "arguments");
  const misfit = failure?.problem.misfit;
  const written = isFactory && callee.parent ? argumentsOf(callee.parent).length : 1;
  const empty = call ? misfit?.kind === "missing" && misfit.parameters[0] : fn.positional[written];
  if (!empty || empty.defaultValue) return undefined;
  const arrival = isFactory ? "only the arguments that you wrote" : `only the function ${code(target.name)}`;
  return {
    ...(failure ? failing(failure) : { severity: "error" }),
    message: `${whyNoInstance(fn, use)} Python calls ${code(fn.name)} with ${arrival}, and ${code(self.name)} uses up the first place, which leaves ${code(empty.name)} empty. ${ARRIVES_LATER}`,
  };
}

/** The count is right, but `self` holds the function or a setting. */
function wrongSelf({ fn, self }: MethodDecorator, use: Use): Fault | undefined {
  const held = use.call?.parameters.get(self.name);
  if (!fn.owner || (use.isFactory && held?.value.kind !== "literal")) return undefined;
  const failure = held && failuresOver(fn.model, held.value).find(({ node }) => fn.node.contains(node));
  const isShifted = use.isFactory && fn.positional.length > 1 && !!innerLayerOf(fn)?.wrappers[0];
  const isMisread = held ? failure?.problem.kind === "missing-attribute" : readsInstanceState(fn, self.name);
  if (!isMisread && !isShifted) return undefined;
  const what = use.isFactory && held?.node ? code(held.node) : `the function ${code(use.target.name)}`;
  return {
    ...(failure ? failing(failure) : { severity: "error" }),
    message: `${whyNoInstance(fn, use)} So its ${code(self.name)} is ${what}, not an instance of ${code(fn.owner.name)}. ${ARRIVES_LATER}`,
  };
}

function readsInstanceState(fn: FunctionInfo, self: string): boolean {
  const attributes = fn.usesOf(self).flatMap(({ parent }) => parent?.child("attribute") ?? []);
  return attributes.some(({ text, parent }) => !isDunder(text) && parent?.field !== "left");
}
