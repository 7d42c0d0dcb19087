import { posix } from 'node:path';
import { catalogueOf } from '../../engine/catalogues.ts';
import { type CsvValue, csvText } from '../../engine/results/csv-output.ts';
import { kindsOf } from '../../engine/study/inputs.ts';
import { formatStudy } from '../../engine/study/parse/format-study.ts';
import type { Study } from '../../engine/study/study.ts';
import { filesLeftOut } from '../../site/study/provenance.ts';

/** It unpacks inside the archive's folder, on any system. */
const PLAIN_PATH = /^(?:[\p{L}\d_][\p{L}\d_ .,()+-]*(?:\/|$))+$/u;

/** A ZIP file with the study and those of its input files that are not private. The same study gives the same bytes. */
export async function studyArchive(study: Study): Promise<Uint8Array> {
  const { strToU8, zipSync } = await import('fflate');
  const entries = [...studyFiles(study)].map(([path, text]) => [path, strToU8(text)]);
  return zipSync(Object.fromEntries(entries), { level: 1, mtime: new Date(2000, 0) });
}

/** A file keeps its path, unless that leads out of the folder or promises another format. */
function portable(path: string, extension: string): string {
  if (PLAIN_PATH.test(path) && path.toLowerCase().endsWith(`.${extension}`)) return path;
  return `${posix.parse(path).name.replace(/[^\p{L}\d_-]+/gu, '-')}.${extension}`;
}

function studyFiles(whole: Study): Map<string, string> {
  const { inputs, ...study } = whole;
  const files = new Map<string, string>();
  const save = (folder: string, path: string, extension: string, text: string): string => {
    let name = portable(path, extension);
    const stem = name.slice(0, -extension.length - 1);
    for (let copy = 2; (files.get(posix.join(folder, name)) ?? text) !== text; copy++)
      name = `${stem}-${copy}.${extension}`;
    files.set(posix.join(folder, name), text);
    return name;
  };
  const saved = new Map<unknown, string>();
  const remarks = new Set(['The input files beside this one are written from the values that the run used.']);
  for (const [parameter, kind] of kindsOf(catalogueOf(whole))) {
    if (!('write' in kind)) continue;
    if (kind.remark) remarks.add(kind.remark);
    for (const [path, content] of Object.entries(inputs[parameter] ?? {})) {
      const folder = posix.dirname(portable(path, kind.extension));
      const written = kind.write(content as never, (...file) => save(folder, ...file));
      saved.set(path, save('', path, kind.extension, typeof written === 'string' ? written : tableText(written)));
    }
  }
  const renamed = JSON.parse(JSON.stringify(study), (_, value) => saved.get(value) ?? value);
  const needed = filesLeftOut(inputs).map((path) => `  ${path}`);
  const lines = [...remarks, ...(needed.length > 0 ? ['These are private, and you must supply them:', ...needed] : [])];
  return files.set(`${study.name}.yaml`, lines.map((line) => `# ${line}\n`).join('') + formatStudy(renamed));
}

function tableText(items: readonly object[]): string {
  const rows = items as readonly Record<string, CsvValue>[];
  const names = [...new Set(rows.flatMap((row) => Object.keys(row).filter((name) => row[name] !== undefined)))];
  return csvText([names, ...rows.map((row) => names.map((name) => row[name]))]);
}
