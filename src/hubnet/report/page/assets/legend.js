// The legend, as rows of keys. A key has a `text`, and is a dot (`fill`) or a line (`colour`).
function legendOf(study, scenes, { view, colourBy, chosen }, sizeOf, largest) {
  const { palette } = study;
  const dot = (fill, text, size = 11) => ({ fill, text, size });
  const line = (colour, text, dashed, width = 2.5) => ({ colour, text, dashed, width });
  const steps = new Set([1, Math.max(1, Math.round(largest / 3)), largest]);
  const sizes = [...steps].map((degree) => dot(palette.other, whole(degree), sizeOf(degree)));
  const halo = chosen.length > 0 && { ...dot("", "chosen", 16), ...haloOf(palette) };
  if (view.difference) {
    const kinds = Object.entries(view.kinds).flatMap(([kind, text]) => {
      const count = scenes[0].strokes.filter((stroke) => stroke.kind === kind).length;
      const { colour, width } = study.edgeKinds[kind];
      const key = line(colour, `${text} (${whole(count)})`, false, Math.max(2.5, 1.5 * width));
      return count || kind === "a" || kind === "b" ? [key] : [];
    });
    return [
      { title: "Edges", keys: [...kinds, line(palette.ink, "Negative", true)] },
      { title: "Edges that the groups do not share", keys: [...sizes, halo].filter(Boolean) },
    ];
  }
  const modules = [
    ...palette.categories.map((colour, index) => [String(index + 1), colour]),
    ["smaller or none", palette.other],
  ];
  const { title, legend } =
    colourBy === "module"
      ? { title: "Module, by size within each group", legend: view.about ? [] : modules }
      : study.colourings[colourBy];
  const dots = scenes.flatMap((scene) => scene.dots);
  const fills = new Set(dots.map(({ fill }) => fill));
  const onlySquares = (fill) => dots.every((dot) => dot.fill !== fill || dot.square);
  const colours = legend
    .filter(([, fill]) => fills.has(fill))
    .map(([name, fill]) => ({ ...dot(fill, name), square: onlySquares(fill) }));
  const some = (column) => scenes.some(({ group }) => group?.[column].some(Boolean));
  const marks = [
    some("hub") && { ...dot("#FFFFFF", "hub"), outline: palette.ink, outlineWidth: 1.8 },
    some("doubts") && { text: "† doubtful hub" },
    fills.has("#FFFFFF") && { ...dot("#FFFFFF", "no edge here", 5), outline: "#8A8A8A" },
    dots.some(({ square }) => square) && { ...dot(palette.other, study.tables.slice(1).join(", ")), square: true },
    halo,
  ];
  const signs = [0.4, 0.1, -0.1, -0.4].map((weight) =>
    line(weight < 0 ? palette.negative : palette.positive, signed(weight).slice(0, -1), weight < 0, widthOf(weight)),
  );
  return [
    { title, keys: colours },
    { title: "Degree", keys: [...sizes, ...marks.filter(Boolean)] },
    { title: view.weightName ?? study.weightName, keys: signs },
  ].filter(({ keys }) => keys.length);
}

const markWidth = (key) => (key.colour ? 22 : key.fill ? key.size + 2 : 0);

// A key's dot or line, from x rightwards.
function drawMark(key, x, y) {
  if (key.colour) return drawStroke({ ...key, ends: [[x, y], [x + markWidth(key), y]] });
  return key.fill ? drawDot({ ...key, at: [x + markWidth(key) / 2, y] }) : "";
}

function showLegend(rows) {
  const entry = (key) => {
    const mark = shape("svg", { width: markWidth(key), height: 24 }, drawMark(key, 0, 12));
    return element("span", {}, mark, key.text);
  };
  const row = ({ title, keys }) => element("p", {}, element("b", {}, title), ...keys.map(entry));
  byId("legend").replaceChildren(...rows.map(row));
}
