import type { KmSpan } from '../../../engine/corridor/describe/view/road.ts';
import type { CorridorView } from '../../../engine/corridor/describe/view/view.ts';
import { html } from '../../charts/pen.ts';
import { exhibitElement } from '../../exhibits/elements.ts';
import { stripsAxis, stripsFigure } from '../strips/figure.ts';
import { type KmAxis, kmAxis } from '../strips/km-axis.ts';

export interface StripEvents {
  onPoint(km: number): void;
  onZoom(span: KmSpan): void;
}

/** In pixels. A shorter drag is a click. */
const LEAST_DRAG = 8;
/** An arrow key moves the cursor by this share of what is in sight. */
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -0.005,
  ArrowRight: 0.005,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

/** The strips of a span of the road, with a cursor that a pointer or the keyboard moves. */
export class LiveStrips {
  readonly element: HTMLElement = html('div', { className: 'strips' });
  private readonly cursor = html('div', { className: 'cursor', hidden: true });
  private readonly surface = html(
    'div',
    { className: 'surface screen-only', role: 'slider', tabIndex: 0, ariaLabel: 'Place along the road, in km' },
    this.cursor,
  );
  private span: KmSpan = { fromKm: 0, toKm: 0 };
  private km = 0;
  private dragFromX: number | null = null;

  constructor({ onPoint, onZoom }: StripEvents) {
    const { surface } = this;
    const xOf = ({ clientX }: PointerEvent): number => clientX - surface.getBoundingClientRect().left;
    surface.onpointerdown = (event) => {
      this.dragFromX = xOf(event);
      surface.setPointerCapture(event.pointerId);
      onPoint(this.axis().kmOf(xOf(event)));
    };
    surface.onpointermove = (event) => onPoint(this.axis().kmOf(xOf(event)));
    surface.onpointerup = (event) => {
      const [from, to] = [this.dragFromX ?? xOf(event), xOf(event)].sort((a, b) => a - b) as [number, number];
      this.dragFromX = null;
      // A finger slides along the strips to read them.
      if (to - from < LEAST_DRAG || event.pointerType === 'touch') return;
      onZoom({ fromKm: this.axis().kmOf(from), toKm: this.axis().kmOf(to) });
    };
    surface.onpointercancel = () => {
      this.dragFromX = null;
    };
    surface.onkeydown = (event) => {
      const step = KEY_STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const { fromKm, toKm } = this.span;
      onPoint(Math.max(fromKm, Math.min(toKm, this.km + step * (toKm - fromKm))));
    };
  }

  show(view: CorridorView, span: KmSpan): void {
    this.span = span;
    this.km = span.fromKm;
    const figure = exhibitElement(stripsFigure(view, undefined, span), document);
    figure.querySelector('.chart')!.append(this.surface);
    this.element.replaceChildren(figure);
    const [from, to] = [span.fromKm.toFixed(2), span.toKm.toFixed(2)];
    Object.assign(this.surface, { ariaValueMin: from, ariaValueMax: to, ariaValueNow: from, ariaValueText: null });
    this.cursor.hidden = true;
  }

  /** `reading` is what a screen reader says of the place. While the reader drags, the cursor spans the drag. */
  mark(km: number, reading: string): void {
    this.km = km;
    const x = this.axis().xOf(km);
    const from = this.dragFromX ?? x;
    Object.assign(this.cursor.style, { left: `${Math.min(from, x)}px`, width: `${Math.abs(x - from)}px` });
    Object.assign(this.surface, { ariaValueNow: km.toFixed(2), ariaValueText: reading });
    this.cursor.hidden = km < this.span.fromKm || km > this.span.toKm;
  }

  /** In the pixels of the screen, for whichever of the chart's drawings is shown. */
  private axis(): KmAxis {
    const drawn = [...this.element.querySelectorAll('svg')].find((svg) => svg.clientWidth > 0)!;
    const { width } = drawn.viewBox.baseVal;
    const { left, right } = stripsAxis(this.span, width);
    const scale = drawn.clientWidth / width;
    return kmAxis(this.span, scale * left, scale * right);
  }
}
