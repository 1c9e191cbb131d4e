/** What kind of fault an `InputError` is. The words are stable, and later releases may add to them. */
export type InputCode =
  /** An error that was made without a code. */
  | "bad-input"
  /** No task has an option of this name. */
  | "unknown-option"
  /** The task cannot honour this option. */
  | "unsupported-option"
  /** The option's value is not one that it can have. */
  | "bad-option"
  /** The task needs an option that was not given. */
  | "missing-option"
  /** Two options, or an option and the file, contradict each other. */
  | "conflicting-options"
  /** A file cannot be opened. */
  | "unreadable-file"
  /** A file cannot be written, or its format cannot hold what is to be written. */
  | "unwritable-file"
  /** A file breaks the rules of its format. */
  | "malformed-file"
  /** The bytes are not text in the encoding that was tried. */
  | "bad-encoding"
  /** The file can be read in more than one way. The mends settle which. */
  | "ambiguous"
  /** A column that is needed, or was named, is not there. */
  | "missing-column"
  /** A column looks as if it mattered, and has no role. */
  | "unused-column"
  /** A cell or field holds no number, or one that is out of range. */
  | "bad-number"
  /** A cell that is needed is empty. */
  | "missing-value"
  /** Something that must be unique is there twice. */
  | "duplicate"
  /** Somebody gave several answers or votes. */
  | "answered-twice"
  /** A row looks like the sum of the others. */
  | "totals-row"
  /** No voter, option, sheet, topic or question has this name. */
  | "unknown-name"
  /** The election has no attribute of this name. */
  | "unknown-attribute"
  /** An attribute cannot have this name. */
  | "bad-attribute"
  /** An objective or a row cannot be parsed. */
  | "bad-expression"
  /** The ballots do not make an election. */
  | "bad-election"
  /** No vote can be cast. */
  | "nobody-votes"
  /** What was given as a branching or a point is none of this election. */
  | "bad-branching"
  /** A model cannot be solved or written as it stands. */
  | "bad-model"
  /** What was given as a result is none. */
  | "bad-result"
  /** A problem file is at fault. */
  | "bad-problem"
  /** A meeting file is at fault. */
  | "bad-meeting"
  /** A vote cannot be counted. */
  | "bad-vote"
  /** A meeting file still holds an open question. */
  | "unconfirmed"
  /** The task or method is not defined for this kind of election. */
  | "not-applicable";

/** Which kind of limit a `LimitError` met. */
export type LimitCode =
  /** The time that was allowed ran out. */
  | "time-limit"
  /** The input, or the work that it needs, is too large. */
  | "size-limit"
  /** A solver gave up. */
  | "solver-limit";
