const MAX_SNIPPET = 60;
const MAX_PRINTED = 80;
const MAX_EXCEPTION = 200;

/** The asker's text as an inline code span: one short line that cannot close the span. */
export function code(source: string | { readonly text: string }): string {
  return codeSpan(typeof source === "string" ? source : source.text, MAX_SNIPPET);
}

/** The same for an exception's message, which needs more room. */
export function exceptionCode(raises: string): string {
  return codeSpan(raises, MAX_EXCEPTION);
}

/** The same for one line of a program's output, in which runs of spaces count. */
export function printedCode(line: string): string {
  return codeSpan(line, MAX_PRINTED, /[^\S ]/g);
}

function codeSpan(text: string, most: number, blanks = /\s+/g): string {
  const flat = text.replace(blanks, " ").replaceAll("`", "ˋ").trim();
  return `\`${flat.length > most ? `${flat.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…` : flat}\``;
}

/** Text as a code block. Nothing escapes backticks in there, so a run of them is swapped for a look-alike. */
export function textBlock(text: string): string {
  return `\`\`\`text\n${text.replace(/`{2,}/g, (ticks) => "ˋ".repeat(ticks.length))}\n\`\`\``;
}

/** "a", "a and b", "a, b and c"; a long list ends in "and 3 more". */
export function listOf(items: readonly string[], most = 4): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}
