import type { ParameterSpec, Value } from '../text/parameter-spec.ts';

/** Another parameter, whose values leave one without effect. */
export interface UnmetCondition {
  readonly other: string;
  /** The values of it with which there would be an effect, where they are listed. */
  readonly needed?: readonly Value[];
}

/** Null if the parameter has an effect with some of the values that the others take. */
export function unmetConditionOf(
  { onlyWith = {}, notWith = {} }: ParameterSpec,
  valuesOf: (other: string) => readonly Value[],
): UnmetCondition | null {
  for (const [other, listed] of Object.entries(onlyWith)) {
    const needed = [listed].flat();
    if (!valuesOf(other).some((value) => needed.includes(value))) return { other, needed };
  }
  for (const [other, barred] of Object.entries(notWith)) {
    if (valuesOf(other).every((value) => value === barred)) return { other };
  }
  return null;
}
