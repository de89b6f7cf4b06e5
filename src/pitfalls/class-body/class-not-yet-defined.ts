// class Temp:
//     def __init__(self, degrees): ...
//     FREEZING = Temp(0)    # name 'Temp' is not defined

import { dropPrefix, isReadyInBody } from "../../cures/class-bodies/drop-prefix";
import { curesForEarlyRead, curesForOwnName } from "../../cures/class-bodies/own-name";
import { postpone } from "../../cures/class-bodies/postpone";
import {
  type EarlyRead,
  earlyReadsOf,
  helperBehind,
  postponedOwnNames,
  registrationReading,
} from "../../interpreter/queries/early-reads";
import { type BodyMiss, failedReadsOf, missesInBodies } from "../../interpreter/queries/missing-names";
import { EAGER_ANNOTATIONS, failingVersions, whenEvaluated } from "../../phrases/class-bodies";
import { placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { nameError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { addTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "class-not-yet-defined",
  supersedes: ["class-helper-leaks", "missing-self"],
  *detect(model): Iterable<Detection> {
    const inDefinitions = new Map<ClassInfo, SyntaxNode[]>();
    for (const read of earlyReadsOf(model)) {
      const helper = helperBehind(read);
      if (read.ownClass && helper) yield inCalledFunction(read.ownClass, read, helper);
      else if (read.ownClass) addTo(inDefinitions, read.ownClass, read.node);
    }
    for (const cls of model.classes) {
      const all = [...(inDefinitions.get(cls) ?? []), ...postponedOwnNames(cls)];
      const unquoted = all.filter(({ type }) => type === "identifier").sort((one, other) => one.start - other.start);
      yield* all.flatMap((node) => inOwnDefinition(cls, node, unquoted) ?? []);
    }
    yield* missesInBodies(model).flatMap((miss) => (miss.node.text === "__class__" ? inDunderClass(miss) : []));
  },
} satisfies Detector;

function inOwnDefinition(cls: ClassInfo, node: SyntaxNode, all: readonly SyntaxNode[]): Detection | undefined {
  const { model } = cls;
  const place = placeOf(model, node);
  const failure = failedReadsOf(model).get(node);
  const registration = registrationReading(model, node);
  // Each method's defaults are one cause, and so are the annotations. The rest share the class.
  const ownCause = place.kind === "default" ? place.parameter.node.parent : cls.nameNode;
  const common = {
    node,
    cause: place.kind === "annotation" ? all.find((one) => model.annotationTiming(one)) : ownCause,
    title: `${code(cls.name)} does not exist yet`,
    cures: () => curesForOwnName(cls, node, all),
  };
  const notYet = `Python creates ${code(cls.name)} only after the last line of its body`;
  if (registration) {
    const raises = model.version >= 14 ? "TypeError" : nameError(cls.name);
    return {
      ...common,
      ...(failure ? failing(failure) : { severity: "error", failsAt: registration.node, raises }),
      cause: node,
      message: `${code("register")} reads this annotation at once, quoted or not, to learn which type the method is for. ${notYet}.`,
    };
  }
  if (failure) {
    const message = `${whenEvaluated(place)} ${notYet}, so here the name means nothing yet.`;
    return { ...common, ...failing(failure), message, failsOn: failingVersions(place) };
  }
  if (node.type === "string" || model.annotationTiming(node) === "never") return undefined;
  if (node.statement.type === "type_alias_statement") return undefined;
  return {
    ...common,
    severity: "advice",
    title: `${code(node)} can name itself in an annotation only from Python 3.14`,
    message: `Your Python works annotations out only when something asks for them. Older ones do it at once, before ${code(node)} exists, and raise ${code("NameError")}.`,
    failsOn: EAGER_ANNOTATIONS,
  };
}

function inDunderClass({ cls, node, failure }: BodyMiss): Detection {
  return {
    ...failing(failure),
    node,
    title: `${code(node)} exists only inside methods`,
    message: `${code(node)} stands for the finished class, and Python creates ${code(cls.name)} only after the last line of its body.`,
    cures: () => [isReadyInBody(cls, node) ? dropPrefix(cls, [node]) : postpone(cls, node, [node])],
  };
}

function inCalledFunction(cls: ClassInfo, read: EarlyRead, helper: FunctionInfo): Detection {
  const { node, site, calls, failure, isDuringBody } = read;
  const starter =
    !isDuringBody && site.type !== "decorator" ? `Defining ${code(node)}` : `Line ${cls.model.lineOf(site)}`;
  const onward = calls.length > 1 ? `, which leads to ${code(calls.at(-1)?.fn?.name ?? "")}` : "";
  const moment = isDuringBody
    ? `The body of ${code(node)} is still running then, and Python creates the class only after its last line.`
    : `The class has been built by then, but it gets the name ${code(node)} only after that call returns.`;
  return {
    ...failing(failure),
    node,
    cause: helper.nameNode,
    title: `${code(node)} does not exist yet when ${code(helper.isLambda ? "lambda" : helper.name)} runs`,
    message: `${starter} runs ${code(helper.name)} at once${onward}. ${moment}`,
    // Up to 3.11 Python wraps whatever `__set_name__` raises.
    raises: helper.name === "__set_name__" && cls.model.version <= 11 ? "RuntimeError" : failure.raises,
    cures: () => curesForEarlyRead(cls, read, helper),
  };
}
