import type { Decoration } from "../python/decorations";
import { code } from "../wording";

/** An `@` line without its arguments. */
export function spelled({ callee }: Decoration): string {
  return code(`@${callee.text}`);
}
