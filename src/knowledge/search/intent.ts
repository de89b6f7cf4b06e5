import { stemsOf } from "./words";

/** Whether the asker wants to learn something, or reports that something goes wrong. */
export type Intent = "learning" | "trouble" | "unclear";

/** The phrases that signal each intent, in the form of `wordingOf`. */
export type IntentSigns = Readonly<Record<"learning" | "trouble", readonly string[]>>;

const EXCEPTION_NAME = /\w(?:error|warning)\b/i;

/** Plain stems, since the search's own reading drops words such as "what" and "how". */
function wordingOf(text: string): string {
  return ` ${stemsOf(text).join(" ")} `;
}

export function readIntentSigns(phrases: { learning: string; trouble: string }): IntentSigns {
  return { learning: phrases.learning.split(",").map(wordingOf), trouble: phrases.trouble.split(",").map(wordingOf) };
}

/** "How do I stop it failing" has signs of both, and is left to the ranking. */
export function intentOf(question: string, signs: IntentSigns): Intent {
  const wording = wordingOf(question);
  const isLearning = signs.learning.some((sign) => wording.includes(sign));
  const isTrouble = EXCEPTION_NAME.test(question) || signs.trouble.some((sign) => wording.includes(sign));
  if (isLearning === isTrouble) return "unclear";
  return isLearning ? "learning" : "trouble";
}
