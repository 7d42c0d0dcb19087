export const CELLS_OF_AN_ENODEB = 256;
export const HIGHEST_PCI = 1007;

/** An identity or a channel, without the separators of thousands or the `.0` that a spreadsheet may have given it. */
export function plainDigits(text: string): string {
  return /^[1-9]\d{0,2}(?:[.,'\s]\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text.replace(/[.,]0+$/, '');
}
