import { definedName, keywordOf, type Line } from "./lines";

const METHOD_DECORATOR =
  /^\s*@\s*(?:[\w.]*\.)?(?:staticmethod|classmethod|property|cached_property|abstractmethod|setter|getter|deleter)\b/;

export function isMethodDecorator({ text }: Line): boolean {
  return METHOD_DECORATOR.test(text);
}

/** A bot or a web app registers module functions this way, never methods. */
export function isModuleLevelDecorator({ text }: Line): boolean {
  return /^@(?:bot|client|app)\./.test(text);
}

export function firstParameter(line: Line): string | undefined {
  if (keywordOf(line) !== "def") return undefined;
  const parameter = line.tokens[line.tokens.findIndex(({ text }) => text === "(") + 1];
  return parameter?.kind === "name" ? parameter.text : undefined;
}

/** A line that belongs in a class. `cls` alone is not enough, since class decorators take it too. */
export function marksMethod(line: Line): boolean {
  if (isMethodDecorator(line) || firstParameter(line) === "self") return true;
  return /^__(?:init|new|init_subclass|class_getitem)__$/.test(definedName(line) ?? "");
}
