import type { CorridorView } from '../../engine/corridor/describe/view/view.ts';
import { CAUSES, type Cause } from '../../engine/corridor/service/coverage.ts';
import type { LegendItem } from '../charts/chart.ts';
import { seriesColour } from '../charts/palette.ts';

export const COVERED_COLOUR = seriesColour(2);
export const SITE_COLOUR = seriesColour(0);

/** The hues are those of the downloads. A phrase follows a length. */
export const CAUSE_STYLES: Readonly<Record<Cause, { label: string; colour: string; phrase: string }>> = {
  signal: { label: 'Weak signal', colour: seriesColour(1), phrase: 'for weak signal' },
  uplink: { label: 'Uplink', colour: seriesColour(4), phrase: 'for the uplink' },
  interference: { label: 'Interference', colour: seriesColour(3), phrase: 'for interference' },
  tunnel: { label: 'Tunnel', colour: seriesColour(6), phrase: 'in tunnels' },
};

/** The causes that these scenarios' gaps have. */
export function causeLegend(views: readonly Pick<CorridorView, 'gapSpans'>[]): LegendItem[] {
  const found = new Set(views.flatMap(({ gapSpans }) => gapSpans.map(({ cause }) => cause)));
  return CAUSES.filter((cause) => found.has(cause))
    .map((cause) => CAUSE_STYLES[cause])
    .map(({ label, colour }) => ({ label, colour, mark: 'box' }));
}
