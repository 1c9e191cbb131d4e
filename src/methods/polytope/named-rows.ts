import { delegationOf, namesOf, type Delegation } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import { spelledName } from "../../election/data/expressions/syntax.js";
import type { PolytopeRow } from "../../election/results/polytope.js";
import { formatFraction } from "../../math/exact/notation.js";
import { signedTerms } from "../../math/lp/writers/layout.js";
import { RELATION_SIGNS } from "../../math/lp/writers/text.js";
import { listed } from "../../runtime/text.js";
import type { FactorRow, PolytopeFactor } from "./product.js";

/** Quotes a name that an expression would misread, so that a row can be given back as an inequality. */
const spelled = (name: string): string =>
  /->|[→#)]|^["'“‘\s]|\s$|\sdirect$/.test(name) ? spelledName(name) : name;

/** "a→b", or "a direct". */
export function arrowText({ voter, delegate, id }: Delegation): string {
  if (delegate === null) return `${spelled(voter)} direct`;
  return `${spelled(voter)}→${spelled(delegate)}${id === undefined ? "" : ` #${spelled(id)}`}`;
}

/** A factor's row with the voters' names, in symbols and in words. */
export function namedRow(election: Election, factor: PolytopeFactor, row: FactorRow): PolytopeRow {
  const { family, relation } = row;
  const terms = row.columns.map((column, at) => ({
    ...delegationOf(election, factor.options[column]),
    coefficient: formatFraction(row.coefficients[at]),
  }));
  const voters = namesOf(election, row.voters ?? row.nodes.map((node) => factor.voters[node]));
  const rhs = formatFraction(row.rhs);
  const left = signedTerms(
    terms.map((term) => `x(${arrowText(term)})`),
    terms.map(({ coefficient }) => coefficient),
  );
  const text = `${left.join(" ")} ${RELATION_SIGNS[relation]} ${rhs}`;
  return { family, text, meaning: meaningOf(election, row, voters, terms), voters, terms, relation, rhs };
}

function meaningOf(
  election: Election,
  { family, relation, rival = [] }: FactorRow,
  voters: readonly string[],
  terms: readonly Delegation[],
): string {
  switch (family) {
    case "choice":
      return `${voters[0]} takes exactly one option.`;
    case "safe-set":
      return `Exactly one of ${listed(voters)} leaves their safe set.`;
    case "direction": {
      const delegates = terms.flatMap(({ voter, delegate }) => (voter === voters[0] && delegate) || []);
      const who = voters.length > 2 ? `one of ${listed(voters.slice(1))}` : voters[1];
      const whom = delegates.length > 1 ? `one of ${listed(delegates)}` : delegates[0];
      return `${voters[0]} delegates to ${whom} exactly when ${who} leaves their safe set.`;
    }
    case "non-negative": {
      const [{ voter, delegate, id }] = terms;
      const option = id === undefined ? "" : ` by the option ${id}`;
      const choice = delegate === null ? "vote directly" : `delegate to ${delegate}${option}`;
      return `${voter} need not ${choice}, and on this facet never does.`;
    }
    case "subset":
      return `${listed(voters)} cannot ${voters.length === 2 ? "delegate to each other" : "all delegate among themselves"}; on this facet just one of them looks outside.`;
    case "rival": {
      const choices = rival.map((option) => arrowText(delegationOf(election, option)));
      return `A rival with ${listed(choices, 20)} does not win the vote; on this facet it ties.`;
    }
    case "hull":
      return relation === "="
        ? `Popularity fixes this sum over the choices of ${listed(voters)}.`
        : `Popularity bounds this sum over the choices of ${listed(voters)}.`;
  }
}
