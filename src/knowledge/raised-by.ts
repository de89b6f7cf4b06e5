import { listEntries } from "./entries";
import { ErrorPattern, messageForm } from "./search/error-pattern";

/**
 * The pitfalls that raise an error message. Those that list it earliest among their errors come first.
 * This loads no search library, so `decobot fix` can import it.
 */
export function pitfallsRaising(error: string): string[] {
  const form = messageForm(error);
  const matches = listEntries()
    .filter(({ folder }) => folder === "pitfalls")
    .flatMap(({ id, errors }) => errors.map((message, place) => ({ id, place, pattern: new ErrorPattern(message) })))
    .filter(({ pattern }) => pattern.matches(form));
  // "name 'self' is not defined" says more than "name '...' is not defined", so only the fullest matches count.
  const fullest = Math.max(...matches.map(({ pattern }) => pattern.length));
  const best = matches.filter(({ pattern }) => pattern.length === fullest);
  return [...new Set(best.sort((one, other) => one.place - other.place).map(({ id }) => id))];
}
