import { isInertBase } from "../objects/types";
import { type ClassValue, pathOf } from "../values";

/** Outside classes that learners often extend, and that put no data of their own on a subclass. */
const PLAIN_BASES = [
  /^builtins\.(?!type$)\w+$/,
  /^(abc\.ABC|typing\.Generic|threading\.Thread|multiprocessing\.Process|html\.parser\.HTMLParser|unittest\.TestCase)$/,
  /^collections\.(abc\.\w+|User\w+|OrderedDict|defaultdict|deque|Counter)$/,
  /^(tkinter(\.ttk)?\.\w+|turtle\.Turtle|pygame\.sprite\.Sprite|discord\.ext\.commands\.Cog)$/,
];

/** Those of their properties and methods that a learner may also choose as the name of an attribute. */
const INHERITED_NAMES = [
  [/Error$|Exception$/, /^(args|errno|strerror|filename|name|msg|reason|path|obj)$/],
  [/\.(Thread|Process)$/, /^(name|daemon|ident|pid|start|run)$/],
  [/^tkinter/, /^(size|config|title|state|frame|grid|keys|focus|geometry|place|update)$/],
  [/^turtle/, /^(speed|color|shape|pos|position|heading|width|screen|pen|distance)$/],
  [/^pygame/, /^(image|rect|layer|groups|alive)$/],
  [/^(builtins|collections)\./, /^(count|index|items|keys|values|title)$/],
  [/\.(TestCase|Cog)$/, /^(id|maxDiff|longMessage|description)$/],
] as const;

/** No base, metaclass or decorator turns the class's names into something else, as a model or a form does. */
export function hasOnlyPlainBases(cls: ClassValue | undefined): boolean {
  const isPlain = (path: string): boolean => PLAIN_BASES.some((pattern) => pattern.test(path));
  return (
    !!cls &&
    !cls.metaclass &&
    cls.mro.every((base) =>
      base.kind === "class" ? !base.attributes.isOpen : isInertBase(base) || isPlain(pathOf(base) ?? ""),
    )
  );
}

/** Whether a name that the paste's own classes lack is missing from their outside bases too. */
export function isPlainlyMissing(cls: ClassValue, name: string): boolean {
  const mayHave = (path: string): boolean =>
    INHERITED_NAMES.some(([bases, names]) => bases.test(path) && names.test(name));
  return hasOnlyPlainBases(cls) && !name.startsWith("_") && !cls.mro.some((base) => mayHave(pathOf(base) ?? ""));
}
