import { countUpTo, type SyntaxTree } from "../../python/syntax";
import { type Edit, insertAt } from "../edits";

/** Adds edits that keep the comments of deleted code, each on a line of its own where that code stood. */
export function keepComments(tree: SyntaxTree, edits: readonly Edit[]): Edit[] {
  const { comments, text } = tree;
  const commentsBefore = (offset: number): number => countUpTo(comments, offset - 1, ({ start }) => start);
  return edits.flatMap((edit) => {
    const lost = comments
      .slice(commentsBefore(edit.start), commentsBefore(edit.end))
      // An edit of nothing but a comment is meant: it turns `# @property` back into code.
      .filter(({ start, end }) => end <= edit.end && end - start < text.slice(edit.start, edit.end).trim().length)
      .map(({ start, end }) => text.slice(start, end).trimEnd())
      .filter((comment) => !edits.some((other) => other.text.includes(comment)));
    if (lost.length === 0) return [edit];
    const firstCode = edit.start + text.slice(edit.start, edit.end).search(/\S/);
    const lines = lost.map((comment) => `${tree.indentAt(firstCode)}${comment}\n`).join("");
    return [insertAt(tree.lineStart(edit.start), lines), edit];
  });
}
