// class Theme:
//     GAP = 8
//     class Button:
//         padding = GAP * 2    # name 'GAP' is not defined

import { curesForOuterClass, underAnotherName } from "../../cures/class-bodies/another-name";
import type { Failure, Variable } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { failedReadsOf, type MissingName, missingNames } from "../../interpreter/queries/missing-names";
import { framesOf } from "../../interpreter/trace";
import { failingVersions } from "../../phrases/class-bodies";
import { functionVariableAround, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Binding } from "../../python/scopes";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

/** A class body reads a name that it also binds, and so skips the variable of the function around it. */
interface HiddenVariable {
  readonly variable: Binding;
  readonly read: Variable | Failure;
}

export default {
  id: "enclosing-scope-in-class-body",
  supersedes: ["missing-self"],
  *detect(model): Iterable<Detection> {
    yield* missingNames(model, "in-outer-class").map(inOuterClass);
    for (const cls of model.classes) {
      const hidden = cls.scope.enclosingFunction ? hiddenVariablesOf(cls) : [];
      yield* hidden.map((one) => inEnclosingFunction(cls, one, hidden));
    }
  },
} satisfies Detector;

function inOuterClass(missing: MissingName): Detection {
  const { node, cls, meant, failure } = missing;
  const outer = meant.scope.className ?? "";
  return {
    ...failing(failure),
    node,
    cause: meant.node,
    title: `${code(cls.name)} cannot see ${code(node)} in the class around it`,
    message: `Only functions share their variables with the code nested inside them. The body of ${code(cls.name)} skips the names of ${code(outer)}, and ${code(`${outer}.${node.text}`)} would fail too, since ${code(outer)} is not finished yet.`,
    failsOn: failingVersions(placeOf(cls.model, node)),
    cures: () => curesForOuterClass(missing),
  };
}

function hiddenVariablesOf(cls: ClassInfo): HiddenVariable[] {
  const { model, scope } = cls;
  return scope.references.flatMap((node) => {
    const name = scope.mangle(node.text);
    const variable = scope.bindings.has(name) ? functionVariableAround(cls, name) : undefined;
    if (!variable) return [];
    const outside = traceOf(model)
      .eventsAt(node)
      .find((event): event is Variable => event.kind === "read" && event.holder !== event.frame);
    const isImportedTwice = variable.kind === "import" && outside?.holder;
    const read = failedReadsOf(model).get(node) ?? outside;
    return read && !isImportedTwice ? { variable, read } : [];
  });
}

function inEnclosingFunction(cls: ClassInfo, hidden: HiddenVariable, all: readonly HiddenVariable[]): Detection {
  const { variable, read } = hidden;
  const { node } = read;
  const found = read.kind === "failure" ? "nothing" : read.holder ? "the global one" : "the built-in one";
  return {
    ...judge(hidden),
    node,
    cause: cls.nameNode,
    title: `the body of ${code(cls.name)} hides the variable ${code(node)} of ${code(variable.scope.function?.name ?? "")}`,
    message: `Because the class body assigns to ${code(node)}, Python treats it as the class's own name. It has no value there yet, so Python skips the function, looks at the top level and finds ${found}.`,
    cures: () => [
      underAnotherName(
        cls,
        all.map((one) => one.read.node),
      ),
    ],
  };
}

/** A global in place of a parameter is wrong, unless the caller passed that very object. */
function judge({ variable, read }: HiddenVariable): Verdict {
  if (read.kind === "failure") return failing(read);
  const passed = framesOf(read)
    .find(({ scope }) => scope === variable.scope)
    ?.call?.parameters.get(variable.name);
  const mayBeMeant = read.holder && (!passed?.node || passed.value === read.value);
  return mayBeMeant ? { severity: "advice" } : goingWrong(read);
}
