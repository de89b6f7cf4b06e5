export const fence = (code: string) => `\`\`\`\n${code.replace(/^\n/, "").trimEnd()}\n\`\`\``;
export const post = (...pieces: string[]) => `${pieces.join("\n")}\n`;

export const KETTLE = `class Kettle:
    def boil():
        return "hot"

Kettle().boil()
`;
export const KETTLE_ERROR = "TypeError: Kettle.boil() takes 0 positional arguments but 1 was given";

export function traceback(source: string, error: string, file = "kettle.py") {
  return `Traceback (most recent call last):\n  File "${file}", line 5, in <module>\n    ${source}\n${error}`;
}
