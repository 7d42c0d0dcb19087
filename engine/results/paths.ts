/** Names one run of one study. */
export interface RunRef {
  readonly study: string;
  readonly runId: string;
}

/** As a user names it. */
export const runName = ({ study, runId }: RunRef): string => `${study}@${runId}`;

export const MARKER_PATH = 'roadcell.json';
export const INDEX_PATH = 'index.html';
export const NOT_FOUND_PATH = '404.html';
export const STUDIES_FOLDER = 'studies/';
export const SHARDS_FOLDER = 'shards/';
export const ASSETS_FOLDER = 'assets/';
export const SHARD_LIST_NAME = 'shards.json';

const studyFolder = (study: string): string => `${STUDIES_FOLDER}${part(study)}/`;
export const studyPagePath = (study: string): string => `${studyFolder(study)}index.html`;
export const runsFolder = (study: string): string => `${studyFolder(study)}runs/`;
export const runFolder = ({ study, runId }: RunRef): string => `${runsFolder(study)}${part(runId)}/`;
export const runPagePath = (run: RunRef): string => `${runFolder(run)}index.html`;
export const runRecordPath = (run: RunRef): string => `${runFolder(run)}run.json`;
export const shardListPath = (run: RunRef): string => `${runFolder(run)}${SHARD_LIST_NAME}`;
export const reportPath = (run: RunRef): string => `${runFolder(run)}report.json`;
export const studyFilePath = (run: RunRef): string => `${runFolder(run)}study.yaml`;
export const studyArchivePath = (run: RunRef): string => `${runFolder(run)}study.zip`;
export const rowsCsvPath = (run: RunRef): string => `${runFolder(run)}rows.csv`;
/** A download that a section of the run's page offers. */
export const runFilePath = (run: RunRef, name: string): string => runFolder(run) + part(name);
/** A run is pinned while it has this file. */
export const pinPath = (run: RunRef): string => `${runFolder(run)}pin.json`;
export const shardPath = (key: string): string => `${SHARDS_FOLDER}${part(key)}.parquet`;

/** Never served, and no finished run needs anything in it. */
export const PRIVATE_FOLDER = 'private/';
export const SUBMISSIONS_FOLDER = `${PRIVATE_FOLDER}submissions/`;
export const PLANS_FOLDER = `${PRIVATE_FOLDER}plans/`;
export const SHARD_RECORDS_FOLDER = `${PRIVATE_FOLDER}shards/`;
export const BLOBS_FOLDER = `${PRIVATE_FOLDER}blobs/`;
export const PRUNE_LOCK_PATH = `${PRIVATE_FOLDER}locks/prune.json`;

export const studyPlansFolder = (study: string): string => `${PLANS_FOLDER}${part(study)}/`;
export const planFolder = ({ study, runId }: RunRef): string => `${studyPlansFolder(study)}${part(runId)}/`;
export const planPath = (run: RunRef): string => `${planFolder(run)}plan.json`;
export const planItemsPath = (run: RunRef): string => `${planFolder(run)}items.json`;
export const planEndingPath = (run: RunRef): string => `${planFolder(run)}ending.json`;
export const planDecisionPath = (run: RunRef): string => `${planFolder(run)}decision.json`;
export const receiptsFolder = (run: RunRef): string => `${planFolder(run)}receipts/`;
export const receiptPath = (run: RunRef, shard: number): string => `${receiptsFolder(run)}${shard}.json`;
export const failurePath = (run: RunRef): string => `${planFolder(run)}failure.json`;
const submissionFolder = ({ study, runId }: RunRef): string => `${SUBMISSIONS_FOLDER}${part(study)}/${part(runId)}/`;
export const submissionPath = (run: RunRef): string => `${submissionFolder(run)}study.json`;
export const claimPath = (run: RunRef): string => `${submissionFolder(run)}claim.json`;
export const lastSourcePath = (study: string): string => `${PRIVATE_FOLDER}sources/${part(study)}.json`;
export const blobPath = (hash: string): string => BLOBS_FOLDER + part(hash);
export const analysisCachePath = (study: string): string => `${PRIVATE_FOLDER}site/${part(study)}.json`;
export const shardRecordPath = (key: string): string => `${SHARD_RECORDS_FOLDER}${part(key)}.json`;
export const summaryPath = (key: string, summaryKey: string): string =>
  `${SHARD_RECORDS_FOLDER}${part(key)}.${part(summaryKey)}.json`;

/** The key of the shard that a Parquet file, a shard record or a summary belongs to. */
export function shardKeyOf(path: string): string | undefined {
  return /(?:^|\/)([0-9a-f]{32})\.(?:parquet|(?:[0-9a-f]+\.)?json)$/.exec(path)?.[1];
}

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  html: 'text/html; charset=utf-8',
  css: 'text/css; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  json: 'application/json',
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json',
  kml: 'application/vnd.google-earth.kml+xml',
  yaml: 'application/yaml',
  svg: 'image/svg+xml',
  zip: 'application/zip',
  png: 'image/png',
  parquet: 'application/vnd.apache.parquet',
};

export function contentTypeOf(path: string): string {
  return CONTENT_TYPES[path.slice(path.lastIndexOf('.') + 1)] ?? 'application/octet-stream';
}

/** A shard or a script is named by its content, so it never changes. Anything else may be rendered again or pruned. */
export function cacheControlOf(path: string): string {
  if (path.startsWith(SHARDS_FOLDER) || path.startsWith(ASSETS_FOLDER)) return 'public, max-age=31536000, immutable';
  return path.startsWith(PRIVATE_FOLDER) ? 'no-store' : 'no-cache';
}

/** Whether a name can be one part of a path, and so cannot lead to another folder. */
export function isPathPart(name: string): boolean {
  return /^[A-Za-z0-9_-][A-Za-z0-9_.-]*$/.test(name);
}

/** Every store checks a path with this before it uses it. A folder's path is empty or ends in `/`. */
export function checkStorePath(path: string): string {
  const parts = path.replace(/\/$/, '').split('/');
  if (path !== '' && parts.some((name) => /^\.{0,2}$|[\\:\0]/.test(name))) {
    throw new Error(`${JSON.stringify(path)} is not a path inside the store.`);
  }
  return path;
}

function part(name: string): string {
  if (!isPathPart(name)) throw new Error(`${JSON.stringify(name)} cannot name anything in a store.`);
  return name;
}
