/** What `init` writes. Every line that is commented out works when its `# ` is taken away. */
export const STARTER_STUDY = `# A Roadcell study. \`roadcell point --help\` lists the parameters, with their defaults and limits.

title: Range by band and power
description: How far apart the sites can stand with both links working, and what throughput a driver gets.

# In place of the defaults. A value may carry a unit: 2.6 GHz, 33 dBm, 1.5 km, 99%.
base:
  sectorRangeM: 1 km # half the inter-site distance
  speedKmh: 120
  targetUplinkMbps: 0.25 # what a phone must be able to send; none judges by the downlink alone

# Values that belong together. Each case is crossed with the grid.
cases:
  - { label: 800 MHz, frequencyMHz: 800, breakpointM: 80 }
  - { label: 2600 MHz, frequencyMHz: 2600, breakpointM: 250 }

# Every combination of these is one scenario: a list, or a range.
grid:
  powerW: { from: 1, to: 4, step: 1 }
  riceK: [none, 5, 10] # small-scale fading: none, or the Rice factor

# \`run\` exits with 3 when a matching row breaks a bound, which is how CI notices.
# expect:
#   - { metric: twoWayRangeM, where: { powerW: 4, riceK: none }, atLeast: 1.2 km }

# Without this, the report chooses its own tables and plots.
# report:
#   through: { riceK: 10 }
#   tables: [{ metric: twoWayRangeM, rows: powerW, columns: case }]
#   plots: [{ metric: meanRateMbps, x: powerW, series: case }]

# On AWS, deploying the stack installs this.
# schedule: { cron: "0 3 * * MON", timezone: Europe/Madrid }
`;

/** What `init --corridor` writes, beside copies of the bundled corridor's files. */
export const STARTER_CORRIDOR = `# A Roadcell study of a corridor. \`roadcell point --help\` lists the parameters, with their defaults and limits.

title: Coverage along a road
description: Where the road is covered, and what two new sites would change.

# The example files are made up. Put your own in their place.
base:
  route: example-route.geojson # GeoJSON, GPX, KML, KMZ or CSV
  cells: example-cells.csv # CSV, XLSX or GeoJSON, with a row for each cell
  terrain: example-terrain.tif # \`roadcell terrain --route FILE\` downloads the ground along your route
  targetRateMbps: 10 # with the uplink's target, this is what counts as covered
  targetUplinkMbps: 0.25
  pathLoss: hata-suburban
  # vehiclesPerKm: 5 # active vehicles in all lanes: adds the cells' loads, congestion and what a user gets

# Every combination of these is one scenario: a list, or a range.
grid:
  addedCells: [none, example-new-sites.csv]
  load: { from: 20%, to: 80%, step: 30% }

# \`run\` exits with 3 when a matching row breaks a bound, which is how CI notices.
# expect:
#   - { metric: servedShare, where: { addedCells: example-new-sites.csv, load: 50% }, atLeast: 95% }
#   - { metric: longestGapM, where: { addedCells: example-new-sites.csv }, atMost: 2 km }

# Without this, the report chooses its own tables and plots.
# report:
#   tables: [{ metric: servedShare, rows: load, columns: addedCells }]
`;
