import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import { containerOf } from "../objects/containers";
import { bool, int, unknown, type Value } from "../values";

/** The constants by which a program switches code off. */
export function standardConstant(machine: Machine, path: string, node: SyntaxNode): Value | undefined {
  switch (path) {
    case "typing.TYPE_CHECKING":
      return bool(node, false);
    case "sys.version_info": {
      const version = containerOf(
        machine,
        node,
        "tuple",
        [int(node, 3), int(node, machine.model.version)],
        unknown(node),
      );
      return { ...version, isLookalike: true };
    }
    default:
      return undefined;
  }
}
