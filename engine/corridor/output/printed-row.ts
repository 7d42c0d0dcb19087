/** Places are to a decimetre or better: significant digits would be too few at km 1000. */
function scaleOf(name: string): number {
  return /(?:lat|lon)$/i.test(name) ? 1e7 : /km$/i.test(name) ? 1e4 : 1e3;
}

/** A gap, a point or a site without the digits that mean nothing. A field's name says what it measures. */
export function printedRow<Row extends object>(row: Row): Row {
  const printed = { ...row } as Record<string, unknown>;
  for (const name in printed) {
    const value = printed[name];
    if (typeof value !== 'number') continue;
    const scale = scaleOf(name);
    printed[name] = Math.round(value * scale) / scale + 0;
  }
  return printed as Row;
}
