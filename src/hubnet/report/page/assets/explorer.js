// The interactive networks: their controls, and what these put into the panels.
const ZOOM_STEP = 1.6;
const MEASURES = { support: "Support", probability: "Probability" };

class Explorer {
  constructor(study, dropped) {
    unpackNetworks(study);
    // `least` is the slider's value, or null for the usual edges: the stable or the probable ones.
    Object.assign(this, { study, notes: new Notes(study), chosen: [], least: null, panels: [] });
    this.camera = new Camera(() => this.follow());
    this.visits = new Visits(this);
    new Finder(study.taxa, dropped, (taxon) => {
      this.pick([taxon]);
      this.scrollToPanels();
    });
    const redraw = oncePerFrame(() => this.draw());
    const changes = {
      view: () => {},
      colour: () => {},
      measure: () => ([this.wanted, this.least] = [byId("measure").value, null]),
      support: () => (this.least = byId("support").valueAsNumber),
    };
    for (const [id, change] of Object.entries(changes)) {
      byId(id).addEventListener("input", () => {
        change();
        redraw();
      });
    }
    const clicks = {
      "zoom-in": () => this.zoom(ZOOM_STEP),
      "zoom-out": () => this.zoom(1 / ZOOM_STEP),
      reset: () => this.reset([]),
      "save-png": () => this.save("png"),
      "save-svg": () => this.save("svg"),
    };
    for (const [id, onClick] of Object.entries(clicks)) byId(id).addEventListener("click", onClick);
    for (const part of [byId("panels"), byId("card")]) {
      part.addEventListener("keydown", ({ key }) => key === "Escape" && this.clear());
    }
    this.draw();
  }

  state() {
    const { study, chosen, least } = this;
    const view = study.views[byId("view").value];
    const measure = view.measures.includes(this.wanted) ? this.wanted : (view.measures[0] ?? null);
    // The slider has whole steps; the study's own threshold may lie between two of them.
    const usual = least === null || (measure === "support" && least === Math.round(100 * study.threshold));
    const floor = measure === "probability" ? study.leastProbability : 0;
    const threshold = usual ? study.threshold : Math.max(least / 100, floor);
    return { view, colourBy: byId("colour").value, measure, threshold, usual, chosen };
  }

  draw() {
    const { study, chosen } = this;
    const state = this.state();
    const networks = state.view.groups.map((place) => study.networks[place]);
    const scenes = state.view.difference
      ? [differenceScene(study, ...networks, state)]
      : networks.map((network) => networkScene(study, network, state));
    const drawn = [...study.taxa.label.keys()].filter(
      (taxon) => chosen.includes(taxon) || scenes.some((s) => s.degrees[taxon] || s.listed.has(taxon)),
    );
    const largest = Math.max(1, ...scenes.map((scene) => Math.max(...scene.weights)));
    byId("panels").dataset.count = scenes.length;
    const columns = getComputedStyle(byId("panels")).gridTemplateColumns.split(" ").length;
    const across = Math.min(900, byId("explorer").clientWidth / columns);
    const unit = clamp(across / 60 / Math.sqrt(drawn.length), 0.35, 1);
    const sizeOf = (degree) => unit * (6 + 18 * (degree / Math.max(largest, 8)) ** 0.75);

    const handlers = {
      onPick: (pick, panel, byKeyboard) => {
        this.lastPanel = panel;
        this.pick(pick);
        if (byKeyboard) this.focusCard();
        else if (pick.length) this.uncover(panel);
      },
      onHover: (...place) => showTip(study, ...place),
    };
    while (this.panels.length < scenes.length) {
      this.panels.push(new Panel(byId("panels"), study, this.camera, handlers));
    }
    this.panels.forEach((panel, index) => (panel.root.hidden = index >= scenes.length));
    scenes.forEach((scene, index) => {
      const isNode = (taxon) => !scene.group || scene.group.degree[taxon] !== null;
      dress(study, scene, drawn.filter(isNode), sizeOf, chosen);
      this.panels[index].draw(scene);
    });
    this.camera.frame(...[study.taxa.x, study.taxa.y].map((axis) => drawn.map((t) => axis[t])));

    this.showControls(state, scenes);
    byId("showing").textContent = this.description(state);
    this.legend = legendOf(study, scenes, state, sizeOf, largest);
    showLegend(this.legend);
    byId("card").replaceChildren(...cardOf(study, this.notes, state, () => this.clear()));
  }

  showControls({ view, measure, threshold, usual }, scenes) {
    const probable = usual && measure === "probability";
    const weakest = (least, { edge }) => Math.min(least, edge.probability ?? 1);
    if (probable) threshold = scenes.flatMap(({ strokes }) => strokes).reduce(weakest, 1);
    byId("support").value = Math.round(100 * threshold);
    byId("support").disabled = !measure;
    byId("support").ariaLabel = `Least ${measure}`;
    const exact = `${Number((100 * threshold).toFixed(probable ? 0 : 4))}%`;
    byId("support-value").textContent = measure ? exact : "";
    byId("measure").value = measure ?? "support";
    byId("measure").disabled = view.measures.length < 2;
    byId("colour").disabled = view.difference;
  }

