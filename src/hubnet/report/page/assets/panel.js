// One network on screen. Bokeh draws, pans and zooms; names lie over it as ordinary text.
const NAME_HEIGHT = 15;
const NAME_SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];
const ruler = document.createElement("canvas").getContext("2d");

class Panel {
  constructor(parent, taxa, { onPick, onHover, onMove }) {
    Object.assign(this, { taxa, dots: [], wanted: [] });
    this.ranges = [0, 1].map(() => new Bokeh.Range1d({ start: -1, end: 1 }));
    this.heading = element("figcaption");
    this.names = element("div", { className: "names" });
    const host = element("div", { className: "plot" });
    this.stage = element("div", { className: "stage" }, host, this.names);
    this.root = element("figure", { className: "panel" }, this.heading, this.stage);
    parent.append(this.root);
    this.ready = Bokeh.Plotting.show(this.makePlot(), host);

    let pressed = null;
    this.stage.addEventListener("pointerdown", (event) => (pressed = event), true);
    this.stage.addEventListener("click", (event) => {
      const dragged = pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) > 4;
      if (!dragged) onPick(this.taxonAt(event));
    });
    this.stage.addEventListener("pointermove", (event) => {
      const taxon = event.buttons ? null : this.taxonAt(event);
      this.stage.classList.toggle("pointing", taxon !== null);
      onHover(taxon, this, event);
    });
    this.stage.addEventListener("pointerleave", () => onHover(null));
    const rename = oncePerFrame(() => this.placeNames());
    new ResizeObserver(rename).observe(this.stage);
    for (const range of this.ranges) {
      range.change.connect(() => {
        rename();
        if (!this.following) onMove(this.ranges.flatMap(({ start, end }) => [start, end]), this);
      });
    }
  }

  // Limits are left, right, bottom, top.
  look(limits) {
    this.following = true;
    this.ranges.forEach((range, axis) =>
      range.setv({ start: limits[2 * axis], end: limits[2 * axis + 1] }),
    );
    this.following = false;
  }

  makePlot() {
    const zoom = new Bokeh.WheelZoomTool({ modifiers: { ctrl: true } });
    const plot = Bokeh.Plotting.figure({
      x_range: this.ranges[0],
      y_range: this.ranges[1],
      x_axis_type: null,
      y_axis_type: null,
      sizing_mode: "stretch_both",
      min_border: 0,
      outline_line_color: null,
      toolbar_location: null,
      tools: [new Bokeh.PanTool(), zoom],
      active_scroll: zoom,
    });
    const fields = (...names) => Object.fromEntries(names.map((field) => [field, { field }]));
    const layer = (glyph, columns, fixed) => {
      const data = Object.fromEntries(columns.map((column) => [column, []]));
      const source = new Bokeh.ColumnDataSource({ data });
      plot.add_glyph(new glyph({ ...fields(...columns), ...fixed }), source);
      return (items) => {
        source.data = Object.fromEntries(columns.map((c) => [c, items.map((item) => item[c])]));
      };
    };
    const line = ["x0", "y0", "x1", "y1", "line_color", "line_width", "line_alpha"];
    const dot = ["x", "y", "size", "fill_color", "fill_alpha", ...line.slice(4)];
    this.setSolid = layer(Bokeh.Segment, line, {});
    this.setDashed = layer(Bokeh.Segment, line, { line_dash: [5, 3] });
    this.setDots = layer(Bokeh.Scatter, dot, {});
    return plot;
  }

  // A scene has a title, a note, strokes, dots, and the names that are wanted, best first.
  draw(scene) {
    const { x, y } = this.taxa;
    this.scene = scene;
    this.heading.replaceChildren(element("b", {}, scene.title), element("span", {}, scene.note));
    this.stage.dataset.empty = scene.strokes.length ? "" : "No edges at this support";
    const strokes = scene.strokes.map(({ edge: [i, j, r], colour, width, alpha }) => ({
      x0: x[i], y0: y[i], x1: x[j], y1: y[j], dashed: r < 0,
      line_color: colour, line_width: width, line_alpha: alpha,
    }));
    this.setSolid(strokes.filter((stroke) => !stroke.dashed));
    this.setDashed(strokes.filter((stroke) => stroke.dashed));
    this.dots = [...scene.dots].sort((a, b) => a.alpha - b.alpha || a.size - b.size);
    this.setDots(
      this.dots.map(({ taxon, size, fill, alpha, outline, outlineWidth }) => ({
        x: x[taxon], y: y[taxon], size, fill_color: fill, fill_alpha: alpha,
        line_color: outline, line_width: outlineWidth, line_alpha: alpha,
      })),
    );
    this.wanted = scene.names;
    this.placeNames();
  }

  projection() {
    const [across, up] = this.ranges;
    const { clientWidth: width, clientHeight: height } = this.stage;
    return (taxon) => [
      ((this.taxa.x[taxon] - across.start) / (across.end - across.start)) * width,
      ((up.end - this.taxa.y[taxon]) / (up.end - up.start)) * height,
    ];
  }

  taxonAt(event) {
    if (event.target.dataset.taxon) return Number(event.target.dataset.taxon);
    const { left, top } = this.stage.getBoundingClientRect();
    const project = this.projection();
    let [nearest, least] = [null, 6];
    for (const { taxon, size } of this.dots) {
      const [x, y] = project(taxon);
      const gap = Math.hypot(x + left - event.x, y + top - event.y) - size / 2;
      if (gap < least) [nearest, least] = [taxon, gap];
    }
    return nearest;
  }

  // Names that would overlap are left out; zooming in makes room for more.
  placeNames() {
    const { clientWidth: width, clientHeight: height } = this.stage;
    const project = this.projection();
    const inside = ([x0, y0, x1, y1]) => x0 >= 0 && y0 >= 0 && x1 <= width && y1 <= height;
    const touch = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
    const most = Math.max(5, (width * height) / (this.scene?.focused ? 7000 : 28000));
    const visible = this.wanted
      .map((name) => ({ ...name, at: project(name.taxon) }))
      .filter(({ at }) => inside([...at, ...at]))
      .slice(0, most);
    const boxOf = ({ taxon, size }) => {
      const [x, y] = project(taxon);
      return [x - size / 2, y - size / 2, x + size / 2, y + size / 2];
    };
    const taken = visible.map(boxOf);
    const obstacles = this.dots.filter((dot) => dot.alpha === 1 && !dot.idle).map(boxOf);
    const covered = (box) => obstacles.filter((other) => touch(box, other)).length;
    const family = getComputedStyle(this.names).fontFamily;
    const spans = visible.flatMap(({ taxon, text, bold, chosen, size, at: [x, y] }) => {
      const italic = this.taxa.italic[taxon];
      ruler.font = `${italic ? "italic " : ""}${bold ? 700 : 400} 12px ${family}`;
      const half = [ruler.measureText(text).width / 2 + 2, NAME_HEIGHT / 2];
      const options = NAME_SIDES.map(([dx, dy]) => {
        const [cx, cy] = [x + dx * (half[0] + size / 2 + 1), y + dy * (half[1] + size / 2 + 1)];
        // Above or below its taxon, a name may slide sideways to stay in the panel.
        const left = dx ? cx - half[0] : Math.max(0, Math.min(cx - half[0], width - 2 * half[0]));
        return [left, cy - half[1], left + 2 * half[0], cy + half[1]];
      });
      const free = options.filter((box) => inside(box) && !taken.some((used) => touch(box, used)));
      const box = free.sort((a, b) => covered(a) - covered(b))[0] ?? (chosen && options[2]);
      if (!box || (covered(box) > 1 && !bold && !this.scene.focused)) return [];
      taken.push(box);
      const span = element("span", {}, text);
      span.dataset.taxon = taxon;
      Object.assign(span.style, { left: `${box[0]}px`, top: `${box[1]}px`, font: ruler.font });
      return [span];
    });
    this.names.replaceChildren(...spans);
  }
}
