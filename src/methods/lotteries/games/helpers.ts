import type { Control } from "../../../runtime/control.js";
import type { FloatGame } from "./float-game.js";
import { centreOf, type Centre } from "./interior-point.js";

/** Another thread. It answers null when it is busy or has failed, or when the seconds have run out. */
export type Helper = (games: readonly FloatGame[], seconds: number) => Promise<(Centre | null)[] | null>;

let newHelper: (() => Helper) | undefined;
const helpers: Helper[] = [];

/** Only Node has threads to lend. */
export function lendHelpers(lend: () => Helper): void {
  newHelper = lend;
}

const MOST_THREADS = 64;

/** Below this much work in a share, a message takes longer than the share. */
const LEAST_SHARE = 50_000;

const workOf = ({ players }: FloatGame): number =>
  players.reduce((total, { from, to, sets }) => total + (to - from) * (to - from + sets.length), 0);

/** Each game's centre, which is the same whichever thread finds it. */
export async function centresOf(games: readonly FloatGame[], control: Control): Promise<(Centre | null)[]> {
  const count = newHelper ? Math.min(MOST_THREADS, control.threads) : 1;
  while (newHelper && helpers.length < count - 1) helpers.push(newHelper());
  const shares = Array.from({ length: count }, () => ({ work: 0, places: [] as number[] }));
  const work = games.map(workOf);
  for (const place of [...games.keys()].sort((a, b) => work[b] - work[a])) {
    const lightest = shares.reduce((least, share) => (share.work < least.work ? share : least));
    lightest.work += work[place];
    lightest.places.push(place);
  }
  const sent = shares.map(({ work, places }, at) =>
    at > 0 && work >= LEAST_SHARE
      ? helpers[at - 1](
          places.map((place) => games[place]),
          control.secondsLeft,
        )
      : null,
  );
  const centres = new Array<Centre | null>(games.length);
  for (const [at, { places }] of shares.entries()) {
    const found = await sent[at];
    places.forEach(
      (place, index) =>
        (centres[place] = found ? found[index] : centreOf(games[place], () => control.check())),
    );
  }
  return centres;
}
