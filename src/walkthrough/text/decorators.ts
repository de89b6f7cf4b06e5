import type { Decorate } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isOpaque, pathOf } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import { code } from "../../wording";
import type { UnusedDecorator } from "../unused-decorator";
import { listNames } from "./classes";
import { capitalise, describeClosure, describeValue, nameFunction, objectOf, type When } from "./values";

/** Longer arguments than this would push the shape of the expansion off a phone's line. */
const MAX_SHOWN_CALL = 24;

/** The assignment that the `@` lines stand for. */
export function describeExpansion({ name, decorations }: FunctionInfo | ClassInfo): string {
  const applied = decorations.reduceRight((inner, decoration) => `${spellDecorator(decoration)}(${inner})`, name);
  const whole = `${name} = ${applied}`;
  // A cut-off expansion would hide its innermost call, which is the point of it.
  if (code(whole).endsWith("…`")) return describeInTurn(name, decorations);
  const [only, second] = decorations;
  return only && !second
    ? `${code(`@${spellDecorator(only)}`)} means ${code(whole)}.`
    : `These ${code("@")} lines mean ${code(whole)}. The lowest applies first.`;
}

function describeInTurn(name: string, decorations: readonly Decoration[]): string {
  const [first, second, ...others] = decorations.toReversed().map((decoration) => code(spellDecorator(decoration)));
  const then = second ? `, and the result to ${second}${others.length > 0 ? ", and so on upwards" : ""}` : "";
  return `Python passes ${code(name)} to ${first}${then}. The name gets what comes back.`;
}

function spellDecorator({ expression, factoryCall, callee }: Decoration): string {
  return factoryCall && expression.text.length > MAX_SHOWN_CALL ? `${callee.text}(…)` : expression.text;
}

/** What one decorator gives back. The topmost one decides what the name holds. */
export function describeOutcome(event: Decorate, hasJustRun: boolean, when: When): string {
  const { decoration, target, result } = event;
  const { decorations } = decoration.target;
  const name = code(decoration.target.name);
  const isTop = decoration === decorations[0];
  const decorator = code(spellDecorator(decoration));
  const own = event.decorator.kind === "function" ? nameFunction(event.decorator.fn) : undefined;
  const applied = own ?? (decoration.factoryCall ? `the decorator from ${decorator}` : decorator);
  const subject = hasJustRun ? "It" : capitalise(applied);
  if (result === target) return describeUnchanged(event, subject, when);
  if (result.kind === "property" && decoration.accessor) {
    return `That makes a copy of the property, with this function as its ${decoration.accessor}.`;
  }
  if (result.kind === "library-function")
    return `${subject} returns a wrapper of its own.${isTop ? ` That is what ${name} is now.` : ""}`;
  const text =
    result.kind === "instance"
      ? objectOf(result.type.name)
      : isOpaque(result)
        ? undefined
        : describeValue(result, when);
  if (!text) {
    const unseen = isOpaque(event.decorator) ? `I cannot see inside ${decorator}. ` : "";
    const returned = `whatever ${hasJustRun || unseen ? "it" : applied} returns`;
    return `${unseen}${isTop ? `From here on, ${name} is ${returned}` : `The decorator above gets ${returned}`}.`;
  }
  if (decorations.length === 1 && /method$|property$/.test(result.kind) && !hasJustRun && isOpaque(event.decorator)) {
    return `So ${name} is ${text}, not a plain function.`;
  }
  return `${subject} returns ${text}${describeClosure(result, when)}.${isTop ? ` That is what ${name} is now.` : ""}`;
}

function describeUnchanged(
  { decoration, decorator, target, index, end }: Decorate,
  subject: string,
  { model }: When,
): string {
  const got = decoration === decoration.target.decorations.at(-1) ? code(decoration.target.name) : "what it got";
  const path = decorator.kind === "library-function" ? decorator.path : pathOf(decorator);
  if (path === "abc.abstractmethod") return `${subject} marks ${got} as abstract and hands it back.`;
  if (path?.startsWith("dataclasses.dataclass") && target.kind === "class" && target.fields?.length) {
    return `${subject} finds the fields ${listNames(target.fields.map(({ name }) => name))}, adds methods for them, and hands the class back.`;
  }
  const events = traceOf(model).events.slice(index, end);
  const filing = events.find((event) => event.kind === "change" && event.added.includes(target));
  if (filing?.kind === "change") {
    const { type, origin } = filing.container;
    return `${subject} keeps ${got} in the ${type} from line ${origin.line}, and hands it back with no wrapper.`;
  }
  const isRegistered = events.some(({ kind }) => kind === "register");
  return isRegistered
    ? `${subject} registers ${got}, to call it later, and hands it back.`
    : `${subject} hands ${got} back, with no wrapper.`;
}

export function describeUnusedDecorator({ fn, isFactory, parameter, wrapper }: UnusedDecorator): string[] {
  const decorator = isFactory ? `${fn.name}(…)` : fn.name;
  return [
    `**Nothing uses ${code(fn.name)} yet**`,
    `Above ${code("def job")}, ${code(`@${decorator}`)} would mean ${code(`job = ${decorator}(job)`)}.`,
    `Each call of ${code("job")} would then run ${nameFunction(wrapper)}, where ${code(parameter.name)} is the original.`,
  ];
}
