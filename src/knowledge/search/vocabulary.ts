import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ZodMiniType } from "zod/mini";
import { PACKAGE_ROOT } from "../../package-root";
import { blamingFile } from "../fault";
import { loadZod, readYaml } from "../yaml-data";

/** What the files in `knowledge/search/` hold. Their comments say what each key is for. */
export type Vocabulary = Readonly<ReturnType<typeof readVocabulary>>;

const WORDS_FILE = "knowledge/search/words.yaml";
const OFF_TOPIC_FILE = "knowledge/search/off-topic.yaml";

function readSource(file: string): string {
  return readFileSync(join(PACKAGE_ROOT, file), "utf8");
}

function readData<T>(file: string, schema: ZodMiniType<T>): T {
  return blamingFile(file, () => readYaml(readSource(file), schema));
}

export function vocabularySources(): string[] {
  return [WORDS_FILE, OFF_TOPIC_FILE].map(readSource);
}

export function readVocabulary() {
  const z = loadZod();
  const text = z.string("must be text");
  const lines = z.array(text, "must be a list");
  const namedLists = z.record(z.string(), lines, "must hold named lists");
  const words = {
    synonyms: namedLists,
    ignored: text,
    weak: text,
    learning: text,
    trouble: text,
    subjectWords: text,
    onTopic: text,
    nearTopic: text,
  };
  const offTopic = { commonErrors: lines, vagueErrors: lines, subjects: namedLists };
  return { ...readData(WORDS_FILE, z.strictObject(words)), ...readData(OFF_TOPIC_FILE, z.strictObject(offTopic)) };
}

/** Everything in the vocabulary that people might type. */
export function textsOf({ synonyms, subjects, ignored, weak, learning, trouble }: Vocabulary): string[] {
  return [...Object.entries(synonyms).flat(2), ...Object.values(subjects).flat(), ignored, weak, learning, trouble];
}
