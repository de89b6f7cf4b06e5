import { postpone } from "../../cures/postpone";
import { mayExistUnseen, type Place, placeOf, unboundInBodies } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import { nameError } from "../../python/exceptions";
import { outermostInvocation, runsAsPartOf } from "../../python/execution";
import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import { isNeverRun } from "../../python/reachability";
import { addTo, type SyntaxNode, stringValue } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { dropPrefix, isReadyInBody } from "./shared/drop-prefix";
import { type EarlyRead, findEarlyReads, helperBehind } from "./shared/early-reads";
import { curesForEarlyRead, curesForOwnName, dispatchRegistration } from "./shared/unfinished-class";
import { EAGER_ANNOTATIONS, failingVersions, missingName, whenEvaluated } from "./shared/wording";

export default {
  id: "class-not-yet-defined",
  supersedes: ["class-helper-leaks", "missing-self"],
  *detect(model): Iterable<Detection> {
    if (model.classes.length === 0) return;
    if (model.classes.some(mentionsItself)) yield* inOwnDefinitions(model);
    for (const [cls, nodes] of unboundInBodies(model)) {
      yield* nodes.filter(({ text }) => text === "__class__").map((node) => inDunderClass(cls, node));
    }
    for (const read of model.once(findEarlyReads)) {
      if (read.binding.node === read.cls.nameNode) yield inCalledFunction(read);
    }
  },
} satisfies Detector;

function mentionsItself({ name, statement: { text } }: ClassInfo): boolean {
  return text.indexOf(name) !== text.lastIndexOf(name);
}

function* inOwnDefinitions(model: Model): Iterable<Detection> {
  for (const [cls, nodes] of findOwnNames(model)) {
    const firstAnnotation = nodes.find((node) => model.annotationTiming(node));
    for (const node of nodes) yield inOwnDefinition(cls, node, nodes, firstAnnotation);
  }
  if (!model.tree.text.includes("singledispatchmethod")) return;
  yield* model.tree.ofType("type").flatMap((annotation) => inQuotedRegistration(model, annotation) ?? []);
}

function findOwnNames(model: Model): Map<ClassInfo, SyntaxNode[]> {
  const names = new Set(model.classes.map(({ name }) => name));
  const found = new Map<ClassInfo, SyntaxNode[]>();
  for (const node of model.references) {
    if (!names.has(node.text) || model.resolve(node).status !== "unbound") continue;
    const cls = classBeingDefined(model, node);
    if (!cls || model.annotationTiming(node) === "never" || mayExistUnseen(model, node)) continue;
    if (node.statement.type !== "type_alias_statement" && !isNeverRun(model, node)) addTo(found, cls, node);
  }
  return found;
}

function classBeingDefined(model: Model, node: SyntaxNode): ClassInfo | undefined {
  const types = ["class_definition", "decorated_definition"];
  for (let holder = node.closest(...types); holder; holder = holder.closest(...types)) {
    const cls = model.classAt(holder.child("definition") ?? holder);
    if (cls?.name !== node.text) continue;
    // `class Button(Button)` means an import that the paste left out.
    const extendsNamesake = cls.baseNodes.some(({ text }) => text.split(/[.[]/)[0] === cls.name);
    return !extendsNamesake && runsAsPartOf(model, node.scope, cls.node.scope) ? cls : undefined;
  }
  return undefined;
}

function inOwnDefinition(
  cls: ClassInfo,
  node: SyntaxNode,
  all: readonly SyntaxNode[],
  firstAnnotation: SyntaxNode | undefined,
): Detection {
  const { model } = cls;
  const place = placeOf(model, node);
  const shared = {
    node,
    cause: causeOf(cls, place, firstAnnotation),
    cures: () => curesForOwnName(cls, node, all),
  };
  if (dispatchRegistration(model, node)) return inRegistration(cls, node, all);
  if (model.annotationTiming(node) === "lazily") {
    return {
      ...shared,
      severity: "advice",
      title: `${code(node)} can name itself in an annotation only from Python 3.14`,
      message: `Your Python works annotations out only when something asks for them. Older ones do it at once, before ${code(node)} exists, and raise ${code("NameError")}.`,
      failsOn: EAGER_ANNOTATIONS,
    };
  }
  return {
    ...shared,
    severity: "error",
    title: `${code(node)} does not exist yet`,
    message: `${whenEvaluated(place)} Python creates ${code(node)} only after the last line of its body, so here the name means nothing yet.`,
    raises: missingName(model, node),
    failsOn: failingVersions(place),
  };
}

function inDunderClass(cls: ClassInfo, node: SyntaxNode): Detection {
  return {
    severity: "error",
    node,
    title: `${code(node)} exists only inside methods`,
    message: `${code(node)} stands for the finished class, and Python creates ${code(cls.name)} only after the last line of its body.`,
    raises: nameError(node.text),
    cures: () => [isReadyInBody(cls, node) ? dropPrefix(cls, [node]) : postpone(cls, node, [node])],
  };
}

function inQuotedRegistration(model: Model, { children: [node], scope }: SyntaxNode): Detection | undefined {
  const cls = scope.class;
  if (!cls || !node || (node.text !== cls.name && stringValue(node) !== cls.name)) return undefined;
  const isText = node.type === "string" || model.annotationTiming(node) === "never";
  const isUndefined = isText && resolveName(cls.name, node).status === "unbound";
  return isUndefined && dispatchRegistration(model, node) ? inRegistration(cls, node, [node]) : undefined;
}

function inRegistration(cls: ClassInfo, node: SyntaxNode, all: readonly SyntaxNode[]): Detection {
  return {
    severity: "error",
    node,
    failsAt: dispatchRegistration(cls.model, node)?.node,
    title: `${code(cls.name)} does not exist yet`,
    message: `${code("register")} reads this annotation at once, quoted or not, to learn which type the method is for. Python creates ${code(cls.name)} only after the last line of its body.`,
    raises: cls.model.version >= 14 ? "TypeError" : nameError(cls.name),
    cures: () => curesForOwnName(cls, node, all),
  };
}

/** Each method's defaults are one cause, and so are the annotations. The rest share the class. */
function causeOf(cls: ClassInfo, place: Place, firstAnnotation: SyntaxNode | undefined): SyntaxNode | undefined {
  if (place.kind === "annotation") return firstAnnotation;
  return place.kind === "default" ? place.parameter.node.parent : cls.nameNode;
}

function inCalledFunction(read: EarlyRead): Detection {
  const { node, cls, invocation } = read;
  const { model } = cls;
  const { site } = outermostInvocation(invocation);
  const fn = helperBehind(invocation);
  const starter = site === cls.node ? `Defining ${code(node)}` : `Line ${model.lineOf(site)}`;
  const onward = invocation.caller ? `, which leads to ${code(invocation.fn.name)}` : "";
  const moment = cls.body.contains(site)
    ? `The body of ${code(node)} is still running then, and Python creates the class only after its last line.`
    : `The class has been built by then, but it gets the name ${code(node)} only after that call returns.`;
  return {
    severity: "error",
    node,
    cause: fn.nameNode,
    title: `${code(node)} does not exist yet when ${code(fn.isLambda ? "lambda" : fn.name)} runs`,
    message: `${starter} runs ${code(fn.name)} at once${onward}. ${moment}`,
    // Up to 3.11 Python wraps whatever `__set_name__` raises.
    raises: fn.name === "__set_name__" && model.version <= 11 ? "RuntimeError" : missingName(model, node),
    cures: () => curesForEarlyRead(read),
  };
}
