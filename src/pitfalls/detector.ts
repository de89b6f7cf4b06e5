import type { Cure } from "../cures/cure";
import type { ErrorToExplain } from "../errors/error";
import type { Failure } from "../interpreter/events";
import type { Model } from "../python/model";
import type { SyntaxNode } from "../python/syntax";
import type { VersionRange } from "../python/version";
import type { QuotedErrors } from "./quoted";

/** "error": the code as pasted raises or gives a wrong result. "advice": it works, but there is a trap or a better way. */
export type Severity = "error" | "advice";

/** What a detector reports. Texts are Markdown, with the asker's names passed through `code()`. */
export interface Detection {
  readonly severity: Severity;
  /** The smallest span to point at. */
  readonly node: SyntaxNode;
  /** Detections of one id with the same cause are reported as one. Defaults to `node`. */
  readonly cause?: SyntaxNode;
  /** The interpreter's failure that this explains. Spread `failing(failure)` to set it and the keys that follow from it. */
  readonly failure?: Failure;
  /** False if the code shown does not prove it. Spread `probably(error)` to set it, and say "probably" in the text. */
  readonly isCertain?: boolean;
  /** The quoted error without which this would not be reported. Once a cure is applied, that error is spent. */
  readonly restsOn?: ErrorToExplain;
  /** The expression that raises, if that is not `node`: the line on which a traceback would end. */
  readonly failsAt?: SyntaxNode;
  /** Completes "Line 9: ...". */
  readonly title: string;
  /** What Python does there, in one to three sentences. */
  readonly message: string;
  /** CPython's last traceback line on `model.version`, or only the exception's name if the rest is not certain. */
  readonly raises?: string;
  /** The versions on which it fails. Defaults to all for an error, and to none for advice. */
  readonly failsOn?: VersionRange;
  /** Completes "This happens ...". Defaults to "when `f` is called" inside a function that the paste never uses. */
  readonly condition?: string;
  /** The rewrites, the default first. Undefined entries are cures that do not apply. Only called for a repair. */
  cures(): (Cure | undefined)[];
}

/** The default export of `<section>/<id>.ts`. */
export interface Detector {
  readonly id: string;
  /** Ids that describe only a symptom when this detector reports the same node, cause or failure. */
  readonly supersedes?: readonly string[];
  /** Advice about the asker's own design, which is never raised against code that a repair has changed. */
  readonly judgesDesign?: boolean;
  /**
   * "symptom": other mistakes often bring this one on. "fallback": it names no pitfall, and only says what Python did.
   * These run after the rest, in that order, and leave out the failures that are accounted for by then.
   */
  readonly role?: "symptom" | "fallback";
  detect(model: Model, quoted: QuotedErrors, isAccountedFor: (failure: Failure) => boolean): Iterable<Detection>;
}
