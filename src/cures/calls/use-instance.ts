import { isInInstanceMethod, receiverAround } from "../../intent/receivers";
import { uncalledClassBehind } from "../../intent/uncalled-classes";
import { traceOf } from "../../interpreter/interpret";
import { requiredFieldsOf } from "../../interpreter/queries/dataclasses";
import { methodOf } from "../../interpreter/queries/methods";
import { discardedBefore } from "../../interpreter/queries/objects";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import { fits, positionalArguments } from "../../python/calls";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshName, instanceName } from "../editing/naming";
import { insertAbove, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

interface Instance {
  readonly spelling: string;
  readonly edits?: readonly Edit[];
  readonly isGuess: boolean;
}

/** Puts an object that the paste already has in place of the class in `Cls.name`. */
export function useExistingInstance(classNode: SyntaxNode, cls: ClassInfo): Cure | undefined {
  const found =
    ownSelf(classNode, cls) ?? caughtException(classNode, cls) ?? atHand(classNode, cls) ?? discarded(classNode, cls);
  if (!found) return undefined;
  return {
    id: "use-instance",
    title: "use an object",
    summary: `Read it from the object ${code(found.spelling)}, not from the class.`,
    assumption: found.isGuess ? `${code(found.spelling)} is the ${code(cls.name)} that you mean` : undefined,
    edits: [...(found.edits ?? []), replace(classNode, found.spelling)],
  };
}

/** Makes an object for `Cls.name` to be read from, if that takes no arguments. */
export function useNewInstance(classNode: SyntaxNode, cls: ClassInfo): Cure | undefined {
  const { model } = cls;
  const init = methodOf(cls, "__init__");
  const needsArguments = init ? !fits(init, positionalArguments(1)) : requiredFieldsOf(cls).length > 0;
  if (needsArguments || classNode.scope.enclosingClass === cls) return undefined;
  const cure = { id: "new-instance", title: "make an object" };
  const read =
    classNode.parent &&
    traceOf(model)
      .eventsAt(classNode.parent)
      .find((event) => event.kind === "get");
  const uncalled = read && uncalledClassBehind(model, read);
  if (uncalled) {
    return {
      ...cure,
      summary: `Add the parentheses: ${code(`${uncalled.text}()`)} makes an object.`,
      edits: [insertAt(uncalled.end, "()")],
    };
  }
  const { statement } = classNode;
  // A change to an object that a function makes for the purpose would be lost with it.
  if (classNode.scope.enclosingFunction?.owner && classNode.parent?.field === "left") return undefined;
  const assumption =
    classNode.scope.enclosingMethod && `a new ${code(cls.name)} will do, and not one that exists elsewhere`;
  const name = instanceName(cls);
  const summary = `Make an object with ${code(`${classNode.text}()`)} and read it from that.`;
  if (!standsAlone(statement) || statement.scope.kind === "class")
    return { ...cure, summary, assumption, edits: [insertAt(classNode.end, "()")] };
  return {
    ...cure,
    summary,
    assumption,
    edits: [insertAbove(statement, [`${name} = ${classNode.text}()`]), replace(classNode, name)],
  };
}

function ownSelf(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const receiver = receiverAround(at);
  return receiver && isInInstanceMethod(at, cls) ? { spelling: receiver.name, isGuess: false } : undefined;
}

/** Inside `except Cls:`, the object is the exception that was caught. */
function caughtException(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const caught = at.closest("except_clause")?.child("value");
  const isNamed = caught?.type === "as_pattern";
  if (!caught || ((isNamed && caught.children[0]) || caught).text !== cls.path) return undefined;
  if (isNamed) return { spelling: caught.child("alias")?.text ?? "", isGuess: false };
  const spelling = freshName(cls.model, "error");
  return { spelling, edits: [insertAt(caught.end, ` as ${spelling}`)], isGuess: false };
}

function atHand(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const spellings = traceOf(cls.model)
    .eventsAt(at)
    .map((event) => objectAtHand(event, cls));
  const spelling = spellings.find((one) => one !== undefined);
  return spelling ? { spelling, isGuess: true } : undefined;
}

/** `Cls(...)` on a line of its own makes an object and throws it away. */
function discarded(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const call = discardedBefore(cls, [at]);
  const spelling = instanceName(cls);
  return call && { spelling, edits: [insertAt(call.start, `${spelling} = `)], isGuess: true };
}
