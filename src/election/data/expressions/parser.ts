// Text is parsed by recursive descent, and never run as code. docs/reference/expressions.md has the grammar.
import { InputError } from "../../../runtime/errors.js";
import { grouped, quote } from "../../../runtime/text.js";
import { MOST_CHARACTERS, MOST_DEPTH } from "./limits.js";
import { Scanner } from "./scanner.js";
import type {
  Comparator,
  Condition,
  Expression,
  Factor,
  Indicator,
  Loop,
  RowStatement,
  Word,
} from "./syntax.js";
import { keyword, peekName, readVoter, takeNumber, takeWord } from "./tokens.js";

/** The names that may hold a word of the grammar, such as `where`. */
export interface Vocabulary {
  isQuantity(name: string): boolean;
  isColumn(name: string): boolean;
}

const ROW_NAME = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .-]{0,99}(?:\[.{0,2000}?\])?:/suy;
const ONE_WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const SIGN = /[+\-−]/y;
const TIMES = /[*·×]/y;
const OPEN = /\(/y;
const CLOSE = /\)/y;
const ARROW = /->|→/y;
const DOT = /\.(?=[\p{L}_"'“‘])/uy;
const RELATION = /<=|>=|=<|=>|==?|[≤≥]/y;
const COMPARATOR = /<=|>=|=<|=>|!=|<>|==?|[≤≥≠<>]/y;
const OTHER_SPELLINGS: Partial<Record<string, Comparator>> = {
  "=<": "<=",
  "≤": "<=",
  "=>": ">=",
  "≥": ">=",
  "==": "=",
  "<>": "!=",
  "≠": "!=",
};
const DIRECT_VOTE = /\s+direct$/;

const WHERE = keyword("where");
const FOR_EACH = keyword("for\\s+each");
const IN = keyword("in");
const NOT = keyword("not");
const JOINING = { and: keyword("and"), or: keyword("or") };
const ENDS_A_NAME = {
  inSum: keyword("where|for\\s+each"),
  inCondition: keyword("where|for\\s+each|and|or"),
};

/** Made of numbers alone, so that a term may follow it with no sign of multiplication. */
function isLiteral(expression: Expression): boolean {
  if (expression.kind === "terms") return expression.terms.every(([, term]) => isLiteral(term));
  if (expression.kind === "product") return expression.factors.every(({ value }) => isLiteral(value));
  return expression.kind === "number";
}

/** Reads one objective or one row. */
export class Parser {
  /** Whether the text has anything that results before version 5 could not hold. */
  isOfVersion5 = false;
  private readonly scanner: Scanner;
  private depth = 0;
  private isInCondition = false;

  constructor(
    text: string,
    private readonly vocabulary: Vocabulary,
  ) {
    if (text.length > MOST_CHARACTERS)
      throw new InputError(`An expression may have up to ${grouped(MOST_CHARACTERS)} characters.`, {
        code: "bad-expression",
      });
    this.scanner = new Scanner(text);
  }

  /** Such as `cost + 2 travel`. */
  objective(): Expression {
    const { scanner } = this;
    const expression = this.terms();
    if (scanner.peek(RELATION)) throw scanner.fault("An objective compares nothing. Give this as a row.");
    if (scanner.peek(FOR_EACH))
      throw scanner.fault("An objective is one number. Write max(… for each …) or sum(… for each …).");
    this.demandEnd();
    return expression;
  }

  /** Such as `travel <= 40`, or `capacity: followers(p) <= p.capacity for each p in people`. */
  row(): RowStatement {
    const { scanner } = this;
    const [, name, key] = /^([^[]*)(?:\[(.*)\])?:$/s.exec(scanner.take(ROW_NAME) ?? "") ?? [];
    if (key !== undefined) this.isOfVersion5 = true;
    const left = this.terms();
    if (scanner.peek(/!=|<>|≠/y)) throw scanner.fault("A row cannot forbid one value. Write <=, >= or =.");
    const relation = this.comparator(RELATION) as RowStatement["relation"] | undefined;
    if (!relation) {
      if (scanner.peek(/[<>]/y)) throw scanner.fault("A row cannot be strict. Write <= or >=.");
      if (!scanner.peek(FOR_EACH)) this.demandEnd();
      throw scanner.fault('A row needs <=, >= or = and a right-hand side, as in "cost <= 40".');
    }
    const right = this.terms();
    if (scanner.peek(RELATION)) throw scanner.fault("A row compares two sides only. Write two rows.");
    const loops = this.loops();
    this.demandEnd();
    return { name: name?.trim(), key, left, relation, right, loops };
  }

  private demandEnd(): void {
    if (!this.scanner.isAtEnd) throw this.misplaced();
  }

  private misplaced(): InputError {
    const { scanner } = this;
    if (scanner.peek(/,\d/y))
      return scanner.fault("Write numbers with a decimal point, and with no separator of thousands.");
    if (scanner.peek(/%/y)) return scanner.fault("Write a share as a factor, as in 0.9 * d.budget.");
    if (scanner.peek(WHERE))
      return scanner.fault("A condition stands in a sum, as in sum(cost where rank > 1), or after for each.");
    if (scanner.peek(keyword("for")))
      return scanner.fault("A family of rows ends as in: for each p in people.");
    const [found] = scanner.text.slice(scanner.at, scanner.at + 2);
    return scanner.fault(
      `${quote(scanner.peek(ONE_WORD) ?? found)} cannot stand here. Join terms by + or -, and put a name with other marks in quotes.`,
    );
  }

  private close(opening: number): void {
    const { scanner } = this;
    if (scanner.take(CLOSE)) return;
    if (scanner.isAtEnd || scanner.peek(COMPARATOR))
      throw scanner.fault("This bracket is never closed.", opening);
    throw this.misplaced();
  }

  private deeper<Read>(read: () => Read): Read {
    if (++this.depth > MOST_DEPTH) throw this.scanner.fault(`Brackets may be nested ${MOST_DEPTH} deep.`);
    const value = read();
    this.depth--;
    return value;
  }

  private comparator(pattern: RegExp): Comparator | undefined {
    const written = this.scanner.take(pattern);
    return written === undefined ? undefined : (OTHER_SPELLINGS[written] ?? (written as Comparator));
  }

  private terms(): Expression {
    const { scanner } = this;
    const { at } = scanner;
    const terms: [number, Expression][] = [];
    do {
      let side = 1;
      for (let sign = scanner.take(SIGN); sign; sign = scanner.take(SIGN)) if (sign !== "+") side = -side;
      terms.push([side, this.product()]);
    } while (scanner.peek(SIGN));
    if (terms.length === 1 && terms[0][0] === 1) return terms[0][1];
    return { kind: "terms", terms, at, end: scanner.end };
  }

  private product(): Expression {
    const { scanner } = this;
    const start = scanner.at;
    const factors: Factor[] = [{ value: this.factor(), isDivisor: false, at: start }];
    for (let isNumber = isLiteral(factors[0].value); ;) {
      const { at } = scanner;
      const isDivisor = scanner.take(/\//y) !== undefined;
      // "2 cost" needs no sign of multiplication.
      if (!isDivisor && !scanner.take(TIMES) && !(isNumber && (scanner.peek(/["'“‘(]/y) ?? this.name())))
        break;
      const value = this.factor();
      factors.push({ value, isDivisor, at });
      isNumber &&= isLiteral(value);
    }
    return factors.length === 1
      ? factors[0].value
      : { kind: "product", factors, at: start, end: scanner.end };
  }

  private factor(): Expression {
    const { scanner } = this;
    const { at } = scanner;
    if (scanner.take(/[-−]/y))
      return { kind: "terms", terms: [[-1, this.deeper(() => this.factor())]], at, end: scanner.end };
    const value = takeNumber(scanner);
    if (value !== undefined) return { kind: "number", value, at, end: scanner.end };
    if (scanner.take(OPEN)) {
      const inner = this.deeper(() => this.terms());
      this.close(at);
      return { kind: "terms", terms: [[1, inner]], at, end: scanner.end };
    }
    const word = takeWord(scanner, () => this.name());
    if (!word) throw scanner.fault("A number or a term, such as cost, is missing here.");
    if (word.isQuoted) return word;
    if (scanner.take(OPEN)) return this.call(word);
    const column = this.column();
    if (column) return { kind: "cell", owner: word.text, column, at, end: scanner.end };
    if (/^count$/i.test(word.text) && !this.vocabulary.isQuantity(word.text)) this.isOfVersion5 = true;
    return word;
  }

  private name(isKnown = (name: string): boolean => this.vocabulary.isQuantity(name)): string | undefined {
    return peekName(this.scanner, ENDS_A_NAME[this.isInCondition ? "inCondition" : "inSum"], isKnown);
  }

  /** What follows a dot. */
  private column(): Word | undefined {
    const { scanner } = this;
    if (!scanner.take(DOT)) return undefined;
    this.isOfVersion5 = true;
    const column = takeWord(scanner, () => this.name((name) => this.vocabulary.isColumn(name)));
    if (!column) throw scanner.fault("The name of a column is missing here.");
    return column;
  }

  private call({ text, at }: Word): Expression {
    const { scanner } = this;
    const name = text.toLowerCase();
    if (name === "x" || name === "followers") return this.indicator(name, at);
    if (name !== "sum" && name !== "max" && name !== "min")
      throw scanner.fault(
        `${quote(text)} counts nothing. Write sum(…), max(…), min(…), followers(Ben), x(Ada -> Ben) or x(Ada direct), and put an attribute with brackets in quotes.`,
        at,
      );
    if (this.isInCondition) throw scanner.fault(`A condition cannot hold ${name}(…).`, at);
    this.isOfVersion5 = true;
    const bodies: Expression[] = [];
    do bodies.push(this.deeper(() => this.filteredTerms()));
    while (name !== "sum" && scanner.take(/,(?!\d)/y));
    const loops = this.loops();
    this.close(at);
    const span = { at, end: scanner.end };
    if (name !== "sum") {
      if (loops.length > 0 || bodies.length > 1) return { kind: name, bodies, loops, ...span };
      throw scanner.fault(
        `${name} needs several values, as in ${name}(followers(p) for each p in people).`,
        at,
      );
    }
    const [body] = bodies;
    if (loops.length > 0) return { kind: "each", body, loops, ...span };
    return body.kind === "sum" ? { ...body, ...span } : { kind: "sum", body, ...span };
  }

  private filteredTerms(): Expression {
    const body = this.terms();
    const where = this.where();
    return where ? { kind: "sum", body, where, at: body.at, end: where.end } : body;
  }

  private indicator(name: "x" | "followers", at: number): Indicator {
    const { scanner } = this;
    const named =
      name === "followers" || scanner.take(ARROW)
        ? ({ kind: "followers", delegate: readVoter(scanner) } as const)
        : ({ kind: "option", ...this.option() } as const);
    if (!scanner.take(CLOSE)) throw scanner.fault("A closing bracket is missing here.");
    return { ...named, at, end: scanner.end };
  }

  private option(): { voter: Word; delegate: Word | null; id?: string } {
    const { scanner } = this;
    const voter = readVoter(scanner);
    if (scanner.take(ARROW)) {
      const delegate = readVoter(scanner);
      return { voter, delegate, id: scanner.take(/#/y) && readVoter(scanner).text };
    }
    if (voter.isQuoted && scanner.take(/direct/y)) return { voter, delegate: null };
    if (!voter.isQuoted && DIRECT_VOTE.test(voter.text)) {
      const text = voter.text.replace(DIRECT_VOTE, "");
      return { voter: { ...voter, text, end: voter.at + text.length }, delegate: null };
    }
    throw scanner.fault(
      "An option is written x(Ada -> Ben), or x(Ada direct) for the direct vote.",
      voter.at,
    );
  }

  private loops(): Loop[] {
    const { scanner } = this;
    const loops: Loop[] = [];
    while (scanner.take(FOR_EACH)) {
      this.isOfVersion5 = true;
      if (loops.length === MOST_DEPTH) throw scanner.fault(`Loops may be nested ${MOST_DEPTH} deep.`);
      const variable = takeWord(scanner, () => scanner.peek(ONE_WORD));
      const table =
        variable && !variable.isQuoted && scanner.take(IN) && takeWord(scanner, () => this.name());
      if (!table) throw scanner.fault("A loop names a variable and a table, as in: for each p in people.");
      loops.push({ variable, table, column: this.column(), where: this.where() });
    }
    return loops;
  }

  private where(): Condition | undefined {
    if (!this.scanner.take(WHERE)) return undefined;
    this.isInCondition = true;
    const condition = this.joined("or");
    this.isInCondition = false;
    return condition;
  }

  /** `and` binds more tightly than `or`. */
  private joined(kind: "and" | "or"): Condition {
    const { scanner } = this;
    const { at } = scanner;
    const parts: Condition[] = [];
    do parts.push(kind === "or" ? this.joined("and") : this.simpleCondition());
    while (scanner.take(JOINING[kind]));
    return parts.length === 1 ? parts[0] : { kind, parts, at, end: scanner.end };
  }

  private simpleCondition(): Condition {
    const { scanner } = this;
    const { at } = scanner;
    if (scanner.peek(NOT) && !this.vocabulary.isQuantity(this.name() ?? "")) {
      scanner.take(NOT);
      return { kind: "not", part: this.deeper(() => this.simpleCondition()), at, end: scanner.end };
    }
    if (this.opensCondition()) {
      scanner.take(OPEN);
      const inner = this.deeper(() => this.joined("or"));
      this.close(at);
      return inner;
    }
    const left = this.terms();
    const comparator = this.comparator(COMPARATOR);
    if (comparator) {
      const right = this.terms();
      if (scanner.peek(COMPARATOR)) throw scanner.fault("Compare two things at a time, and join by and.");
      return { kind: "comparison", left, comparator, right, at, end: scanner.end };
    }
    if (left.kind !== "word" || !/^direct$/i.test(left.text))
      throw scanner.fault("A condition needs one of =, !=, <, <=, > and >= here.");
    const one = { kind: "number", value: 1, at, end: left.end } as const;
    return { kind: "comparison", left, comparator: "=", right: one, at, end: left.end };
  }

  /** A bracket holds a number if an operator follows it, as in `(cost + 1) > 3`. */
  private opensCondition(): boolean {
    if (!this.scanner.peek(OPEN)) return false;
    const ahead = new Scanner(this.scanner.text);
    ahead.moveTo(this.scanner.at);
    let open = 0;
    do {
      if (ahead.take(OPEN)) open++;
      else if (ahead.take(CLOSE)) open--;
      else if (ahead.takeQuoted() === undefined) ahead.take(/[^()"'“‘]+/y);
    } while (open > 0 && !ahead.isAtEnd);
    return !ahead.peek(/[-−+*·×/<>=!≤≥≠]/y);
  }
}
