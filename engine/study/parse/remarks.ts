import { type Findings, warn } from '../../text/findings.ts';
import { listOf } from '../../text/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import { unmetConditionOf } from '../parameter-use.ts';
import type { Block, Remark } from './draft.ts';

/** Notes each remark once, with `warn` or `refuse`, at its place in the first block that it is true of. */
export function noteRemarks<Each extends Block>(
  note: typeof warn,
  findings: Findings,
  blocks: readonly Each[],
  remarksOn: (block: Each) => readonly Remark[],
): void {
  const said = new Set<string>();
  for (const block of blocks) {
    for (const { message, blamed } of remarksOn(block)) {
      if (said.size < said.add(message).size) note(findings, block.placeOf(blamed), message);
    }
  }
}

/** Warns of each value that no row uses. `whyElse` gives a model's own reason, beside the catalogue's conditions. */
export function warnOfUnused<Each extends Block>(
  { parameters }: Catalogue,
  findings: Findings,
  blocks: readonly Each[],
  whyElse: (name: string, block: Each) => string | null = () => null,
): void {
  const whyUnused = (name: string, block: Each): string | null => {
    const unmet = unmetConditionOf(parameters[name]!, block.valuesOf);
    if (!unmet) return whyElse(name, block);
    const only = unmet.needed === undefined ? '' : `: it is used only with ${listOf(unmet.needed)}`;
    return `while ${unmet.other} is ${listOf(block.valuesOf(unmet.other))}${only}`;
  };
  const reasons = new Map<Block['given'][number], string | null>();
  for (const block of blocks) {
    for (const given of block.given) if (reasons.get(given) !== null) reasons.set(given, whyUnused(given.name, block));
  }
  for (const [{ name, place }, reason] of reasons) {
    if (reason) warn(findings, place, `${name} has no effect ${reason}.`);
  }
}
