import { countArguments, findMisfit, positionalArguments } from "../../python/calls";
import { Decoration } from "../../python/decorations";
import { returnedLayerOf, wrapsItsTarget } from "../../python/decorator-layers";
import { shapeOf } from "../../python/decorator-shapes";
import { isTreatedAsInstance, takesOverName } from "../../python/decorator-uses";
import { misfitError, noAttribute } from "../../python/exceptions";
import { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, argumentsOf, isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { curesForMethodDecorator, type MethodDecorator, needsOwnObject } from "./shared/method-decorators";

type Fault = Pick<Detection, "message" | "raises" | "failsAt">;

export default {
  id: "decorator-takes-self",
  supersedes: ["instance-method-called-on-class", "class-helper-leaks", "method-outside-class"],
  *detect(model): Iterable<Detection> {
    for (const decorator of methodsUsedAsDecorators(model)) {
      const { fn, self } = decorator;
      // `@Logbook.noted("x")` is then an ordinary call of an instance method on its class.
      if (decorator.applications[0].factoryCall && needsOwnObject(decorator)) continue;
      const fault = wrongCount(decorator) ?? wrongSelf(decorator);
      if (!fault) continue;
      yield {
        ...fault,
        severity: "error",
        node: self.nameNode,
        cause: fn.nameNode,
        title: `${code(fn.name)} is a decorator, so it gets no ${code(self.name)}`,
        cures: () => curesForMethodDecorator(decorator),
      };
    }
  },
} satisfies Detector;

function methodsUsedAsDecorators(model: Model): MethodDecorator[] {
  const uses = new Map<FunctionInfo, Decoration[]>();
  for (const decoration of [...model.decorations, ...spelledOutInClasses(model)]) {
    const fn = unboundMethodOf(decoration);
    if (fn?.kind === "plain" && fn.decorations.length === 0) addTo(uses, fn, decoration);
  }
  return [...uses].flatMap(([fn, [first, ...others]]) => {
    const [self] = fn.positional;
    return first && self && (self.name === "self" || (self.name === "cls" && !!fn.owner && fn.positional.length > 1))
      ? [{ fn, self, applications: [first, ...others] as const }]
      : [];
  });
}

/** `m = d(m)` in a class body. */
function spelledOutInClasses(model: Model): Decoration[] {
  const found: Decoration[] = [];
  for (const { scope } of model.classes) {
    for (const call of scope.calls) {
      const [argument, another] = argumentsOf(call);
      const callee = call.child("function");
      const value = argument && !another && takesOverName(call) ? model.valueOf(argument) : undefined;
      if (callee && value?.kind === "function") found.push(new Decoration(model, call, callee, value.fn));
    }
  }
  return found;
}

/** The function that an `@` line names, if no instance comes with it: `@d`, `@Cls.d`, or `@self.d` in a class body. */
function unboundMethodOf({ model, callee, value, node, target }: Decoration): FunctionInfo | undefined {
  const cls = node.scope.class;
  if (!(target instanceof FunctionInfo)) return undefined;
  if (value.kind === "function") return cls || !value.fn.owner ? value.fn : undefined;
  const [object, name] = callee.type === "attribute" ? callee.children : [];
  if (!cls || !name || object?.type !== "identifier" || model.resolve(object).status !== "unbound") return undefined;
  return object.text === "self" || object.text === cls.name ? cls.method(cls.scope.mangle(name.text)) : undefined;
}

function whyNoInstance({ fn, applications: [{ node }] }: MethodDecorator): string {
  const cls = node.scope.class;
  if (!cls || !fn.owner) return `${code(fn.name)} is an ordinary function, and no instance is passed to it.`;
  return `${code(node)} runs while the body of ${code(cls.name)} does, before any instance exists.`;
}

/** `(self, func)` is one parameter too many. */
function wrongCount(decorator: MethodDecorator): Fault | undefined {
  const { fn, applications } = decorator;
  for (const { factoryCall, node, target, value } of applications) {
    const given = factoryCall ? countArguments(factoryCall, 0) : positionalArguments(1);
    const misfit = findMisfit(fn.parameters, given);
    if (misfit?.kind !== "missing") continue;
    const arrival = factoryCall ? "only the arguments that you wrote" : `only the function ${code(target.name)}`;
    return {
      failsAt: node,
      // `@self.d` fails on the name first, which is another finding.
      raises: value.kind === "function" ? misfitError(fn, misfit, fn.model.version) : undefined,
      message: `${whyNoInstance(decorator)} Python calls ${code(fn.name)} with ${arrival}, and ${code(decorator.self.name)} uses up the first place, which leaves ${code(misfit.parameters[0]?.name ?? "")} empty. The instance arrives later, as the first argument of each call.`,
    };
  }
  return undefined;
}

/** The count is right, but `self` holds the function or a setting. */
function wrongSelf(decorator: MethodDecorator): Fault | undefined {
  const { fn, self, applications } = decorator;
  const [{ factoryCall, target, value }] = applications;
  const layer = shapeOf(fn, self);
  const setting = factoryCall && argumentsOf(factoryCall)[0];
  const held = setting && fn.model.valueOf(setting);
  if (factoryCall && held?.kind !== "literal") return undefined;
  const inner = factoryCall && returnedLayerOf(fn);
  const isShifted = !!inner && wrapsItsTarget(inner) && fn.positional.length > 1;
  if (!fn.owner || (!isTreatedAsInstance(layer) && !isShifted)) return undefined;
  const attributes = layer.uses.flatMap(({ parent }) => parent?.child("attribute") ?? []);
  const read = attributes.find(({ text, parent }) => !isDunder(text) && parent?.field !== "left") ?? attributes[0];
  const type = held?.kind === "literal" ? held.type : "function";
  return {
    failsAt: read,
    raises: read && value.kind === "function" ? noAttribute(type, read.scope.mangle(read.text)) : undefined,
    message: `${whyNoInstance(decorator)} So its ${code(self.name)} is ${setting ? code(setting) : `the function ${code(target.name)}`}, not an instance of ${code(fn.owner.name)}. The instance arrives later, as the first argument of each call.`,
  };
}
