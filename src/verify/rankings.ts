import { DIRECT, directOption } from "../election/data/election.js";
import { Links } from "../election/data/links.js";
import type { ObstructionCertificate } from "../election/results/common.js";
import { demand, type Claims } from "./claims.js";

const [NOBODY, ELSEWHERE] = [-1, -2];

/**
 * What the popular branchings of an election with rankings are. A core is a group whose first choices lead round
 * it and never out; its territory is the voters whose first choices can end nowhere else. A branching is popular
 * exactly when everyone takes a first choice, but for one voter of each core, who takes one of their best options
 * out of the territory. Returns flags for the options that this allows.
 */
export function allowedOptions(claims: Claims, cores: readonly (readonly string[])[]): Uint8Array {
  const { first, level, delegate, voter: voterOf, voterCount } = claims.election;
  const firstChoices = new Links(claims.election, (option) => level[option] === 1);
  const territory = new Int32Array(voterCount).fill(NOBODY);
  // A voter's label changes at most twice.
  const changed = new Int32Array(2 * voterCount);
  let changes = 0;
  const label = (voter: number, end: number): void => {
    if (territory[voter] === end || territory[voter] === ELSEWHERE) return;
    territory[voter] = territory[voter] === NOBODY ? end : ELSEWHERE;
    changed[changes++] = voter;
  };

  const members = cores.map((names) => claims.voters(names));
  members.forEach((voters, core) => {
    const isCore = territory[voters[0]] === NOBODY && firstChoices.formClosedCircle(voters);
    demand(isCore, "A core of the certificate is no closed circle of first choices.");
    for (const voter of voters) label(voter, core);
  });
  for (let voter = 0; voter < voterCount; voter++)
    if (level[directOption(claims.election, voter)] === 1) label(voter, ELSEWHERE);
  const inherit = (option: number): void => label(voterOf[option], territory[delegate[option]]);
  for (let next = 0; next < changes; next++) firstChoices.eachOptionTo(changed[next], inherit);
  demand(!territory.includes(NOBODY), "The certificate leaves out a core.");

  const allowed = new Uint8Array(level.length);
  for (let option = 0; option < level.length; option++) if (level[option] === 1) allowed[option] = 1;
  for (const voter of members.flat()) {
    let best = Infinity;
    for (let option = first[voter]; option < first[voter + 1] && level[option] <= best; option++) {
      if (delegate[option] !== DIRECT && territory[delegate[option]] === territory[voter]) continue;
      allowed[option] = 1;
      best = level[option];
    }
  }
  return allowed;
}

/** An obstruction is a closed circle of allowed options: whatever its voters take of them closes a cycle. */
export function checkRankedObstructions(
  claims: Claims,
  obstructions: readonly (readonly string[])[],
  { cores, dependants }: ObstructionCertificate,
): void {
  const { election } = claims;
  demand(
    cores && dependants?.length === obstructions.length,
    "The certificate does not fit the obstructions.",
  );
  const allowed = allowedOptions(claims, cores);
  const links = new Links(election, (option) => allowed[option] === 1);
  const ends = new Set<number>();
  obstructions.forEach((names, index) => {
    const voters = claims.voters([...names, ...dependants[index]]);
    demand(
      names.length > 0 && !ends.has(voters[0]) && links.formClosedCircle(voters),
      `Obstruction ${index + 1} is none.`,
    );
    for (const voter of voters) ends.add(voter);
  });
  allowed.forEach((flag, option) => {
    if (flag && election.delegate[option] === DIRECT) ends.add(election.voter[option]);
  });
  demand(links.leadingTo(ends, () => true).size === election.voterCount, "An obstruction is missing.");
}
