import { memberOf } from "../../interpreter/queries/classes";
import { isReceiverName, outerClassWith, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { type Edit, replace } from "../edits";

/** How to spell a class body's names from some other place. */
interface Spelling {
  /** What stands for the class there: its path, `cls` or `self`. */
  readonly owner: string;
  /** What stands for a `self` or `cls` that the body used. Defaults to `owner`. */
  readonly receiver?: string;
}

/** The edits that let an expression from a class body find the same names once the class exists. */
export function requalify(cls: ClassInfo, node: SyntaxNode, { owner, receiver = owner }: Spelling): Edit[] {
  return readsIn(cls.model, node).flatMap((read) => {
    const isUnbound = cls.model.resolve(read).status === "unbound";
    if (isUnbound && isReceiverName(read)) return [replace(read, receiver)];
    if (isUnbound && namesClass(cls, read)) return [replace(read, cls.path)];
    if (meansMember(cls, read)) return [replace(read, `${owner}.${read.text}`)];
    const outer = isUnbound ? outerClassWith(cls, read.scope.mangle(read.text)) : undefined;
    return outer ? [replace(read, `${outer.path}.${read.text}`)] : [];
  });
}

function namesClass(cls: ClassInfo, { text }: SyntaxNode): boolean {
  return text === cls.name || text === "__class__";
}

/** Whether a bare name reads a variable of this class body, or was meant to and finds nothing. */
function meansMember(cls: ClassInfo, read: SyntaxNode): boolean {
  const { status, scope } = cls.model.resolve(read);
  if (status !== "unbound") return scope === cls.scope;
  const name = read.scope.mangle(read.text);
  const isBoundAbove = cls.scope.bindings.get(name)?.some(({ activeFrom }) => activeFrom <= read.start);
  return !!memberOf(cls, name) && (isBoundAbove || !outerClassWith(cls, name));
}

/** Outside its class, `x.__name` has to be written as Python stored it. */
export function spellOutMangling(node: SyntaxNode): Edit[] {
  return node.findAll("attribute").flatMap((attribute) => {
    const name = attribute.child("attribute");
    return name && name.scope.mangle(name.text) !== name.text ? [replace(name, name.scope.mangle(name.text))] : [];
  });
}

/** How the code straight after `anchor` spells `cls`, which is `anchor` or lies inside it. */
export function pathFrom(anchor: ClassInfo, cls: ClassInfo): string {
  return anchor.name + cls.path.slice(anchor.path.length);
}

/** Like `requalify`, for code that moves to just after the class `anchor`. */
export function requalifyAfter(anchor: ClassInfo, cls: ClassInfo, node: SyntaxNode): Edit[] {
  const path = pathFrom(anchor, cls);
  const names = readsIn(cls.model, node).flatMap((read) => {
    const isUnbound = cls.model.resolve(read).status === "unbound";
    if (isUnbound && (isReceiverName(read) || namesClass(cls, read))) return [replace(read, path)];
    const name = read.scope.mangle(read.text);
    return meansMember(cls, read) && !isLoopVariable(cls, name) ? [replace(read, `${path}.${name}`)] : [];
  });
  return [...names, ...spellOutMangling(node)];
}

/** A loop's variable is scaffolding, which need not end up on the class. */
export function isLoopVariable(cls: ClassInfo, name: string): boolean {
  return cls.scope.bindings.get(name)?.[0]?.node.statement.child("left")?.parent?.type === "for_statement";
}
