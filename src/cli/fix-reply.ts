import type { FixAnswer } from "../answer/fix";
import { describeFinding, describeLead, describeRepair, splitFindings, summariseFinding } from "../answer/fix-text";
import { describeProof } from "../answer/runs/proof";
import type { Block } from "./terminal";

export function fixReply(answer: FixAnswer): Block[] {
  const { leading, folded } = splitFindings(answer);
  const lead = describeLead(answer);
  const blocks: Block[] = [...(lead ? [lead] : []), ...answer.notes];
  for (const finding of leading) {
    blocks.push(describeFinding(finding));
    if (finding.example) blocks.push("**An example, not your code:**", { code: finding.example });
  }
  if (answer.fixed) blocks.push(`**${describeRepair(answer)}:**`, { code: answer.fixed });
  const proof = describeProof(answer);
  if (proof) blocks.push(proof);
  if (folded.length > 0) {
    blocks.push(["**Also worth knowing**", ...folded.map((finding) => `- ${summariseFinding(finding)}`)].join("\n"));
  }
  return blocks;
}
