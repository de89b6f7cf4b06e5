import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/package-root";

export interface Case {
  name: string;
  python: string;
  /** The ids that must be reported. Empty for a correct program. */
  pitfalls: string[];
  /** The paste already works. */
  advice?: boolean;
  /** Only the asker can choose the cure, so none is expected, but one that is claimed must run. */
  needsIntent?: boolean;
  code: string;
  raises: string | null;
  /** One good repair. */
  reference: string | null;
  /** What the repaired program prints. */
  stdout: string;
}

export function readCases<Row = Case>(...names: string[]): Row[] {
  const lines = names.flatMap((name) =>
    readFileSync(join(PACKAGE_ROOT, "test/cases", `${name}.jsonl`), "utf8").split("\n"),
  );
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

export const CASES = readCases("core", "catalogue");
