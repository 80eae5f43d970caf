// One network on screen, as SVG. A pick is a list of taxa: none, one, or the two ends of an edge.
const MOST_CHECKS_FOR_BENDS = 200_000; // edges times dots

class Panel {
  constructor(parent, study, camera, { onPick, onHover }) {
    Object.assign(this, { study, camera, onHover, placed: [], dots: [], strokes: [], active: null });
    this.heading = element("figcaption");
    [this.lines, this.highlight, this.marks, this.names] = ["edges", "highlight", "dots", "names"].map(
      (name) => shape("g", { class: name }),
    );
    const picture = shape("svg", { "aria-hidden": true }, this.highlight, this.lines, this.marks, this.names);
    this.stage = element("div", { className: "stage", tabIndex: 0, role: "application" }, picture);
    this.root = element("figure", { className: "panel" }, this.heading, this.stage);
    parent.append(this.root);

    followGestures(this.stage, camera, (event) => onPick(this.pickAt(event), this));
    this.stage.addEventListener("pointermove", (event) => {
      const hovering = !event.buttons && event.pointerType !== "touch";
      this.point(hovering ? this.pickAt(event) : [], event);
    });
    for (const kind of ["pointerleave", "blur"]) this.stage.addEventListener(kind, () => this.point([]));
    this.stage.addEventListener("keydown", (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (event.altKey || event.metaKey) return;
      if (step) this.stepThroughEdges(step);
      else if (event.key === "Enter" && this.active) onPick(this.active.edge.pair, this, true);
      else return;
      event.preventDefault();
    });
    this.refresh = oncePerFrame(() => this.look());
    new ResizeObserver(this.refresh).observe(this.stage);
  }

  // A scene has a title, a note, strokes, dots, and the dots that want a name, best first.
  draw(scene) {
    this.scene = scene;
    const title = element("b", {}, ...breakable(scene.title));
    this.heading.replaceChildren(title, element("span", {}, scene.note));
    this.stage.dataset.empty = scene.strokes.length ? "" : "No edges to show";
    this.stage.ariaLabel = `${scene.title}, ${scene.note}. Arrow keys go through the edges; Enter opens one.`;
    this.point([]);
    this.refresh();
  }

  // Follows the camera: projects the scene, and draws and names what is in view.
  look() {
    if (this.root.hidden || !this.stage.clientWidth) return;
    const [[left, right], [bottom, top]] = this.camera.limits();
    const { clientWidth: width, clientHeight: height } = this.stage;
    const { taxa, palette } = this.study;
    const project = (taxon) => [
      ((taxa.x[taxon] - left) / (right - left)) * width,
      ((top - taxa.y[taxon]) / (top - bottom)) * height,
    ];
    const frame = [0, 0, width, height];
    for (const dot of this.scene.dots) dot.at = project(dot.taxon);
    for (const stroke of this.scene.strokes) stroke.ends = stroke.edge.pair.map(project);
    this.dots = this.scene.dots.filter(({ at }) => holds(frame, at));
    this.strokes = this.scene.strokes.filter(({ ends }) => enters(ends, frame));
    const clear = this.strokes.filter(({ faded }) => !faded);
    this.bend(this.strokes.length * this.dots.length <= MOST_CHECKS_FOR_BENDS ? this.strokes : clear);
    const wanted = this.scene.named.filter(({ at }) => holds(frame, at));
    this.placed = placeNames(wanted, this.dots, clear, width, height);
    this.lines.replaceChildren(...drawStrokes(this.strokes));
    this.marks.replaceChildren(...this.dots.map(drawDot));
    this.names.replaceChildren(...this.placed.map((name) => drawName(name, palette.ink)));
    this.showActive();
  }

  // An edge and the band under it take one course.
  bend(strokes) {
    if (strokes.length * this.dots.length > MOST_CHECKS_FOR_BENDS) strokes = [];
    const bends = new Map(strokes.map((stroke) => [stroke.edge.key, bendAround(stroke, this.dots)]));
    for (const stroke of this.strokes) stroke.bend = bends.get(stroke.edge.key) ?? 0;
  }

  // What is under the pointer: a name, a dot, or else an edge.
  pickAt(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    const point = [event.x - left, event.y - top];
    const name = this.placed.find(({ box }) => holds(box, point));
    if (name) return [name.taxon];
    let [nearest, least] = [[], event.pointerType === "touch" ? 14 : 6];
    for (const { taxon, size, at } of this.dots) {
      const gap = length(at[0] - point[0], at[1] - point[1]) - size / 2;
      if (gap < least) [nearest, least] = [[taxon], gap];
    }
    // Close to a dot its own edges are nearer than its rim, but the dot is what is meant.
    if (nearest.length && least < (event.pointerType === "touch" ? 9 : 3)) return nearest;
    for (const stroke of this.strokes) {
      const gap = distanceToStroke(stroke, point) + (stroke.faded ? 3 : 0);
      if (gap < least) [nearest, least] = [stroke.edge.pair, gap];
    }
    return nearest;
  }

  point(pick, place) {
    const key = keyOf(pick);
    this.active = pick.length === 2 ? this.scene.strokes.findLast(({ edge }) => edge.key === key) : null;
    this.stage.classList.toggle("pointing", pick.length > 0);
    this.showActive();
    this.onHover(pick, this, place);
  }

  showActive() {
    const band = (stroke) => ({ ...stroke, colour: "#9DC7E3", width: stroke.width + 7, dashed: false, alpha: 1 });
    this.highlight.replaceChildren(this.active?.ends ? drawStroke(band(this.active)) : "");
  }

  // The edges in view, strongest first; of the chosen taxon, if there is one.
  stepThroughEdges(step) {
    this.look();
    const own = this.strokes.filter(({ faded }) => !faded || this.scene.chosen.length === 2);
    const edges = [...new Map(own.map((stroke) => [stroke.edge.key, stroke])).values()];
    if (!edges.length) return;
    edges.sort((a, b) => Math.abs(b.edge.weight ?? 1) - Math.abs(a.edge.weight ?? 1));
    const current = this.active?.edge.key ?? keyOf(this.scene.chosen);
    const place = edges.findIndex(({ edge }) => edge.key === current);
    const next = edges.at((Math.max(place, step > 0 ? -1 : 0) + step) % edges.length);
    const { left, top } = this.stage.getBoundingClientRect();
    const [x, y] = pointOn(next, 0.5);
    this.point(next.edge.pair, { x: left + x, y: top + y });
  }
}
