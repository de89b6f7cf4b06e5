import type { AttributeRead, Call } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { pathAt } from "../interpreter/queries/expressions";
import { standardFunction } from "../interpreter/standard/index";
import { isOpaque, pathOf } from "../interpreter/values";
import { libraryClasses, libraryDecorator, needsObject } from "../libraries/libraries";
import { writtenArguments } from "../python/calls";
import { isReceiverName } from "../python/class-bodies";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo } from "../python/functions";
import type { Model } from "../python/model";
import { callOf, isDocstring, type SyntaxNode } from "../python/syntax";

// Places where a class's name stands without `()`, and an object was probably meant.

/** For a look-up on a class that is held under another name: the `Cls` of the `x = Cls` or `f(Cls)` that put it there. */
export function uncalledClassBehind(model: Model, { object, node, index }: AttributeRead): SyntaxNode | undefined {
  const holder = node.child("object");
  if (object.kind !== "class" || !holder || holder.text.split(".").at(-1) === object.name) return undefined;
  if (holder.type === "call" || /^(cls|.*__class__)$/.test(holder.text)) return undefined;
  const isBareValue = (name: SyntaxNode): boolean =>
    name.text === object.name &&
    !/^(function|object)$/.test(name.field ?? "") &&
    name.parent?.field !== "superclasses" &&
    !name.closest("type", "comparison_operator") &&
    !/^is(instance|subclass)$/.test(name.parent?.parent?.child("function")?.text ?? "");
  const names = traceOf(model)
    .eventsOn(object)
    .flatMap((event) => (event.kind === "read" && event.index < index && isBareValue(event.node) ? event.node : []));
  return names.findLast(({ parent }) => parent?.child("left")?.text === holder.text) ?? names.at(-1);
}

/** A method of a library's class is called on the class: `Client.run()`, or `bot = Client` and `bot.run()`. */
interface OutsideClassCall {
  readonly read: AttributeRead;
  /** The class's name, here or where the variable was set. */
  readonly uncalled: SyntaxNode;
  /** We know the method as one that the class's objects have. */
  readonly isKnownMethod: boolean;
  /** We know what it takes, and the call leaves no argument over to be the object. */
  readonly isOneShort: boolean;
}

export function outsideClassCalls(model: Model): OutsideClassCall[] {
  return traceOf(model)
    .ofKind("get")
    .flatMap((read) => {
      const { node, name } = read;
      const path = pathOf(read.object) ?? "";
      const holder = node.child("object");
      const isCalled = callOf(node) ?? node.parent?.type === "decorator";
      if (!holder || !isCalled || name.startsWith("__")) return [];
      const isOneShort = lacksOneArgument(read);
      if (!isOneShort && !/\.[A-Z]\w*[a-z]\w*$/.test(path)) return [];
      const [binding] = holder.type === "identifier" ? model.resolve(holder).bindings : [];
      const onObject = `${path}().${name}`;
      const uncalled = (binding?.kind === "assignment" && binding.value) || holder;
      return {
        read,
        uncalled,
        isOneShort,
        isKnownMethod: !!(libraryDecorator(onObject) ?? standardFunction(onObject)),
      };
    });
}

/** The class may be the library's own, or one of the paste that inherits the method. */
function lacksOneArgument({ object, member, name, node }: AttributeRead): boolean {
  const call = callOf(node);
  const classes = object.kind === "class" ? object.mro : [object];
  if (!call || member || (object.kind !== "class" && object.kind !== "outside")) return false;
  const known = classes.flatMap((cls) => libraryClasses(pathOf(cls) ?? ""));
  const count = known.find(({ objectMethods }) => objectMethods && Object.hasOwn(objectMethods, name))?.objectMethods?.[
    name
  ];
  const { positional, hasMorePositional, keywords } = writtenArguments(call, 0);
  return count !== undefined && positional.length <= count && !hasMorePositional && keywords.size === 0;
}

/** One of the paste's classes is itself handed to a library. */
interface HandedClass {
  readonly cls: ClassInfo;
  readonly node: SyntaxNode;
  readonly call: Call;
  /** We know that the library wants an object there. */
  readonly isForObject: boolean;
}

export function classesHandedOver(model: Model): HandedClass[] {
  return traceOf(model)
    .ofKind("call")
    .filter(({ target, outcome }) => isOpaque(target) && outcome === "not-followed")
    .flatMap((call) => {
      const { positional, keywords } = call.arguments;
      const callee = pathOf(call.target) ?? call.node.child("function")?.text ?? "";
      return [...positional.map((argument) => [undefined, argument] as const), ...keywords].flatMap(
        ([keyword, { value, node }]) =>
          value.kind === "class" && value.cls && node?.text === value.name
            ? { cls: value.cls, node, call, isForObject: needsObject(callee, keyword) }
            : [],
      );
    });
}

/** Its body is laid out like a class's: methods that take `self`, and that it neither calls nor returns. */
export function isMeantAsClass(fn: FunctionInfo): boolean {
  if (fn.isLambda || fn.owner || fn.isAsync || fn.scope.returns.length > 0 || fn.isGenerator) return false;
  if (fn.decorations.some(({ callee }) => pathAt(fn.model, callee) === "dataclasses.dataclass")) return true;
  const inner = fn.scope.children.flatMap((scope) =>
    scope.function && !scope.function.isLambda ? scope.function : [],
  );
  if (
    !inner.some(
      ({ name, positional }) =>
        (name === "__init__" || /^[A-Z]/.test(fn.name)) && isReceiverName(positional[0]?.nameNode),
    )
  )
    return false;
  const isMember = (statement: SyntaxNode): boolean =>
    /^(function_definition|decorated_definition|pass_statement)$/.test(statement.type) ||
    isDocstring(statement) ||
    statement.text === "..." ||
    statement.children[0]?.child("left")?.type === "identifier";
  const isUsed = ({ name }: FunctionInfo): boolean => fn.usesOf(name).some((use) => !use.closest("decorator"));
  const usesParameters = fn.parameters.some(({ name }) =>
    fn.usesOf(name).some((use) => use.scope === fn.scope && name !== "self"),
  );
  return fn.body.children.every(isMember) && !inner.some(isUsed) && !usesParameters;
}
