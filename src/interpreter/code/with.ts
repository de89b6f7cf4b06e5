import { type SyntaxNode, unwrapParentheses } from "../../python/syntax";
import { call } from "../calls/call";
import { awaitValue } from "../calls/suspended";
import { runUnseenCode } from "../core/escapes";
import { attempt, fail, raise, withCleanUp } from "../core/failures";
import type { Exit, Machine } from "../core/machine";
import { callSpecial } from "../objects/descriptors";
import { definedMember, hasSpecial } from "../objects/members";
import { failUnsupported, isInert, lacks, plainTruthOf } from "../objects/protocols";
import { builtinType, typeNameOf, typeOf } from "../objects/types";
import { copyMetadata, libraryFunction } from "../standard/functools";
import {
  either,
  type Instance,
  isManager,
  isOpaque,
  none,
  pathOf,
  type Suspended,
  unknown,
  type Value,
} from "../values";
import { assign } from "./assignments";
import { isCatcher, runCatching } from "./exceptions";
import { evaluate } from "./expressions";
import { runBlock } from "./statements";

/** Runs the rest of the statement with what the manager gave on entry. */
type Block = (entered: Value) => void;

export function runWith(machine: Machine, statement: SyntaxNode): void {
  const [clause] = statement.children;
  const runFrom = ([item, ...rest]: readonly SyntaxNode[]): void => {
    if (!item?.children[0]) return runBlock(machine, statement.child("body"));
    const written = unwrapParentheses(item.children[0]);
    const source = written.type === "as_pattern" ? (written.children[0] ?? written) : written;
    const value = evaluate(machine, source);
    machine.use("enter", value, source);
    machine.forEachOption(value, source, (manager) =>
      enter(machine, manager, source, statement.isAsync, (entered) => {
        assign(machine, written.child("alias"), entered);
        runFrom(rest);
      }),
    );
  };
  runFrom(clause?.children ?? []);
}

function enter(machine: Machine, manager: Value, node: SyntaxNode, isAsync: boolean, block: Block): void {
  if (isManager(manager) && isAsync === (manager.type === "_AsyncGeneratorContextManager"))
    return enterGenerator(machine, manager, node, block);
  if (isOpaque(manager) && isCatcher(manager.origin))
    return runCatching(machine, manager.sources.slice(1), node, () => block(unknown(node)));
  const names = isAsync ? (["__aenter__", "__aexit__"] as const) : (["__enter__", "__exit__"] as const);
  if (manager.kind === "instance" && names.every((name) => hasSpecial(manager, name)))
    return enterObject(machine, manager, node, names, block);
  const isRefused =
    isInert(manager) ||
    /^(literal|container|suspended)$/.test(manager.kind) ||
    names.some((name) => lacks(manager, name));
  if (!isRefused) runUnseenCode(machine, [manager], node);
  else if (machine.model.version >= 11)
    failUnsupported(
      machine,
      node,
      "enter",
      manager,
      machine.model.version >= 14 && isManager(manager) ? undefined : (type) => `'${type}' object does not support the`,
    );
  else fail(machine, node, { kind: "unsupported", operation: "enter", values: [manager] }, "AttributeError");
  // These give themselves.
  block(/\.(ExitStack|ThreadPoolExecutor)\(\)$/.test(pathOf(manager) ?? "") ? manager : unknown(node, [manager]));
}

/** `@manager()` runs each call of the function inside a fresh `with`. */
export function decorateWithManager(
  machine: Machine,
  { call: maker }: Suspended,
  decorated: Value,
  node: SyntaxNode,
): Value {
  const wrapper = libraryFunction(machine, node, "contextlib.ContextDecorator", decorated, (given, site) => {
    const callback = { node: site.node, trigger: "callback" } as const;
    const generator = maker && call(machine, maker.target, maker.arguments, callback);
    const results: Value[] = [];
    const block = (): void => {
      results.push(call(machine, decorated, given, callback));
    };
    if (generator?.kind === "suspended") enterGenerator(machine, generator, site.node, block);
    else block();
    return either(site.node, results);
  });
  copyMetadata(machine, decorated, wrapper, node);
  return wrapper;
}

function enterObject(
  machine: Machine,
  manager: Instance,
  node: SyntaxNode,
  [enterName, exitName]: readonly [string, string],
  block: Block,
): void {
  const run = (name: string, given: readonly Value[]): Value => {
    const result = callSpecial(machine, manager, name, given, node) ?? unknown(node);
    return enterName === "__aenter__" ? awaitValue(machine, result, node) : result;
  };
  const exitAfter = (exception: Value | undefined): Value =>
    run(
      exitName,
      exception ? [typeOf(exception) ?? unknown(node), exception, unknown(node)] : [none(node), none(node), none(node)],
    );
  const entered = run(enterName, []);
  const exitMethod = definedMember(manager.type, exitName)?.value;
  const maySwallow =
    exitMethod?.kind !== "function" ||
    exitMethod.fn.returnedValues.some(({ type }) => type !== "false" && type !== "none");
  if (!maySwallow) {
    return withCleanUp(
      machine,
      () => block(entered),
      (exit) => exitAfter(exit?.kind === "raise" ? (exit.value ?? unknown(node)) : undefined),
    );
  }
  const body = (): void =>
    withCleanUp(
      machine,
      () => block(entered),
      (exit) => exit?.kind === "raise" || exitAfter(undefined),
    );
  const onCaught = (_: unknown, { value, failure }: Pick<Exit, "value" | "failure">): void => {
    const isSwallowed = plainTruthOf(exitAfter(value ?? unknown(node)));
    const raiseAgain = (): void =>
      value ? raise(machine, node, value, typeNameOf(value) ?? "", failure) : machine.leave("raise");
    if (isSwallowed === false) raiseAgain();
    else if (isSwallowed === undefined) machine.branch(node, [raiseAgain, () => undefined]);
  };
  attempt(machine, node, { handlers: [{ node, types: [builtinType(node, "BaseException")] }], body, onCaught });
}

/** The block runs at the generator's `yield`. An exception goes into the generator; `return` and `break` wait for its end. */
function enterGenerator(machine: Machine, manager: Suspended, node: SyntaxNode, block: Block): void {
  const jumps: Exit[] = [];
  let hasYielded = false;
  let reachesEnd = false;
  manager.run((entered) => {
    hasYielded = true;
    const exits = machine.collectExits(() => block(entered));
    reachesEnd ||= machine.isLive || exits.some(({ kind }) => kind === "raise");
    for (const exit of exits) {
      if (exit.kind === "raise") {
        machine.exits.push(exit);
      } else {
        jumps.push(exit);
        machine.resume(exit.path);
      }
    }
  }, node);
  if (!hasYielded) return block(unknown(node));
  const ways = jumps.map((exit) => () => machine.leave(exit.kind, exit.value));
  if (ways.length > 0) machine.branch(node, reachesEnd ? [...ways, () => undefined] : ways);
}
