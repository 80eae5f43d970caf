// What a panel shows, given the study and the state of the controls.

// Turns the packed rows into edges, and lists the groups' networks and the further ones together.
function unpackNetworks(study) {
  const edgeOf = ([i, j, weight, support, probability, probable]) => {
    const pair = i < j ? [i, j] : [j, i];
    return { pair, key: keyOf(pair), weight, support, probability, probable };
  };
  study.networks = [...study.groups, ...study.others];
  for (const network of study.networks) {
    network.edges = network.edges.map(edgeOf);
    network.edgeOf = new Map(network.edges.map((edge) => [edge.key, edge]));
  }
  for (const view of study.views) view.tested &&= view.tested.map(edgeOf);
}

// `measure` is support or probability; null in a view whose edges have neither.
function isShown(edge, { measure, threshold, usual }) {
  if (!measure) return true;
  if (measure === "probability" && usual) return Boolean(edge.probable);
  return (edge[measure] ?? -1) >= threshold;
}

const edgesAt = (network, state) => network.edges.filter((edge) => isShown(edge, state));
const widthOf = (weight) => 0.6 + 5 * Math.abs(weight);

function degreesOf(strokes, count) {
  const degrees = new Array(count).fill(0);
  for (const { edge } of strokes) for (const taxon of edge.pair) degrees[taxon] += 1;
  return degrees;
}

// The edges of two groups, each with its kind. This is pairs.py's rule, at any threshold.
function classified(a, b, state) {
  const kinds = new Map();
  for (const [side, own, other] of [["b", b, a], ["a", a, b]]) {
    for (const edge of edgesAt(own, state)) {
      const twin = other.edgeOf.get(edge.key);
      const agrees = twin && twin.weight * edge.weight > 0;
      let kind = side;
      if (twin && isShown(twin, state)) kind = agrees ? "shared" : "opposite";
      else if (agrees && twin.support !== null) kind = "near";
      else if (edge.pair.some((taxon) => other.rare[taxon])) kind = "rare";
      kinds.set(edge.key, { edge, kind });
    }
  }
  return [...kinds.values()];
}

function networkScene(study, network, state) {
  const { palette, taxa } = study;
  const strokes = edgesAt(network, state).map((edge) => ({
    edge,
    dashed: edge.weight < 0,
    colour: edge.weight < 0 ? palette.negative : palette.positive,
    width: widthOf(edge.weight),
  }));
  // Modules are numbered from the largest down, so the largest get the colours.
  const ofModule = (taxon) => palette.categories[(network.module ? network.module[taxon] : 1) - 1];
  const fill = (taxon) =>
    state.colourBy === "module" ? (ofModule(taxon) ?? palette.other) : study.colourings[state.colourBy].fills[taxon];
  const degrees = degreesOf(strokes, taxa.label.length);
  const group = study.groups.includes(network) ? network : null;
  const scene = { title: network.name, note: counted(strokes.length, "edge"), network, group };
  return { ...scene, strokes, degrees, weights: degrees, fill, listed: new Set(network.listed) };
}

function differenceScene(study, a, b, state) {
  const count = study.taxa.label.length;
  const edges = classified(a, b, state);
  const tested = state.view.tested.map((edge) => ({ edge, kind: "tested" }));
  const strokes = Object.entries(study.edgeKinds).flatMap(([kind, { colour, width }]) =>
    [...tested, ...edges]
      .filter((edge) => edge.kind === kind)
      .map(({ edge }) => ({ edge, kind, colour, width: 1.5 * width, dashed: edge.weight < 0 })),
  );
  const unshared = edges.filter(({ kind }) => study.edgeKinds[kind].differs);
  return {
    title: `${a.name} vs ${b.name}`,
    note: `${counted(edges.length, "edge")} in either group`,
    compared: [a, b],
    strokes,
    degrees: degreesOf(edges, count),
    weights: degreesOf(unshared, count),
    fill: () => study.palette.other,
    listed: new Set(tested.flatMap(({ edge }) => edge.pair)),
  };
}

const haloOf = ({ ink }) => ({ fill: "#FFE97A", outline: ink, outlineWidth: 0.6, alpha: 0.8 });

// Adds dots and names to a scene. With a taxon chosen, all but its edges fade; with a pair, all
// but that edge.
function dress(study, scene, drawn, sizeOf, chosen) {
  const { group, listed, weights } = scene;
  const near = new Set(chosen);
  const alpha = clamp(12 / Math.sqrt(scene.strokes.length), 0.25, 0.8);
  for (const stroke of scene.strokes) {
    const { pair } = stroke.edge;
    const touching = chosen.length > 0 && chosen.every((taxon) => pair.includes(taxon));
    if (touching) near.add(pair[0]).add(pair[1]);
    stroke.faded = chosen.length > 0 && !touching;
    stroke.alpha = touching ? 1 : stroke.faded ? alpha / 5 : alpha;
  }
  scene.chosen = chosen;
  scene.dots = drawn.map((taxon) => {
    const [idle, hub] = [!scene.degrees[taxon], Boolean(group?.hub[taxon])];
    const faded = chosen.length > 0 && !near.has(taxon);
    const needed = chosen.length ? !faded : hub || listed.has(taxon);
    const text = study.taxa.short[taxon] + (group?.doubts[taxon] ? "†" : "");
    const name = { text, needed, bold: hub, italic: study.taxa.italic[taxon] };
    return {
      taxon,
      faded,
      name: faded || (idle && !needed) ? null : name,
      size: idle ? 0.8 * sizeOf(0) : sizeOf(weights[taxon]),
      square: study.taxa.table[taxon] > 0,
      fill: idle ? "#FFFFFF" : scene.fill(taxon),
      outline: hub ? study.palette.ink : idle || scene.compared ? "#8A8A8A" : "#FFFFFF",
      outlineWidth: hub ? 1.8 : 0.6,
      alpha: faded ? 0.18 : 1,
    };
  });
  const rank = ({ taxon, name }) =>
    chosen.includes(taxon) * 1e8 + name.bold * 1e7 + name.needed * 1e6 + weights[taxon];
  scene.named = scene.dots.filter(({ name }) => name).sort((a, b) => rank(b) - rank(a));
  scene.dots.sort((a, b) => a.alpha - b.alpha || a.size - b.size);
  for (const picked of scene.dots.filter(({ taxon }) => chosen.includes(taxon))) {
    scene.dots.push({ ...picked, name: null });
    Object.assign(picked, haloOf(study.palette), { size: picked.size + 12, square: false });
  }
}
