import { classOf } from "../../interpreter/objects/types";
import { receiverOf } from "../../interpreter/queries/functions";
import { type ClassValue, isOpaque, pathOf, type Value } from "../../interpreter/values";
import { textBlock } from "../../wording";
import { chainOf, type Step, type StepOf } from "../steps";
import { shortPath } from "./values";

/** A phone shows about this many characters of a code block before it wraps. */
const WIDTH = 32;
const MAX_ROWS = 7;
const MAX_CLASS_NAME = 16;

/** A picture for the first of these steps that gains from one. `drawn` holds what has had one already. */
export function diagramFor(steps: readonly Step[], drawn: Set<unknown>): string[] {
  for (const step of steps) {
    const rows = step.kind === "decorators" ? layersOf(step, drawn) : lookUpOf(step, steps, drawn);
    if (rows && rows.length <= MAX_ROWS) return [textBlock(rows.map((row) => fit(row, WIDTH)).join("\n"))];
  }
  return [];
}

/**
 *     greet is now
 *     wrapper, from @bold
 *     └ wrapper, from @italic
 *       └ the original greet
 */
function layersOf({ target, layers }: StepOf<"decorators">, drawn: Set<unknown>): string[] | undefined {
  const wrapping = layers.filter(({ target: inner, result }) => result !== inner).reverse();
  const names = wrapping.map(({ result }) => nameOfLayer(result));
  const isWhole = layers.length === target.decorations.length && names.every(Boolean);
  if (!isWhole || wrapping.length < 2 || drawn.has("layers")) return undefined;
  drawn.add("layers");
  const rows = wrapping.map(({ decoration: { callee } }, index) =>
    names[index] === callee.text ? `a ${callee.text} object` : `${names[index]}, from @${callee.text}`,
  );
  const nested = [...rows, `the original ${target.name}`].map((row, depth) =>
    depth > 0 ? `${"  ".repeat(depth - 1)}└ ${row}` : row,
  );
  return [`${target.name}, from the outside in:`, ...nested];
}

function nameOfLayer(value: Value): string | undefined {
  if (value.kind === "function") return value.closure.call && (value.fn.isLambda ? "lambda" : value.fn.name);
  if (value.kind === "instance") return value.type.name;
  if (value.kind === "library-function") return "wrapper";
  return /method$|property$/.test(value.kind) ? value.kind : undefined;
}

/**
 *     Where Python looks for go:
 *     D       not here
 *     ↓ B     runs 1st
 *     ↓ C     runs 2nd
 */
function lookUpOf(step: Step, steps: readonly Step[], drawn: Set<unknown>): string[] | undefined {
  const search = searchOf(step);
  if (!search || drawn.has(search.cls)) return undefined;
  const { cls, name, owner } = search;
  const owners = [
    owner,
    ...steps.flatMap((later) => (chainOf(later).includes(step) && nextOwnerOf(later, name, cls)) || []),
  ];
  const place = cls.mro.indexOf(owner);
  const isTelling = place >= 2 || owners.length > 2 || (cls.bases.length > 1 && (place > 0 || owners.length > 1));
  if (!isTelling || cls.mro.some((one) => one.kind === "unknown") || cls.mro.slice(0, place).some(isOpaque))
    return undefined;
  drawn.add(cls);
  const labels = cls.mro.map((one) =>
    fit(one.kind === "class" ? one.name : shortPath(pathOf(one) ?? "?"), MAX_CLASS_NAME),
  );
  const width = Math.max(...labels.map(({ length }) => length));
  const rows = cls.mro.map((one, index) => {
    const turn = owners.indexOf(one);
    const note = index < place ? "not here" : turn === 0 ? "found" : turn > 0 ? "via super()" : "";
    return `${index > 0 ? "↓" : " "} ${labels[index]?.padEnd(width)}  ${note}`.trimEnd();
  });
  return [`Looking for ${name}:`, ...rows];
}

/** A look-up that starts at an object's own class. */
function searchOf(step: Step): { cls: ClassValue; name: string; owner: Value } | undefined {
  const read = step.kind === "get" ? step.event : step.kind === "call" ? step.lookUp : undefined;
  if (read) {
    const cls = read.object.kind === "super" ? undefined : classOf(read.object);
    return cls && read.member && cls.mro.includes(read.member.owner)
      ? { cls, name: read.name, owner: read.member.owner }
      : undefined;
  }
  const receiver = step.kind === "call" && step.event.trigger === "init" ? receiverOf(step.event) : undefined;
  const cls = receiver && classOf(receiver);
  const owner = cls?.mro.find((one) => one.kind === "class" && one.attributes.get("__init__"));
  return cls && owner && { cls, name: "__init__", owner };
}

function nextOwnerOf(step: Step, name: string, cls: ClassValue): Value | undefined {
  const read = step.kind === "call" ? step.lookUp : undefined;
  return read?.object.kind === "super" && read.name === name && classOf(read.object) === cls
    ? read.member?.owner
    : undefined;
}

function fit(text: string, width: number): string {
  const characters = [...text.replace(/\n/g, " ")];
  return characters.length > width ? `${characters.slice(0, width - 1).join("")}…` : characters.join("");
}
