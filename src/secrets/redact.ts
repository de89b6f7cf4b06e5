import { SECRET_KINDS } from "./kinds";

interface Redacted {
  readonly text: string;
  /** What was replaced, each kind once: "a Discord token". */
  readonly found: readonly string[];
}

const LONG_WORD = /[\w+/-]{20,}={0,2}/g;

/**
 * Replaces each secret with a placeholder. Lines keep their numbers, equal secrets stay equal and different ones stay
 * different, so the program means what it did. Doing it again changes nothing.
 */
export function redactSecrets(original: string): Redacted {
  const placeholders = new Map<string, string>();
  const found = new Set<string>();
  let text = original;
  for (const { name, placeholder, pattern, isReal } of SECRET_KINDS) {
    let count = 0;
    text = text.replace(pattern, (secret) => {
      if (secret.startsWith("REDACTED_") || isReal?.(secret) === false) return secret;
      found.add(name);
      if (!placeholders.has(secret)) {
        count += 1;
        placeholders.set(secret, count === 1 ? placeholder : `${placeholder}_${count}`);
      }
      return placeholders.get(secret) + "\n".repeat(secret.split("\n").length - 1);
    });
  }
  // A key that only its name gave away may come again without the name, as in an error message.
  if (found.size > 0) text = text.replace(LONG_WORD, (word) => placeholders.get(word) ?? word);
  return { text, found: [...found] };
}
