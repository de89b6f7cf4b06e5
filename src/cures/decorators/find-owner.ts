import { applicationsOf } from "../../interpreter/queries/decorators";
import type { Layer } from "../../interpreter/queries/layers";
import { callTaking, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addHelper } from "../editing/helpers";
import { freshLocal } from "../editing/naming";
import { nestBody } from "../editing/wrappers";
import { replace } from "../edits";

// Each cure starts from the attribute that the decorator asks for, such as `func.__self__` or `func.im_class`.

/** The whole expression that is meant to give the class. Undefined if the object itself is wanted. */
function classExpressionAt(question: SyntaxNode): SyntaxNode | undefined {
  if (!/self/.test(question.child("attribute")?.text ?? "self")) return question;
  if (question.parent?.child("attribute")?.text === "__class__") return question.parent;
  const call = callTaking(question);
  return call?.child("function")?.text === "type" ? call : undefined;
}

/** In a wrapper, the first argument is the object. */
export function classFromCall({ fn }: Layer, question: SyntaxNode): Cure | undefined {
  const wrapper = question.scope.enclosingFunction;
  const isCallMethod = wrapper?.name === "__call__" && wrapper !== fn;
  const first = wrapper?.parameters[isCallMethod ? 1 : 0];
  const isWrapper = isCallMethod || wrapper?.scope.parent === fn.scope;
  if (!isWrapper || !first || first.kind === "kwargs" || question.type !== "attribute") return undefined;
  const object = first.kind === "varargs" ? `${first.name}[0]` : first.name;
  const text = classExpressionAt(question) === question ? `type(${object})` : object;
  return {
    id: "ask-the-instance",
    title: "use the wrapper's first argument",
    summary: `When a method is called, its object arrives as ${code(object)}, so write ${code(text)}.`,
    edits: [replace(question, text)],
  };
}

/** A function's `__qualname__` holds the name of its class from the start. */
export function classNameFromQualname(question: SyntaxNode): Cure | undefined {
  const name = classExpressionAt(question)?.parent;
  const target = question.child("object");
  if (!target || name?.child("attribute")?.text !== "__name__") return undefined;
  // Before Python 3.12, an f-string cannot hold its own kind of quote.
  const quote = question.closest("string")?.text.endsWith('"') ? "'" : '"';
  const text = `${target.text}.__qualname__.split(${quote}.${quote})[-2]`;
  return {
    id: "qualname",
    title: "read the name from __qualname__",
    summary: `${code("__qualname__")} is the name of the class, a dot, and the name of the function.`,
    edits: [replace(name, text)],
  };
}

const deferredSource = (name: string): string => `class ${name}:
    """Applies a decorator's work as soon as the class exists."""

    def __init__(self, decorate):
        self.decorate = decorate

    def __set_name__(self, owner, name):
        setattr(owner, name, self.decorate(owner))`;

/** Puts off the decorator's whole body until Python calls `__set_name__`, which only the topmost decorator gets. */
export function waitForClass({ fn, uses }: Layer, question: SyntaxNode): Cure | undefined {
  const asked = question.child("attribute")?.text;
  const places = uses.flatMap(({ parent }) =>
    parent && parent.child("attribute")?.text === asked ? [classExpressionAt(parent)] : [],
  );
  const classes = places.flatMap((place) => place ?? []);
  const isTopmost = applicationsOf(fn.model).every(
    ({ call, decoration }) => call.fn !== fn || (decoration?.above.length === 0 && !!decoration.node.scope.class),
  );
  if (
    !asked ||
    !classes[0] ||
    classes.length < places.length ||
    !isTopmost ||
    fn.name === "__init__" ||
    fn.canFallOffEnd
  )
    return undefined;
  const helper = addHelper(fn.model, fn.node, "WhenClassIsBuilt", deferredSource);
  const owner = freshLocal(fn, "owner");
  const name = freshLocal(fn, "decorate");
  const inner = classes.map((place) => replace(place, owner));
  const nested = nestBody(fn, { header: [`def ${name}(${owner}):`], name: `${helper.name}(${name})`, inner });
  return (
    nested && {
      id: "set-name",
      title: "wait for the class with __set_name__",
      summary: `Return an object with ${code("__set_name__")}. Python calls that with the class as soon as it is built, and the decorator's work happens then.`,
      edits: [...helper.edits, nested],
    }
  );
}
