import { Command, Help, Option } from 'commander';
import { DEFAULT_TIME_LIMIT_SECONDS } from '../engine/corridor/placing/request.ts';
import manifest from '../package.json' with { type: 'json' };
import {
  EXPORT_FORMATS,
  formatOption,
  onScenario,
  onStack,
  onStore,
  parseShare,
  repeatedOption,
  setOption,
  wholeNumber,
} from './options.ts';

const DEFAULT_PORT = 8080;
const MAX_WORKERS = 256;

/** The usage of every command. The default export of `commands/NAME.ts` does its work, and is loaded only then. */
export function createProgram(parameterHelp = (): string => ''): Command {
  const plain = new Help();
  const program = new Command('roadcell')
    .description('LTE and 5G coverage along a highway, over any grid of parameters.')
    .version(manifest.version)
    .option('--verbose', 'show the stack trace of a failure')
    .showHelpAfterError('Add --help for the usage and an example.')
    .configureHelp({
      subcommandTerm: (command) => plain.subcommandTerm(command).replace(' [options]', ''),
      optionDescription: (option) => plain.optionDescription(option).replace(' (default: none)', ''),
    })
    .exitOverride();

  function command(name: string, summary: string, examples: readonly string[]): Command {
    const lines = examples.map((example) => `\n  roadcell ${name} ${example}`).join('');
    return program
      .command(name)
      .summary(summary)
      .addHelpText('afterAll', `\n${examples.length > 1 ? 'Examples' : 'Example'}:${lines}`)
      .action(async (...given) => (await import(`./commands/${name}.ts`)).default(...given.slice(0, -1)));
  }

  command('init', 'write a study to start from', ['highway.yaml', '--corridor road.yaml', '--github'])
    .description('Writes a commented study to start from. It never replaces a file.')
    .argument('[FILE]', 'where to write it, as YAML or JSON (default: "study.yaml")')
    .option('--corridor', 'a study of a real road, with example files beside it')
    .option('--github', 'a workflow that runs the studies in studies/, and a first study if there is none');

  command('terrain', 'download the terrain along a route', ['--route a70.geojson --land-cover land-cover.tif'])
    .description(
      'Downloads the ground heights along a route from Copernicus GLO-30, and its land cover from ESA WorldCover. ' +
        'Each is written as a GeoTIFF, or for a long route as a folder of tiles.',
    )
    .requiredOption('--route <FILE>', 'the road, as GeoJSON, GPX, KML, KMZ or CSV')
    .option('--output <FILE>', 'where to write the heights (default: terrain.tif, or the folder terrain/)')
    .option('--land-cover <FILE>', 'where to write the land cover, which only pathLoss: p1812 uses')
    .option('--reach <KM>', "how far from the route to go: at least the study's reachKm (default: 15)")
    .option('--source <URL>', 'a mirror of the tiles, in place of both public hosts');

  const point = command('point', 'evaluate one scenario', [
    '--set frequency=1.8GHz --set speedKmh=250',
    '--set road=sites.csv --set antenna=panel.msi --gaps gaps.csv',
    '--set route=a7.gpx --set cells=cells.xlsx --gaps gaps.kml',
  ]);
  onScenario(point)
    .description('Gives the range, throughput and outage of one scenario, or the coverage and gaps of a corridor.')
    .option('--json', 'print {parameters, metrics, warnings}, and any gaps and sites')
    .option('--gaps <FILE>', "save the gaps as CSV, or a corridor's as GeoJSON or KML, by the extension")
    .addHelpText('after', parameterHelp)
    .addHelpText('after', '\nA value may carry a unit, such as 2.6GHz, 33dBm, 1.5km or 99%.\nNames ignore case.');

  const profile = command('profile', 'show the link budget along the road', [
    '--set riceK=5 --at 100,500,1km',
    '--set road=sites.csv --step 100 --output profile.csv',
    '--study corridor.yaml --output points.geojson',
  ]);
  onScenario(profile)
    .description('Shows the link budget along the sector, a listed road or a corridor.')
    .addOption(repeatedOption('--at <X,X,…>', 'only these points: metres from the site, or km along a road'))
    .addOption(
      new Option('--step <DISTANCE>', 'a point at every such distance, in metres unless it has a unit').conflicts('at'),
    )
    .addOption(formatOption('how to print it; by default as a table', ['table', 'csv', 'json']))
    .option('--output <FILE>', 'save it as CSV, or on a corridor as GeoJSON or KML, by the extension')
    .addHelpText('after', '\n`roadcell point --help` lists the parameters.');

  const calibrate = command('calibrate', "fit a corridor's path loss to a drive test", [
    '--study a7.yaml --set driveTest=logs/',
    '--study a7.yaml --set pathLoss=p1812 --output fitted.yaml',
  ]);
  onScenario(calibrate)
    .description('Fits the path loss to a drive test, and gives its error on sites that the fit has not seen.')
    .option('--json', 'print {samples, bins, before, after, heldOut, base, suspects, warnings}')
    .option('--output <FILE>', 'save the study with the fitted values and those of --set')
    .addHelpText('after', '\nThe scenario names its measurements with driveTest: a CSV, TSV or XLSX log, or a')
    .addHelpText('after', 'folder of logs. For an antenna on the roof, set driveTestLossDb=0.');

  const place = command('place', "choose the cheapest sites that close a corridor's gaps", [
    '--study corridor.yaml --every 500m --cover 99%',
    '--study corridor.yaml --candidates masts.csv --budget 600 --output build.csv',
  ]);
  onScenario(place)
    .description("Chooses the cheapest new sites that close a corridor's gaps, or the best ones within a budget.")
    .option('--candidates <FILE>', 'where sites may stand: a cell list with costs, or bare positions')
    .option('--every <DISTANCE>', 'or a candidate at every such distance along the route, outside tunnels')
    .option('--cover <SHARE>', 'the coverage to reach, such as 99% (default: all that can be covered)')
    .option('--budget <COST>', 'or the most to spend; a site without a cost counts as 1')
    .option('--survive-loss', 'the coverage must hold when any one site is off')
    .option('--time-limit <SECONDS>', `how long to search for a better set (default: ${DEFAULT_TIME_LIMIT_SECONDS})`)
    .option('--json', 'print {chosen, cost, before, after, reached, provenOptimal, lowerBound, …}')
    .option('--output <FILE>', 'save the sites as CSV or GeoJSON for addedCells, or as KML, by the extension')
    .addHelpText('after', '\nExits with 3 when --cover is out of reach, after giving the best that it found.');

  command('plan', 'check a study, and estimate its cost', ['study.yaml --set draws=10000'])
    .description('Checks a study and estimates what it would take with nothing to reuse. It writes nothing.')
    .argument('<STUDY>', 'a YAML or JSON file')
    .addOption(setOption())
    .option('--json', 'print {study, scenarios, shards, seconds, longestShardSeconds, bytes, awsCostUsd}');

  onStore(command('run', 'run studies here, and publish their reports', ['study.yaml --set speedKmh=250']))
    .description(
      'Runs studies on this machine and publishes their reports. Shards that the store already has are reused, so a ' +
        'run that was stopped goes on where it left off. Exits with 3 if an expectation fails.',
    )
    .argument('<STUDY...>', 'YAML or JSON files')
    .addOption(setOption())
    .option('--workers <N>', 'threads that compute (default: one for each core)', wholeNumber(1, MAX_WORKERS))
    .option('--no-site', 'store the rows and render no page')
    .option('--json', 'print a line for each study: {study, runId, scenarios, shards, expectations, report}');

  onStack(command('submit', 'run studies on AWS, now or later', ['study.yaml --wait']))
    .description(
      'Checks studies here, uploads them with their input files, and starts them on a deployed stack. With --wait it ' +
        'ends as `run` does, and exits with 3 if an expectation fails.',
    )
    .argument('<STUDY...>', 'YAML or JSON files')
    .addOption(setOption())
    .option('--start-at <TIME>', 'start later: 22:30, or 2030-03-01T22:30; local time unless it ends in Z or an offset')
    .option('--wait', 'show progress until the runs end; Ctrl-C leaves them running')
    .option('--deployed-engine', "run even if the stack's engine is not this one")
    .option(
      '--json',
      'print a line for each study: {study, runId, startAt, executionArn}, or with --wait as `run` does',
    );

  onStack(command('wait', 'follow a run on AWS to its end', ['survey']))
    .description('Follows a submitted or scheduled run, and ends as `run` does. Ctrl-C leaves it running.')
    .argument('<NAME[@RUN]>', "a study's run that is under way, or else its newest; or one run of it")
    .option('--json', 'print {study, runId, scenarios, shards, expectations, report}');

  onStack(command('cancel', 'stop a run on AWS', ['survey']))
    .description('Stops a run that is waiting or running on AWS. Its finished shards are kept for the next run.')
    .argument('<NAME[@RUN]>', 'a study with one run under way, or one run of it');

  onStore(command('status', 'list runs, with their state and progress', ['bands']))
    .description('Lists runs, with their state and progress.')
    .argument('[NAME]', 'one study (default: all)')
    .option('--json', 'print an array of {study, runId, state, shards, cause, …}');

  const exportRows = command('export', "write a run's rows as CSV, JSONL or Parquet", [
    'bands --where frequency=2.6GHz --where riceK=none',
    'bands --output bands.parquet',
  ]);
  onStore(exportRows)
    .description("Writes a run's rows as CSV, JSON Lines or Parquet.")
    .argument('<NAME[@RUN]>', "a study's newest run, or the run whose id starts with RUN")
    .addOption(formatOption("by default the output's extension, or csv", EXPORT_FORMATS))
    .addOption(repeatedOption('--where <NAME=VALUE>', 'only rows with this value or case; may be repeated'))
    .option('--output <FILE>', 'write to this file in place of standard output');

  onStore(command('diff', 'compare two runs', ['bands', 'bands paper --tolerance 1% --format markdown']))
    .description('Compares two runs: the rows added, removed and changed, and the largest change in each metric.')
    .usage('[options] <NAME[@RUN]> [NAME[@RUN]]')
    .argument('<NAME[@RUN]>', "a run, by default the study's newest; alone, it is compared with the one before it")
    .argument('[NAME[@RUN]]', 'the run to compare it with, taken as the later')
    .option('--tolerance <SHARE>', 'changes under this share of a value do not count', parseShare, 1e-4)
    .addOption(formatOption('how to print it', ['table', 'markdown', 'json']).default('table'))
    .addHelpText('after', '\nRows are matched by case and grid values. Exits with 3 when the results differ.');

  onStore(command('publish', 'render the site again from what is stored', ['--store results'])).description(
    'Renders every page again from the stored results. It computes nothing.',
  );

  command('serve', 'serve the report site on this machine', ['--port 8000'])
    .description('Serves a folder store on loopback, until Ctrl-C. Slicing needs it; pages alone open from disk.')
    .option('--store <DIR>', 'where results are kept (default: ./results)')
    .option('--port <N>', 'the port; 0 picks a free one', wholeNumber(0, 65_535), DEFAULT_PORT);

  onStore(command('pin', 'keep a run from being pruned', ['bands', 'bands@20260301 --remove']))
    .description('Pins a run, so that `prune` keeps it beside the newest ones and its address goes on working.')
    .argument('<NAME[@RUN]>', "a run, by default the study's newest")
    .option('--remove', 'take the pin off');

  onStore(command('prune', 'remove older runs, and shards that no run uses', ['--keep 3']))
    .description(
      "Removes each study's older runs unless they are pinned, and the shards that no kept or running run uses.",
    )
    .requiredOption('--keep <N>', 'the complete runs to keep of each study', wholeNumber(1));

  return program;
}
