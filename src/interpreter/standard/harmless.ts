import { mayRaise } from "../core/failures";
import { builtinMro } from "../objects/builtin-types";
import { type Outside, str, unknown, valuesIn } from "../values";
import type { StandardFunction } from "./index";

/** These look at their arguments, and neither keep, change nor call them. */
const ONLY_LOOK = new RegExp(
  `^(time|math|datetime|re|os|sys|string|traceback|warnings|pprint|json|logging|random|uuid|textwrap|typing)\\.(?!shuffle|exit)` +
    `|^builtins\\.(str|int|float|bool|tuple|bytes|list|set|dict|Exception|BaseException|\\w+Error)\\.` +
    `|^builtins\\.(id|ord|chr|hex|bin|oct|divmod|pow|open|input|complex|bytes|slice|ascii|help|object)$`,
);

/** For the functions that we need no more of than that they leave the paste's objects alone. */
export function harmlessFunction(path: string): StandardFunction | undefined {
  const name = path.slice("builtins.".length);
  const isException = path.startsWith("builtins.") && !!builtinMro(name)?.includes("BaseException");
  if (!isException && !ONLY_LOOK.test(path)) return undefined;
  return (machine, given, node) => {
    const sources = valuesIn(given);
    if (
      sources.some(({ kind }) => kind === "function" || kind === "method") &&
      !isException &&
      !path.startsWith("logging.")
    )
      return undefined;
    for (const value of sources)
      machine.use(/^(logging|pprint|sys\.std)/.test(path) ? "print" : "inspect", value, node);
    if (!isException && path !== "builtins.object") mayRaise(machine);
    if (path === "builtins.input") return str(node, undefined);
    if (!isException && path.startsWith("builtins.") && path !== "builtins.open") return unknown(node, sources);
    return { kind: "outside", origin: node, path: `${path}()`, sources, arguments: given } satisfies Outside;
  };
}
