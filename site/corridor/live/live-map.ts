import { extent, least, range } from 'd3-array';
import * as L from 'leaflet';
import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { SiteView } from '../../../engine/corridor/describe/view/sites.ts';
import type { Position } from '../../../engine/geo/geodesic.ts';
import type { Basemap } from '../../../engine/study/study.ts';
import { INK, PAPER } from '../../charts/palette.ts';
import { html, penOf } from '../../charts/pen.ts';
import { kmOfVertex, lineOf, positionAt, verticesOf } from '../along.ts';
import { drawFeatures } from '../map/features.ts';
import { drawScaleAndNorth, type Scene } from '../map/figure.ts';
import { type Frame, isWithin, subjectOf } from '../map/frame.ts';
import type { MapLayer } from '../map/layers.ts';

export interface MapEvents {
  /** The pointer is on the road, or on a site. */
  onPoint(km: number, site?: SiteView): void;
  /** The map has come to rest, with this part of the road in sight. */
  onMove(span: KmSpan): void;
}

/** In pixels, how near the pointer must come. */
const REACH = { site: 10, road: 40 };
/** Keeps the road's ends clear of the zoom buttons, where there is room. */
const PADDING_SHARE = 0.06;

const latLngOf = ({ latDeg, lonDeg }: Position): L.LatLng => L.latLng(latDeg, lonDeg);

/** A map that pans and zooms. Leaflet only moves it: at each rest, it is drawn as the printed map is. */
export class LiveMap {
  private readonly map: L.Map;
  private readonly events: MapEvents;
  private readonly pen = penOf(document);
  private readonly overlays = L.layerGroup();
  private readonly ground = L.layerGroup();
  private readonly corners = this.pen('svg', { class: 'corners', 'aria-hidden': 'true' });
  private readonly cursor = L.circleMarker([0, 0], {
    radius: 6,
    color: INK,
    weight: 2.5,
    fillColor: PAPER,
    fillOpacity: 1,
    interactive: false,
    pane: 'markerPane',
  });
  private shown?: { scene: Scene; layer: MapLayer };

  /** The element must be in the page, and have its size. */
  constructor(element: HTMLElement, events: MapEvents) {
    this.events = events;
    // The wheel and one finger scroll the page, until the reader has chosen the map.
    this.map = L.map(element, {
      attributionControl: false,
      zoomSnap: 0,
      maxZoom: 18,
      scrollWheelZoom: false,
      dragging: !L.Browser.mobile,
    });
    const handlers = [this.map.scrollWheelZoom, ...(L.Browser.mobile ? [this.map.dragging] : [])];
    this.map.on('focus click', () => handlers.map((handler) => handler.enable()));
    this.map.on('blur', () => handlers.map((handler) => handler.disable()));
    this.map.on('moveend', () => this.draw());
    this.map.on('mousemove click', (event) => this.point((event as L.LeafletMouseEvent).containerPoint));
    this.map.createPane('ground').style.zIndex = '300';
    this.map.addLayer(this.ground).addLayer(this.overlays);
    element.append(this.corners);
  }

  /** The map stays where the reader put it, unless the road is another. */
  show(scene: Scene, layer: MapLayer): void {
    const before = this.shown?.scene;
    this.shown = { scene, layer };
    const { hillshade, view } = scene;
    if (hillshade !== before?.hillshade) {
      this.ground.clearLayers();
      const corners = hillshade && [hillshade.southWest, hillshade.northEast].map(latLngOf);
      if (corners)
        this.ground.addLayer(
          L.imageOverlay(hillshade.image, L.latLngBounds(corners), { pane: 'ground', className: 'hillshade' }),
        );
    }
    const ends = ({ view: { road } }: Scene): string =>
      [road.latDeg, road.lonDeg].flatMap((each) => [each[0], each.at(-1)]).join();
    if (before && ends(before) === ends(scene)) this.draw();
    else this.fit(subjectOf(view));
  }

