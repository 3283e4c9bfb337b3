// The picture of a course's chain, which can be dragged and zoomed, and in which each course is a link.
import Panzoom from "@panzoom/panzoom";
import type { DraftResult } from "../server/draft.ts";
import { byId, field, fill } from "./dom.ts";

/** A pointer that has moved further than this was dragging, and not clicking. */
const DRAG_THRESHOLD = 4;

export class Graph {
  private readonly canvas = byId("canvas");
  private readonly panzoom = Panzoom(this.canvas, { canvas: true, minScale: 0.5, maxScale: 20, cursor: "grab" });
  private depth: number | undefined;
  /** The SVG on the page: `undefined` for one that is too large, and `null` for none. */
  private shown: string | undefined | null = null;

  /** `onChange` is called when another view is wanted. */
  constructor(onChange: () => void) {
    const { panzoom } = this;
    const frame = byId("graph");
    const click = (id: string, act: () => unknown): void => byId(id).addEventListener("click", act);
    click("zoom-in", () => panzoom.zoomIn());
    click("zoom-out", () => panzoom.zoomOut());
    click("zoom-fit", () => panzoom.reset());
    click("deeper", () => {
      this.depth = Number(field("deeper").value);
      onChange();
    });
    byId("direction").addEventListener("change", () => {
      this.reset();
      onChange();
    });
    // Without Ctrl the wheel scrolls the page. A trackpad's pinch comes with it.
    frame.addEventListener("wheel", (event) => (event.ctrlKey || event.metaKey) && panzoom.zoomWithWheel(event));
    let start = { x: 0, y: 0 };
    frame.addEventListener(
      "pointerdown",
      ({ x, y }) => {
        start = { x, y };
      },
      { capture: true },
    );
    frame.addEventListener("click", (event) => {
      if (event.detail > 0 && Math.hypot(event.x - start.x, event.y - start.y) > DRAG_THRESHOLD) event.preventDefault();
    });
    frame.addEventListener("keydown", (event) => {
      const [x, y] = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
      if (x === undefined || y === undefined) return;
      event.preventDefault();
      const step = 60 / panzoom.getScale();
      panzoom.pan(x * step, y * step, { relative: true });
    });
  }

  /** For another course. */
  reset(): void {
    this.depth = undefined;
  }

  get view(): { depth?: number; opens: boolean } {
    return { depth: this.depth, opens: field("direction").value === "opens" };
  }

  /** Takes the picture away, until the next is shown. */
  clear(): void {
    byId("graph-section").hidden = true;
    this.shown = null;
    fill("canvas");
  }

  show({ graph, depth, problems }: DraftResult): void {
    if (problems.length > 0) {
      this.clear();
      return;
    }
    byId("graph-section").hidden = false;
    byId("deeper").hidden = depth === undefined || graph === undefined;
    field("deeper").value = `${(depth ?? 0) + 1}`;
    if (graph === this.shown) return;
    this.shown = graph;
    this.panzoom.reset({ animate: false });
    if (graph === undefined) {
      fill("canvas", "This is too large to draw.");
      return;
    }
    // Graphviz has escaped the titles, and the page's policy lets no script in it run.
    const svg = new DOMParser().parseFromString(graph, "image/svg+xml").documentElement;
    for (const title of svg.querySelectorAll("title")) title.remove();
    fill("canvas", svg);
  }
}
