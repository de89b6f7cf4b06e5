// def show(pet, field):
//     print(pet.field)    # the attribute that is literally called "field"
// show(rex, "age")
// rex["age"]              # an item, not an attribute

import { accessByName } from "../../cures/attributes/access-by-name";
import { traceOf } from "../../interpreter/interpret";
import { instanceDefinitionOf, memberOf } from "../../interpreter/queries/classes";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { type UnansweredRead, unansweredReads } from "../../interpreter/queries/objects";
import { textOf } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import type { AttributeUse, Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { judgeUnanswered } from "../missing-attribute";
import type { QuotedErrors } from "../quoted";

/** What people call a variable that holds the name of an attribute. */
const HOLDS_A_NAME = /^(attr|attrib|attribute|var|variable|field|prop|property|key|method|member|column)(_?name)?$/;

export default {
  id: "attribute-name-in-variable",
  *detect(model, quoted): Iterable<Detection> {
    for (const unanswered of unansweredReads(model)) {
      const verdict = judgeRead(unanswered, quoted);
      if (verdict) yield describeDot(unanswered.read.node, verdict);
    }
    for (const use of model.attributes) {
      const verdict = use.mode === "store" && judgeStore(model, use);
      if (verdict) yield describeDot(use.node, verdict);
    }
    yield* itemsForAttributes(model);
  },
} satisfies Detector;

function hasAttribute(cls: ClassInfo, name: string | undefined): boolean {
  return name !== undefined && !!(memberOf(cls, name) ?? instanceDefinitionOf(cls, name));
}

/** The variable that is spelled like the name behind the dot. */
function namesakeOf(attribute: SyntaxNode): Binding | undefined {
  const { bindings } = resolveName(attribute.child("attribute")?.text ?? "", attribute);
  return bindings.find(({ kind }) => kind === "parameter" || kind === "target" || kind === "assignment");
}

function judgeRead(unanswered: UnansweredRead, quoted: QuotedErrors): Verdict | undefined {
  const { read, cls } = unanswered;
  const { model } = cls;
  const variable = namesakeOf(read.node);
  if (!variable || model.attributesNamed(read.name).some(({ mode }) => mode === "store")) return undefined;
  const trace = traceOf(model);
  const { function: fn } = variable.scope;
  const held =
    fn && variable.kind === "parameter"
      ? trace.callsOf(fn).map(({ parameters }) => parameters.get(variable.name)?.value)
      : trace.eventsAt(variable.node).map((event) => (event.kind === "bind" ? event.value : undefined));
  const namesAttribute = held.some((value) => hasAttribute(cls, textOf(value)));
  const isOnlyForThis =
    HOLDS_A_NAME.test(read.name) &&
    fn?.name !== "__init__" &&
    model.referencesTo(variable.scope, variable.name).length === 0;
  return namesAttribute || isOnlyForThis ? judgeUnanswered(unanswered, quoted, true) : undefined;
}

/** `for key, value in options.items(): self.key = value` sets one attribute again and again. */
function judgeStore(model: Model, { node, name, object, value }: AttributeUse): Verdict | undefined {
  const loop = node.closest("for_statement");
  const variable = loop && namesakeOf(node);
  if (!variable || !loop.child("left")?.contains(variable.node) || !value || value.text === name) return undefined;
  const isNamePart = (use: SyntaxNode): boolean => use.field === "subscript" || !value.contains(use);
  const isNeverRead = model.attributesNamed(name).every(({ mode }) => mode === "store");
  if (!isNeverRead || !model.referencesTo(variable.scope, name).every(isNamePart)) return undefined;
  const names = traceOf(model)
    .eventsAt(variable.node)
    .map((event) => (event.kind === "bind" ? textOf(event.value) : undefined));
  const objects = knownValuesAt(model, object);
  const missed = unansweredReads(model).find(
    ({ read, object, failure }) => failure && objects.includes(object) && names.includes(read.name),
  );
  if (missed?.failure) return failing(missed.failure);
  const isOverItems = loop.child("right")?.child("function")?.child("attribute")?.text === "items";
  return isOverItems && loop.child("left")?.children[0] === variable.node ? { severity: "advice" } : undefined;
}

function describeDot(node: SyntaxNode, verdict: Verdict): Detection {
  const name = node.child("attribute") ?? node;
  return {
    ...verdict,
    node,
    title: `${code(node)} does not use the variable ${code(name)}`,
    message: `What follows a dot is taken literally. This is the attribute that is called ${code(name)}, whatever the variable ${code(name)} holds.`,
    cures: () => [accessByName(node, name)],
  };
}

function* itemsForAttributes(model: Model): Iterable<Detection> {
  for (const failure of traceOf(model).failuresOf("unsupported")) {
    const { node, problem } = failure;
    const [object] = problem.values;
    const cls = object?.kind === "instance" && problem.operation === "subscript" ? object.type.cls : undefined;
    const key = node.child("subscript");
    if (!cls || !key) continue;
    if (!knownValuesAt(model, key).some((value) => hasAttribute(cls, textOf(value)))) continue;
    yield {
      ...failing(failure),
      node,
      title: `${code(node)} asks for an item, not an attribute`,
      message: `Square brackets work on containers such as a dict. An object of ${code(cls.name)} keeps its data in attributes, which they do not reach.`,
      cures: () => [accessByName(node, key)],
    };
  }
}
