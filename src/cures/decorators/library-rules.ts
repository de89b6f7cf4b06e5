import { classValueOf } from "../../interpreter/queries/classes";
import { libraryOf } from "../../interpreter/queries/decorators";
import { pathOfLine } from "../../interpreter/queries/library-conditions";
import type { Breach } from "../../interpreter/queries/library-rules";
import { derivesFrom } from "../../interpreter/queries/outside-bases";
import type { RuleCure } from "../../libraries/format";
import { libraryDecorator, methodDecoratorsNamed } from "../../libraries/libraries";
import { spelled } from "../../phrases/decorator-lines";
import type { Decoration } from "../../python/decorations";
import { FunctionInfo } from "../../python/functions";
import { argumentsOf, keywordArgument, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { spellPath } from "../editing/imports";
import { freshName } from "../editing/naming";
import { prependParameter } from "../editing/signatures";
import { deleteLine, indentUnit, insertAtTop, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";
import { makeAsync } from "../wrappers/wrapper-kind";

/** The rewrite that a library's rule names. */
export function cureBreach({ rule: { cure }, decoration, subject = "", argument }: Breach): Cure | undefined {
  if (cure && "text" in cure)
    return writeArgument(
      decoration,
      cure.text.replace("$1", () => subject),
      argument,
    );
  const { target: fn, callee, model } = decoration;
  if (!cure || !(fn instanceof FunctionInfo)) return undefined;
  const name = callee.child("attribute")?.text ?? callee.text;
  switch (cure.kind) {
    case "make-async":
      return makeAsync(fn);
    case "remove-line":
      return removeRepeatedLine(decoration);
    case "swap-parameters":
      return swapParameters(fn);
    case "add-parameter":
      return addParameter(fn, cure.name ?? subject);
    case "add-kwargs":
      return addKwargs(fn);
    case "return-parameter":
      return returnParameter(fn);
    case "rename-function":
      return renameFunction(decoration, fn, cure.keyword);
    case "add-base":
      return addBase(fn, cure.path);
    case "call-method":
      return callMethod(fn, cure);
    case "use-object":
      return useDecorator(decoration, `${subject}.${cure.name.replace("*", name)}`);
    case "use-sibling": {
      const owner = callee.child("object");
      return owner && useDecorator(decoration, `${owner.text}.${cure.name}`);
    }
    case "use-decorator": {
      const { name: spelling, edits } = spellPath(model, callee, cure.path.replace("*", name));
      return useDecorator(decoration, spelling, edits);
    }
  }
}

/** For `@bot.command()` on a method of a cog: the decorator that the library has for methods. */
export function useMethodDecorator(decoration: Decoration, { owner, model }: FunctionInfo): Cure | undefined {
  const library = libraryOf(decoration);
  const paths = library
    ? [library.forMethods ?? ""]
    : methodDecoratorsNamed(decoration.callee.child("attribute")?.text ?? "");
  const path = paths.find((one) => owner && derivesFrom(owner, libraryDecorator(one)?.bindsIn ?? "?"));
  if (!path) return undefined;
  const { name, edits } = spellPath(model, decoration.callee, path);
  return useDecorator(decoration, name, edits);
}

/** The new decorator is a factory, whatever the old one was. */
function useDecorator(decoration: Decoration, spelling: string, imports: readonly Edit[] = []): Cure {
  const { callee, factoryCall } = decoration;
  const text = factoryCall || libraryOf(decoration)?.usage === "either" ? spelling : `${spelling}()`;
  return {
    id: "other-decorator",
    title: "the decorator that is made for this",
    summary: `Use ${code(`@${spelling}`)} in place of ${spelled(decoration)}.`,
    edits: [...imports, replace(callee, text)],
  };
}

/** Only a line that has no settings can go, and not the one line that adds the function to an object. */
function removeRepeatedLine(outer: Decoration): Cure | undefined {
  const lines = [outer, ...outer.beneath.filter((line) => libraryOf(line)?.objectClass).slice(0, 1)];
  const isSpare = (line: Decoration): boolean =>
    !(line.factoryCall && argumentsOf(line.factoryCall)[0]) &&
    (!pathOfLine(line).includes("()") || lines.every(({ callee }) => callee.text === line.callee.text));
  const spare = lines.find(isSpare);
  return (
    spare && {
      id: "one-decorator",
      title: "keep one of the two lines",
      summary: `Drop ${code(spare.node)}.`,
      edits: [deleteLine(spare.node)],
    }
  );
}

function swapParameters({ positional, owner, name }: FunctionInfo): Cure | undefined {
  const [first, second] = positional.slice(owner ? 1 : 0);
  if (!first || !second || second.defaultValue) return undefined;
  return {
    id: "swap-parameters",
    title: "swap the parameters",
    summary: `Let ${code(name)} take ${code(second.name)} before ${code(first.name)}.`,
    edits: [replace(first.node, second.node.text), replace(second.node, first.node.text)],
  };
}

/** Where the function has parameters, one of them may be the same thing under another name. */
function addParameter(fn: FunctionInfo, name: string): Cure | undefined {
  const [self, another] = fn.parameters;
  if (fn.owner ? another : self) return undefined;
  return {
    id: "add-parameter",
    title: "add the parameter",
    summary: `Let ${code(fn.name)} take ${code(name)}.`,
    edits: [self ? insertAt(self.node.end, `, ${name}`) : prependParameter(fn, name)],
  };
}

/** With no old argument, the new one goes at the end. */
function writeArgument({ factoryCall }: Decoration, text: string, old: SyntaxNode | undefined): Cure | undefined {
  const last = factoryCall && argumentsOf(factoryCall).at(-1);
  return (
    last && {
      id: "decorator-argument",
      title: "correct the decorator's arguments",
      summary: old ? `Write ${code(text)} in place of ${code(old)}.` : `Add ${code(text)}.`,
      edits: [old ? replace(old, text) : insertAt(last.end, `, ${text}`)],
    }
  );
}

function addKwargs({ parameters, name }: FunctionInfo): Cure | undefined {
  const last = parameters.at(-1);
  return (
    last && {
      id: "add-parameter",
      title: "take the other keywords too",
      summary: `Let ${code(name)} take ${code("**kwargs")}.`,
      edits: [insertAt(last.node.end, ", **kwargs")],
    }
  );
}

/** The value comes after `cls`. A bare `return` would still lose it. */
function returnParameter({ positional: [, value], body, name }: FunctionInfo): Cure | undefined {
  const last = body.children.at(-1);
  if (!value || !last || !standsAlone(last) || /\breturn\b/.test(body.text)) return undefined;
  return {
    id: "return-value",
    title: "return the value",
    summary: `End ${code(name)} with ${code(`return ${value.name}`)}.`,
    edits: [insertBelow(last, [`return ${value.name}`])],
  };
}

function renameFunction({ factoryCall }: Decoration, fn: FunctionInfo, keyword: string): Cure | undefined {
  const list = factoryCall?.child("arguments");
  if (!factoryCall || !list) return undefined;
  const name = freshName(fn.model, `${fn.name}_command`);
  const [first] = list.children;
  const isNamed = keywordArgument(factoryCall, keyword) ?? (first && first.type !== "keyword_argument");
  const naming = insertAt(first?.start ?? list.start + 1, `${keyword}="${fn.name}"${first ? ", " : ""}`);
  const lines = fn.model.references.filter(
    (use) => use.text === fn.name && use.closest("decorator") && use.start > fn.node.end,
  );
  return {
    id: "rename",
    title: "give the function another name",
    summary: `Call the function ${code(name)}. Its users still know it as ${code(fn.name)}.`,
    edits: [...(isNamed ? [] : [naming]), ...[fn.nameNode, ...lines].map((node) => replace(node, name))],
  };
}

function addBase({ owner, model }: FunctionInfo, path: string): Cure | undefined {
  if (!owner || classValueOf(owner)?.mro.length !== 1) return undefined;
  const { name, edits } = spellPath(model, owner.node, path);
  const { end } = owner.node.child("superclasses") ?? owner.nameNode;
  return {
    id: "add-base",
    title: "inherit from the library's class",
    summary: `Let ${code(owner.name)} derive from ${code(name)}.`,
    edits: [...edits, replace({ start: owner.nameNode.end, end }, `(${name})`)],
  };
}

function callMethod(fn: FunctionInfo, { name, within }: RuleCure & { kind: "call-method" }): Cure | undefined {
  for (const { name: hostName, onlyIn, unless } of within) {
    const host = fn.model.functions.find((one) => one.name === hostName && one.node.scope === fn.node.scope);
    const last = host?.body.children.at(-1);
    const isSuited = onlyIn ? !!fn.owner && derivesFrom(fn.owner, onlyIn) : host?.isAsync;
    if (!host || !last || !isSuited) continue;
    const object = fn.owner ? `${host.positional[0]?.name ?? "self"}.${fn.name}` : fn.name;
    const call = `${object}.${name}()`;
    const lines = unless ? [`if not ${object}.${unless}():`, indentUnit(fn.model.tree) + call] : [call];
    return {
      id: "call-it",
      title: `call its ${code(name)}`,
      summary: `Call ${code(call)} in ${code(host.name)}.`,
      // An `async def` may wait for ever, so its end may not be reached.
      edits: [host.isAsync || !standsAlone(last) ? insertAtTop(host.body, lines) : insertBelow(last, lines)],
    };
  }
  return undefined;
}
