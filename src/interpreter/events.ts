import type { ClassInfo } from "../python/classes";
import type { Decoration } from "../python/decorations";
import type { FunctionInfo } from "../python/functions";
import type { SyntaxNode } from "../python/syntax";
import type { Guard } from "./core/machine";
import type { Problem } from "./problems";
import type { Argument, Arguments, ClassValue, Container, Frame, FunctionValue, Value } from "./values";

/**
 * - "certain": CPython does this, unless something that we cannot see raises first.
 * - "possible": it does this if an unknown condition leads here, in a trial call, or once an earlier failure is mended.
 * - "doubtful": it also takes one of several values, which the real conditions may rule out. No ground for an error.
 */
export type Certainty = "certain" | "possible" | "doubtful";

/** A call that the paste does not make itself. We make it as its user or framework would, with unknown arguments. */
export interface Trial {
  /** The function that is being tried. Undefined while the object for a class's methods is being made. */
  readonly fn: FunctionInfo | undefined;
  /** How the function is reached: by its name, on an object, on its class, or by a library that was handed it. */
  readonly through: "name" | "instance" | "class" | "library" | "constructor";
  /** Its decorators were skipped, because they are unknown or did not lead to it. Its arguments are then a guess. */
  readonly skipsDecorators: boolean;
  /** The class that it is called on, or that of the object. */
  readonly cls: ClassValue | undefined;
  /** The library decorator or function that was handed it. */
  readonly library: string | undefined;
  /** The trial during which the function was made. */
  readonly outer: Trial | undefined;
}

/** Where an event stands in the run. */
export interface Moment {
  /** Events count from 0, in the order in which they start. */
  readonly index: number;
  readonly frame: Frame;
  /** The innermost call that is running. Its own `during` leads up the call stack. */
  readonly during: Call | undefined;
  readonly certainty: Certainty;
  readonly trial: Trial | undefined;
  /** The handlers that are in force. Ask `catcherAt` about them. */
  readonly guard: Guard | undefined;
}

interface Happening<Kind extends string> extends Moment {
  readonly kind: Kind;
  readonly node: SyntaxNode;
}

export interface ClassStart extends Happening<"class-start"> {
  readonly cls: ClassInfo;
  readonly bases: readonly Value[];
}

/** The body has run and the class is built. Its decorators come next. */
export interface ClassEnd extends Happening<"class-end"> {
  readonly cls: ClassInfo;
  readonly value: Value;
  /** The frame of the body. */
  readonly body: Frame;
}

/** A `def` or `lambda` makes a function. */
export interface Define extends Happening<"define"> {
  readonly value: FunctionValue;
  /** What its name gets, once the decorators have been applied. */
  decorated: Value;
}

/** One `@` line is applied. The call of the decorator follows this event. */
export interface Decorate extends Happening<"decorate"> {
  readonly decoration: Decoration;
  /** What the expression after the `@` gave. */
  readonly decorator: Value;
  readonly target: Value;
  result: Value;
  /** The index behind the last event of the application. */
  end: number;
}

/** What makes a function run. */
export type Trigger =
  /** Parentheses in the paste. */
  | "call"
  | "decorator"
  | "new"
  | "init"
  | "getter"
  | "setter"
  | "deleter"
  /** Python calls a special method: for an operator, `print`, `with`, a descriptor or a new subclass. */
  | "special"
  /** A built-in or a library calls what it was handed. */
  | "callback"
  | "trial";

export interface CallSite {
  readonly node: SyntaxNode;
  readonly trigger: Trigger;
}

export interface Call extends Happening<"call">, CallSite {
  /** What was called, as the caller had it: perhaps a bound method, a `partial` or a callable object. */
  readonly callee: Value;
  /** What takes the arguments in the end. For a class, the calls of `__new__` and `__init__` follow. */
  readonly target: Value;
  /** The `def` of the target, if it has one in the paste. */
  readonly fn: FunctionInfo | undefined;
  /** With whatever binding put in front. */
  readonly arguments: Arguments;
  /** What each of the function's parameters got, by its name. Empty unless the arguments fit. */
  parameters: ReadonlyMap<string, Argument>;
  /** "suspended": it only made a generator or coroutine. "refused": it failed before any of the callee ran. */
  outcome: "returned" | "raised" | "suspended" | "refused" | "not-followed";
  /** What the caller gets. */
  result: Value;
  /** The frame of the function's body. */
  body: Frame | undefined;
  /** The index behind the last event of the call, or of its suspended body once that has run. */
  end: number;
}

