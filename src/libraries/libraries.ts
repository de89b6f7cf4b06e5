import type { Library, LibraryCallback, LibraryClass, LibraryDecorator, LibraryHook, Rule } from "./format";
import { matches, matchesAny } from "./patterns";

// Looks things up in knowledge/libraries/. The files are bundled, so nothing is read or checked at start.

export const LIBRARIES: readonly Library[] = Object.values(
  import.meta.glob<Library>("../../knowledge/libraries/*.json", { eager: true, import: "default" }),
);

const ALIASES = LIBRARIES.flatMap(({ aliases }) => Object.entries(aliases ?? {}));
const DECORATORS = LIBRARIES.flatMap(({ decorators }) => decorators ?? []);
const CLASSES = LIBRARIES.flatMap(({ classes }) => classes ?? []);
const CALLBACKS = LIBRARIES.flatMap(({ callbacks }) => callbacks ?? []);
const FUNCTION_ARGUMENTS = LIBRARIES.flatMap(({ functionArguments }) => functionArguments ?? []);
const OBJECT_ARGUMENTS = LIBRARIES.flatMap(({ objectArguments }) => objectArguments ?? []);
const PROPERTIES = LIBRARIES.flatMap(({ properties }) => properties ?? []);
const STAR_IMPORTS = LIBRARIES.flatMap(({ starImports }) => starImports ?? []);
const RULES = LIBRARIES.flatMap(({ rules }) => rules ?? []);

/** The spelling that the data uses: "discord.ext.commands.Bot" for "nextcord.ext.commands.AutoShardedBot". */
export function usualPath(written: string): string {
  let path = written;
  for (const [alias, usual] of ALIASES) {
    if (path.startsWith(alias) && !/\w/.test(path.charAt(alias.length))) path = usual + path.slice(alias.length);
  }
  return path;
}

function entriesFor<Entry extends { paths: string[] }>(entries: readonly Entry[], written: string): Entry[] {
  const path = usualPath(written);
  return path ? entries.filter(({ paths }) => matchesAny(paths, path)) : [];
}

export function libraryDecorator(path: string): LibraryDecorator | undefined {
  return entriesFor(DECORATORS, path)[0];
}

/** The name of the library that has this decorator, as its users write it. */
export function libraryNameOf(decorator: LibraryDecorator): string | undefined {
  return LIBRARIES.find(({ decorators }) => decorators?.includes(decorator))?.name;
}

/** How many arguments the library passes to a function of this name, not counting `self`. Undefined for any. */
export function countPassed({ passes, passesByName = {} }: LibraryDecorator, name: string): number | undefined {
  return passes ?? Object.entries(passesByName).find(([pattern]) => matches(pattern, name))?.[1];
}

/** For the `command` of `@self.bot.command()`, whose owner is unknown: the decorators for methods that may be meant. */
export function methodDecoratorsNamed(name: string): string[] {
  return DECORATORS.flatMap(({ paths, forMethods }) =>
    forMethods && paths.some((path) => path.endsWith(`().${name}`)) ? forMethods : [],
  );
}

/** Several entries may each say something of one class. */
export function libraryClasses(path: string): LibraryClass[] {
  return entriesFor(CLASSES, path);
}

/** How one of these base classes calls a method of this name. */
export function libraryHook(bases: readonly string[], name: string): LibraryHook | undefined {
  const hooks = bases.flatMap(libraryClasses).flatMap(({ hooks }) => hooks ?? []);
  return hooks.find((hook) => matches(hook.name, name));
}

export function libraryCallbacks(path: string): LibraryCallback[] {
  return entriesFor(CALLBACKS, path);
}

/** Every argument of this library function that has to be a function. */
export function functionArgumentsOf(path: string): Partial<LibraryCallback>[] {
  return [...libraryCallbacks(path), ...entriesFor(FUNCTION_ARGUMENTS, path)];
}

/** This library function wants an object of the asker's class, where one might pass the class. */
export function needsObject(path: string, keyword: string | undefined): boolean {
  return entriesFor(OBJECT_ARGUMENTS, path).some((argument) => argument.keyword === keyword);
}

export function isLibraryProperty(path: string): boolean {
  const dot = path.lastIndexOf(".");
  return entriesFor(PROPERTIES, path.slice(0, dot)).some(({ names }) => matchesAny(names, path.slice(dot + 1)));
}

/** Whether `from module import *` may bring this name. An unknown module may bring any that is not private. */
export function mayExport(module: string, name: string): boolean {
  const [known] = entriesFor(STAR_IMPORTS, module);
  return known ? matchesAny(known.names, name) : !name.startsWith("_");
}

/** The library that takes a function of this name for a test, and passes it a fixture for every parameter. */
export function testRunnerFor(name: string): string | undefined {
  return LIBRARIES.find(({ testNames }) => testNames && matches(testNames, name))?.name;
}

export function rulesFor(decoratorPath: string): Rule[] {
  const path = usualPath(decoratorPath);
  return RULES.filter(({ decorators }) => matchesAny(decorators, path));
}
