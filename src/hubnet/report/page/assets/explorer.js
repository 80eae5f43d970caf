// The interactive networks: controls, panels, and the card of the chosen taxon.
const MOST_SUGGESTIONS = 8;

class Explorer {
  constructor(study) {
    this.study = study;
    this.chosen = null;
    this.panels = [];
    this.limits = this.home = [-1, 1, -1, 1];
    this.texts = study.taxa.label.map((label, taxon) =>
      [label, study.taxa.id[taxon], study.taxa.lineage[taxon]].map(folded),
    );
    const redraw = oncePerFrame(() => this.draw());
    for (const id of ["view", "colour", "support"]) byId(id).addEventListener("input", redraw);
    byId("find").addEventListener("input", () => this.suggest());
    byId("find").addEventListener("keydown", ({ key }) => {
      if (key === "Enter") byId("suggestions").querySelector("button")?.click();
    });
    byId("zoom-in").addEventListener("click", () => this.zoom(1 / 1.6));
    byId("zoom-out").addEventListener("click", () => this.zoom(1.6));
    byId("reset").addEventListener("click", () => {
      byId("support").value = byId("support").defaultValue;
      this.look(this.home);
      this.choose(null);
    });
    this.draw();
  }

  state() {
    const slider = byId("support");
    // The slider has whole steps; the study's own threshold may lie between two of them.
    const stable = slider.value === slider.defaultValue;
    return {
      view: this.study.views[byId("view").value],
      colourBy: byId("colour").value,
      threshold: stable ? this.study.threshold : slider.value / 100,
      stable,
    };
  }

  draw() {
    const { study, chosen } = this;
    const state = this.state();
    const groups = state.view.groups.map((index) => study.groups[index]);
    const scenes = state.view.difference
      ? [differenceScene(study, ...groups, state)]
      : groups.map((group) => groupScene(study, group, state));
    const drawn = [...study.taxa.label.keys()].filter(
      (taxon) => taxon === chosen || scenes.some((scene) => scene.degrees[taxon]),
    );
    const largest = Math.max(1, ...scenes.map((scene) => Math.max(...scene.weights)));
    const room = ([15, 9][scenes.length - 1] ?? 7) / Math.sqrt(drawn.length);
    const unit = Math.min(1, Math.max(0.42, room));
    const sizeOf = (degree) => unit * (6 + 18 * (degree / Math.max(largest, 8)) ** 0.75);

    byId("panels").dataset.count = scenes.length;
    const handlers = {
      onPick: this.choose.bind(this),
      onHover: this.hover.bind(this),
      onMove: this.look.bind(this),
    };
    while (this.panels.length < scenes.length) {
      this.panels.push(new Panel(byId("panels"), study.taxa, handlers));
    }
    this.frame(drawn);
    this.panels.forEach((panel, index) => (panel.root.hidden = index >= scenes.length));
    scenes.forEach((scene, index) => {
      const isNode = (taxon) => !scene.group || scene.group.degree[taxon] !== null;
      dress(study, scene, drawn.filter(isNode), sizeOf, chosen);
      this.panels[index].draw(scene);
    });

    const support = `${Number((100 * state.threshold).toFixed(4))}%`;
    byId("support-value").textContent = support;
    byId("colour").disabled = state.view.difference;
    const kept = `edges with a support of ${support} or more`;
    const other = state.threshold ? `Fitted ${kept}` : "The whole fitted network";
    byId("showing").textContent = state.stable
      ? `The stable network: fitted ${kept}.`
      : `${other}. Hubs and modules are still those of the stable network.`;
    byId("legend").replaceChildren(...legendOf(study, scenes, state, sizeOf, largest));
    byId("card").replaceChildren(...(chosen === null ? [] : this.card(chosen, state)));
  }

