import { customaryPath, mayComeFromStarImport } from "../../libraries/left-out-names";
import { BUILTINS } from "../../python/builtins";
import { isReceiverName } from "../../python/class-bodies";
import { nameError, unboundLocalError } from "../../python/exceptions";
import { copiesGlobal } from "../../python/left-out";
import type { Scope } from "../../python/scopes";
import { standardImportFor } from "../../python/standard-names";
import type { SyntaxNode } from "../../python/syntax";
import { presentValue } from "../core/escapes";
import { fail, mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { OTHERS } from "../core/memory";
import type { Variable } from "../events";
import { lookUp } from "../objects/members";
import { classBodyAround } from "../objects/super";
import { type Frame, outside, str, unknown, type Value } from "../values";

/** Starts the path of a name that the paste uses and never defines. */
export const LEFT_OUT = "?.";

/** Reads a variable by Python's scope rules. */
export function readVariable(machine: Machine, node: SyntaxNode): Value {
  const { frame, unseen } = machine;
  const name = frame.scope.mangle(node.text);
  const holder = holderOf(machine, name);
  const slot = holder.variables.get(name);
  const mayBeSet = holder.scope.foreignBindings.has(name) && unseen.mayHaveSetVariable(name, slot?.writtenAt ?? 0);
  if (slot) {
    if (slot.isMaybeUnset) mayRaise(machine);
    const mayBeGlobal = slot.isMaybeUnset && (holder.scope.kind === "class" || BUILTINS.has(name));
    const value = presentValue(machine, slot, name, mayBeSet || mayBeGlobal);
    machine.record<Variable>({ kind: "read", node, name, value, holder, boundAt: slot.node });
    return value;
  }
  if (mayBeSet) return unknown(node);
  if (holder !== machine.module) {
    // A closure's variable that its own function has not set yet gives a NameError.
    const raises = holder === frame ? unboundLocalError(name, machine.model.version) : "NameError";
    return fail(machine, node, { kind: "unbound-local", name, scope: holder.scope }, raises);
  }
  const value = implicitValue(machine, name, node);
  if (!value) return missingName(machine, name, node);
  machine.record<Variable>({ kind: "read", node, name, value, holder: undefined, boundAt: undefined });
  return value;
}

/** The frame in which a read finds this name, or would. Methods do not see the class body around them. */
function holderOf({ frame: start, module }: Machine, name: string): Frame {
  for (let frame: Frame | undefined = start; frame; frame = frame.enclosing) {
    const { scope } = frame;
    if (scope.kind === "class" && frame !== start) continue;
    if (scope.declared.get(name) === "global") break;
    if (scope.kind !== "class" ? scope.bindings.has(name) : frame.variables.get(name)) return frame;
    // A class body that binds the name somewhere skips enclosing functions when it reads it too early.
    if (scope.bindings.has(name)) break;
  }
  return module;
}

function implicitValue(machine: Machine, name: string, node: SyntaxNode): Value | undefined {
  const { frame } = machine;
  if (name === "__name__") return str(node, "__main__");
  if (name === "__class__" && frame.scope.enclosingFunction) return classBodyAround(frame)?.builtClass;
  if (frame.scope.class && (name === "__qualname__" || name === "__module__")) return str(node, undefined);
  if (BUILTINS.has(name))
    return name.startsWith("__") && name !== "__import__" ? unknown(node) : outside(node, `builtins.${name}`);
  const isTypeParameter = machine.model.module.foreignBindings.get(name)?.some(({ activeFrom }) => activeFrom === 0);
  // What a `...` stands for counts as left out, as it does in a module.
  const opening = frame.scope.kind === "class" ? frame.variables.get(OTHERS) : undefined;
  return isTypeParameter || (opening && opening.node.type !== "ellipsis") ? unknown(node) : undefined;
}

function missingName(machine: Machine, name: string, node: SyntaxNode): Value {
  // Nobody defines `self` or `cls` at the top of a module, so a paste has not merely left them out.
  const isLeftOut = !isReceiverName(name) && name !== "__class__" && !isBoundAround(machine.frame, name, node);
  const failure = (): Value => fail(machine, node, { kind: "missing-name", name, isLeftOut }, nameError(name));
  // `import *` or `exec` may have brought the name, unless the module is about to define it itself.
  const mayExist =
    (machine.module.variables.isOpen || mayComeFromStarImport(machine.model, name)) &&
    !isReceiverName(name) &&
    !machine.model.module.bindings.has(name);
  const result = mayExist ? machine.doubtfully(() => machine.branch(node, [failure, () => unknown(node)])) : failure();
  return isLeftOut ? outside(node, leftOutPath(machine, node)) : result;
}

/** Pastes leave their imports out, so a well-known name stands for what it is usually imported from. */
function leftOutPath({ model }: Machine, node: SyntaxNode): string {
  const usual = standardImportFor(node);
  if (usual) return usual.member ? `${usual.module}.${usual.member}` : usual.module;
  return customaryPath(model, node.text) ?? LEFT_OUT + node.text;
}

/** Whether the asker has defined the name nearby, though not where Python looks or not in time. */
function isBoundAround(start: Frame, name: string, read: SyntaxNode): boolean {
  const binds = ({ bindings, foreignBindings }: Scope): boolean =>
    bindings.has(name) || bindings.has(read.text) || foreignBindings.has(name);
  for (let frame: Frame | undefined = start; frame; frame = frame.enclosing) {
    const isBound = binds(frame.scope) && !(frame.scope === read.scope && copiesGlobal(read));
    if (isBound || (frame.builtClass && lookUp(frame.builtClass, name).member)) return true;
  }
  return false;
}

/** Binds a variable, or with no value deletes it. */
export function bindVariable(
  machine: Machine,
  node: SyntaxNode,
  value: Value | undefined,
  frame = machine.frame,
): void {
  if (!machine.isLive) return;
  const name = frame.scope.mangle(node.text);
  const holder = frame.scope.declared.has(name) ? holderOf(machine, name) : frame;
  const before = holder.variables.get(name);
  const shown = value ?? before?.value ?? unknown(node);
  machine.record<Variable>({
    kind: value ? "bind" : "delete",
    node,
    name,
    value: shown,
    holder,
    boundAt: before?.node,
  });
  if (value) machine.memory.set(holder.variables, name, value, node);
  else machine.memory.write(holder.variables, name, undefined);
}

/** The variables of this frame that the code binds now hold who knows what, as after some rounds of a loop. */
export function forgetVariables(machine: Machine, code: SyntaxNode): void {
  const { scope, variables } = machine.frame;
  for (const node of code.findAll("identifier")) {
    const name = scope.mangle(node.text);
    const isBoundHere =
      node.scope === scope && node.field !== "attribute" && scope.bindings.get(name)?.some((one) => one.node === node);
    if (!isBoundHere) continue;
    const before = variables.get(name)?.value;
    // `items += more` keeps the same list, and gives no value to a variable that has none.
    if ((!before || before.kind === "container") && node.parent?.type === "augmented_assignment") continue;
    machine.memory.set(variables, name, unknown(node, before ? [before] : []), node);
  }
}
