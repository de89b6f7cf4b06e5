import Parser from "tree-sitter";
import Python from "tree-sitter-python";
import { throughGate } from "../native-gate";
import { Refusal } from "../refusal";
import { copyTree } from "./copy-tree";
import type { SyntaxTree } from "./syntax";

const DEADLINE_MS = 500;
/** Asking for the processor time is slow next to parsing a text this short, which never nears the deadline. */
const SHORT_TEXT = 2000;

/** The grammar reads `type(self).x = 1` as a type alias, so the parser sees another name of the same length. */
const TYPE_CALL = /\btype(?= ?[([])/g;

/** It also reads the `:=` of `f"{title:=^30}"` as an assignment. Any other fill character parses. */
const EQUALS_AS_FILL = /:=(?=[<>^]|[-+]?\d[\w,.%]{0,12}\}(?<=\b[ft]r?["'].{0,200}))/gi;

const parser = new Parser();
// Given the types of the nodes, the binding compiles a class for each, which a walk with a cursor never uses.
parser.setLanguage({ ...Python, nodeTypeInfo: [] } as unknown as Parser.Language);
// The newer `progressCallback` does the same, but the binding leaks a reference on every parse that is given one.
(parser as Parser & { setTimeoutMicros(micros: number): void }).setTimeoutMicros(DEADLINE_MS * 1000);

/** Parses Python source. Throws a `Refusal` past the nesting limit or the deadline. */
export function parse(text: string): SyntaxTree {
  return throughGate(() => parseNatively(text));
}

function parseNatively(text: string): SyntaxTree {
  let cpuAtStart = text.length > SHORT_TEXT ? process.cpuUsage() : undefined;
  const input = text.replace(TYPE_CALL, "typE").replace(EQUALS_AS_FILL, ":*");
  for (;;) {
    // With the whole text in one buffer, the lexer never has to ask for it again.
    const native: Parser.Tree | null = parser.parse(input, null, { bufferSize: text.length + 1 });
    if (native) return copyTree(native, text);
    // A parser that timed out resumes where it stopped. It may, if a busy machine kept the processor from it.
    cpuAtStart ??= process.cpuUsage();
    const { user, system } = process.cpuUsage(cpuAtStart);
    if ((user + system) / 1000 > DEADLINE_MS * 0.8) break;
  }
  parser.reset();
  throw new Refusal("That code takes too long to parse. Send just the class or function that fails.");
}