  // The whole view is of the taxa that are drawn. A view that the reader has moved stays put.
  frame(drawn) {
    if (!drawn.length) return;
    const follow = this.limits === this.home;
    this.home = [this.study.taxa.x, this.study.taxa.y].flatMap((axis) => {
      const values = drawn.map((taxon) => axis[taxon]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      const margin = 0.08 * (high - low) || 0.1;
      return [low - margin, high + margin];
    });
    this.look(follow ? this.home : this.limits);
  }

  // All panels move together.
  look(limits, movedPanel = null) {
    this.limits = limits;
    for (const panel of this.panels) if (panel !== movedPanel) panel.look(limits);
    byId("panels").classList.toggle("zoomed", limits !== this.home);
  }

  // About the chosen taxon, if there is one.
  zoom(factor) {
    const limits = [this.study.taxa.x, this.study.taxa.y].flatMap((positions, axis) => {
      const [start, end] = this.limits.slice(2 * axis);
      const centre = this.chosen === null ? (start + end) / 2 : positions[this.chosen];
      return [-0.5, 0.5].map((side) => centre + side * factor * (end - start));
    });
    this.look(limits);
  }

  choose(taxon) {
    this.chosen = taxon;
    byId("find").value = "";
    this.suggest();
    this.draw();
    if (taxon === null) return;
    const [left, right, bottom, top] = this.limits;
    const [x, y] = [this.study.taxa.x[taxon], this.study.taxa.y[taxon]];
    if (x < left || x > right || y < bottom || y > top) this.zoom(1);
  }

  suggest() {
    const query = folded(byId("find").value.trim());
    const distance = ([label, ...others]) => {
      const elsewhere = others.some((text) => text.includes(query));
      const tests = [label === query, label.startsWith(query), label.includes(query), elsewhere];
      return tests.indexOf(true);
    };
    const found = this.texts
      .map((texts, taxon) => [distance(texts), taxon])
      .filter(([rank]) => query && rank >= 0)
      .sort((a, b) => a[0] - b[0]);
    const items = found.slice(0, MOST_SUGGESTIONS).map(([, taxon]) => this.link(taxon));
    const more = found.length - items.length;
    if (more) items.push(element("span", {}, `and ${whole(more)} more`));
    if (query && !found.length) items.push(element("span", {}, "No taxon matches"));
    byId("suggestions").replaceChildren(...items);
  }

  link(taxon) {
    const className = this.study.taxa.italic[taxon] ? "taxon latin" : "taxon";
    const onclick = () => this.choose(taxon);
    return element("button", { type: "button", className, onclick }, this.study.taxa.label[taxon]);
  }

  hover(taxon, panel, event) {
    const tip = byId("tip");
    tip.hidden = taxon === null || event.pointerType === "touch";
    if (tip.hidden) return;
    const { scene } = panel;
    const lines = [
      this.study.taxa.lineage[taxon],
      `${counted(scene.degrees[taxon], "edge")} shown`,
      scene.group ? role(scene.group, taxon) : `${whole(scene.weights[taxon])} not shared`,
    ];
    const title = element("b", {}, this.study.taxa.label[taxon]);
    tip.replaceChildren(title, ...lines.filter(Boolean).map((line) => element("div", {}, line)));
    tip.style.left = `${Math.max(0, Math.min(event.x + 14, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${Math.min(event.y + 14, innerHeight - tip.offsetHeight - 4)}px`;
  }

  card(taxon, { threshold }) {
    const { taxa, groups } = this.study;
    const columns = groups.map((group) => {
      const rows = edgesAt(group, threshold)
        .filter(([i, j]) => i === taxon || j === taxon)
        .sort((a, b) => Math.abs(b[2]) - Math.abs(a[2]))
        .map(([i, j, r, support]) => {
          const cells = [this.link(i === taxon ? j : i), signed(r), percent(support)];
          return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
        });
      const titles = [counted(rows.length, "neighbour"), "Partial r", "Support"];
      const head = element("tr", {}, ...titles.map((title) => element("th", {}, title)));
      const table = element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
      const none = element("p", {}, "No neighbours at this support.");
      return element(
        "div",
        { className: "neighbours" },
        element("h4", {}, group.name),
        element("p", {}, role(group, taxon)),
        rows.length ? element("div", {}, table) : none,
      );
    });
    const clear = element("button", { type: "button", onclick: () => this.choose(null) }, "Clear");
    const name = element("h3", { className: taxa.italic[taxon] ? "latin" : "" }, taxa.label[taxon]);
    return [
      element("header", {}, name, element("p", {}, taxa.lineage[taxon]), clear),
      element("div", { className: "columns" }, ...columns),
    ];
  }
}

function role(group, taxon) {
  if (group.degree[taxon] === null) return "Not a node of this network.";
  const seen = group.prevalence[taxon];
  const where = seen === null ? "" : `In ${percent(seen)} of samples. `;
  if (group.absent[taxon]) return `${where}Too rare here to have edges.`;
  const doubts = group.doubts[taxon];
  const hub = doubts ? `; a doubtful hub (${doubts})` : group.hub[taxon] ? "; a hub" : "";
  return `${where}Stable degree ${whole(group.degree[taxon])}${hub}.`;
}
