import { applicationAt } from "../../interpreter/queries/decorators";
import { layerApplied } from "../../interpreter/queries/layers";
import { isReceiverName, readsIn } from "../../python/class-bodies";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo, Parameter } from "../../python/functions";
import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { requalify } from "../editing/requalify";
import { applyEdits, type Edit, insertAt, replace } from "../edits";

/** One argument of one `@factory(...)` line. */
interface Supplied {
  readonly decoration: Decoration;
  readonly value: SyntaxNode;
  readonly parameter: Parameter | undefined;
}

/**
 * Turns `@factory(self.x)` into `@factory(lambda self: self.x)`, and has the factory's wrapper call that with its
 * instance. Every use of the factory changes along. Undefined if the factory needs the value before any call.
 */
export function readInWrapper(decoration: Decoration): Cure | undefined {
  const { model } = decoration;
  const { call, factoryCall } = applicationAt(decoration) ?? {};
  const factory = factoryCall?.callee.kind === "method" ? undefined : factoryCall?.fn;
  const layer = call?.fn && layerApplied(model, call);
  if (!factory || !layer) return undefined;
  const users = model.decorations.filter((other) => applicationAt(other)?.call.fn === layer.fn);
  if (factory.references.length > users.length) return undefined;
  const isForMethods = users.every(isOnMethod);

  const supplied = users.flatMap((user) => suppliedBy(user, factory));
  const late = new Set(supplied.filter((one) => receiverIn(model, one.value)).map(({ parameter }) => parameter));
  const wrappers = layer.wrappers.map(({ fn }) => fn);
  const inFactory = [...late].map(
    (parameter) => parameter && callAtEachUse(factory, parameter, wrappers, isForMethods),
  );
  if (late.size === 0 || !inFactory.every((edits) => edits !== undefined)) return undefined;
  return {
    id: "read-in-wrapper",
    title: "read it at call time, in the wrapper",
    summary: `Give ${code(factory.name)} a small function that fetches the value. Its wrapper receives the object at each call, and fetches it then.`,
    edits: [...inFactory.flat(), ...supplied.filter(({ parameter }) => late.has(parameter)).map(asGetter)],
  };
}

function isOnMethod({ target }: Decoration): boolean {
  return "owner" in target && !!target.owner && isReceiverName(target.positional[0]?.nameNode);
}

function suppliedBy(decoration: Decoration, factory: FunctionInfo): Supplied[] {
  return argumentsOf(decoration.expression).map((argument) => {
    const value = (argument.type === "keyword_argument" && argument.child("value")) || argument;
    const given = applicationAt(decoration)?.factoryCall?.parameters;
    const parameter = argument.type.endsWith("_splat")
      ? undefined
      : factory.parameters.find(({ name }) => given?.get(name)?.node === value);
    return { decoration, value, parameter };
  });
}

function receiverIn(model: Model, expression: SyntaxNode): SyntaxNode | undefined {
  return readsIn(model, expression).find((read) => isReceiverName(read) && model.resolve(read).status === "unbound");
}

function asGetter({ decoration, value }: Supplied): Edit {
  const { model } = decoration;
  const cls = value.scope.class;
  const name = receiverIn(model, value)?.text ?? (isOnMethod(decoration) ? "self" : "*_");
  const edits = cls ? requalify(cls, value, { owner: cls.path, receiver: name }) : [];
  return replace(value, `lambda ${name}: ${applyEdits(model.tree.text, edits, value)}`);
}

function callAtEachUse(
  factory: FunctionInfo,
  parameter: Parameter,
  wrappers: readonly FunctionInfo[],
  isForMethods: boolean,
): Edit[] | undefined {
  const { name, defaultValue } = parameter;
  if (factory.scope.bindings.get(name)?.length !== 1 || factory.scope.foreignBindings.has(name)) return undefined;
  const calls = factory.usesOf(name).map((use) => {
    const wrapper = wrappers.find(({ body }) => body.contains(use));
    const instance = wrapper && instanceIn(wrapper, use, isForMethods);
    return instance === undefined ? undefined : insertAt(use.end, `(${instance})`);
  });
  if (!calls.every((call) => call !== undefined)) return undefined;
  return defaultValue
    ? [insertAt(defaultValue.start, isForMethods ? "lambda self: " : "lambda *_: "), ...calls]
    : calls;
}

/** How the wrapper spells its first argument at this place. A plain function may be called with none. */
function instanceIn(wrapper: FunctionInfo, at: SyntaxNode, isForMethods: boolean): string | undefined {
  const [first] = wrapper.parameters;
  const bindings = first ? resolveName(first.name, at).bindings : [];
  if (!first || bindings.length !== 1 || bindings[0]?.node !== first.nameNode) return undefined;
  if (first.kind !== "varargs") return first.name;
  return isForMethods ? `${first.name}[0]` : `*${first.name}[:1]`;
}
