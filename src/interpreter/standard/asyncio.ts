import type { SyntaxNode } from "../../python/syntax";
import { awaitValue, newSuspended, resume } from "../calls/suspended";
import { runUnseenCode } from "../core/escapes";
import { fail, mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { containerOf } from "../objects/containers";
import { argumentAt, isOpaque, none, type Suspended, unknown, type Value, valuesIn } from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

function isNoAwaitable(value: Value): boolean {
  if (value.kind === "suspended") return value.type !== "coroutine" && value.type !== "task";
  return !isOpaque(value) && value.kind !== "either" && value.kind !== "instance";
}

/** Tasks take turns in an order that we do not follow, so what each does is possible, and may be seen by the others. */
function awaitAlongside(machine: Machine, value: Value, node: SyntaxNode): Value {
  runUnseenCode(machine, [], node);
  const result = machine.possibly(() => awaitValue(machine, value, node));
  runUnseenCode(machine, [], node);
  return result;
}

function mayRunAtAnyTime(machine: Machine, value: Value): void {
  if (value.kind === "suspended" && value.call?.fn) machine.unseen.release(value.call.fn);
}

function run(path: string): StandardFunction {
  return (machine, given, node) => {
    const main = argumentAt(given, 0);
    if (!main) return undefined;
    if (isNoAwaitable(main)) {
      const raises =
        path === "asyncio.run" && machine.model.version < 14 ? "ValueError: a coroutine was expected" : "TypeError";
      return fail(machine, node, { kind: "library", path, value: main }, raises);
    }
    const result = awaitValue(machine, main, node);
    // The loop may or may not get round to tasks that nothing awaited.
    for (const task of machine.tasks.splice(0))
      machine.branch(node, [() => resume(machine, task, node, () => undefined), () => undefined]);
    return result;
  };
}

const createTask: StandardFunction = (machine, given, node) => {
  const work = argumentAt(given, 0);
  if (!work) return undefined;
  if (isNoAwaitable(work))
    return fail(machine, node, { kind: "library", path: "asyncio.create_task", value: work }, "TypeError");
  machine.use("await", work, node);
  mayRunAtAnyTime(machine, work);
  const task: Suspended = newSuspended(machine, node, "task", (_, at) => awaitAlongside(machine, work, at));
  machine.tasks.push(task);
  return task;
};

const gather: StandardFunction = (machine, given, node) => {
  const works = given.positional.map(({ value }) => value);
  const wrong = works.find(isNoAwaitable);
  if (wrong) return fail(machine, node, { kind: "library", path: "asyncio.gather", value: wrong }, "TypeError");
  if (given.keywords.size > 0) return undefined;
  for (const work of works) mayRunAtAnyTime(machine, work);
  return newSuspended(machine, node, "task", (_, at) => {
    // A coroutine that is listed twice runs once.
    const results = new Map([...new Set(works)].map((work) => [work, awaitAlongside(machine, work, at)]));
    return containerOf(
      machine,
      node,
      "list",
      works.map((work) => results.get(work) ?? unknown(node)),
      given.hasMorePositional ? unknown(node) : undefined,
    );
  });
};

const LOOPS = ["asyncio.get_event_loop()", "asyncio.new_event_loop()", "asyncio.get_running_loop()"];

export const ASYNCIO: StandardFunctions = {
  "asyncio.run": run("asyncio.run"),
  "asyncio.create_task": createTask,
  "asyncio.ensure_future": createTask,
  "asyncio.gather": gather,
  ...Object.fromEntries(LOOPS.map((loop) => [`${loop}.run_until_complete`, run(`${loop}.run_until_complete`)])),
  ...Object.fromEntries(LOOPS.map((loop) => [`${loop}.create_task`, createTask])),
  "asyncio.sleep": (machine, given, node) =>
    newSuspended(machine, node, "coroutine", () => {
      machine.unseen.noteCall();
      return valuesIn(given)[1] ?? none(node);
    }),
  "asyncio.wait_for": (machine, given, node) => {
    const work = argumentAt(given, 0);
    return (
      work &&
      newSuspended(machine, node, "coroutine", (_, at) => {
        mayRaise(machine);
        return awaitAlongside(machine, work, at);
      })
    );
  },
};