  description({ view, measure, threshold, usual }) {
    const kept = `edges with a ${measure} of ${byId("support-value").value} or more`;
    let edges = "";
    if (measure === "probability") edges = usual ? "The probable edges." : `All ${kept}.`;
    else if (measure && usual) edges = `The stable network: fitted ${kept}.`;
    else if (measure) edges = threshold ? `Fitted ${kept}.` : "The whole fitted network.";
    const unchanged = !view.about && !(usual && measure === "support");
    const hubs = unchanged && "Hubs and modules are still those of the stable network.";
    const adjusted = view.adjusted && this.study.adjustedFor && `Adjusted for ${this.study.adjustedFor}.`;
    return [view.about, edges, hubs, adjusted].filter(Boolean).join(" ");
  }

  follow() {
    const { zoom, mostZoom } = this.camera;
    for (const panel of this.panels) panel.refresh();
    byId("panels").classList.toggle("zoomed", zoom > 1);
    setLimits(byId("zoom-out"), zoom <= 1, byId("zoom-in"), zoom >= mostZoom);
  }

  // Of the chosen taxon, or of the middle of the chosen pair.
  position() {
    const { taxa } = this.study;
    return [taxa.x, taxa.y].map((axis) => (axis[this.chosen[0]] + axis[this.chosen.at(-1)]) / 2);
  }

  zoom(factor) {
    const { camera, chosen } = this;
    camera.look(chosen.length ? this.position() : camera.centre, factor * camera.zoom);
  }

  choose(chosen) {
    this.chosen = chosen;
    this.draw();
    byId("card").scrollTop = 0;
    const [[left, right], [bottom, top]] = this.camera.limits();
    if (chosen.length && !holds([left, bottom, right, top], this.position())) this.zoom(1);
  }

  // A choice in the view that is on show.
  pick(chosen) {
    if (keyOf(chosen) !== keyOf(this.chosen)) this.visits.go(() => this.choose(chosen));
  }

  clear() {
    this.pick([]);
    const panel = this.lastPanel && !this.lastPanel.root.hidden ? this.lastPanel : this.panels[0];
    panel.stage.focus({ preventScroll: true });
  }

  reset(chosen) {
    this.least = null;
    this.camera.look(this.camera.centre, 1);
    this.choose(chosen);
  }

  // Shows a taxon or a pair in one group's panel or two groups', or else in all.
  open(chosen, groups) {
    const { views, networks } = this.study;
    const edgesOf = (place) =>
      networks[place].edges.filter(
        ({ pair, support }) => support >= this.study.threshold && chosen.every((taxon) => pair.includes(taxon)),
      ).length;
    // Two groups in which it has no edge would show a lone dot.
    if (groups.length > 1 && !groups.some(edgesOf) && views[0].groups.some(edgesOf)) groups = [];
    const place = views.findIndex(
      (view) =>
        view.difference === groups.length > 1 &&
        view.groups.length === groups.length &&
        groups.every((group) => view.groups.includes(group)),
    );
    this.visits.go(() => {
      byId("view").value = Math.max(place, 0);
      this.wanted = "support";
      this.reset(chosen);
      this.scrollToPanels();
    });
    this.focusCard();
  }

  focusCard() {
    byId("card").querySelector("h3")?.focus({ preventScroll: true });
  }

  // To the panel with most edges of what is chosen, and the controls if the screen has room.
  scrollToPanels() {
    const edges = ({ scene }) => scene.strokes.filter(({ faded }) => !faded).length;
    const [best] = this.panels.filter(({ root }) => !root.hidden).sort((a, b) => edges(b) - edges(a));
    byId("explorer").scrollIntoView();
    const [panel, card] = [best.root, byId("card")].map((part) => part.getBoundingClientRect());
    const covered = card.left < panel.right ? card.height : 0;
    if (panel.bottom > innerHeight - covered) best.root.scrollIntoView(covered > 0);
  }

  // A card that opens moves the panels, or on a phone lies over them.
  uncover({ root }) {
    const [panel, card] = [root, byId("card")].map((part) => part.getBoundingClientRect());
    const covered = card.left < panel.right ? card.top : innerHeight;
    const hidden = Math.max(panel.bottom - covered, -panel.top);
    if (hidden > 0.1 * panel.height) root.scrollIntoView(covered < innerHeight || { block: "nearest" });
  }

  save(format) {
    const panels = this.panels.filter((panel) => !panel.root.hidden);
    const { measure, view } = this.state();
    const { adjustedFor } = this.study;
    const row = (title, text) => ({ title, keys: [{ text }] });
    const rows = [
      measure && row(MEASURES[measure], `${byId("support-value").value} or more`),
      view.adjusted && adjustedFor && row("Adjusted for", adjustedFor),
    ];
    return savePicture(format, panels, [...this.legend, ...rows.filter(Boolean)]);
  }
}
