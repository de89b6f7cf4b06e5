// @repeat      # `repeat(times=2)` makes the decorator, so `greet` lands in `times`
// def greet(): ...
//
// @logged()    # `logged(func)` is the decorator, and is called before there is a function
// def leave(): ...

import { type Application, applicationsOf, isUnknownDecorator, libraryOf } from "../../interpreter/queries/decorators";
import type { Model } from "../../python/model";
import type { Detection, Detector } from "../detector";
import type { QuotedErrors } from "../quoted";
import { libraryCalled, libraryUncalled } from "./decorator-parentheses/library-decorator";
import { decoratorCalled, layersMerged, middleLayerMissing } from "./decorator-parentheses/missing-layer";
import { contextManagerUncalled, factoryUncalled, wrongParameters } from "./decorator-parentheses/uncalled-factory";
import { unknownCalled, unknownUncalled } from "./decorator-parentheses/unknown-decorator";

export default {
  id: "decorator-parentheses",
  *detect(model, quoted): Iterable<Detection> {
    for (const application of applicationsOf(model)) {
      const detection = application.factoryCall
        ? misuseWithCall(model, application, quoted)
        : misuseWithoutCall(model, application, quoted);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function misuseWithCall(model: Model, application: Application, quoted: QuotedErrors): Detection | undefined {
  const { decoration } = application;
  if (!decoration) return decoratorCalled(model, application);
  if (isUnknownDecorator(application)) return unknownCalled(decoration, quoted);
  return (
    decoratorCalled(model, application) ??
    middleLayerMissing(model, application) ??
    layersMerged(model, application) ??
    libraryCalled(application, decoration)
  );
}

function misuseWithoutCall(model: Model, application: Application, quoted: QuotedErrors): Detection | undefined {
  const { decoration } = application;
  if (!decoration) return factoryUncalled(model, application);
  // Many a decorator that takes both forms today wanted its parentheses in an older version.
  const isInDoubt = isUnknownDecorator(application) || libraryOf(decoration)?.usage === "either";
  if (isInDoubt) return unknownUncalled(decoration, quoted);
  return (
    factoryUncalled(model, application) ??
    libraryUncalled(application, decoration, quoted) ??
    contextManagerUncalled(application, decoration) ??
    wrongParameters(application, decoration)
  );
}
