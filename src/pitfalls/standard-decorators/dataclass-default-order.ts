// @dataclass
// class Box:
//     size: int = 1
//     label: str    # non-default argument 'label' follows default argument

import { isRequired, keywordOnly, positionalFieldsOf, requiredFirst } from "../../cures/classes/dataclass-fields";
import { traceOf } from "../../interpreter/interpret";
import { classValueOf } from "../../interpreter/queries/classes";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "dataclass-default-order",
  *detect(model): Iterable<Detection> {
    for (const failure of traceOf(model).failuresOf("dataclass-field")) {
      const { reason, field } = failure.problem;
      const decorated = failure.during?.arguments.positional[0]?.value;
      const owner = decorated?.kind === "class" ? decorated.cls : undefined;
      const cls = owner && classValueOf(owner);
      if (reason !== "order" || !cls) continue;
      const fields = positionalFieldsOf(cls);
      // A property that is taken for a default has another id.
      const optional = fields
        .slice(0, fields.indexOf(field))
        .find((one) => !isRequired(one) && !one.default?.kind.endsWith("property"));
      if (!optional) continue;
      const source = optional.node.scope.class;
      const isInherited = source && source !== owner;
      const order = isInherited ? `in order, starting with those of ${code(source.name)}` : "in order";
      const remedy = isInherited
        ? ` Give ${code(field.name)} a default too, or from Python 3.10 use ${code("kw_only=True")}.`
        : "";
      yield {
        ...failing(failure),
        node: field.node.child("left") ?? field.node,
        cause: field.node,
        title: `${code(field.name)} has no default, and comes after ${code(optional.name)}, which has one`,
        message: `${code("@dataclass")} makes the fields the parameters of ${code("__init__")}, ${order}. As in any function, a required parameter cannot follow an optional one.${remedy}`,
        cures: () => [requiredFirst(owner, cls), keywordOnly(owner, cls)],
      };
    }
  },
} satisfies Detector;
