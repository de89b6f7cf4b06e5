// def proxied(cls):
//     class Proxy: ...
//     return Proxy
//
// @proxied
// class Board:
//     SIZE = 8
//
// Board.SIZE    # `Board` is now `Proxy`, which has no `SIZE`

import { forwardClassAttributes, subclassOriginal } from "../../cures/classes/proxy-class";
import { traceOf } from "../../interpreter/interpret";
import { definedMember } from "../../interpreter/objects/members";
import { classOf } from "../../interpreter/objects/types";
import { mayHaveMember } from "../../interpreter/queries/classes";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { layerApplied } from "../../interpreter/queries/layers";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "class-decorator-hides-attributes",
  supersedes: ["instance-attribute-on-class"],
  *detect(model): Iterable<Detection> {
    const failures = traceOf(model).failuresOf("missing-attribute");
    for (const { call, target, result: proxy } of failures[0] ? applicationsOf(model) : []) {
      if (target.kind !== "class" || proxy.kind !== "class" || proxy.mro.includes(target)) continue;
      const layer = layerApplied(model, call);
      for (const failure of failures) {
        const { object, name } = failure.problem;
        if (classOf(object) !== proxy || !mayHaveMember(target, name)) continue;
        const isOnClass = object === proxy;
        const hook =
          isOnClass && definedMember(proxy, "__getattr__")
            ? ` Its ${code("__getattr__")} serves only its instances, never the class itself.`
            : "";
        yield {
          ...failing(failure),
          node: failure.node,
          cause: call.node,
          title: `the new ${code(target.name)} has no ${code(name)}`,
          message: `${code(layer?.fn.name ?? call.node)} returns the class ${code(proxy.name)}, and that is what the name ${code(target.name)} now holds. It does not inherit from the original, so it lacks ${code(name)}.${hook}`,
          cures: () =>
            layer
              ? [subclassOriginal(layer, proxy, target), isOnClass ? forwardClassAttributes(layer, proxy) : undefined]
              : [],
        };
      }
    }
  },
} satisfies Detector;
