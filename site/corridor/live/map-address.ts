// The map's part of a page's address, as in `?map.load=0.2&map.colour=RSRP&map.km=12.5_18`.
import type { Where } from '../../../engine/study/study.ts';
import type { Atlas } from '../report.ts';
import type { Sight } from './viewer.ts';

export interface MapChoice extends Sight {
  /** Its place in the atlas; −1 for one that the atlas lacks. */
  readonly scenario: number;
}

/** A scenario goes by its values, since a study's next run may have others on its map. */
export function mapQuery({ scenarios }: Atlas, { scenario, layerLabel, span }: MapChoice): URLSearchParams {
  const keys: Where = scenario > 0 ? scenarios[scenario]!.keys : {};
  const query = new URLSearchParams(Object.entries(keys).map(([name, value]) => [name, String(value)]));
  if (layerLabel) query.set('colour', layerLabel);
  if (span) query.set('km', [span.fromKm, span.toKm].map((km) => Number(km.toFixed(3))).join('_'));
  return query;
}

export function readMapChoice({ scenarios }: Atlas, query: URLSearchParams): MapChoice {
  const { colour, km = '', ...wanted } = Object.fromEntries(query);
  const [fromKm = NaN, toKm = NaN] = km.split('_').map(Number.parseFloat);
  return {
    scenario: scenarios.findIndex(({ keys }) =>
      Object.entries(wanted).every(([name, text]) => `${keys[name]}` === text),
    ),
    layerLabel: colour,
    span: fromKm < toKm ? { fromKm, toKm } : undefined,
  };
}
