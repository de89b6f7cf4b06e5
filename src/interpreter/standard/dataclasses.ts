import type { Signature } from "../../python/calls";
import type { Parameter } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { bindParameters } from "../calls/parameters";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import { setAttribute, setPlainAttribute } from "../objects/attribute-writes";
import { containerOf } from "../objects/containers";
import { callSpecial } from "../objects/descriptors";
import { lookUp } from "../objects/members";
import { plainTruthOf, requireHashable } from "../objects/protocols";
import { slotsOf } from "../objects/slots";
import { hasUnknownAncestor } from "../objects/types";
import {
  type Arguments,
  argumentAt,
  type ClassValue,
  type Field,
  none,
  pathOf,
  str,
  supplied,
  unknown,
  type Value,
} from "../values";
import { libraryFunction } from "./functools";
import type { StandardFunctions } from "./index";

const PATH = "dataclasses.dataclass";

function isOn(options: Arguments | undefined, name: string, byDefault: boolean): boolean {
  const value = options?.keywords.get(name)?.value;
  return value ? (plainTruthOf(value) ?? byDefault) : byDefault;
}

/** What `@dataclass` does: it reads the annotated names as fields, and writes the special methods for them. */
function makeDataclass(machine: Machine, cls: Value, options: Arguments, node: SyntaxNode): Value {
  if (cls.kind === "function")
    return fail(
      machine,
      node,
      { kind: "not-a-class", value: cls },
      "AttributeError: 'function' object has no attribute '__mro__'",
    );
  if (cls.kind !== "class" || !cls.cls) return unknown(node, [cls]);
  const { memory } = machine;
  const inherited = cls.mro
    .slice(1)
    .toReversed()
    .flatMap((base) => (base.kind === "class" && base.fields) || []);
  const own = ownFields(machine, cls, isOn(options, "kw_only", false));
  const fields = [...new Map([...inherited, ...own].map((field) => [field.name, field])).values()];
  const stray = cls.attributes.names.find(
    (name) =>
      pathOf(cls.attributes.get(name)?.value) === "dataclasses.field()" &&
      !cls.attributes.get(name)?.node.parent?.child("type"),
  );
  if (stray) {
    const raises = `TypeError: '${stray}' is a field but has no type annotation`;
    fail(machine, node, { kind: "library", path: PATH, value: cls.attributes.get(stray)?.value }, raises);
  }
  cls.fields = fields;
  cls.isFrozen = isOn(options, "frozen", false);
  checkFields(machine, own, isOn(options, "init", true) ? fields : [], node);

  const add = (name: string, value: Value): void => {
    if (!cls.attributes.get(name)) memory.set(cls.attributes, name, value, node);
  };
  const generated = (): Value => libraryFunction(machine, node, PATH, undefined, (_, site) => unknown(site.node));
  if (isOn(options, "init", true)) add("__init__", generatedInit(machine, cls, fields, node));
  if (isOn(options, "repr", true)) add("__repr__", generated());
  for (const name of isOn(options, "order", false) ? ["__lt__", "__le__", "__gt__", "__ge__"] : [])
    add(name, generated());
  if (isOn(options, "eq", true)) {
    add("__eq__", generated());
    add(
      "__hash__",
      cls.isFrozen || isOn(options, "unsafe_hash", false) ? generatedHash(machine, fields, node) : none(node),
    );
  }
  if (isOn(options, "slots", false)) {
    for (const { name } of fields) memory.write(cls.attributes, name, undefined);
    add(
      "__slots__",
      containerOf(
        machine,
        node,
        "tuple",
        fields.map(({ name }) => str(node, name)),
      ),
    );
  }
  return cls;
}

