import leafletCss from 'leaflet/dist/leaflet.css';
import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { SiteView } from '../../../engine/corridor/describe/view/sites.ts';
import type { Basemap } from '../../../engine/study/study.ts';
import { FONT_SIZE } from '../../charts/chart.ts';
import { drawLegend } from '../../charts/legend.ts';
import { darkOf, GRID } from '../../charts/palette.ts';
import { html, penOf } from '../../charts/pen.ts';
import { exhibitElement } from '../../exhibits/elements.ts';
import { middleKm, overlaps } from '../along.ts';
import { legendOf } from '../map/features.ts';
import { mapFigure, mapFrame, type Scene } from '../map/figure.ts';
import { layersOf, type MapLayer } from '../map/layers.ts';
import { checkField, selectField } from './controls.ts';
import { LiveMap } from './live-map.ts';
import { LiveStrips } from './live-strips.ts';
import { readingsAt, readingsOfSite } from './readout.ts';
import viewerCss from './viewer.css';

const GROUND_CSS = `.viewer .canvas{background:light-dark(${GRID},${darkOf(GRID)})}`;
/** A longer name of a site would not fit a column of the readout. */
const LONG_NAME = 10;
const HINT =
  'Point at the road, a site or the strips for their values. Zoom the map, or drag across the strips, and the other follows.';
const TILES_FAILED =
  'The base map did not load. Its server may be down, or this site’s security policy may not admit it.';

/** What the reader has chosen to see. Each is absent while it is as the map opens. */
export interface Sight {
  readonly layerLabel?: string;
  readonly span?: KmSpan;
}

/** The map, the strips and a readout, which follow each other. Put `element` in the page, and then call `show`. */
export class CorridorViewer {
  /** A row of fields over the map, which takes more. */
  readonly controls: HTMLElement = html('div', { className: 'controls screen-only' });
  readonly element: HTMLElement;
  /** Hears of each drawing of the map. */
  onDrawn?: (sight: Sight) => void;
  private readonly mapHolder = html('div', {});
  private readonly canvas = html('div', {
    className: 'canvas drawing',
    role: 'group',
    ariaLabel: 'Map, which pans and zooms',
  });
  private readonly legend = html('div', { className: 'drawing' });
  private readonly readout = html('div', { className: 'readout screen-only' });
  private readonly layerField = html('div', {});
  private readonly strips = new LiveStrips({
    onPoint: (km) => this.point(km),
    onZoom: (span) => this.map!.zoomTo(span),
  });
  private readonly basemap?: Basemap;
  private map?: LiveMap;
  private scene?: Scene;
  private layerLabel = '';
  /** Of the finished figure; absent for the whole road. */
  private span?: KmSpan;

  constructor(basemap?: Basemap) {
    this.basemap = basemap;
    document.head.append(html('style', {}, leafletCss + viewerCss + GROUND_CSS));
    this.controls.append(
      this.layerField,
      html('button', { type: 'button', onclick: () => this.map!.zoomTo() }, 'Whole road'),
    );
    this.element = html(
      'div',
      { className: 'viewer' },
      this.controls,
      html('div', {}, this.mapHolder, this.readout, this.strips.element),
    );
    new ResizeObserver(() => this.drawLegend()).observe(this.legend);
  }

  /** Keeps the reader's place, and by default their layer. */
  show(scene: Scene, layerLabel = this.layerLabel): void {
    this.scene = scene;
    if (this.span && !overlaps(this.span, scene.view.road)) this.span = undefined;
    const labels = layersOf(scene.view).map(({ label }) => label);
    const field = selectField('Colour by', labels, (index) => this.colourBy(labels[index]!));
    field.querySelector('select')!.selectedIndex = Math.max(0, labels.indexOf(layerLabel));
    this.layerField.replaceChildren(field);
    this.readout.replaceChildren(html('p', { className: 'note' }, HINT));
    const hasLongNames = scene.view.sites.some(({ site }) => site.length > LONG_NAME);
    this.readout.classList.toggle('long-names', hasLongNames);
    this.colourBy(layerLabel);
  }

  zoomTo(span: KmSpan): void {
    this.map!.zoomTo(span);
    this.point(middleKm(span));
  }

  private layer(): MapLayer {
    const layers = layersOf(this.scene!.view);
    return layers.find(({ label }) => label === this.layerLabel) ?? layers[0]!;
  }

  /** It stays beside the live map, to be printed and saved. */
  private finishedFigure(): HTMLElement {
    const figure = exhibitElement(mapFigure(this.scene!, this.layer(), this.span), document);
    figure.querySelector('.chart')!.classList.add('print-only');
    return figure;
  }

  private colourBy(label: string): void {
    this.layerLabel = label;
    const [scene, layer] = [this.scene!, this.layer()];
    const figure = this.finishedFigure();
    figure.querySelector('.chart')!.before(html('div', { className: 'screen-only' }, this.legend, this.canvas));
    this.mapHolder.replaceChildren(figure);
    this.drawLegend();
    this.map ??= this.startMap(scene);
    this.map.show(scene, layer);
  }

  private startMap({ view }: Scene): LiveMap {
    this.canvas.style.height = `min(70vh, ${mapFrame(view, this.canvas.clientWidth).size[1]}px)`;
    const map = new LiveMap(this.canvas, {
      onPoint: (km, site) => this.point(km, site),
      onMove: (span) => this.follow(span),
    });
    if (this.basemap) {
      const failure = html('p', { className: 'note bad', role: 'status' });
      const switchTiles = map.tileSwitch(this.basemap, () => failure.replaceChildren(TILES_FAILED));
      const field = checkField(`Base map from ${new URL(this.basemap.url).host}`, (isOn) => {
        failure.replaceChildren();
        switchTiles(isOn);
      });
      this.controls.append(field, failure);
    }
    return map;
  }

  private follow(span: KmSpan): void {
    const { view } = this.scene!;
    this.strips.show(view, span);
    // The last vertex's km is the road's end only to within rounding.
    const isWhole = span.toKm - span.fromKm > 0.9999 * (view.road.toKm - view.road.fromKm);
    const layerLabel = this.layerField.querySelector('select')!.selectedIndex > 0 ? this.layerLabel : undefined;
    this.frameFigure(isWhole ? undefined : span);
    this.onDrawn?.({ layerLabel, span: this.span });
  }

  /** Only its drawing and its file are replaced, as the live map would lose the focus. */
  private frameFigure(span?: KmSpan): void {
    if (span?.fromKm === this.span?.fromKm && span?.toKm === this.span?.toKm) return;
    this.span = span;
    const figure = this.finishedFigure();
    for (const part of ['.chart', '.actions'])
      this.mapHolder.querySelector(part)!.replaceWith(figure.querySelector(part)!);
  }

  private drawLegend(): void {
    if (!this.scene || this.legend.clientWidth === 0) return;
    const pen = penOf(document);
    const { group, height } = drawLegend(pen, legendOf(this.scene.view, this.layer()), this.legend.clientWidth);
    this.legend.replaceChildren(pen('svg', { width: '100%', height, 'font-size': FONT_SIZE, display: 'block' }, group));
  }

  private point(km: number, site?: SiteView): void {
    const readings = site ? readingsOfSite(site) : readingsAt(this.scene!.view, km);
    const items = readings.map(([label, value, className = '']) =>
      html('div', { className }, html('dt', {}, label), html('dd', {}, value)),
    );
    this.readout.replaceChildren(html('dl', {}, ...items));
    this.map!.mark(km);
    this.strips.mark(km, readings.map(([label, value]) => `${label}: ${value}`).join('; '));
  }
}
