const CELLS = 256;

/** The natural log of a positive, ordinary number to 10⁻¹³, from a table. A trace takes hundreds of logs. */
export class QuickLog {
  private readonly bits = new DataView(new ArrayBuffer(8));
  /** For each cell of the mantissa: the inverse of its middle, and the log of that middle. */
  private readonly inverses = new Float64Array(CELLS).map((_, cell) => 1 / (1 + (cell + 0.5) / CELLS));
  private readonly logs = this.inverses.map((inverse) => -Math.log(inverse));
  /** 2⁻ᵉ, for each biased exponent e of a double. */
  private readonly scales = new Float64Array(2047).map((_, biased) => Math.exp((1023 - biased) * Math.LN2));

  of(x: number): number {
    this.bits.setFloat64(0, x, true);
    const high = this.bits.getInt32(4, true);
    const biased = high >> 20;
    const cell = (high >> 12) & 0xff;
    const r = x * this.scales[biased]! * this.inverses[cell]! - 1;
    return (biased - 1023) * Math.LN2 + this.logs[cell]! + r * (1 - r * (1 / 2 - r * (1 / 3 - r / 4)));
  }
}
