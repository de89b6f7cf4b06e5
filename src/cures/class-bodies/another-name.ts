import { isFreestanding } from "../../intent/receivers";
import { type MissingName, peersOf } from "../../interpreter/queries/missing-names";
import { outermostClass, placeOf, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertBeforeDefinition } from "../editing/move-statements";
import { freshName } from "../editing/naming";
import { indentOf, insertAbove } from "../editing/statements";
import { replace } from "../edits";
import { moduleFunction } from "./module-function";
import { postpone } from "./postpone";
import { futureAnnotations, quotedAnnotation } from "./quoted-annotation";

/** The cures for a nested class that reads a name of the class around it. */
export function curesForOuterClass(missing: MissingName): (Cure | undefined)[] {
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

/** Gives each variable of the function a second name, which the class body does not bind. */
export function underAnotherName(cls: ClassInfo, reads: readonly SyntaxNode[]): Cure {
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
