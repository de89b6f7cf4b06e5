// The last step of `npm run build`: parses every entry and indexes them, so that no question has to wait for that.
import { derivedEntry, listEntryFiles } from "./entries";
import { derivedErrorMeanings } from "./error-meanings";
import { KnowledgeFault } from "./fault";
import { saveDerived } from "./prebuilt";
import { derivedSearchData } from "./search/search-data";

try {
  for (const file of listEntryFiles()) saveDerived(derivedEntry(file));
  saveDerived(derivedSearchData());
  saveDerived(derivedErrorMeanings());
} catch (error) {
  if (!(error instanceof KnowledgeFault)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
