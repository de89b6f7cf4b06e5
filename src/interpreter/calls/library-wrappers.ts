import type { LibraryDecorator } from "../../libraries/format";
import type { SyntaxNode } from "../../python/syntax";
import { runUnseenCode } from "../core/escapes";
import type { Machine } from "../core/machine";
import { cached, copyMetadata, DEFAULT_CACHE_SIZE, libraryFunction } from "../standard/functools";
import { type Arguments, argumentAt, unknown, type Value } from "../values";
import { call } from "./call";

interface AppliedDecorator {
  readonly path: string;
  readonly library: LibraryDecorator;
  /** What the factory was given. */
  readonly settings: Arguments | undefined;
}

/** What a library's decorator puts in a function's place. Undefined if that is nothing whose calls we can follow. */
export function libraryWrapper(
  machine: Machine,
  { path, library: { returns, makes }, settings }: AppliedDecorator,
  decorated: Value,
  node: SyntaxNode,
): Value | undefined {
  if (makes === "cached_property") {
    return { kind: makes, origin: node, wrapped: decorated, attributes: machine.memory.namespace() };
  }
  // Some treat a class in their own way, as `mock.patch` does.
  if (returns === "object" || (decorated.kind === "class" && returns !== "guard")) return undefined;
  // With a `key` of the asker's own, we cannot tell which arguments count as equal.
  if (returns === "cache" && !(settings && argumentAt(settings, 1, "key"))) {
    return cached(machine, path, decorated, node, DEFAULT_CACHE_SIZE);
  }
  const wrapper = libraryFunction(machine, node, path, decorated, (given, site) => {
    const forward = (passed = given): Value =>
      call(machine, decorated, passed, { node: site.node, trigger: "callback" });
    const answerItself = (): Value => {
      if (returns === "retrier") runUnseenCode(machine, [decorated], site.node);
      return unknown(site.node);
    };
    if (returns === "wrapper") return forward();
    if (returns === "injector") return forward({ ...given, hasMorePositional: true, hasMoreKeywords: true });
    return machine.branch(site.node, [() => forward(), answerItself]);
  });
  copyMetadata(machine, decorated, wrapper, node);
  return wrapper;
}
