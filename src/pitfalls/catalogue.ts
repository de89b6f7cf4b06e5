import type { Detector } from "./detector";

/** Every `<section>/<id>.ts`. */
export const DETECTORS: readonly Detector[] = Object.values(
  import.meta.glob<Detector>("./*/*.ts", { eager: true, import: "default" }),
);

/** Whether findings with this id only say what Python did, since no pitfall fits. */
export function isFallback(id: string): boolean {
  return DETECTORS.some((detector) => detector.id === id && detector.role === "fallback");
}
