// Does in the Count view what an organiser does, without a browser.
import { openMeeting, tally } from "../../src/index.ts";
import { applyChoice } from "../../src/counting/io/meeting/queries.ts";
import { hasRole } from "../../src/ui/app/count/meeting-tables.ts";
import {
  asAgreed,
  fromKept,
  NOTHING_DROPPED,
  withData,
  withDropped,
  withoutFile,
  withoutVotes,
  withTableRole,
} from "../../src/ui/app/count/preparation.ts";
import { fetcherOf } from "../../src/ui/app/worker/count/meeting-files.ts";
import { prepare } from "../../src/ui/app/worker/count/prepare.ts";

export class Organiser {
  read = { given: NOTHING_DROPPED, tables: [], queries: [], missing: [] };

  get given() {
    return this.read.given;
  }

  get data() {
    return this.given.data;
  }

  get asked() {
    return this.read.queries.map(({ text }) => text);
  }

  async update(next) {
    this.read = await prepare(next, {});
  }

  drop(files) {
    const dropped = Object.entries(files).map(([name, content]) => new File([content], name));
    return this.update(withDropped(this.given, dropped));
  }

  /** Drops a table, says what it holds, and removes the one that had its place. */
  async replace(role, name, content) {
    await this.drop({ [name]: content });
    if (this.data[role]?.file !== name) await this.update(withTableRole(this.given, { file: name }, role));
    for (const table of this.read.tables) if (!hasRole(this.data, table)) await this.remove(table.file);
  }

  remove(file) {
    return this.update(withoutFile(this.given, file, this.read.tables));
  }

  change(edit) {
    return this.update(withData(this.given, edit(this.data)));
  }

  reload() {
    return this.update(fromKept(withoutVotes(this.given, this.read.tables)));
  }

  save() {
    this.read = { ...this.read, given: asAgreed(this.given) };
    return this.read.text;
  }

  /** Starts anew from the saved meeting file and the same tables. */
  reopen() {
    const files = [new File([this.save()], "meeting.json"), ...this.given.files];
    return this.update(withDropped(NOTHING_DROPPED, files));
  }

  choose(query, choice) {
    return this.change((data) => applyChoice(data, query, choice));
  }

  /** Answers the open question that fits the first pattern with the choice that fits the second. */
  reply(question, answer) {
    const query = this.read.queries.find(({ text }) => question.test(text));
    const choice = query?.choices.find(({ label }) => answer.test(label));
    if (!choice)
      throw new Error(
        `No ${answer} to ${question} in ${JSON.stringify(this.read.problem ?? this.read.queries)}`,
      );
    return this.choose(query, choice);
  }

  /** Takes the likely answer to every open question that has one. */
  async confirmGuesses(isWanted = () => true) {
    for (let round = 0; round < 30; round++) {
      const query = this.read.queries
        .filter(isWanted)
        .find(({ choices }) => choices.some(({ isGuess }) => isGuess));
      if (!query) return;
      await this.choose(
        query,
        query.choices.find(({ isGuess }) => isGuess),
      );
    }
    throw new Error(`The questions do not end: ${this.asked}`);
  }

  async count() {
    const { meeting, account, problem } = this.read;
    if (!account || this.asked.length > 0) throw new Error(`Cannot count: ${problem?.text ?? this.asked}`);
    return (await tally(await openMeeting(meeting, fetcherOf(this.given.files)))).questions;
  }
}
