import type { ComplaintParts } from "../errors/complaints";
import type { ErrorToExplain } from "../errors/error";
import { findErrorMeaning } from "../knowledge/error-meanings";
import { code } from "../wording";

const UNNAMED = { callee: "a function", owner: "that class", name: "that name" };

/** What the message means, in the asker's own names. */
export function meaningOf(error: ErrorToExplain): string | undefined {
  const parts: Partial<ComplaintParts> = error.complaint ?? {};
  const means = findErrorMeaning(error)?.means.replace(/\{(callee|owner|name)\}/g, (_, part: keyof typeof UNNAMED) =>
    parts[part] === undefined ? UNNAMED[part] : code(parts[part]),
  );
  return means && means.charAt(0).toUpperCase() + means.slice(1);
}

/** The same, followed by its likely causes, one line each. */
export function describeMeaning(error: ErrorToExplain): string[] {
  const sentence = meaningOf(error);
  const causes = findErrorMeaning(error)?.causes ?? [];
  if (!sentence) return [];
  return causes.length === 0 ? [sentence] : [`${sentence} Likely causes:`, ...causes.map((cause) => `- ${cause}`)];
}
