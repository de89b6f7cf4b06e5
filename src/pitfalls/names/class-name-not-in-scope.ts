// class Robot:
//     population = 0
//     def report(self):
//         print(population)    # name 'population' is not defined

import { qualifyingCures, useBackingAttribute } from "../../cures/attributes/qualify-name";
import { attributeUsedElsewhere, isInOwnProperty, type MeantName, meantBy } from "../../intent/bare-names";
import { receiverAround } from "../../intent/receivers";
import { bareNamesOf } from "../../interpreter/queries/bare-names";
import { nameError, unboundLocalError } from "../../python/exceptions";
import { addTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";
import { findQuoted, probably } from "../quoted";

export default {
  id: "class-name-not-in-scope",
  *detect(model, quoted): Iterable<Detection> {
    if (model.classes.length === 0) return;
    const byDefinition = new Map<SyntaxNode, MeantName[]>();
    for (const bare of bareNamesOf(model)) {
      const error = bare.finds === "nothing" ? findQuoted(quoted, nameError(bare.node.text)) : undefined;
      const shown = meantBy(bare, !!error);
      const meant = shown ?? (error && attributeUsedElsewhere(bare));
      if (!meant || (bare.mayExist && !error)) continue;
      const use = { ...bare, meant };
      addTo(byDefinition, meant.definition, use);
      const isGuess = error && (!shown || bare.mayExist);
      yield {
        ...(isGuess ? { ...probably(error), failure: use.failure, isCertain: !!shown } : judge(use)),
        node: use.node,
        cause: meant.definition,
        title: titleOf(use),
        message: `${shown ? whereItLives(use) : whereItIsUsed(use)} ${whatPythonDoes(use)}`,
        cures: () => {
          const others = byDefinition.get(meant.definition)?.filter((one) => !isInOwnProperty(one)) ?? [];
          return isInOwnProperty(use) ? [useBackingAttribute(use)] : qualifyingCures(use, others);
        },
      };
    }
  },
} satisfies Detector;

function judge({ node, method: { model }, finds, failure }: MeantName): Verdict {
  if (failure) return failing(failure);
  const name = node.scope.mangle(node.text);
  if (finds === "nothing") return { severity: "error", raises: nameError(name) };
  if (finds !== "unset-local") return { severity: "error" };
  const isOwnLocal = model.resolve(node).scope === node.scope;
  return { severity: "error", raises: isOwnLocal ? unboundLocalError(name, model.version) : "NameError" };
}

function titleOf(use: MeantName): string {
  const { node, method, finds } = use;
  if (isInOwnProperty(use)) return `the property ${code(node)} uses its own name as a variable`;
  const subject = method.name === node.text ? "a method" : code(method.name);
  return `${subject} cannot ${finds === "new-local" ? "change" : "see"} ${code(node)} by its bare name`;
}

function whereItLives(use: MeantName): string {
  const { node, meant } = use;
  if (isInOwnProperty(use))
    return `${code(node)} is the property itself. It holds no value: that needs an attribute with another name.`;
  const isSetOnClass = receiverAround(meant.definition)?.kind === "class";
  if (!meant.value && isSetOnClass)
    return `${code(node)} is an attribute of the class ${code(meant.owner.name)}, not a variable.`;
  return meant.value
    ? `${code(node)} belongs to the class ${code(meant.owner.name)}, and a method does not see the names in a class body.`
    : `${code(node)} is an attribute of each ${code(meant.owner.name)} object, not a variable.`;
}

function whereItIsUsed({ node, method, meant: { definition } }: MeantName): string {
  return `${code(node)} is probably an attribute, since line ${method.model.lineOf(definition)} reads ${code(definition.parent ?? node)}.`;
}

function whatPythonDoes({ node, method, finds }: MeantName): string {
  switch (finds) {
    case "nothing":
      return node.scope.declared.has(node.text)
        ? `${code(`global ${node.text}`)} sends Python to the top level of the module, which has no such name.`
        : `Python looks in ${code(method.name)}, then outside the class, and finds nothing.`;
    case "unset-local":
      return `Assigning to it makes ${code(node)} a local variable of ${code(method.name)}, which has no value yet when this line reads it.`;
    case "builtin":
      return `Python skips the class and finds its own built-in ${code(node)} instead.`;
    case "new-local":
      return node.scope.declared.has(node.text)
        ? `${code(`global ${node.text}`)} makes this line set a separate variable at the top level of the module.`
        : `This line makes a local variable that is thrown away when ${code(method.name)} ends.`;
  }
}
