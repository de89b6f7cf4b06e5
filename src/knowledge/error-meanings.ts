import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ComplaintParts } from "../errors/complaints";
import type { ErrorToExplain } from "../errors/error";
import { PACKAGE_ROOT } from "../package-root";
import { blamingFile } from "./fault";
import { type Derived, loadDerived } from "./prebuilt";
import { loadZod, readYaml } from "./yaml-data";

const FILE = "knowledge/errors.yaml";

/** One item of `knowledge/errors.yaml`, which describes its keys. */
interface ErrorMeaning {
  readonly when: Conditions;
  readonly means: string;
  readonly causes: readonly string[];
  readonly pitfalls: readonly string[];
  readonly confirms: readonly string[];
  readonly onlyPython2: boolean;
}

/** Each is a regular expression for the whole of that part of the error. */
type Conditions = { readonly [Part in "type" | "message" | keyof ComplaintParts]?: RegExp };

/** The same as plain data, with each pattern as text. */
type SavedMeaning = Omit<ErrorMeaning, "when"> & { readonly when: { readonly [Part in keyof Conditions]?: string } };

let meanings: readonly ErrorMeaning[] | undefined;

export function listErrorMeanings(): readonly ErrorMeaning[] {
  meanings ??= loadDerived(derivedErrorMeanings()).map((meaning) => {
    const patterns = Object.entries(meaning.when).map(([part, source]) => [part, new RegExp(`^(?:${source})$`)]);
    return { ...meaning, when: Object.fromEntries(patterns) };
  });
  return meanings;
}

export function derivedErrorMeanings(): Derived<SavedMeaning[]> {
  const source = readFileSync(join(PACKAGE_ROOT, FILE), "utf8");
  return { name: "errors", sources: [source], derive: () => blamingFile(FILE, () => readYaml(source, buildSchema())) };
}

/** The first item that fits the error. */
export function findErrorMeaning({ type, message, complaint }: ErrorToExplain): ErrorMeaning | undefined {
  const parts: Readonly<Record<string, string | number | undefined>> = { ...complaint, type, message };
  return listErrorMeanings().find(({ when }) =>
    Object.entries(when).every(([part, pattern]) => pattern.test(String(parts[part] ?? ""))),
  );
}

function buildSchema() {
  const z = loadZod();
  const text = z.string('must be text; put it in "double quotes" if it holds a colon');
  const list = z._default(z.array(text, "must be a list"), []);
  const pattern = z.optional(text.check(z.refine(isPattern, "must be a regular expression")));
  const when = z.strictObject(
    { type: pattern, message: pattern, kind: pattern, callee: pattern, owner: pattern, name: pattern, count: pattern },
    "must hold keys, such as kind",
  );
  const onlyPython2 = z._default(z.boolean("must be true or false"), false);
  const item = { when, means: text, causes: list, pitfalls: list, confirms: list, onlyPython2 };
  return z.array(z.strictObject(item, "must hold keys, such as means"), "must be a list");
}

function isPattern(source: string): boolean {
  try {
    return new RegExp(source) instanceof RegExp;
  } catch {
    return false;
  }
}
