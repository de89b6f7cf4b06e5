import type { LibraryResource } from "./format";
import { LIBRARIES } from "./libraries";
import { matchesAny } from "./patterns";

const RESOURCES = LIBRARIES.flatMap(({ resources }) => resources ?? []);

/** The file or connection that one of these calls opens. */
export function resourceOpenedBy(paths: readonly string[]): LibraryResource | undefined {
  return RESOURCES.find((resource) => paths.some((path) => matchesAny(resource.paths, path)));
}
