import { compareErrors } from "../../errors/compare";
import type { ErrorToExplain } from "../../errors/error";

const MAX_ERRORS = 8;

/** People retell an error and then paste it. This keeps the fullest telling of each, and the last few errors. */
export function distinctErrors(errors: readonly ErrorToExplain[]): ErrorToExplain[] {
  const recent = errors.slice(-MAX_ERRORS * 4);
  const kept: ErrorToExplain[] = [];
  for (const error of recent.toReversed().sort((one, other) => fullnessOf(other) - fullnessOf(one))) {
    if (!kept.some((fuller) => isToldBy(error, fuller))) kept.push(error);
  }
  return recent.filter((error) => kept.includes(error)).slice(-MAX_ERRORS);
}

function isToldBy(error: ErrorToExplain, fuller: ErrorToExplain): boolean {
  if (error.text === "" || compareErrors(error, fuller) !== "different") return true;
  return fuller.cause !== undefined && isToldBy(error, fuller.cause);
}

function fullnessOf({ source, text, message, frames }: ErrorToExplain): number {
  const traits = [source === "quoted", message !== "", message !== text, frames.length > 0];
  return text === "" ? 0 : traits.filter(Boolean).length;
}
