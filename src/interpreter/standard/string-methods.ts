import { joinText } from "../code/literals";
import { mayRaise } from "../core/failures";
import { containerOf, contentsOf } from "../objects/containers";
import { itemsOf } from "../objects/iteration";
import { failUnsupported, isInert, isNumber, lacks, toText } from "../objects/protocols";
import { argumentAt, bool, str, textOf, valuesIn } from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

// Just enough of `str` to follow code that picks methods by their names.

function testing(test: (text: string, part: string) => boolean): StandardFunction {
  return (machine, given, node) => {
    const [object, sought, start] = valuesIn(given);
    if (object) machine.use("inspect", object, node);
    const text = textOf(object);
    const parts = sought?.kind === "container" ? contentsOf(sought).known.map(textOf) : [textOf(sought)];
    if (text === undefined || start || parts.includes(undefined)) return bool(node, undefined);
    return bool(
      node,
      parts.some((part) => test(text, part ?? "")),
    );
  };
}

/** `change` is used only on ASCII text, where JavaScript and Python agree. */
function changing(change?: (text: string, ...parts: string[]) => string | undefined): StandardFunction {
  return (machine, given, node) => {
    for (const value of valuesIn(given)) machine.use("format", value, node);
    const texts = valuesIn(given).map(textOf);
    const [text = "", ...parts] = texts.filter((one) => one !== undefined);
    const isPlain = !texts.includes(undefined) && /^[ -~]*$/.test(text);
    return joinText(node, [isPlain ? change?.(text, ...parts) : undefined]);
  };
}

export const STRING_METHODS: StandardFunctions = {
  "builtins.str.startswith": testing((text, part) => text.startsWith(part)),
  "builtins.str.endswith": testing((text, part) => text.endsWith(part)),
  "builtins.str.upper": changing((text) => text.toUpperCase()),
  "builtins.str.lower": changing((text) => text.toLowerCase()),
  "builtins.str.strip": changing((text, characters) => (characters === undefined ? text.trim() : undefined)),
  "builtins.str.replace": changing((text, old, replacement = "") =>
    old ? text.split(old).join(replacement) : undefined,
  ),
  "builtins.str.removeprefix": changing((text, prefix = "") =>
    text.startsWith(prefix) ? text.slice(prefix.length) : text,
  ),
  "builtins.str.title": changing(),
  "builtins.str.capitalize": changing(),
  "builtins.str.lstrip": changing(),
  "builtins.str.rstrip": changing(),
  "builtins.str.split": (machine, given, node) => {
    for (const value of valuesIn(given)) machine.use("format", value, node);
    return containerOf(machine, node, "list", [], str(node, undefined));
  },
  "builtins.str.format": (machine, given, node) => {
    const [template, ...values] = valuesIn(given);
    // Only a plain field such as `{}` or `{name}` is sure to ask for the object's `__str__`.
    const isPlain = !/\{\w*[^\w}]/.test(textOf(template) ?? "{?");
    for (const value of values) {
      machine.use("format", value, node);
      if (isPlain && value.kind === "instance")
        machine.branch(node, [() => toText(machine, value, node), () => undefined]);
    }
    mayRaise(machine);
    return str(node, undefined);
  },
  "builtins.str.join": (machine, given, node) => {
    const iterable = argumentAt(given, 1);
    if (!iterable) return undefined;
    if (isInert(iterable))
      return failUnsupported(machine, node, "iterate", iterable, () => "can only join an iterable");
    const { known, others } = itemsOf(machine, iterable, node);
    for (const item of others ? [...known, others] : known) machine.use("format", item, node);
    const wrong = known.find((item) => lacks(item, "__contains__") || isNumber(item));
    return wrong ? failUnsupported(machine, node, "convert", wrong, () => "sequence item") : str(node, undefined);
  },
};
