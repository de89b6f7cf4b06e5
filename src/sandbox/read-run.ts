import { MAX_OUTPUT_BYTES } from "./limits";
import { type Frame, LACKS, LIMITS, OUTCOMES, type Printed, type Run } from "./run";

const MAX_ERROR_LENGTH = 1000;
const MAX_FRAMES = 20;
const MAX_EXCEPTION_TYPES = 50;
const MAX_NAME_LENGTH = 100;

type Fields = Readonly<Record<string, unknown>>;
type Verdict = Omit<Run, "stdout" | "printed" | "stderr" | "usedClock">;
type LineCheck = (value: unknown) => value is number;

const NO_DETAILS = {
  raises: null,
  line: null,
  frames: [],
  linesPassed: [],
  exceptionTypes: [],
  limit: null,
  lacks: null,
};

/**
 * Turns the child's `RawRun` into a `Run`. A paste can forge any of it, so only values of the right type, size and
 * range are kept. By hand, because loading a schema library would cost the command line more than the run does.
 */
export function readRun(message: unknown, program: string): Run {
  const lineCount = program.split("\n").length;
  const isLine = (value: unknown): value is number =>
    typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= lineCount;
  const raw = fieldsOf(message);
  const printed = readPieces(raw.pieces, isLine);
  return {
    ...readVerdict(raw.ending, fieldsOf(parseJson(raw.report)), isLine),
    stdout: printed.map(({ text }) => text).join(""),
    printed,
    stderr: textOf(raw.stderr, MAX_OUTPUT_BYTES),
    usedClock: raw.usedClock === true,
  };
}

function readVerdict(ending: unknown, report: Fields, isLine: LineCheck): Verdict {
  const outcome = oneOf(OUTCOMES, report.outcome);
  const limit = oneOf(LIMITS, ending) ?? (outcome === "stopped" ? (oneOf(LIMITS, report.limit) ?? "time") : null);
  if (limit) return { ...NO_DETAILS, outcome: "stopped", limit };
  const raises = textOf(report.raises, MAX_ERROR_LENGTH) || null;
  if (ending !== "exit" || !outcome || (outcome === "raised" && !raises)) {
    return { ...NO_DETAILS, outcome: "incomplete", lacks: "system" };
  }
  const linesPassed = [...new Set(listOf(report.linesPassed).filter(isLine))];
  const exceptionTypes = listOf(report.exceptionTypes)
    .slice(0, MAX_EXCEPTION_TYPES)
    .map((name) => textOf(name, MAX_NAME_LENGTH));
  if (outcome === "finished") return { ...NO_DETAILS, outcome, linesPassed, exceptionTypes };
  return {
    outcome,
    raises,
    line: isLine(report.line) ? report.line : null,
    frames: readFrames(report.frames, isLine),
    linesPassed,
    exceptionTypes,
    limit: null,
    lacks: outcome === "incomplete" ? (oneOf(LACKS, report.lacks) ?? "system") : null,
  };
}

function readFrames(frames: unknown, isLine: LineCheck): Frame[] {
  return listOf(frames)
    .slice(-MAX_FRAMES)
    .map(fieldsOf)
    .flatMap(({ line, name }) => (isLine(line) ? [{ line, name: textOf(name, MAX_NAME_LENGTH) }] : []));
}

function readPieces(pieces: unknown, isLine: LineCheck): Printed[] {
  const printed: Printed[] = [];
  let room = MAX_OUTPUT_BYTES;
  for (const [place, written] of listOf(pieces).map(listOf)) {
    const text = textOf(written, room);
    if (!text) continue;
    room -= text.length;
    const lines = listOf(parseJson(place)).filter(isLine);
    printed.push({ text, line: lines.at(-1) ?? null, calledFrom: lines.slice(0, -1) });
  }
  return printed;
}

function parseJson(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Half of a surrogate pair cannot be sent as UTF-8, so it is replaced. */
function textOf(value: unknown, maxLength: number): string {
  return typeof value === "string" ? value.slice(0, maxLength).replace(/\p{Surrogate}/gu, "\uFFFD") : "";
}

function oneOf<Option>(options: readonly Option[], value: unknown): Option | undefined {
  return options.find((option) => option === value);
}
