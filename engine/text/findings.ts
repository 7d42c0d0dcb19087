import { InputError, type Problem } from './problems.ts';

export type Place = Omit<Problem, 'message'>;

/** What a reader has found so far. It goes on after a mistake, so that the user hears of them all at once. */
export interface Findings {
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

/** What was read, and the doubts about it. */
export interface Parsed<Content> {
  readonly value: Content;
  readonly warnings: Problem[];
}

/** More than this would scroll the first, and most telling, off the screen. */
const MOST_LISTED = 50;

export function noFindings(): Findings {
  return { errors: [], warnings: [] };
}

export function refuse({ errors }: Findings, place: Place, message: string): undefined {
  errors.push({ ...place, message });
  // A file that is wrong throughout is refused without reading the rest.
  if (errors.length > MOST_LISTED) throw new TooManyMistakes(errors);
  return undefined;
}

/** For a mistake after which reading cannot go on. */
export function refusal(place: Place, message: string): InputError {
  return new InputError([{ ...place, message }]);
}

export function warn({ warnings }: Findings, place: Place, message: string): void {
  warnings.push({ ...place, message });
}

/** Runs a reader that throws, and notes its mistakes at `place`, unless they have a place of their own. */
export function attempt<Result>(findings: Findings, place: Place, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    return noteMistakes(findings, place, error);
  }
}

/** Runs a reader whose mistakes only mean that there is no answer. */
export function ifKnown<Result>(read: () => Result): Result | undefined {
  return attempt(noFindings(), {}, read);
}

/** As `attempt`, for what a reader has thrown. Anything but an `InputError` is thrown on. */
export function noteMistakes(findings: Findings, place: Place, error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  if (error instanceof TooManyMistakes && error.errors === findings.errors) throw error;
  for (const { message, ...own } of error.problems) refuse(findings, own.source ? own : place, message);
}

/** Throws if there was any mistake, and otherwise gives the warnings. */
export function conclude({ errors, warnings }: Findings): Problem[] {
  if (errors.length > 0) throw new InputError(inFileOrder(errors));
  const listed = inFileOrder(warnings);
  if (listed.length <= MOST_LISTED) return listed;
  return [...listed.slice(0, MOST_LISTED), { message: `There are ${listed.length - MOST_LISTED} more warnings.` }];
}

class TooManyMistakes extends InputError {
  readonly errors: readonly Problem[];

  constructor(errors: readonly Problem[]) {
    const last = { source: errors.at(-1)?.source, message: 'There are more mistakes. Mend these first.' };
    super([...inFileOrder(errors.slice(0, MOST_LISTED)), last]);
    this.errors = errors;
  }
}

function inFileOrder(problems: readonly Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  const sources = [...new Set(distinct.map(({ source }) => source))];
  return distinct.sort(
    (a, b) =>
      sources.indexOf(a.source) - sources.indexOf(b.source) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
