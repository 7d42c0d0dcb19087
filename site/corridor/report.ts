import type { DriveTestView } from '../../engine/corridor/calibration/view.ts';
import type { Hillshade } from '../../engine/corridor/describe/view/hillshade.ts';
import type { RoadView } from '../../engine/corridor/describe/view/road.ts';
import type { TrafficView } from '../../engine/corridor/describe/view/traffic.ts';
import type { CorridorView } from '../../engine/corridor/describe/view/view.ts';
import type { WeakLink } from '../../engine/corridor/describe/view/weak-link.ts';
import type { Where } from '../../engine/study/study.ts';
import type { Report } from '../report/report.ts';
import type { Section, StudyPage } from '../sections/section.ts';

/** Why a scenario is on the map. `nearest` meets the goal with the fewest changes. */
export type Role = 'reference' | 'layout' | 'nearest' | 'best' | 'worst';

export interface MappedScenario {
  readonly keys: Where;
  readonly roles: readonly Role[];
  /** Without its road, where that is the reference scenario's. */
  readonly view: Omit<CorridorView, 'road'> & { readonly road?: RoadView };
  /** It stands on the terrain of the hillshade. */
  readonly isShaded: boolean;
}

export interface RankedRow {
  readonly keys: Where;
  readonly servedShare: number;
}

/** How the study's rows stand against a goal of coverage. */
export interface Choices {
  /** The highest coverage that the study expects. Without one, the goal is no gap outside tunnels. */
  readonly expectedShare: number | null;
  readonly meetingCount: number;
  /** Those that meet it with the fewest changes from the reference: the gentlest for each set of changed axes. */
  readonly nearest: readonly RankedRow[];
  /** Null where no row has a coverage. Of equals, each is the one nearest to the reference. */
  readonly best: RankedRow | null;
  readonly worst: RankedRow | null;
}

/** What the page's script needs to put any of the stored scenarios on the map. */
export interface Atlas {
  /** The reference scenario is the first. */
  readonly scenarios: readonly MappedScenario[];
  readonly hillshade: Hillshade | null;
  readonly credit: string;
}

export interface CorridorData extends Atlas {
  readonly choices: Choices;
  /** Of which `scenarios` may have only some. */
  readonly layoutCount: number;
  /** Of the reference scenario's longest gaps. */
  readonly weakLinks: readonly WeakLink[];
  /** Of the reference scenario, whose view has its squares. */
  readonly driveTest?: DriveTestView;
  /** Of the reference scenario; null without traffic, or where nothing is covered. */
  readonly traffic: TrafficView | null;
  readonly cautions: readonly string[];
  /** The downloads have one point, the worst, for so many of the road's. */
  readonly pointsPerDownloaded: number;
}

export interface CorridorReport extends Report {
  readonly corridor: CorridorData;
}

export type CorridorSection<Data = unknown> = Section<Data, CorridorReport>;
export type CorridorPage = StudyPage<CorridorReport>;

/** By default, that of the reference scenario. */
export function viewIn({ scenarios }: Atlas, { view }: MappedScenario = scenarios[0]!): CorridorView {
  return { road: scenarios[0]!.view.road!, ...view };
}
