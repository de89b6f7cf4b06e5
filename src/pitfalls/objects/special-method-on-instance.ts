// class Shelf:
//     def __init__(self, books):
//         self.__len__ = books.__len__    # stored on the object
// len(Shelf([]))                          # Python looks only on the class

import { putOnClass } from "../../cures/methods/binders";
import { forwardFromClass } from "../../cures/methods/forward-special-method";
import type { AttributeWrite, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { hasUnknownAncestor } from "../../interpreter/objects/types";
import { readsNamed } from "../../interpreter/queries/classes";
import { assignedExpressionOf } from "../../interpreter/queries/methods";
import { precedes } from "../../interpreter/queries/objects";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { SPECIAL_METHODS } from "../../python/special-methods";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Verdict, verdictOn } from "../failures";
import { probably, type QuotedErrors } from "../quoted";

/** What Python's error says when a class lacks the method. An operator's error names the operator. */
const COMPLAINTS: Readonly<Record<string, RegExp>> = {
  __call__: /not callable/,
  __len__: /has no len/,
  __iter__: /not iterable/,
  __contains__: /not iterable|not a container/,
  __next__: /not an iterator/,
  __getitem__: /not subscriptable|support indexing|__getitem__/,
  __setitem__: /item assignment/,
  __enter__: /context manager|__enter__/,
  __exit__: /context manager|__exit__/,
  __getattr__: /has no attribute/,
};

export default {
  id: "special-method-on-instance",
  supersedes: ["function-on-instance-not-bound"],
  *detect(model, quoted): Iterable<Detection> {
    for (const write of traceOf(model).ofKind("set")) {
      const { object, name, node, value } = write;
      const special = write.isStored && !/^__(init|new|post_init)__$/.test(name) && SPECIAL_METHODS.get(name);
      const type = object.kind === "instance" && value.kind !== "literal" ? object.type : undefined;
      if (!special || !type?.cls || hasUnknownAncestor(type) || isForwarded(type.cls, name)) continue;
      const { cls } = type;
      const verdict = judge(cls, write, quoted);
      if (!verdict) continue;
      const holder = node.child("object");
      const takesSelf = value.kind === "function" && value.fn.positional[0]?.name === "self";
      yield {
        ...verdict,
        node,
        title: `Python does not look for ${code(name)} on the object`,
        message: `For ${code(special.calledFor)}, Python looks up ${code(name)} on the class, and skips the object's own attributes. This one is stored on the object, so only a call by name finds it. Define it in ${code(cls.name)}.`,
        cures: () => [
          forwardFromClass(cls, write, assignedExpressionOf(write)),
          holder && takesSelf && !node.scope.function ? putOnClass(holder, cls.name) : undefined,
        ],
      };
    }
  },
} satisfies Detector;

/** The class's own method of that name passes the work on to the object's. */
function isForwarded(cls: ClassInfo, name: string): boolean {
  return cls.methods.some((fn) => fn.name === name && mentions(fn.body, name));
}

function judge(cls: ClassInfo, write: AttributeWrite, quoted: QuotedErrors): Verdict | undefined {
  const sign = traceOf(cls.model)
    .eventsOn(write.object)
    .find((event) => precedes(write, event) && !event.trial && missesMethod(event, write.name));
  if (sign) return verdictOn(sign);
  const error = quoted.find(({ text }) => text.includes(cls.name) && complainsOf(text, write.name));
  if (error) return probably(error);
  return readsNamed(cls.model, write.name).some(({ object }) => object === write.object)
    ? undefined
    : { severity: "advice" };
}

function missesMethod(event: Event, name: string): boolean {
  if (event.kind === "failure") return !event.catcher?.isByName && complainsOf(event.raises, name);
  if (event.kind !== "use") return false;
  const isShown = event.how === "print" || event.how === "format" || /^(str|repr)\(/.test(event.node.text);
  return isShown && (name === "__str__" || name === "__repr__");
}

function complainsOf(error: string, name: string): boolean {
  const operator = SPECIAL_METHODS.get(name)?.operator;
  if (!operator) return !!COMPLAINTS[name]?.test(error);
  return error.includes(`for ${operator}:`) || error.includes(`'${operator}' not supported`);
}
