/** What a method says of itself. A problem is described by the set of its features. */
export interface Declared<Feature extends string> {
  /** It is only for problems that have all of these. A list stands for any one of its features. */
  readonly needs?: readonly (Feature | readonly Feature[])[];
  /** It is not for a problem that has any of these. */
  readonly refuses?: readonly Feature[];
}

/** The methods that fit a problem, in the order of their table. */
export function matching<Feature extends string, Method extends Declared<Feature>>(
  methods: readonly Method[],
  features: Readonly<Record<Feature, boolean>>,
): Method[] {
  const has = (wanted: Feature | readonly Feature[]): boolean =>
    typeof wanted === "string" ? features[wanted] : wanted.some(has);
  return methods.filter(({ needs = [], refuses = [] }) => needs.every(has) && !refuses.some(has));
}
