import { isReceiverName } from "../../python/class-bodies";
import { isStatement, keywordOf } from "../lexing/lines";
import { patchClass } from "./methods";
import { isDefinition, namesBound, namesUsed, type Statement } from "./outline";
import { type Section, type Source, sourcesOf, statementsOf } from "./sections";

/** One of the programs that a post shows. */
export interface Version {
  readonly sections: readonly Section[];
  /** The source that made it differ from the version before it. */
  readonly change?: Source;
}

/** A part continues the program above it, unless it defines something a second time. Then it starts another version. */
export function findVersions(sources: readonly Source[]): Version[] {
  const hasDefinitions = sources.some(({ statements }) => statements.some(isDefinition));
  let versions: Version[] = [{ sections: [] }];
  for (const source of sources) {
    if (hasDefinitions && isLooseLines(source)) continue;
    const latest = versions.at(-1) as Version;
    if (isWorkaroundCall(source, latest)) continue;
    const patched = patchClass(latest.sections, source);
    const redefined = patched
      ? undefined
      : versions.findLast(({ sections }) => findRedefined(sections, source).length > 0);
    // A method that is added "to make it work" would hide the failure that the post is about.
    const isAnotherVersion = patched && (patched.hasReplaced || source.standing === "works");
    if (isAnotherVersion) versions.push(changedBy(source, patched.program));
    else if (redefined) versions.push(changedBy(source, redefine(redefined.sections, source)));
    else {
      const sections = patched?.program ?? [...latest.sections, whole(source)];
      versions = [...versions.slice(0, -1).map((version) => supply(version, source)), { ...latest, sections }];
    }
  }
  return versions.flatMap(splitOffIllustrations);
}

/** The earlier version's calls may not suit this one, so they only stay if the asker says that the change made it fail. */
function changedBy(change: Source, program: readonly Section[]): Version {
  const withoutCalls = (section: Section): Section =>
    section.source === change
      ? section
      : { ...section, statements: section.statements.filter(({ kind }) => kind !== "action") };
  const sections = change.standing === "fails" ? program : program.map(withoutCalls);
  return { sections: sections.filter(({ statements }) => statements.length > 0), change };
}

function whole(source: Source): Section {
  return { source, statements: source.statements };
}

/** Lines out of a function, or a decorator with nothing under it. They cannot run where they stand. */
function isLooseLines({ statements }: Source): boolean {
  if (statements.some(isDefinition)) return false;
  const lines = statements.flatMap((statement) => statement.lines).filter(isStatement);
  const bound = namesBound(statements);
  const hasReceiver = [...namesUsed(statements)].some(
    (name) => (isReceiverName(name) || name === "super") && !bound.has(name),
  );
  const hasOwnFunction = lines.some((line) => keywordOf(line) === "def" || line.text.includes("lambda"));
  return (
    !hasOwnFunction && (hasReceiver || lines.some((line) => /^(?:return|yield|nonlocal|@)$/.test(keywordOf(line))))
  );
}

/** "It works if I call it like this", after the call that fails. A repair would break that one. */
function isWorkaroundCall({ standing, statements }: Source, { sections }: Version): boolean {
  const isUse = ({ kind }: Statement): boolean => kind === "action" || kind === "assignment";
  const followsUse = statementsOf(sections).some(({ kind }) => kind === "action");
  const followsFailure = sourcesOf(sections).some((one) => one.standing === "fails" || one.errors.length > 0);
  return standing === "works" && statements.every(isUse) && followsUse && followsFailure;
}

function findRedefined(program: readonly Section[], { statements }: Source): Statement[] {
  const defined = namesBound(statements.filter(isDefinition));
  defined.delete("_");
  return statementsOf(program).filter((one) => isDefinition(one) && one.binds.some((name) => defined.has(name)));
}

/** A part that uses its own definitions stands alone, and only borrows. A bare definition takes the old one's place. */
function redefine(program: readonly Section[], source: Source): Section[] {
  const replaced = findRedefined(program, source);
  const own = namesBound(source.statements.filter(isDefinition));
  const usesItsOwn = source.statements.some((statement) =>
    [...namesUsed([statement], true)].some((name) => own.has(name) && !statement.binds.includes(name)),
  );
  const all = statementsOf(program);
  const kept = usesItsOwn ? findNeeded(all, source.statements) : all.filter((one) => !replaced.includes(one));
  const place = usesItsOwn ? all.length : all.indexOf(replaced.at(-1) as Statement);
  const keep = (candidates: readonly Statement[]): Section[] => {
    const wanted = new Set(candidates.filter((one) => kept.includes(one)));
    const sections = program.map((section) => ({
      ...section,
      statements: section.statements.filter((one) => wanted.has(one)),
    }));
    return sections.filter(({ statements }) => statements.length > 0);
  };
  return [...keep(all.slice(0, place)), whole(source), ...keep(all.slice(place))];
}

/** The statements that bind what `users` read and lack, and what those read in turn. */
function findNeeded(available: readonly Statement[], users: readonly Statement[]): Statement[] {
  const own = namesBound(users);
  const wanted = namesUsed(users);
  const needed: Statement[] = [];
  // A set that grows while it is iterated visits what is added.
  for (const name of wanted) {
    const binder = own.has(name) ? undefined : available.findLast(({ binds }) => binds.includes(name));
    if (!binder) continue;
    needed.push(binder);
    for (const used of namesUsed([binder])) wanted.add(used);
  }
  return needed;
}

/** A later part also gives an earlier version the definitions that it lacks. */
function supply(version: Version, source: Source): Version {
  const needed = findNeeded(source.statements, statementsOf(version.sections));
  const statements = source.statements.filter((one) => needed.includes(one));
  return statements.length > 0 ? { ...version, sections: [...version.sections, { source, statements }] } : version;
}

/** Parts that share no name with the rest, and that the asker calls a sketch or says are working, are a program apart. */
function splitOffIllustrations(version: Version): Version[] {
  const groups = groupByNames(version.sections);
  const isIllustration = (group: readonly Section[]): boolean => {
    const standings = sourcesOf(group).map(({ standing }) => standing);
    return !standings.includes("fails") && (standings.includes("sketch") || standings.includes("works"));
  };
  const apart = groups.filter(isIllustration);
  const rest = version.sections.filter((section) => !apart.some((group) => group.includes(section)));
  if (apart.length === 0 || !statementsOf(rest).some(isDefinition)) return [version];
  const changeIn = (sections: readonly Section[]): Source | undefined =>
    sourcesOf(sections).find((one) => one === version.change);
  return [rest, ...apart].map((sections) => ({ sections, change: changeIn(sections) }));
}

/** Sections belong together if one reads a name that the other binds. */
function groupByNames(sections: readonly Section[]): Section[][] {
  const names = new Map(
    sections.map((one) => [one, { bound: namesBound(one.statements), used: namesUsed(one.statements) }]),
  );
  const reads = (user: Section, binder: Section): boolean =>
    [...(names.get(user)?.used ?? [])].some(
      (name) => names.get(binder)?.bound.has(name) && !names.get(user)?.bound.has(name),
    );
  let groups: Section[][] = [];
  for (const section of sections) {
    const linked = groups.filter((group) =>
      group.some((other) => other.source === section.source || reads(section, other) || reads(other, section)),
    );
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), section]];
  }
  return groups.map((group) => sections.filter((section) => group.includes(section)));
}
