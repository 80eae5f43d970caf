// What a panel shows, given the study and the state of the controls.
// An edge is [taxon, taxon, partial correlation, support].

const edgesAt = (group, threshold) => group.edges.filter((edge) => edge[3] >= threshold);

function degreesOf(edges, count) {
  const degrees = new Array(count).fill(0);
  for (const [i, j] of edges) {
    degrees[i] += 1;
    degrees[j] += 1;
  }
  return degrees;
}

// The edges of two groups, each with its kind: a, b, shared or opposite.
function classified(first, second, count) {
  const key = ([i, j]) => Math.min(i, j) * count + Math.max(i, j);
  const kinds = new Map(second.map((edge) => [key(edge), { edge, kind: "b" }]));
  for (const edge of first) {
    const twin = kinds.get(key(edge));
    const kind = !twin ? "a" : twin.edge[2] * edge[2] > 0 ? "shared" : "opposite";
    kinds.set(key(edge), { edge, kind });
  }
  return [...kinds.values()];
}

function groupScene(study, group, { threshold, colourBy }) {
  const { palette, taxa } = study;
  const edges = edgesAt(group, threshold);
  const strokes = edges.map((edge) => ({
    edge,
    colour: edge[2] < 0 ? palette.negative : palette.positive,
    width: 0.6 + 5 * Math.abs(edge[2]),
  }));
  // Modules are numbered from the largest down, so the largest get the colours.
  const fill = (taxon) =>
    colourBy === "module"
      ? (palette.categories[group.module[taxon] - 1] ?? palette.other)
      : study.colourings[colourBy].fills[taxon];
  const degrees = degreesOf(edges, taxa.label.length);
  const note = counted(edges.length, "edge");
  return { title: group.name, note, group, strokes, degrees, weights: degrees, fill };
}

function differenceScene(study, a, b, { threshold }) {
  const count = study.taxa.label.length;
  const edges = classified(edgesAt(a, threshold), edgesAt(b, threshold), count);
  const tally = { a: 0, b: 0, shared: 0, opposite: 0 };
  const strokes = edges.map(({ edge, kind }) => {
    tally[kind] += 1;
    const width = kind === "a" || kind === "b" ? 1.4 : 2.8;
    return { edge, colour: study.palette.classes[kind], width };
  });
  const unshared = edges.filter(({ kind }) => kind !== "shared");
  return {
    title: `${a.name} vs ${b.name}`,
    note: `${counted(edges.length, "edge")} in either group`,
    tally,
    strokes,
    degrees: degreesOf(edges.map(({ edge }) => edge), count),
    weights: degreesOf(unshared.map(({ edge }) => edge), count),
    fill: () => study.palette.other,
  };
}

// Adds dots and names to a scene, and fades all but the chosen taxon and its neighbours.
function dress(study, scene, drawn, sizeOf, chosen) {
  const near = new Set([chosen]);
  const alpha = Math.min(0.8, Math.max(0.25, 12 / Math.sqrt(scene.strokes.length)));
  for (const stroke of scene.strokes) {
    const [i, j] = stroke.edge;
    const touching = i === chosen || j === chosen;
    if (touching) near.add(i).add(j);
    stroke.alpha = chosen === null ? alpha : touching ? 1 : alpha / 6;
  }
  scene.focused = chosen !== null;
  const { group } = scene;
  scene.dots = drawn.map((taxon) => {
    const [idle, hub] = [!scene.degrees[taxon], group?.hub[taxon]];
    return {
      taxon,
      idle,
      size: idle ? 0.8 * sizeOf(0) : sizeOf(scene.weights[taxon]),
      fill: idle ? "#FFFFFF" : scene.fill(taxon),
      outline: hub ? study.palette.ink : idle || !group ? "#8A8A8A" : "#FFFFFF",
      outlineWidth: hub ? 1.8 : 0.6,
      alpha: !scene.focused || near.has(taxon) ? 1 : 0.18,
    };
  });
  const rank = ({ taxon }) =>
    (taxon === chosen) * 1e7 + Boolean(group?.hub[taxon]) * 1e6 + scene.weights[taxon];
  scene.names = scene.dots
    .filter(({ taxon }) => (scene.focused ? near.has(taxon) : scene.degrees[taxon]))
    .sort((a, b) => rank(b) - rank(a))
    .map(({ taxon, size }) => ({
      taxon,
      size,
      text: study.taxa.label[taxon] + (group?.doubts[taxon] ? "†" : ""),
      chosen: taxon === chosen,
      bold: Boolean(group?.hub[taxon]),
    }));
  const picked = scene.dots.find(({ taxon }) => taxon === chosen);
  if (picked) {
    const halo = { fill: "#FFE97A", outline: study.palette.ink, outlineWidth: 0.6, alpha: 0.8 };
    scene.dots.push({ ...picked, ...halo, size: picked.size + 12 });
  }
}

function legendOf(study, scenes, { view, colourBy }, sizeOf, largest) {
  const { palette } = study;
  const key = (className, style, text) => {
    const mark = element("i", { className });
    Object.assign(mark.style, style);
    return element("span", {}, mark, text);
  };
  const dot = (background, text) => key("dot", { background }, text);
  const line = (color, text, dashed) => key(dashed ? "line dashed" : "line", { color }, text);
  const row = (title, keys) => element("p", {}, element("b", {}, title), ...keys);
  const sizes = [...new Set([1, Math.max(1, Math.round(largest / 3)), largest])].map((degree) => {
    const side = `${sizeOf(degree)}px`;
    return key("dot", { background: palette.other, width: side, height: side }, whole(degree));
  });
  if (view.difference) {
    const [a, b] = view.groups.map((index) => study.groups[index].name);
    const names = {
      a: `${a} only`, b: `${b} only`, shared: "both, same sign", opposite: "both, opposite signs",
    };
    const kinds = Object.entries(scenes[0].tally).map(([kind, count]) =>
      line(palette.classes[kind], `${names[kind]} (${whole(count)})`),
    );
    return [
      row("Edge in", [...kinds, line(palette.ink, "negative", true)]),
      row("Edges not shared", sizes),
    ];
  }
  const colours =
    colourBy === "module"
      ? row("Module, by size within each group", [
          ...palette.categories.map((colour, index) => dot(colour, String(index + 1))),
          dot(palette.other, "smaller or none"),
        ])
      : row(
          study.colourings[colourBy].title,
          study.colourings[colourBy].legend.map(([name, colour]) => dot(colour, name)),
        );
  const marks = [key("dot hub", {}, "hub"), key("dot idle", {}, "no edge in this group")];
  if (scenes.some(({ group }) => group.doubts.some(Boolean))) {
    marks.push(element("span", {}, "† doubtful hub"));
  }
  const signs = [line(palette.positive, "positive"), line(palette.negative, "negative", true)];
  return [colours, row("Degree", [...sizes, ...marks]), row("Partial correlation", signs)];
}
