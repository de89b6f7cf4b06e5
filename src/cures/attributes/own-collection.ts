import { possibleItemsOf } from "../../interpreter/objects/containers";
import type { SharedCollection } from "../../interpreter/queries/shared-collections";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import type { Binding } from "../../python/scopes";
import { keywordArgument, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { addToInit, firstStatement } from "../editing/initialiser";
import { cutStatement, deleteLine, indentUnit, linesOf, standsAlone } from "../editing/statements";
import { applyEdits, type Edit, insertAt, remove, replace } from "../edits";

/** Moves a class variable's assignment into `__init__`. */
export function createInInit(cls: ClassInfo, binding: Binding): Cure | undefined {
  const { model, scope } = cls;
  const { value } = binding;
  if (!value || model.referencesTo(scope, binding.name).length > 0 || scope.bindings.has("__slots__")) return undefined;
  const annotation = binding.node.parent?.child("type");
  const classNames = value
    .findAll("identifier")
    .filter((name) => name.field !== "attribute" && model.resolve(name).scope === cls.scope);
  const { statement } = binding.node;
  const comment = standsAlone(statement)
    ? model.tree.text.slice(statement.end, model.tree.lineEnd(statement.end)).trimEnd()
    : "";
  const creation = firstStatement((self) => {
    const made = applyEdits(
      model.tree.text,
      classNames.map(({ start }) => insertAt(start, `${self}.`)),
      value,
    );
    return `${self}.${binding.node.text}${annotation ? `: ${annotation.text}` : ""} = ${made.replaceAll("\n", `\n${indentUnit(model.tree)}`)}${comment}`;
  });
  const edits = addToInit(cls, { ...creation, replaces: [statement] });
  return (
    edits && {
      id: "create-in-init",
      title: `create it in ${code("__init__")}`,
      summary: `${code("__init__")} runs once for each object, so each gets its own ${code(binding.node)}.`,
      assumption: `each ${code(cls.name)} should have its own`,
      edits: [...edits, removeDeclaration(statement)],
    }
  );
}

/** For a collection that is meant to be shared. */
export function nameTheClass({ cls, binding, changes }: SharedCollection): Cure | undefined {
  if (changes.some(({ through }) => through.name !== binding.name)) return undefined;
  const objects = new Set(changes.flatMap(({ through }) => through.node.child("object") ?? []));
  return {
    id: "name-the-class",
    title: "name the class",
    summary: `Write ${code(`${cls.path}.${binding.node.text}`)}, so that readers can see that it is shared.`,
    assumption: "sharing it is what you want",
    edits: [...objects].filter(({ type }) => type === "identifier").map((object) => replace(object, cls.path)),
  };
}

/** For a dataclass field whose default is a collection, on its own or as `field(default=...)`. */
export function factoryForField(model: Model, declaration: SyntaxNode, type: string): Cure | undefined {
  const written = declaration.child("right");
  const value = written && (keywordArgument(written, "default") ?? written);
  if (!value) return undefined;
  const emptyMaker = /^(\[\s*\]|\{\s*\})$/.test(value.text) ? type : /^([\w.]+)\(\)$/.exec(value.text)?.[1];
  const argument = `default_factory=${emptyMaker ?? `lambda: ${value.text}`}`;
  const { name, edits } = importName(model, value, "dataclasses", "field");
  const keyword = value.parent?.type === "keyword_argument" ? value.parent : undefined;
  return {
    id: "default-factory",
    title: "a default factory",
    summary: `With ${code("default_factory")}, each object gets a new ${type}.`,
    edits: keyword ? [replace(keyword, argument)] : [...edits, replace(value, `${name}(${argument})`)],
  };
}

/** For a read that hands the class's collection to one object. */
export function copyIt({ cls, binding, container }: SharedCollection, read: SyntaxNode): Cure {
  const isNested = possibleItemsOf(container).some((item) => item.kind === "container" && item.type !== "tuple");
  const deep = isNested ? importName(cls.model, read, "copy", "deepcopy") : undefined;
  return {
    id: "copy-it",
    title: "give each object a copy",
    summary: `Assigning never copies, so ask for a copy of ${code(binding.node)}.`,
    assumption: `each ${code(cls.name)} should have its own`,
    edits: deep ? [...deep.edits, replace(read, `${deep.name}(${read.text})`)] : [insertAt(read.end, ".copy()")],
  };
}

/** Comments above it stay, and no blank line is left at the top of the class. */
function removeDeclaration(statement: SyntaxNode): Edit {
  if (!standsAlone(statement)) return deleteLine(statement);
  const { tree, parent } = statement;
  const own = {
    start: tree.lineStart(statement.start),
    end: Math.min(tree.lineEnd(statement.end) + 1, tree.text.length),
  };
  const lines = linesOf(statement);
  const [first, second] = parent?.children ?? [];
  return first === statement && second && lines.start === own.start && lines.end === own.end
    ? cutStatement(statement)
    : remove(own);
}
