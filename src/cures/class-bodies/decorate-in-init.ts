import { isSelf } from "../../intent/receivers";
import { applicationAt, libraryOf } from "../../interpreter/queries/decorators";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { layerApplied } from "../../interpreter/queries/layers";
import { methodOf } from "../../interpreter/queries/methods";
import type { ClassInfo } from "../../python/classes";
import { codeOf } from "../../python/code-text";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addToInit, initName, namesOf } from "../editing/initialiser";
import { requalify } from "../editing/requalify";
import { deleteLine, indentLines } from "../editing/statements";
import { applyEdits } from "../edits";

/** Takes `@` lines that need the object off their methods, and applies them for each new object. */
export function decorateInInit(cls: ClassInfo, decorations: readonly Decoration[]): Cure | undefined {
  const chosen = new Set(decorations);
  const methods = cls.methods.filter((method) => method.decorations.some((one) => chosen.has(one)));
  if (methods.length === 0 || methods.some((method) => !canDecorateBound(method))) return undefined;
  const stackOf = (method: FunctionInfo): Decoration[] =>
    method.decorations.slice(0, method.decorations.findLastIndex((one) => chosen.has(one)) + 1);
  const added = addToInit(cls, {
    attributes: {
      reads: namesOf(decorations.flatMap(({ expression }) => expression.findAll("attribute"))),
      sets: new Set(methods.map(({ name }) => name)),
    },
    text: (indent, self) =>
      indentLines(
        methods.map((method) => applyByHand(cls, method, stackOf(method), self)),
        indent,
      ),
  });
  return (
    added && {
      id: "decorate-in-init",
      title: `apply the decorator in ${code(initName(cls))}`,
      summary: `Decorate ${code(methods[0]?.name ?? "")} by hand in ${code(initName(cls))}, where ${code("self")} exists. Each object gets its own decorated method.`,
      assumption: "the decorator may take its settings once, when the object is made",
      edits: [...methods.flatMap(stackOf).map(({ node }) => deleteLine(node)), ...added],
    }
  );
}

/** Special methods, properties and a cog's commands are looked up on the class, and so is a method that the body uses. */
function canDecorateBound(method: FunctionInfo): boolean {
  const needsClass = (one: Decoration): boolean => !!(libraryOf(one)?.makes ?? libraryOf(one)?.bindsIn ?? one.accessor);
  return !isDunder(method.name) && !method.decorations.some(needsClass) && method.references.length === 0;
}

function applyByHand(cls: ClassInfo, method: FunctionInfo, stack: readonly Decoration[], self: string): string {
  const spell = ({ expression }: Decoration): string =>
    applyEdits(cls.model.tree.text, requalify(cls, expression, { owner: cls.path, receiver: self }), expression);
  const apply = (target: string): string => stack.reduceRight((inner, one) => `${spell(one)}(${inner})`, target);
  const bound = `${self}.${method.name}`;
  return stack.some((decoration) => expectsInstance(cls, decoration))
    ? `${bound} = ${apply(`${cls.path}.${method.name}`)}.__get__(${self})`
    : `${bound} = ${apply(bound)}`;
}

/** Its wrapper, or a call through its registry, passes the object explicitly, which a bound method would get twice. */
function expectsInstance(cls: ClassInfo, decoration: Decoration): boolean {
  const { model } = cls;
  const call = applicationAt(decoration)?.call;
  const layer = call && layerApplied(model, call);
  const decorator = layer?.fn ?? methodOf(cls, decoration.callee.child("attribute")?.text ?? "");
  if (!decorator) return false;
  const inner = [...decorator.body.findAll("function_definition"), ...decorator.body.findAll("lambda")];
  const takesSelf =
    layer?.wrappers.some(({ fn }) => fn.positional.length > 0) ||
    inner.some((node) => model.functionAt(node)?.positional[0]?.name === "self");
  // The decorator has not filled its registry, so what comes out of that is unknown.
  const isGivenSelf = cls.body
    .findAll("call")
    .some((one) => isSelf(argumentsOf(one)[0]) && knownValuesAt(model, one.children[0] ?? one).length === 0);
  return takesSelf || isGivenSelf || /\bargs\[0\]/.test(codeOf(decorator.body));
}
