/** @import { Point } from '../draw/shapes.js' */
/** @import { Stage } from '../draw/stage.js' */
/** @import { Live } from './live.js' */
/** @import { Frame } from './sketch.js' */
import { between, circle, distance, point, shifted, strokes } from '../draw/shapes.js';
import { clamp } from '../model/numbers.js';
import { byId, dataUnder, isOutdated, paint, sizeOf, spotIn } from '../ui/dom.js';
import { edgeAt, fittingFrame, nodeAt, sketchShapes, stageIn } from './sketch.js';

const HINTS = {
  move: 'Drag a node, an agent or the ground. Click a node to set its ports and marks.',
  node: 'Click an empty spot to add a node.',
  edge: 'Click two nodes to join them, or drag from one to the other.',
  agent: 'Click a node to put an agent on it.',
  erase: 'Click an agent, a node or an edge to remove it.',
};
const LEAST_DRAG = 6;

/** @typedef {{from: Point, to: Point, node?: number, agent?: number, isDrag: boolean}} Press */

/** The drawing board. Each gesture on it becomes an edit, which the server makes. */
export class Canvas {
  /** @param {Live} live */
  constructor(live) {
    this.live = live;
    this.element = byId('sketch');
    /** @type {keyof typeof HINTS} */
    this.tool = 'move';
    /** @type {number | undefined} The node whose form is shown, and at which a new edge starts. */
    this.selected = undefined;
    /** @type {Frame | undefined} */
    this.frame = undefined;
    /** @type {Stage | undefined} */
    this.stage = undefined;
    /** @type {Press | undefined} */
    this.press = undefined;
    live.views.push(() => this.draw());
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.element);
    this.listen();
  }

  draw() {
    const { mode, palette, session: { desk } } = this.live;
    if (mode !== 'build' || !desk) return;
    byId('tool-hint').textContent = HINTS[this.tool];
    for (const button of byId('tools').querySelectorAll('button')) {
      button.ariaPressed = `${button.dataset.tool === this.tool}`;
    }
    this.element.dataset.using = this.tool;
    if ((this.selected ?? 0) >= desk.graph.nodeCount) this.selected = undefined;

    // A node that comes or goes leaves the frame as it is, and another graph gets its own.
    const size = sizeOf(this.element);
    const [known, places] = [this.stage?.replay.recording.graph.places ?? [], desk.graph.places ?? []];
    const [fewer, more] = known.length < places.length ? [known, places] : [places, known];
    const pairs = (/** @type {number[]} */ all) => all.flatMap((x, at) => (at % 2 ? [] : [`${x} ${all[at + 1]}`]));
    const kept = new Set(pairs(fewer));
    const isAnother = pairs(more).filter(place => !kept.has(place)).length > 1;
    if (isOutdated(this.element, [size.width]) || isAnother || !this.frame) this.frame = fittingFrame(desk, size);
    const stage = this.stage = stageIn(desk, size, this.frame);
    paint(this.element, { ...size, shapes: [...this.underlay(stage), ...sketchShapes(desk, stage, palette)] });
  }

  /** @param {Stage} stage */
  underlay(stage) {
    const { press, live: { palette } } = this;
    const halo = (/** @type {Point} */ at) => circle(at, stage.agentRadius + 9, { fill: palette.accent, opacity: 0.2 });
    const [selected, start] = [stage.places.get(this.selected ?? -1), stage.places.get(press?.node ?? -1)];
    const line = { stroke: palette.accent, width: 2, dash: this.tool === 'edge' ? undefined : 4 };
    return [
      ...(selected ? [halo(selected)] : []),
      ...(start && press?.isDrag ? [strokes([[start, press.to]], line), halo(press.to)] : []),
    ];
  }

  /** @type {(edit: string, request: object) => void} */
  edit(edit, request) {
    this.live.act(() => this.live.change('edit', { edit, ...request }));
  }

  /** @param {Point} at */
  placeAt({ x, y }) {
    const { unit, origin } = this.frame ?? { unit: 1, origin: point(0, 0) };
    return { x: (x - origin.x) / unit, y: (y - origin.y) / unit };
  }

  /** @param {number | undefined} node */
  select(node) {
    this.selected = node;
    this.live.show();
  }

  /** @type {(stage: Stage, press: Press) => void} */
  click(stage, { from, node, agent }) {
    const { tool, selected } = this;
    if (tool === 'erase') {
      const edge = edgeAt(stage, from);
      if (agent !== undefined) this.edit('remove-agent', { agent });
      else if (node !== undefined) this.edit('remove-node', { node });
      else if (edge) this.edit('remove-edge', { node: edge[0], other: edge[1] });
      return this.select(undefined);
    }
    if (tool === 'edge' && node !== undefined && selected !== undefined) {
      if (node !== selected) this.edit('add-edge', { node: selected, other: node });
      return this.select(undefined);
    }
    if (tool === 'node' && node === undefined) this.edit('add-node', this.placeAt(from));
    if (tool === 'agent' && node !== undefined) this.edit('add-agent', { node });
    this.select(tool === 'agent' ? undefined : node);
  }

  /** @type {(stage: Stage, press: Press) => void} */
  drop(stage, { to, node, agent }) {
    const other = nodeAt(stage, to);
    if (node === undefined) return;
    if (this.tool !== 'edge' && agent === undefined) this.edit('move-node', { node, ...this.placeAt(to) });
    else if (other === undefined || other === node) return;
    else if (this.tool === 'edge') this.edit('add-edge', { node, other });
    else this.edit('move-agent', { agent, node: other });
  }

  /**
   * @param {number} factor
   * @param {Point} fixed
   */
  zoom(factor, fixed) {
    if (!this.frame) return;
    const unit = clamp(this.frame.unit * factor, 1, 5000);
    this.frame = { unit, origin: between(fixed, this.frame.origin, unit / this.frame.unit) };
    this.draw();
  }

  listen() {
    const { element, live } = this;
    element.onpointerdown = event => {
      if (!this.stage || !event.isPrimary || event.button !== 0) return;
      const [at, under] = [spotIn(element, event), dataUnder(event, 'agents')];
      const agent = under === undefined ? undefined : Number(under.split(' ')[0]);
      const node = live.session.desk?.agents[agent ?? -1]?.node ?? nodeAt(this.stage, at);
      this.press = { from: at, to: at, node, agent, isDrag: false };
      element.setPointerCapture(event.pointerId);
    };
    element.onpointermove = event => {
      const [{ press, frame }, to] = [this, spotIn(element, event)];
      if (!press || !frame || !event.isPrimary || (!press.isDrag && distance(press.from, to) < LEAST_DRAG)) return;
      if (press.node === undefined) frame.origin = shifted(frame.origin, to.x - press.to.x, to.y - press.to.y);
      this.press = { ...press, to, isDrag: true };
      this.draw();
    };
    element.onpointerup = element.onpointercancel = event => {
      const { press, stage } = this;
      this.press = undefined;
      if (press && stage && event.type === 'pointerup') this[press.isDrag ? 'drop' : 'click'](stage, press);
      this.draw();
    };
    element.onwheel = event => {
      event.preventDefault();
      this.zoom(2 ** clamp(-event.deltaY / 300, -1, 1), spotIn(element, event));
    };
    byId('build').addEventListener('click', event => {
      const [tool, factor] = [dataUnder(event, 'tool'), dataUnder(event, 'zoom')];
      const { width, height } = sizeOf(element);
      if (!(event.target instanceof HTMLButtonElement) || !(tool ?? factor)) return;
      if (tool) [this.tool, this.selected] = [/** @type {keyof typeof HINTS} */ (tool), undefined];
      else if (factor === 'fit') this.frame = undefined;
      else this.zoom(Number(factor), point(width / 2, height / 2));
      live.show();
    });
  }
}
