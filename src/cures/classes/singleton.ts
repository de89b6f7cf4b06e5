import { memberOf, subclassesOf } from "../../interpreter/queries/classes";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { AttributeUse } from "../../python/scopes";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { instanceName } from "../editing/naming";
import { cutStatement, gapAround, indentUnit, insertAtTop, linesOf } from "../editing/statements";
import { insertAt, replace } from "../edits";

/** Makes `__init__` return early on an object that it has already set up. `resets` are its plain assignments. */
export function initialiseOnce(init: FunctionInfo, resets: readonly AttributeUse[]): Cure | undefined {
  const { owner, model } = init;
  const self = init.positional[0]?.name;
  if (!owner || !self) return undefined;
  const isProof = ({ name }: AttributeUse): boolean =>
    !memberOf(owner, name) && model.attributesNamed(name).every(({ node }) => node.scope.function?.name !== "__new__");
  const marker = resets.find(isProof)?.name;
  const name = marker ?? `_${owner.name.toLowerCase()}_ready`;
  // `hasattr` would ask a `__getattr__`, which may answer yes to anything.
  const test = memberOf(owner, "__getattr__") ? `"${name}" in vars(${self})` : `hasattr(${self}, "${name}")`;
  const lines = [`if ${test}:`, `${indentUnit(model.tree)}return`, ...(marker ? [] : [`${self}.${name} = True`])];
  return {
    id: "initialise-once",
    title: "initialise only once",
    summary: `Leave \`__init__\` at once if the object already has ${code(name)}.`,
    assumption: init.parameters.length > 1 ? "the arguments of the first call should stay" : undefined,
    edits: [insertAtTop(init.body, lines)],
  };
}

/** Drops `__new__` and makes the one object below the class. Undefined if anything else could tell. */
export function moduleLevelObject(
  cls: ClassInfo,
  maker: FunctionInfo,
  constructions: readonly SyntaxNode[],
): Cure | undefined {
  const { model, statement, scope } = cls;
  const cache = maker.returnedValues[0]?.child("attribute")?.text ?? "";
  const [declaration] = scope.bindings.get(maker.scope.mangle(cache)) ?? [];
  const isPrivate = model.attributesNamed(declaration?.name ?? "").every(({ node }) => maker.node.contains(node));
  const onlyCaches = maker.body.findAll("expression_statement").length === 1;
  const isSimple = (call: SyntaxNode): boolean => argumentsOf(call).length === 0 && !statement.contains(call);
  if (!declaration || !isPrivate || !onlyCaches || maker.owner !== cls || subclassesOf(cls).length > 0)
    return undefined;
  if (statement.scope !== model.module || constructions.length === 0 || !constructions.every(isSimple))
    return undefined;
  const name = instanceName(cls);
  return {
    id: "module-level-object",
    title: "one object at module level",
    summary: `Drop \`__new__\`, make the object once as ${code(name)}, and use that name everywhere.`,
    edits: [
      cutStatement(declaration.node.statement),
      cutStatement(maker.statement),
      insertAt(linesOf(statement).end, `${gapAround(statement)}${name} = ${cls.name}()\n`),
      ...constructions.map((call) => replace(call, name)),
    ],
  };
}
