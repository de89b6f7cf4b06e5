import { isFreestanding } from "../../intent/receivers";
import { traceOf } from "../../interpreter/interpret";
import { kindOf } from "../../interpreter/queries/functions";
import { isReceiverName } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { replace } from "../edits";
import { moduleFunction } from "./module-function";
import { bindFirst, buildInFunction } from "./pass-class-variables";
import { postpone } from "./postpone";

/** A comprehension, generator or lambda in a class body reads one of the body's names. */
interface InnerRead {
  readonly cls: ClassInfo;
  readonly node: SyntaxNode;
  readonly meant: Binding;
  /** The outermost comprehension, generator or lambda around the read. */
  readonly expression: SyntaxNode;
  /** It runs while the class body does. */
  readonly runsAtOnce: boolean;
}

export function curesForInnerScope(read: InnerRead): (Cure | undefined)[] {
  const { cls, node, meant, expression, runsAtOnce } = read;
  const helper = meant.value && cls.model.functionAt(meant.value);
  const moved = helper && isFreestanding(helper) ? moduleFunction(helper) : undefined;
  if (expression.type === "lambda" && !runsAtOnce) {
    const bound = meant.activeFrom < node.start && !helper ? bindFirst(cls, expression) : undefined;
    return bound && mayRunUnseen(read) ? [bound] : [qualify(read, helper), bound];
  }
  if (helper && kindOf(helper) === "classmethod") return [postpone(cls, node, [node])];
  const built = moved ?? buildInFunction(cls, expression);
  return expression.type === "lambda" && !moved
    ? [bindFirst(cls, expression), built]
    : [built, bindFirst(cls, expression)];
}

/** Code that we cannot see is handed the lambda, and may call it at once, when the class has no name yet. */
function mayRunUnseen({ cls, expression }: InnerRead): boolean {
  const trace = traceOf(cls.model);
  return trace
    .valuesAt(expression)
    .flatMap((lambda) => trace.eventsOn(lambda))
    .some((event) => event.kind === "use" && event.how === "escape" && event.frame.scope === cls.scope);
}

/** By the time that a stored lambda runs, the class exists. */
function qualify({ cls, node }: InnerRead, helper: FunctionInfo | undefined): Cure {
  const first = node.scope.enclosingFunction?.positional[0];
  const isMethod = !!helper && kindOf(helper) === "plain";
  const passesReceiver = isMethod && node.parent?.child("arguments")?.children[0]?.text === first?.name;
  const owner = first && isReceiverName(first.nameNode) && !passesReceiver ? first.name : cls.path;
  return {
    id: "qualify-with-class",
    title: "reach it through the class",
    summary: `Write ${code(`${owner}.${node.text}`)}. The class exists by the time that the lambda is called.`,
    edits: [replace(node, `${owner}.${node.text}`)],
  };
}
