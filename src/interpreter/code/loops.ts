import type { SyntaxNode } from "../../python/syntax";
import type { Exit, Machine } from "../core/machine";
import { iterate, repeatedly, type Visit } from "../objects/iteration";
import type { Value } from "../values";
import { assign } from "./assignments";
import { choose, decide } from "./conditions";
import { evaluate } from "./expressions";
import { runBlock } from "./statements";
import { forgetVariables } from "./variables";

/** A `while` loop is followed round by round for at most this long. */
const MAX_ROUNDS = 12;

/** Iterates for a loop with this body. Where one item stands for many, the body's earlier rounds have left their mark. */
export function forEachItem(
  machine: Machine,
  iterable: Value,
  node: SyntaxNode,
  body: SyntaxNode | undefined,
  visit: Visit,
): void {
  const { repetitions } = machine;
  iterate(machine, iterable, node, (item) => {
    const isOneOfMany = body && machine.repetitions > repetitions;
    if (isOneOfMany) forgetVariables(machine, body);
    visit(item);
    if (isOneOfMany) machine.unseen.skip(body);
  });
}

export function runFor(machine: Machine, loop: SyntaxNode): void {
  const source = loop.child("right") ?? loop;
  const body = loop.child("body");
  const iterable = evaluate(machine, loop.child("right"));
  runLoop(machine, loop, () =>
    forEachItem(machine, iterable, source, body, (item) => {
      assign(machine, loop.child("left"), item);
      runRound(machine, body);
    }),
  );
}

export function runWhile(machine: Machine, loop: SyntaxNode): void {
  const [condition, body] = [loop.child("condition"), loop.child("body")];
  if (!condition || !body) return;
  runLoop(machine, loop, () => {
    const exitsAtStart = machine.exits.length;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const isTrue = decide(machine, condition);
      if (isTrue === false || !machine.isLive) return;
      if (isTrue === undefined) break;
      runRound(machine, body);
      // Once a round may have left the loop, further rounds tell nothing new.
      if (machine.exits.length > exitsAtStart || !machine.budget.affords(body.end - body.start)) break;
    }
    if (machine.isLive) runOtherRounds(machine, loop, condition, body);
  });
}

/** One round stands for all that are left. */
function runOtherRounds(machine: Machine, loop: SyntaxNode, condition: SyntaxNode, body: SyntaxNode): void {
  repeatedly(machine, loop, () => {
    forgetVariables(machine, body);
    machine.unseen.skip(loop);
    choose(
      machine,
      condition,
      () => runRound(machine, body),
      () => undefined,
    );
    machine.unseen.skip(loop);
  });
  // Only `break`, `return` or an exception ends `while True`.
  const isEndless = condition.type === "true" || condition.text === "1";
  if (isEndless && machine.isLive) {
    machine.park();
    machine.forgetPath();
  }
}

function runRound(machine: Machine, body: SyntaxNode | undefined): void {
  machine.resumeExits(
    machine.collectExits(() => runBlock(machine, body)),
    "continue",
  );
}

/** The `else` of a loop runs unless `break` ended it. */
function runLoop(machine: Machine, loop: SyntaxNode, rounds: () => void): void {
  const exits: Exit[] = machine.collectExits(rounds);
  runBlock(machine, loop.child("alternative")?.child("body"));
  machine.resumeExits(exits, "break");
}