  /** Without a span, the whole road. */
  zoomTo(span?: KmSpan): void {
    const { view } = this.shown!.scene;
    this.fit(span ? lineOf(view.road, span) : subjectOf(view));
  }

  mark(km: number): void {
    this.cursor.setLatLng(latLngOf(positionAt(this.shown!.scene.view.road, km))).addTo(this.map);
  }

  /** Nothing is asked of the tile server until the layer is put on the map. */
  tileSwitch({ url, attribution }: Basemap, onFailure: () => void): (isOn: boolean) => void {
    const tiles = L.tileLayer(url).on('tileerror', onFailure);
    const credit = html('p', { className: 'tile-credit', hidden: true }, attribution);
    this.map.getContainer().append(credit);
    return (isOn) => {
      credit.hidden = !isOn;
      this.map.removeLayer(isOn ? this.ground : tiles).addLayer(isOn ? tiles : this.ground);
    };
  }

  private fit(positions: readonly Position[]): void {
    this.map.fitBounds(L.latLngBounds(positions.map(latLngOf)), {
      padding: [PADDING_SHARE * this.map.getSize().x, 30],
      animate: false,
    });
  }

  private frame(): Frame {
    const { map } = this;
    const { x, y } = map.getSize();
    const [zoom, origin] = [map.getZoom(), map.getPixelBounds().min!];
    return {
      size: [x, y],
      metresPerPixel: map.containerPointToLatLng([0, y / 2]).distanceTo(map.containerPointToLatLng([1, y / 2])),
      pixelOf(position) {
        const pixel = map.project(latLngOf(position), zoom);
        return [pixel.x - origin.x, pixel.y - origin.y];
      },
    };
  }

  private draw(): void {
    const {
      scene: { view },
      layer,
    } = this.shown!;
    const frame = this.frame();
    // A map that is hidden, as in print, has no size.
    if (frame.size[0] === 0) return;
    const box = { viewBox: `0 0 ${frame.size.join(' ')}`, 'aria-hidden': 'true' };
    const drawn = this.pen('svg', box, drawFeatures(this.pen, view, layer, frame));
    this.overlays.clearLayers().addLayer(L.svgOverlay(drawn as SVGElement, this.map.getBounds()));
    this.corners.replaceChildren(drawScaleAndNorth(this.pen, frame));

    const inSight = verticesOf(view.road).flatMap((vertex, at) => (isWithin(frame, frame.pixelOf(vertex)) ? [at] : []));
    const [first = 0, last = Infinity] = extent(inSight);
    const [fromKm, toKm] = [Math.max(0, first - 1), Math.min(view.road.latDeg.length - 1, last + 1)].map((at) =>
      kmOfVertex(view.road, at),
    );
    this.events.onMove({ fromKm: fromKm!, toKm: toKm! });
  }

  private point({ x, y }: L.Point): void {
    const { road, sites } = this.shown!.scene.view;
    const { pixelOf } = this.frame();
    const pixelsTo = (position: Position): number => {
      const [toX, toY] = pixelOf(position);
      return Math.hypot(toX - x, toY - y);
    };
    const site = least(sites, pixelsTo);
    const vertices = verticesOf(road);
    const vertex = least(vertices.keys(), (at) => pixelsTo(vertices[at]!))!;
    // Between vertices too, as those of a long road are far apart.
    const km = least(
      range(-1, 1, 0.05).map((more) => kmOfVertex(road, vertex + more)),
      (each) => pixelsTo(positionAt(road, each)),
    )!;
    const toRoad = pixelsTo(positionAt(road, km));
    if (site && pixelsTo(site) <= Math.min(REACH.site, toRoad + 3)) this.events.onPoint(site.km, site);
    else if (toRoad <= REACH.road) this.events.onPoint(Math.max(road.fromKm, Math.min(road.toKm, km)));
  }
}
