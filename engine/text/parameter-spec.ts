/** A number in the catalogue's unit, a word such as `none`, or the path of an input file. */
export type Value = number | string;

export interface NumberRange {
  readonly min: number;
  readonly max: number;
  /** `min` itself is not allowed. */
  readonly aboveMin?: boolean;
  readonly whole?: boolean;
}

export interface ParameterSpec {
  /** For axes and forms, without the unit. */
  readonly label: string;
  readonly meaning: string;
  /** How a sentence names a value that is not an amount: `no fading`. */
  readonly phrases?: Readonly<Record<Value, string>>;
  readonly group: string;
  /** Empty for a pure number or a word. */
  readonly unit: string;
  /** A pure number that is a ratio of powers, and so may be written in decibels. */
  readonly powerRatio?: boolean;
  readonly default: Value;
  readonly aliases?: readonly string[];
  /** A value is allowed when it is in `range`, is one of `choices`, or names a `file`. */
  readonly range?: NumberRange;
  readonly choices?: readonly Value[];
  readonly file?: string;
  /** What the parameter takes as free text, such as `the name of a site`. The model's checks judge it. */
  readonly text?: string;
  /** The parameter is used only while these others have these values, or one of several. */
  readonly onlyWith?: Readonly<Record<string, Value | readonly Value[]>>;
  /** The parameter is unused while these others have these values. */
  readonly notWith?: Readonly<Record<string, Value>>;
}

export interface Parameter extends ParameterSpec {
  readonly name: string;
}

/** The values that a spec allows, as a type. */
export type ValueOf<Spec> =
  | (Spec extends { range: NumberRange } ? number : never)
  | (Spec extends { choices: readonly (infer Choice)[] } ? Choice : never)
  | (Spec extends { file: string } | { text: string } ? string : never);

export function takesNumbers({ range, choices = [] }: Pick<ParameterSpec, 'range' | 'choices'>): boolean {
  return range !== undefined || choices.some((choice) => typeof choice === 'number');
}
