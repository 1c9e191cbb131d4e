import { delegationKey } from "../../election/data/delegations.js";
import type { Coordinate, PolytopeRow } from "../../election/results/polytope.js";
import { fractionValue, toNumber } from "../../math/exact/notation.js";
import { equal, multiply, sum, type Rational } from "../../math/exact/rational.js";

export type Vector = readonly number[];

/** A factor as it is seen. A place has x to the right, y downwards and z towards the eye, and lies within 1 of 0. */
export interface View {
  readonly places: readonly Vector[];
  readonly edges: readonly { readonly ends: readonly [number, number]; readonly isHidden: boolean }[];
  readonly facets: readonly FacetView[];
}

export interface FacetView {
  /** Its vertices, in order round it. */
  readonly corners: readonly number[];
  readonly centre: Vector;
  /** How squarely it faces the eye: from 1 down to −1, and negative at the back. */
  readonly facing: number;
}

const TURNS = 24;

const dot = (a: Vector, b: Vector): number => a.reduce((total, entry, at) => total + entry * b[at], 0);
const length = (a: Vector): number => Math.sqrt(dot(a, a));
const scaled = (a: Vector, factor: number): Vector => a.map((entry) => entry * factor);
const minus = (a: Vector, b: Vector): Vector => a.map((entry, at) => entry - b[at]);
const mean = (points: readonly Vector[]): Vector =>
  points[0].map((_, at) => points.reduce((total, point) => total + point[at], 0) / points.length);
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** A polytope of dimension 2 or 3 in its true proportions, from the side on which the least of it overlaps. */
export function viewOf(
  vertices: readonly (readonly Coordinate[])[],
  facets: readonly PolytopeRow[],
  dimension: number,
): View {
  const points = vertices.map(
    (vertex) => new Map(vertex.map((entry) => [delegationKey(entry), fractionValue(entry.probability)])),
  );
  const incidence = facets.map(({ terms, rhs }) => {
    const valueAt = (point: Map<string, Rational>): Rational =>
      sum(
        terms.map((term) => multiply(fractionValue(term.coefficient), point.get(delegationKey(term)) ?? 0)),
      );
    return Array.from(points.keys()).filter((vertex) => equal(valueAt(points[vertex]), fractionValue(rhs)));
  });
  const places = inOwnSpace(points, dimension);
  const views: View[] = [];
  for (let turn = 0; turn < TURNS; turn++) {
    for (let tilt = 0; tilt < (dimension === 2 ? 1 : TURNS / 2); tilt++) {
      const angles = [turn, tilt].map((steps) => (2 * Math.PI * steps) / TURNS);
      const turned = places.map((place) => rotated(place, angles[0], angles[1]));
      views.push(dimension === 2 ? polygonView(turned, incidence) : solidView(turned, incidence));
    }
  }
  const scores = views.map(dimension === 2 ? uprightness : clarity);
  return views[scores.indexOf(Math.max(...scores))];
}

/** Coordinates in an orthonormal basis of the affine hull, by Gram and Schmidt. */
function inOwnSpace(points: readonly Map<string, Rational>[], dimension: number): Vector[] {
  const keys = [...new Set(points.flatMap((point) => [...point.keys()]))];
  const floats = points.map((point) => keys.map((key) => toNumber(point.get(key) ?? 0)));
  const centre = mean(floats);
  const centred = floats.map((point) => minus(point, centre));
  const basis: Vector[] = [];
  for (let rests = centred; basis.length < dimension;) {
    const longest = rests.reduce((a, b) => (length(b) > length(a) ? b : a));
    const axis = scaled(longest, 1 / length(longest));
    basis.push(axis);
    rests = rests.map((rest) => minus(rest, scaled(axis, dot(rest, axis))));
  }
  const radius = Math.max(...centred.map(length));
  return centred.map((point) => [0, 1, 2].map((at) => (at < dimension ? dot(point, basis[at]) / radius : 0)));
}

function rotated([x, y, z]: Vector, turn: number, tilt: number): Vector {
  const [across, down] = [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
  return [across, down * Math.cos(tilt) - z * Math.sin(tilt), down * Math.sin(tilt) + z * Math.cos(tilt)];
}

function polygonView(places: readonly Vector[], incidence: readonly number[][]): View {
  return {
    places,
    edges: incidence.map(([from, to]) => ({ ends: [from, to], isHidden: false })),
    facets: incidence.map((corners) => ({
      corners,
      centre: mean(corners.map((at) => places[at])),
      facing: 1,
    })),
  };
}

function solidView(places: readonly Vector[], incidence: readonly number[][]): View {
  const facets = incidence.map((vertices): FacetView => {
    const centre = mean(vertices.map((at) => places[at]));
    const [a, b, c] = vertices.map((at) => places[at]);
    const normal = cross(minus(b, a), minus(c, a));
    const angleOf = (at: number): number => Math.atan2(places[at][1] - centre[1], places[at][0] - centre[0]);
    return {
      corners: vertices.toSorted((one, other) => angleOf(one) - angleOf(other)),
      centre,
      facing: (Math.sign(dot(normal, centre)) * normal[2]) / length(normal),
    };
  });
  const edges = facets.flatMap((one, at) =>
    facets.slice(0, at).flatMap((other) => {
      const [from, to] = one.corners.filter((corner) => other.corners.includes(corner));
      return to === undefined
        ? []
        : [{ ends: [from, to] as const, isHidden: one.facing < 0 && other.facing < 0 }];
    }),
  );
  return { places, edges, facets };
}

/** A polygon looks best standing on an edge. */
function uprightness({ places, edges }: View): number {
  const baseScore = ([from, to]: readonly [number, number]): number =>
    Math.min(places[from][1], places[to][1]) - 10 * Math.abs(places[from][1] - places[to][1]);
  return Math.max(...edges.map(({ ends }) => baseScore(ends)));
}

/** The least room round any vertex or facet's number. A vertex inside the outline has its label over the solid. */
function clarity({ places, edges, facets }: View): number {
  const marks = [...places, ...facets.map(({ centre }) => centre)];
  let least = Infinity;
  marks.forEach((mark, at) => {
    for (const other of marks.slice(0, at))
      least = Math.min(least, Math.hypot(mark[0] - other[0], mark[1] - other[1]) / 2);
    for (const { ends } of edges)
      if (!ends.includes(at))
        least = Math.min(least, distanceToEdge(mark, places[ends[0]], places[ends[1]]) + 0.03);
  });
  const isOnOutline = (vertex: number): boolean =>
    new Set(facets.filter(({ corners }) => corners.includes(vertex)).map(({ facing }) => facing > 0)).size ===
    2;
  const edgeOn = Math.min(...facets.map(({ facing }) => Math.abs(facing)));
  return Math.min(least, edgeOn / 2) * 0.7 ** places.filter((_, vertex) => !isOnOutline(vertex)).length;
}

function distanceToEdge(point: Vector, from: Vector, to: Vector): number {
  const [offset, edge] = [minus(point, from).slice(0, 2), minus(to, from).slice(0, 2)];
  const along = Math.min(1, Math.max(0, dot(offset, edge) / (dot(edge, edge) || 1)));
  return length(minus(offset, scaled(edge, along)));
}
