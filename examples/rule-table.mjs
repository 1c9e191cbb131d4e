// Mean chain lengths under each rule, in the spatial elections of Brill, Delemazure, George, Lackner and Schmidt-Kraepelin
// (Liquid Democracy with Ranked Delegations, AAAI 2022): 500 Gaussian points, 6 neighbours, and a tenth voting.
import { compare } from "popular-branchings";

const [VOTERS, NEIGHBOURS, VOTING] = [500, 6, 0.1];
const elections = Number(process.argv[2] ?? 100);
const PUBLISHED = {
  bfd: "5.09, 1.8",
  minsum: "8.64, 2.66",
  leximax: "17.02, 4.18",
  diffusion: "17.31, 4.31",
};

let state = 20220222;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
const gaussian = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

function spatialElection() {
  const points = Array.from({ length: VOTERS }, (_, at) => ({
    name: `v${at}`,
    x: gaussian(),
    y: gaussian(),
  }));
  const delegations = points.flatMap((own) => {
    if (random() < VOTING) return [{ voter: own.name, delegate: null }];
    const distance = ({ x, y }) => Math.hypot(x - own.x, y - own.y);
    const nearest = points.toSorted((a, b) => distance(a) - distance(b)).slice(1, NEIGHBOURS + 1);
    return nearest.map(({ name }, at) => ({ voter: own.name, delegate: name, rank: at + 1 }));
  });
  return { version: 2, fallback: "abstain", delegations };
}

const runs = [];
while (runs.length < elections)
  runs.push((await compare(spatialElection(), { rule: Object.keys(PUBLISHED) })).rules);
/** The mean over the elections, with its standard error. */
function estimate(at, measure) {
  const values = runs.map((rules) => rules[at][measure]);
  const mean = values.reduce((total, value) => total + value, 0) / elections;
  const variance = values.reduce((total, value) => total + (value - mean) ** 2, 0) / (elections - 1);
  return `${mean.toFixed(2)} ± ${Math.sqrt(variance / elections).toFixed(2)}`.padEnd(15);
}

console.log("rule       longest        mean           published");
Object.entries(PUBLISHED).forEach(([rule, published], at) =>
  console.log(`${rule.padEnd(11)}${estimate(at, "maxLength")}${estimate(at, "meanLength")}${published}`),
);
