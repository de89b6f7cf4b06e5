import type { Detector } from "./detector";

/** Every `<section>/<id>.ts`. */
export const DETECTORS: readonly Detector[] = Object.values(
  import.meta.glob<Detector>("./*/*.ts", { eager: true, import: "default" }),
);
