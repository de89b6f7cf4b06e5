import type { Cure } from "../../cures/cure";
import { replace } from "../../cures/edits";
import { moduleFunction } from "../../cures/module-function";
import { insertBeforeDefinition } from "../../cures/move-statements";
import { freshName } from "../../cures/naming";
import { postpone } from "../../cures/postpone";
import { futureAnnotations, quotedAnnotation } from "../../cures/quoted-annotation";
import { indentOf, insertAbove } from "../../cures/statements";
import { isFreestanding, outermostClass, placeOf, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { nameError } from "../../python/exceptions";
import type { Binding } from "../../python/scopes";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type MissingName, missingNames, peersOf, shadowsFunctionVariable } from "./shared/missing-names";
import { failingVersions, missingName } from "./shared/wording";

export default {
  id: "enclosing-scope-in-class-body",
  supersedes: ["missing-self"],
  *detect(model): Iterable<Detection> {
    yield* missingNames(model, "in-outer-class").map(inOuterClass);
    for (const cls of model.classes) {
      for (const node of cls.scope.enclosingFunction ? cls.scope.references : []) {
        const variable = hiddenVariable(cls, node);
        if (variable) yield inEnclosingFunction(cls, node, variable);
      }
    }
  },
} satisfies Detector;

function inOuterClass(missing: MissingName): Detection {
  const { node, cls, meant } = missing;
  const outer = meant.scope.className ?? "";
  return {
    severity: "error",
    node,
    cause: meant.node,
    title: `${code(cls.name)} cannot see ${code(node)} in the class around it`,
    message: `Only functions share their variables with the code nested inside them. The body of ${code(cls.name)} skips the names of ${code(outer)}, and ${code(`${outer}.${node.text}`)} would fail too, since ${code(outer)} is not finished yet.`,
    raises: missingName(cls.model, node),
    failsOn: failingVersions(placeOf(cls.model, node)),
    cures: () => curesForOuterClass(missing),
  };
}

function curesForOuterClass(missing: MissingName): (Cure | undefined)[] {
  const { node, cls, meant } = missing;
  const { model } = cls;
  const peers = peersOf(missing);
  if (placeOf(model, node).kind === "annotation") {
    return [quotedAnnotation(peers.filter((peer) => model.annotationTiming(peer))), futureAnnotations(model)];
  }
  let anchor = cls;
  while (anchor.scope.parent?.class && anchor.scope.parent !== meant.scope) anchor = anchor.scope.parent.class;
  const helper = meant.value && model.functionAt(meant.value);
  return [
    helper && isFreestanding(helper) ? moduleFunction(helper) : undefined,
    postpone(anchor, node, peersOf(missing, false)),
    hoist(cls, meant, peers),
  ];
}

/** Gives the value a name above both classes, where each of them can see it. */
function hoist(cls: ClassInfo, { node, kind, value, scope }: Binding, uses: readonly SyntaxNode[]): Cure | undefined {
  const { model } = cls;
  if (kind !== "assignment" || !value || scope.bindings.get(scope.mangle(node.text))?.length !== 1) return undefined;
  if (readsIn(model, value).some((read) => model.resolve(read).scope === scope)) return undefined;
  const { statement } = outermostClass(cls);
  const name = outerName(cls, node.text);
  return {
    id: "another-name",
    title: "bind it under another name",
    summary: `Put the value in ${code(name)}, above the classes, where both of them can see it.`,
    edits: [
      insertBeforeDefinition(statement, `${indentOf(statement)}${name} = ${value.text}\n`),
      ...[value, ...uses].map((use) => replace(use, name)),
    ],
  };
}

/** The function's variable that this read would find, if the class body did not bind the same name. */
function hiddenVariable(cls: ClassInfo, node: SyntaxNode): Binding | undefined {
  const { model, scope } = cls;
  const name = scope.mangle(node.text);
  if (!scope.bindings.has(name) || model.resolve(node).scope === scope) return undefined;
  if ((model.annotationTiming(node) ?? "at-once") !== "at-once") return undefined;
  const variable = shadowsFunctionVariable(cls, name);
  const isImportedTwice = variable?.kind === "import" && model.resolve(node).status === "bound";
  return isImportedTwice || (model.hasStarImport && model.resolve(node).status === "unbound") ? undefined : variable;
}

function inEnclosingFunction(cls: ClassInfo, node: SyntaxNode, variable: Binding): Detection {
  const { model } = cls;
  const { status } = model.resolve(node);
  const fn = variable.scope.function;
  const found = { unbound: "finds nothing", builtin: "finds the built-in one", bound: "finds the global one" }[status];
  const calls = fn ? model.callsOf(fn) : [];
  const getsGlobal = calls.every((call) =>
    argumentsOf(call).some((one) => (one.child("value") ?? one).text === node.text),
  );
  const mayBeMeant = status === "bound" && (variable.kind !== "parameter" || getsGlobal);
  return {
    severity: mayBeMeant ? "advice" : "error",
    node,
    cause: cls.nameNode,
    title: `the body of ${code(cls.name)} hides the variable ${code(node)} of ${code(fn?.name ?? "")}`,
    message: `Because the class body assigns to ${code(node)}, Python treats it as the class's own name. It has no value there yet, so Python skips the function, looks at the top level and ${found}.`,
    raises: status === "unbound" ? nameError(cls.scope.mangle(node.text)) : undefined,
    cures: () => [underAnotherName(cls)],
  };
}

function underAnotherName(cls: ClassInfo): Cure {
  const reads = cls.scope.references.filter((node) => hiddenVariable(cls, node));
  const aliasOf = (name: string): string => outerName(cls, name);
  const lines = [...new Set(reads.map(({ text }) => `${aliasOf(text)} = ${text}`))];
  const rewritten = reads.map((read) => {
    const { parent, text } = read;
    const isUpdate = parent?.type === "augmented_assignment" && read.field === "left";
    return isUpdate ? insertAbove(read.statement, [`${text} = ${aliasOf(text)}`]) : replace(read, aliasOf(text));
  });
  return {
    id: "another-name",
    title: "bind it under another name",
    summary: `Write ${code(lines[0] ?? "")} above the class and read the new name in the body, where nothing hides it.`,
    edits: [insertAbove(outermostClass(cls).statement, lines), ...rewritten],
  };
}

function outerName({ model }: ClassInfo, name: string): string {
  const stem = name.replace(/^_+/, "");
  return freshName(model, `_${stem}`, `outer_${stem}`);
}
