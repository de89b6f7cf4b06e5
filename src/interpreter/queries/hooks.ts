import { findMisfit, positionalArguments } from "../../python/calls";
import type { Decoration } from "../../python/decorations";
import { misfitError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { isDunder } from "../../python/syntax";
import { pathOf } from "../values";
import { classValueOf } from "./classes";
import { pathAt } from "./expressions";
import { kindOf } from "./functions";

/** A method that Python or a library's base class calls by itself. */
export interface Hook {
  readonly on: "instance" | "class";
  /** How many arguments it is given after the object or the class. */
  readonly count: number;
}

const SPECIAL_METHODS: readonly (readonly [RegExp, number])[] = [
  [/^__(str|repr|len|iter|next|hash|bool|enter|del|neg|abs|int|float|reversed|post_init|aenter|aiter|anext)__$/, 0],
  [/^__(eq|ne|lt|le|gt|ge|getitem|delitem|contains|getattr|format|[ri]?(add|sub|mul|truediv|floordiv|mod))__$/, 1],
  [/^__(setitem|setattr|set|set_name)__$/, 2],
  [/^__a?exit__$/, 3],
];

/** Bases go by their last name, because pastes often leave the import out. */
const LIBRARY_HOOKS: readonly (readonly [base: RegExp, method: RegExp, on: Hook["on"], count: number])[] = [
  [/TestCase$/, /^(setUpClass|tearDownClass|setUpTestData)$/, "class", 0],
  [/TestCase$/, /^(setUp$|tearDown$|test)/, "instance", 0],
  [/\b(Int|Str)?(Enum|Flag)$/, /^_missing_$/, "class", 1],
  [/\b(Thread|Process)$/, /^run$/, "instance", 0],
  [/\bJSONEncoder$/, /^default$/, "instance", 1],
  [/\bHTMLParser$/, /^handle_(starttag|startendtag)$/, "instance", 2],
  [/\bHTMLParser$/, /^handle_(endtag|data|comment)$/, "instance", 1],
  [/^(\?\.)?logging\.\w+$/, /^(format|filter|emit)$/, "instance", 1],
  [/\bNode(Visitor|Transformer)$/, /^visit_/, "instance", 1],
  [/\bCmd$/, /^do_/, "instance", 1],
  [/HTTPRequestHandler$/, /^do_[A-Z]+$/, "instance", 0],
];

const COG_DECORATORS =
  /^(commands\.(command|hybrid_command|Cog\.listener)|app_commands\.command|(discord\.)?ui\.(button|select))$/;

function hookOf({ name, owner }: FunctionInfo): Hook | undefined {
  if (name === "__subclasshook__") return { on: "class", count: 1 };
  if (isDunder(name)) {
    const count = SPECIAL_METHODS.find(([names]) => names.test(name))?.[1];
    return count === undefined ? undefined : { on: "instance", count };
  }
  const bases = (owner && classValueOf(owner)?.mro.flatMap((base) => pathOf(base) ?? [])) ?? [];
  const row = LIBRARY_HOOKS.find(([base, method]) => bases.some((path) => base.test(path)) && method.test(name));
  return row && { on: row[2], count: row[3] };
}

/** What Python raises when the function gets this many positional arguments. Undefined if they fit. */
export function errorOnCount(fn: FunctionInfo, count: number): string | undefined {
  const misfit = findMisfit(fn.parameters, positionalArguments(count));
  return misfit && misfitError(fn, misfit, fn.model.version);
}

/** Its decorator is one that discord.py has for the methods of a cog or a view, imported or not. */
export function isCogCallback({ decorations, isAsync }: FunctionInfo): boolean {
  return isAsync && decorations.some(({ callee }) => COG_DECORATORS.test(callee.text));
}

/** What calling a hook raises, if all that is wrong is a receiver that it does not take, or takes and does not get. */
export function errorOnHook(fn: FunctionInfo, on: Hook["on"], receiver: "unwanted" | "lacking"): string | undefined {
  const hook = hookOf(fn);
  if (hook?.on !== on || kindOf(fn) === "unknown" || (fn.decorations.length > 0 && kindOf(fn) === "plain"))
    return undefined;
  const [given, meant] = receiver === "unwanted" ? [hook.count + 1, hook.count] : [hook.count, hook.count + 1];
  return errorOnCount(fn, meant) ? undefined : errorOnCount(fn, given);
}

/** This decorator files a function under its name, so a second one of that name replaces it. */
export function keepsOnePerName(path: string): boolean {
  return /^discord\..*\(\)\.event$/.test(path);
}

/** What this decorator registers is later called as it is, with no object in front. */
export function needsPlainFunction(path: string): boolean {
  return /^(flask|fastapi|atexit|codecs|xmlrpc)\.|^discord\..*\(\)\.(event|listen|command)$/.test(path);
}

/** This library function wants an object of the asker's class, where one might pass the class. */
export function needsObject(path: string, keyword: string | undefined): boolean {
  if (keyword) return /XMLParser target$|\.(send|send_message|reply|edit) view$/.test(`${path} ${keyword}`);
  return /\.(add_cog|add_view|add_item|send_modal|addHandler|setFormatter|setContentHandler)$/.test(path);
}

/** The decorator that adds one more handler for an event, in place of this one. A plain `discord.Client` has none. */
export function listenerFor(model: Model, { callee, expression }: Decoration): string | undefined {
  if (/Cog\.listener\(\)$/.test(expression.text)) return callee.text;
  const owner = callee.child("attribute")?.text === "event" ? callee.child("object") : undefined;
  return owner && /Bot\(\)$|^\?\.bot$/.test(pathAt(model, owner) ?? "") ? `${owner.text}.listen` : undefined;
}