/** The body of a generator or coroutine starts to run. */
export interface Resume extends Happening<"resume"> {
  readonly call: Call;
}

/** The node of a `return` is that statement, or the function itself where its body just ends. */
export interface Output extends Happening<"return" | "yield"> {
  readonly value: Value;
}

/** A variable is read, bound or deleted. */
export interface Variable extends Happening<"read" | "bind" | "delete"> {
  /** As Python stores it, so mangled inside a class. */
  readonly name: string;
  readonly value: Value;
  /** The frame that holds the variable. Undefined for a built-in. */
  readonly holder: Frame | undefined;
  /** Where it was bound last, before this event. */
  readonly boundAt: SyntaxNode | undefined;
}

/** An entry in the `__dict__` of a class or an object. */
export interface Member {
  readonly owner: Value;
  /** As it is stored, before any binding. */
  readonly value: Value;
  /** The name or attribute that was assigned, or the name in the `def`. */
  readonly node: SyntaxNode;
  /** Only some paths have set it. */
  readonly isMaybeUnset: boolean;
}

/** `object.name` is read, or `getattr` or `hasattr` does the same. */
export interface AttributeRead extends Happening<"get"> {
  readonly object: Value;
  readonly name: string;
  /** Where the look-up ended. Undefined if it failed, went to `__getattr__`, or ended out of our sight. */
  member: Member | undefined;
  value: Value;
  /** The index behind the last event of the look-up, which may run a getter or a hook. */
  end: number;
}

/** `object.name` is assigned or deleted, or `setattr` does the same. */
export interface AttributeWrite extends Happening<"set" | "unset"> {
  readonly object: Value;
  readonly name: string;
  readonly value: Value;
  /** What the name meant until now: the object's own entry, or one of its class, such as a property. */
  readonly previous: Member | undefined;
  /** It went into the object's own `__dict__`, and not to a setter or a hook. */
  isStored: boolean;
}

/** A list, dict or set is changed in place. */
export interface Change extends Happening<"change"> {
  readonly container: Container;
  /** The method's name. `x[key] = value` is "__setitem__". */
  readonly how: string;
  /** The keys and items that go in. */
  readonly added: readonly Value[];
}

export type Usage =
  /** The value of an expression statement. */
  | "drop"
  | "test"
  | "compare"
  | "operand"
  | "format"
  | "print"
  | "iterate"
  | "subscript"
  | "key"
  | "await"
  | "enter"
  /** A built-in looks at it, as `len` and `isinstance` do. */
  | "inspect"
  /** It is handed to code that we cannot see. */
  | "escape";

/** Something is done with a value, other than calling it, passing it on within the paste or using its attributes. */
export interface Use extends Happening<"use"> {
  readonly how: Usage;
  readonly value: Value;
}

/** An `if`, `while` or conditional expression decides. The node is its condition. */
export interface Branch extends Happening<"branch"> {
  /** Undefined if both ways are followed. */
  readonly isTrue: boolean | undefined;
}

/** A library keeps a function in order to call it later, as `@app.route` does. */
export interface Register extends Happening<"register"> {
  readonly path: string;
  readonly value: Value;
  /** What the library will pass. Undefined where the interpreter follows its calls, as for `singledispatch`. */
  readonly arguments: Arguments | undefined;
}

/** What takes an exception. */
export interface Catcher {
  /** The `except` clause, the item of a `with`, or a call such as `hasattr`. */
  readonly node: SyntaxNode;
  /** It names this exception or its family. `except Exception` hides a mistake as readily as it expects one. */
  readonly isByName: boolean;
}

/** An exception starts here. Its node is the expression on which a traceback would end. */
export interface Failure<Cause extends Problem = Problem> extends Happening<"failure"> {
  readonly problem: Cause;
  /** CPython's last traceback line on this version, or as much of its start as is certain. */
  readonly raises: string;
  /** Undefined if it ends the program, also after a handler has raised it again. */
  catcher: Catcher | undefined;
}

export type Event =
  | ClassStart
  | ClassEnd
  | Define
  | Decorate
  | Call
  | Resume
  | Output
  | Variable
  | AttributeRead
  | AttributeWrite
  | Change
  | Use
  | Branch
  | Register
  | Failure;

export type EventOf<Kind extends Event["kind"], Candidate = Event> = Candidate extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never;
