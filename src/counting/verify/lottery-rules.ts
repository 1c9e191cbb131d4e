import { votingWeights } from "../../election/data/branching.js";
import { drawBranching } from "../../election/data/draw.js";
import { evenPrices } from "../data/even-prices.js";
import { pricesOf } from "../../election/data/objectives.js";
import { marginalsOf, massesOf } from "../../election/data/parts.js";
import type { QuestionResult } from "../results/count.js";
import { allowedBy } from "../../verify/allowed.js";
import { provesGoal } from "../../verify/trees.js";
import { demand, reject, type Claims } from "../../verify/claims.js";
import { checkEven, splitWeights } from "../../verify/even.js";
import { checkLocalObstructions } from "../../verify/local-obstructions.js";
import { checkPopular } from "../../verify/lottery-bounds.js";
import { readMarginals } from "../../verify/marginals.js";
import { readLottery } from "../../verify/parts.js";
import type { Derived } from "./derived.js";

export function byEven(claims: Claims, { marginals = [], certificate = {} }: QuestionResult): Derived {
  demand(certificate.even, "The even count has no certificate.");
  const x = readMarginals(claims, marginals);
  checkPopular(claims, x, certificate.weightedSets ?? [], "split");
  checkEven(claims, x, evenPrices(claims.election), certificate.even);
  claims.checked.push(
    "no popular split has better ranks or nearer delegates",
    "none that is as good is more even",
  );
  return { weights: splitWeights(claims, x, certificate.circling ?? []) };
}

export function byPopular(claims: Claims, result: QuestionResult): Derived {
  const { election } = claims;
  const { certificate = {}, seed } = result;
  const branching = result.branching && claims.branching(result.branching);
  const lottery = result.parts && readLottery(claims, result.parts);
  const x = lottery
    ? marginalsOf(election, lottery.parts)
    : massesOf(election, branching ?? new Int32Array());
  checkPopular(claims, x, certificate.weightedSets ?? [], lottery ? "lottery" : "branching");
  const allowed =
    allowedBy(claims, { lottery: certificate.lottery }, branching) ??
    reject("The certificate has no lottery for the bounds.");
  if (lottery && seed !== undefined) {
    demand(
      drawBranching(election, lottery.parts, seed).every((option, voter) => option === branching?.[voter]),
      "The seed draws another branching.",
    );
    claims.checked.push("the seed draws this branching");
  }
  const claim = lottery ? "no branching is popular" : "no popular branching has a lower sum of ranks";
  if (lottery && certificate.obstructions) checkLocalObstructions(claims, certificate.obstructions);
  const best = branching && !lottery ? { ...pricesOf(election, "rank"), branching } : undefined;
  const hasProof = Boolean(certificate.dual ?? certificate.cases);
  demand(
    !hasProof || provesGoal(claims, certificate, { open: allowed.flags, best }, branching),
    `The certificate does not prove that ${claim}.`,
  );
  (hasProof || (lottery && certificate.obstructions?.length) ? claims.checked : claims.unchecked).push(claim);
  return {
    weights: branching ? votingWeights(election, branching) : (lottery?.weights ?? []),
    open: allowed.flags,
  };
}
