// @dataclass
// class Van:
//     wheels: int = 4
//     @property
//     def wheels(self): ...    # this property object, not 4, is now the default

import { attachAfterClass, declareInBase, dropField } from "../../cures/properties/field-property";
import { expectsProperty } from "../../intent/dataclasses";
import type { AttributeWrite, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { abstractNamesOf, enforcesAbstractMethods } from "../../interpreter/objects/instances";
import { classValueOf, writesNamed } from "../../interpreter/queries/classes";
import { constructionsOf } from "../../interpreter/queries/objects";
import { accessorOf, type PropertyInfo, propertyOf } from "../../interpreter/queries/properties";
import { failuresOver } from "../../interpreter/queries/uses";
import type { ClassValue, Field } from "../../interpreter/values";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

type Outcome = Verdict & { readonly consequence: string };

export default {
  id: "dataclass-field-shadowed",
  supersedes: ["dataclass-default-order", "abstract-method-not-implemented"],
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("property")) return;
    for (const owner of model.classes) {
      const cls = classValueOf(owner);
      if (!cls?.fields || cls.attributes.get("__init__")?.value.kind !== "library-function") continue;
      for (const field of cls.fields.filter(({ node }) => node.scope === owner.scope)) {
        const property = propertyOf(owner, field.name);
        const nameNode = field.node.child("left");
        if (!nameNode || !property || property.value !== field.default || expectsProperty(property)) continue;
        const isInherited = property.owner !== owner;
        const source = isInherited ? `the class inherits from ${code(property.owner.name)}` : "the class body leaves";
        for (const { consequence, ...verdict } of outcomesOf(model, cls, field, property)) {
          yield {
            ...verdict,
            node: nameNode,
            title: `the property ${code(nameNode)} becomes the field's default`,
            message: `${code("@dataclass")} takes whatever ${source} under ${code(nameNode)} as the default, and that is the property object. ${consequence}`,
            cures: () => [
              isInherited
                ? declareInBase(property, field)
                : (attachAfterClass(property, field) ?? dropField(property, field)),
            ],
          };
        }
      }
    }
  },
} satisfies Detector;

function outcomesOf(model: Model, cls: ClassValue, field: Field, property: PropertyInfo): Outcome[] {
  const trace = traceOf(model);
  const name = code(field.name);
  const fields = cls.fields ?? [];
  const late = trace
    .failuresOf("dataclass-field")
    .find(({ problem }) => problem.reason === "order" && fields.indexOf(problem.field) > fields.indexOf(field));
  if (late) {
    const consequence = `${code(late.problem.field.name)} has no default, so it may not come after it.`;
    return [{ ...failing(late), consequence }];
  }
  const ifMade: Verdict = { severity: "error", condition: `when ${code(`${cls.name}(...)`)} makes an object` };
  const isMade = cls.cls && constructionsOf(cls.cls).length > 0;
  const outcomes = (failures: readonly Failure[], raises: string, consequence: string): Outcome[] => {
    const ifUnused = isMade || cls.subclasses.length > 0 ? [] : [{ ...ifMade, raises }];
    return (failures.length > 0 ? failures.map(failing) : ifUnused).map((verdict) => ({ ...verdict, consequence }));
  };
  if (enforcesAbstractMethods(cls) && abstractNamesOf(cls).includes(field.name)) {
    if (property.owner === cls.cls) return [];
    const failures = trace.failuresOf("abstract-class").filter(({ problem }) => problem.cls === cls);
    const consequence = `An annotation alone does not replace it, so ${code(cls.name)} is still abstract.`;
    return outcomes(failures, "TypeError: Can't instantiate abstract class", consequence);
  }
  if (property.value.kind === "property" && !accessorOf(property.value, "setter")) {
    const failures = trace
      .failuresOf("refused-attribute")
      .filter(({ problem }) => problem.member?.value === property.value);
    const consequence = `The generated ${code("__init__")} also assigns to ${name}, which has no setter.`;
    return outcomes(failures, "AttributeError", consequence);
  }
  // A subclass may well name a working property of its base as a field.
  if (property.owner !== cls.cls) return [];
  const written = field.node.child("right");
  const effect = property.setter ? "the setter receives" : "it is set to";
  const consequence = `So when ${name} is left out, ${effect} the property object${written && property.setter ? `, not ${code(written)}` : ""}.`;
  const omission = writesNamed(model, field.name).find(({ value }) => value === property.value);
  if (omission) return whenLeftOut(model, omission).map((verdict) => ({ ...verdict, consequence }));
  if (isMade || !written) return [{ severity: "advice", consequence }];
  return [{ ...ifMade, condition: `${ifMade.condition} without it`, consequence }];
}

/** The property object is misused somewhere, or the setter refuses it, or it is simply kept. */
function whenLeftOut(model: Model, omission: AttributeWrite): Verdict[] {
  const trace = traceOf(model);
  const setter = trace.events[omission.index + 1];
  const inSetter = trace.failures.filter(
    ({ during, certainty }) => during === setter && certainty === omission.certainty,
  );
  const failures = [...new Set([...inSetter, ...failuresOver(model, omission.value)])];
  return failures.length > 0 ? failures.map(failing) : [{ ...goingWrong(omission), failsAt: omission.node }];
}
