import type { Model } from "../python/model";
import { runStatement } from "./code/statements";
import { forgetVariables } from "./code/variables";
import { Machine } from "./core/machine";
import { Trace } from "./trace";
import { runTrials } from "./trials";

/** What Python does with this program. It is worked out once per model; nothing is executed. */
export function traceOf(model: Model): Trace {
  return model.once(interpret);
}

function interpret(model: Model): Trace {
  const machine = new Machine(model);
  try {
    runModule(machine);
    runTrials(machine);
  } catch (error) {
    // One statement with thousands of parts can overflow our own stack. What was seen until then still holds.
    if (!(error instanceof RangeError)) throw error;
  }
  return new Trace(machine);
}

function runModule(machine: Machine): void {
  for (const statement of machine.model.tree.root.children) {
    if (machine.budget.isSpent) break;
    machine.budget.startStatement();
    const exits = machine.collectExits(() => runStatement(machine, statement));
    // We assume that code which we cannot see does not raise. Any other exit may end the program.
    for (const { kind, value } of exits) if (kind === "raise" && !value) machine.forgetPath();
    if (machine.isLive) continue;
    // The real program has ended. We go on, so that later mistakes show.
    machine.loseCertainty();
    machine.isLive = true;
    forgetVariables(machine, statement);
    machine.unseen.skip(statement);
  }
}
