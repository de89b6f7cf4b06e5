import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { dataclassOption, fieldsOf } from "../../python/dataclasses";
import type { FunctionInfo } from "../../python/functions";
import { constructionsOf, omitsArgument } from "../../python/instances";
import { cachedProperties, functionOf, type Property, propertyOf } from "../../python/properties";
import { usesOnObjects } from "../../python/receivers";
import type { AttributeUse, Binding } from "../../python/scopes";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { callTaking } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { attachAfterClass, declareInBase, dropField } from "./shared/field-cures";
import { noSetterError } from "./shared/missing-setters";
import { firstMisuse } from "./shared/misuse";

type Outcome = Pick<Detection, "severity" | "raises" | "failsAt" | "condition"> & { readonly consequence: string };

export default {
  id: "dataclass-field-shadowed",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("property")) return;
    for (const cls of model.classes) {
      const hasOwnInit = cls.ownMember("__init__") || dataclassOption(cls, "init")?.type === "false";
      if (hasOwnInit || dataclassOption(cls, "slots")?.type === "true") continue;
      for (const field of fieldsOf(cls)) {
        const property = shadowOf(cls, field);
        const found = property && !expectsProperty(property) && outcomeOf(cls, field, property);
        if (!found) continue;
        const { consequence, ...outcome } = found;
        const source =
          property.owner === cls ? "the class body leaves" : `the class inherits from ${code(property.owner.name)}`;
        yield {
          ...outcome,
          node: field.node,
          title: `the property ${code(field.node)} becomes the field's default`,
          message: `${code("@dataclass")} takes whatever ${source} under ${code(field.node)} as the default, and that is the property object. ${consequence}`,
          cures: () => [
            property.owner === cls
              ? (attachAfterClass(property, field) ?? dropField(property, field))
              : declareInBase(property, field),
          ],
        };
      }
    }
  },
} satisfies Detector;

/** The property that the field's name finds once the class exists. */
function shadowOf(cls: ClassInfo, field: Binding): Property | undefined {
  const property =
    propertyOf(cls, field.name) ??
    cachedProperties(cls.model).find(({ owner, binding }) => owner === cls && binding.name === field.name);
  if (!property || property.binding === field) return undefined;
  return property.owner === cls || (!field.value && !property.accessors.setter) ? property : undefined;
}

/** A known recipe has the setter recognise the property object and put the real default in its place. */
function expectsProperty(property: Property): boolean {
  const { model } = property.owner;
  const setter = functionOf(property, "setter");
  const readsItOnClass = ({ name, object }: AttributeUse): boolean =>
    name === property.binding.name && model.valueOf(object).kind === "class";
  if (model.references.some((node) => node.text === "property" && !callOf(node) && node.parent?.type !== "decorator"))
    return true;
  if ([setter, property.owner.method("__post_init__")].some((fn) => fn?.scope.attributes.some(readsItOnClass)))
    return true;
  return !!setter && discardsStrangers(setter);
}

/** The setter ignores its value, or quietly replaces one that is not of the type it wants. */
function discardsStrangers(setter: FunctionInfo): boolean {
  const [first, ...later] = setter.usesOf(setter.positional[1]?.name ?? "");
  if (!first) return true;
  const test = [first, ...later].map(callTaking).find((call) => call?.child("function")?.text === "isinstance");
  const outcome = test?.parent;
  if (outcome?.type === "conditional_expression") return outcome.children[0] === first;
  const fallback = outcome?.type === "not_operator" ? outcome.statement.child("consequence") : undefined;
  return !!fallback && fallback.findAll("raise_statement").length === 0 && !later.some((use) => fallback.contains(use));
}

function outcomeOf(cls: ClassInfo, field: Binding, property: Property): Outcome | undefined {
  const fields = [...cls.mro]
    .reverse()
    .flatMap(fieldsOf)
    .filter(({ value }) => !/init=False/.test(value?.text ?? "") || value === field.value);
  const position = fields.indexOf(field);
  const required = fields.slice(position + 1).find(({ value, name }) => !value && !cls.lookup(name));
  if (required && !dataclassOption(cls, "kw_only") && !mentions(cls.body, "KW_ONLY")) {
    const raises = `TypeError: non-default argument '${required.name}' follows default argument`;
    return {
      severity: "error",
      raises,
      consequence: `${code(required.node)} has no default, so it may not come after it.`,
    };
  }
  const calls = constructionsOf(cls);
  const condition = calls.length === 0 ? `when ${code(`${cls.name}(...)`)} makes an object` : undefined;
  const getter = functionOf(property, "getter");
  if (getter?.decoratedWith("abc.abstractmethod") && cls.hasOutsideBase("abc.ABC")) {
    if (property.owner === cls || (calls.length === 0 && cls.subclasses.length > 0)) return undefined;
    const consequence = `An annotation alone does not replace it, so ${code(cls.name)} is still abstract.`;
    return {
      severity: "error",
      raises: "TypeError: Can't instantiate abstract class",
      failsAt: calls[0],
      condition,
      consequence,
    };
  }
  const isCached = getter?.kind === "cached_property";
  if (!property.accessors.setter && !isCached) {
    const consequence = `The generated ${code("__init__")} also assigns to ${code(field.node)}, which has no setter.`;
    return {
      severity: "error",
      raises: noSetterError(cls, field.name, true),
      failsAt: calls[0],
      condition,
      consequence,
    };
  }
  const consequence = `So when ${code(field.node)} is left out, ${isCached ? "it is set to" : "the setter receives"} the property object${field.value && !isCached ? `, not ${code(field.value)}` : ""}.`;
  const omission = calls.find((call) => omitsArgument(call, field.name, position));
  if (!omission && !(condition && field.value)) return { severity: "advice", consequence };
  const setter = functionOf(property, "setter");
  const received = setter?.usesOf(setter.positional[1]?.name ?? "") ?? [];
  const reads = usesOnObjects(cls, field.name)
    .filter(({ mode }) => mode !== "store")
    .map(({ node }) => node);
  const misuse = firstMisuse(cls.model, [...received, ...reads], "property");
  return {
    severity: "error",
    raises: rejection(received) ?? misuse?.raises,
    failsAt: omission,
    condition: condition && `${condition} without it`,
    consequence,
  };
}

/** The exception of a setter that starts with `if not isinstance(value, ...): raise ...`. */
function rejection([first]: readonly SyntaxNode[]): string | undefined {
  const test = first?.statement;
  if (!test || !/^(not isinstance\(|type\(\w+\) (is not|!=|not in))/.test(test.child("condition")?.text ?? ""))
    return undefined;
  return /^raise (\w+)/.exec(test.child("consequence")?.text ?? "")?.[1];
}
