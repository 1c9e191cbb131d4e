/** Put before the page's script by scripts/build-app.ts. */
declare const EMBEDDED: {
  readonly worker: string;
  /** By their paths in examples/. */
  readonly examples: Readonly<Record<string, string>>;
  readonly notices: string;
};
