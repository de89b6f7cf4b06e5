import type { Entry } from "../entries";
import type { ErrorPattern } from "./error-pattern";
import type { Vocabulary } from "./vocabulary";

/** An error message that points a question to an entry. */
export interface ListedError {
  readonly id: string;
  readonly message: string;
  /** It has many causes besides ours. */
  readonly isCommon: boolean;
}

export interface KnownError extends ListedError {
  readonly pattern: ErrorPattern;
}

export function listErrors(entries: readonly Entry[], { commonErrors, vagueErrors }: Vocabulary): ListedError[] {
  return entries
    .flatMap(({ id, errors }) => errors.map((message) => ({ id, message })))
    .filter(({ message }) => !vagueErrors.includes(message))
    .map(({ id, message }) => ({
      id,
      message,
      isCommon: commonErrors.some((ending) => message.endsWith(ending)),
    }));
}