function ownFields(machine: Machine, cls: ClassValue, allAreKeywordOnly: boolean): Field[] {
  const fields: Field[] = [];
  let isKeywordOnly = allAreKeywordOnly;
  for (const { name, node: nameNode } of [...(cls.cls?.scope.bindings.values() ?? [])].flat()) {
    const node = nameNode.field === "left" ? nameNode.parent : undefined;
    const marker = /^["']?(?:\w+\.)?(\w+)/.exec(node?.child("type")?.text ?? "")?.[1];
    if (marker === "KW_ONLY") isKeywordOnly = true;
    if (!node?.child("type") || marker === "KW_ONLY" || marker === "ClassVar") continue;
    const written = lookUp(cls, name).member?.value;
    const settings =
      written?.kind === "outside" && written.path === "dataclasses.field()" ? written.arguments : undefined;
    const fallback = settings ? settings.keywords.get("default")?.value : written;
    if (settings && fallback) callSpecial(machine, fallback, "__set_name__", [cls, str(nameNode, name)], node);
    // `field(...)` leaves only its default on the class.
    if (settings && fallback) machine.memory.set(cls.attributes, name, fallback, nameNode);
    else if (settings) machine.memory.write(cls.attributes, name, undefined);
    fields.push({
      name,
      node,
      default: fallback,
      defaultFactory: settings?.keywords.get("default_factory")?.value,
      isInInit: isOn(settings, "init", true),
      isKeywordOnly: isOn(settings, "kw_only", isKeywordOnly),
      isInitVar: marker === "InitVar",
    });
  }
  return fields;
}

function hasDefault(field: Field): boolean {
  return !!(field.default ?? field.defaultFactory);
}

function checkFields(machine: Machine, own: readonly Field[], inInit: readonly Field[], node: SyntaxNode): void {
  for (const field of own) {
    const value = field.isInitVar ? undefined : field.default;
    // Before 3.11 only a list, dict or set is refused, subclasses included.
    if (value?.kind !== "container" || value.type === "tuple") continue;
    if (value.isLookalike && value.type === "list" && machine.model.version < 11) continue;
    const detail = value.isLookalike
      ? ""
      : ` <class '${value.type}'> for field ${field.name} is not allowed: use default_factory`;
    fail(machine, node, { kind: "dataclass-field", reason: "mutable", field }, `ValueError: mutable default${detail}`);
  }
  const positional = inInit.filter(({ isInInit, isKeywordOnly }) => isInInit && !isKeywordOnly);
  // A library's own `Field()` may or may not bring a default.
  const firstDefault = positional.findIndex((field) => hasDefault(field) && !pathOf(field.default)?.endsWith("ield()"));
  const late = firstDefault < 0 ? undefined : positional.slice(firstDefault).find((field) => !hasDefault(field));
  if (late)
    fail(
      machine,
      node,
      { kind: "dataclass-field", reason: "order", field: late },
      `TypeError: non-default argument '${late.name}' follows default argument`,
    );
}

function signatureOf(cls: ClassValue, fields: readonly Field[], node: SyntaxNode): Signature {
  const parameterFor = (name: string, at: SyntaxNode, kind: Parameter["kind"], isOptional: boolean): Parameter => ({
    name,
    kind,
    node: at,
    nameNode: at.child("left") ?? at,
    annotation: at.child("type")?.children[0],
    defaultValue: isOptional ? (at.child("right") ?? at) : undefined,
  });
  const ofKind = (kind: Parameter["kind"]): Parameter[] =>
    fields
      .filter(({ isInInit, isKeywordOnly }) => isInInit && isKeywordOnly === (kind === "keyword-only"))
      .map((field) => parameterFor(field.name, field.node, kind, hasDefault(field)));
  const positional = [parameterFor("self", node, "positional", false), ...ofKind("positional")];
  const qualifiedName = `${cls.cls?.qualifiedName ?? cls.name}.__init__`;
  return { name: "__init__", qualifiedName, positional, parameters: [...positional, ...ofKind("keyword-only")] };
}

function generatedHash(machine: Machine, fields: readonly Field[], origin: SyntaxNode): Value {
  return libraryFunction(machine, origin, PATH, undefined, (given, { node }) => {
    const object = argumentAt(given, 0);
    // A field can be left out of the hash, which takes a `field(...)`.
    for (const { name } of fields.filter((field) => field.node.child("right")?.type !== "call")) {
      const value = object?.kind === "instance" ? object.attributes.get(name)?.value : undefined;
      if (value) requireHashable(machine, value, node);
    }
    return unknown(node);
  });
}

function generatedInit(machine: Machine, cls: ClassValue, fields: readonly Field[], origin: SyntaxNode): Value {
  const signature = signatureOf(cls, fields, origin);
  return libraryFunction(machine, origin, PATH, undefined, (given, { node }) => {
    const event = machine.context.during;
    const defaultOf = (field: Field | undefined): Value | undefined =>
      field?.defaultFactory
        ? call(machine, field.defaultFactory, supplied(), { node, trigger: "callback" })
        : field?.default;
    const object = argumentAt(given, 0) ?? unknown(node);
    // A base from outside the paste may bring fields of its own.
    const bound =
      event && !hasUnknownAncestor(cls)
        ? bindParameters(machine, event, signature, ({ name }) =>
            defaultOf(fields.find((field) => field.name === name)),
          )
        : undefined;
    if (!bound) {
      runUnseenCode(machine, [object], node);
      return none(node);
    }
    const initVars: Value[] = [];
    for (const field of fields) {
      const value = field.isInInit
        ? bound.get(field.name)?.value
        : (field.defaultFactory || slotsOf(cls)) && defaultOf(field);

      if (value && field.isInitVar) initVars.push(value);
      else if (value) (cls.isFrozen ? setPlainAttribute : setAttribute)(machine, object, field.name, value, node);
    }
    callSpecial(machine, object, "__post_init__", initVars, node);
    return none(node);
  });
}

export const DATACLASSES: StandardFunctions = {
  [PATH]: (machine, given, node) => {
    const cls = argumentAt(given, 0);
    if (cls) return makeDataclass(machine, cls, given, node);
    const apply = (applied: Arguments, site: { node: SyntaxNode }): Value =>
      makeDataclass(machine, argumentAt(applied, 0) ?? unknown(node), given, site.node);
    return libraryFunction(machine, node, `${PATH}()`, undefined, apply, false);
  },
  "dataclasses.field": (_machine, given, node) => ({
    kind: "outside",
    origin: node,
    path: "dataclasses.field()",
    sources: [],
    arguments: given,
  }),
};
