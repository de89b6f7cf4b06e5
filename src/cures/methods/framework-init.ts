import { libraryHookOf } from "../../interpreter/queries/hooks";
import { type Method, methodOf } from "../../interpreter/queries/methods";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, insertAtTop } from "../editing/statements";
import { insertAt, replace } from "../edits";

// For an `__init__` that a framework calls with arguments of its own.

function parentCallsIn({ scope }: Method): SyntaxNode[] {
  return scope.calls.filter((call) => call.child("function")?.child("attribute")?.text === "__init__");
}

export function initToSetUp(init: Method): Cure | undefined {
  const { owner } = init;
  const isOnOffer = libraryHookOf({ name: "setUp", owner }) && !methodOf(owner, "setUp");
  if (!isOnOffer || init.parameters.length > 1) return undefined;
  return {
    id: "set-up",
    title: code("setUp"),
    summary: `Call it ${code("setUp")}, which runs before each test. For work that is needed only once, there is the classmethod ${code("setUpClass")}.`,
    edits: [replace(init.nameNode, "setUp"), ...parentCallsIn(init).map(({ statement }) => deleteLine(statement))],
  };
}

export function passArgumentsToParent(init: Method): Cure | undefined {
  const last = init.parameters.at(-1);
  const [call, ...others] = parentCallsIn(init);
  const isNameTaken = ["args", "kwargs"].some((name) => init.scope.bindings.has(name));
  // Its own parameters would take what the framework passes by position.
  const isAmbiguous =
    init.parameters.length > 1 && (!!libraryHookOf(init) || init.parameters.length > init.positional.length);
  const passesOwn = call && argumentsOf(call).some(({ text }) => text !== "self");
  if (!last || isAmbiguous || isNameTaken || passesOwn || others.length > 0) return undefined;
  const forwarding = "super().__init__(*args, **kwargs)";
  return {
    id: "forward-arguments",
    title: "pass the arguments on",
    summary: `Accept ${code("*args, **kwargs")}, and hand them to the parent with ${code(forwarding)}.`,
    edits: [
      insertAt(last.node.end, ", *args, **kwargs"),
      call ? replace(call, forwarding) : insertAtTop(init.body, [forwarding]),
    ],
  };
}
