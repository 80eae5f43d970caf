// Edges and dots as SVG, and the view as a file: the panels as they lie, and the legend.
const PNG_SCALE = 3;
const MOST_PIXELS = 16e6; // the largest canvas of a phone
const LINE = 24;
const MOST_SEPARATE_STROKES = 1000;

function courseOf(stroke) {
  const [from, to] = stroke.ends;
  const control = pointOn({ ends: stroke.ends, bend: 2 * (stroke.bend ?? 0) }, 0.5);
  const at = (point) => point.map((value) => value.toFixed(1)).join(" ");
  return stroke.bend ? `M${at(from)}Q${at(control)} ${at(to)}` : `M${at(from)}L${at(to)}`;
}

function drawStroke(stroke, d = courseOf(stroke)) {
  const { colour, width, dashed, alpha = 1 } = stroke;
  const dashes = dashed ? { "stroke-dasharray": "5 3" } : {};
  const pen = { stroke: colour, "stroke-width": width, "stroke-opacity": alpha, ...dashes };
  return shape("path", { d, fill: "none", ...pen });
}

// Thousands of elements would make dragging slow, so strokes that look alike then share one.
function drawStrokes(strokes) {
  if (strokes.length <= MOST_SEPARATE_STROKES) return strokes.map((stroke) => drawStroke(stroke));
  const look = ({ colour, width, dashed, alpha }) => [colour, Math.round(4 * width), dashed, alpha].join();
  return [...groupedBy(strokes, look).values()].map((alike) =>
    drawStroke(alike[0], alike.map(courseOf).join("")),
  );
}

// The features of further tables are squares.
function drawDot({ at: [x, y], size, fill, square, outline = "none", outlineWidth = 1, alpha = 1 }) {
  const look = { fill, stroke: outline, "stroke-width": outlineWidth };
  Object.assign(look, { "fill-opacity": alpha, "stroke-opacity": alpha });
  if (!square) return shape("circle", { cx: x, cy: y, r: size / 2, ...look });
  const side = 0.9 * size;
  return shape("rect", { x: x - side / 2, y: y - side / 2, width: side, height: side, ...look });
}

function drawPanel(panel, origin) {
  panel.look();
  const { scene, stage, heading } = panel;
  const { left, top, width, height } = stage.getBoundingClientRect();
  const [x, y] = [left - origin.left, top - origin.top];
  // A nested svg clips what zooming has moved out of the panel.
  const network = shape("svg", { x, y, width, height });
  for (const layer of [panel.lines, panel.marks, panel.names]) network.append(...layer.cloneNode(true).children);
  const inOne = `${scene.title}: ${scene.note}`;
  const tall = heading.offsetHeight > 2 * LINE;
  const lines = tall && textWidth(inOne, { bold: true }) > width - 4 ? [scene.title, scene.note] : [inOne];
  const titles = lines.map((line, place) => {
    const title = lettering(line, x + 2, y - 8 - 16 * (lines.length - 1 - place), { bold: !place });
    const shrink = Math.min(1, (width - 4) / textWidth(line, { bold: true }));
    title.setAttribute("font-size", (12 * shrink).toFixed(1));
    return title;
  });
  const frame = shape("rect", { x, y, width, height, fill: "none", stroke: "#D9DEE3" });
  return shape("g", {}, ...titles, network, frame);
}

// Flows the keys from `top` down, and returns them with the height that they reach.
function drawLegend(rows, top, width) {
  const group = shape("g");
  let y = top;
  for (const { title, keys } of rows) {
    let x = 4;
    y += LINE;
    for (const key of [{ text: title, bold: true }, ...keys]) {
      const indent = markWidth(key) && markWidth(key) + 4;
      const across = indent + textWidth(key.text, key);
      if (x > 4 && x + across > width) [x, y] = [4, y + LINE];
      group.append(drawMark(key, x, y - 4), lettering(key.text, x + indent, y, key));
      x += across + 12;
    }
  }
  return [group, y + LINE / 2];
}

async function savePicture(format, panels, legend) {
  const origin = byId("panels").getBoundingClientRect();
  const width = Math.ceil(origin.width);
  const [keys, height] = drawLegend(legend, Math.ceil(origin.height), width);
  const picture = shape(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    shape("rect", { width, height, fill: "#FFFFFF" }),
    ...panels.map((panel) => drawPanel(panel, origin)),
    keys,
  );
  // XML has no place for control characters.
  const text = new XMLSerializer().serializeToString(picture).replace(/\p{Cc}/gu, " ");
  const svg = new Blob([text], { type: "image/svg+xml" });
  if (format === "svg") return saveFile("networks.svg", svg);
  const image = element("img", { src: URL.createObjectURL(svg) });
  await image.decode();
  const scale = Math.min(PNG_SCALE, Math.sqrt(MOST_PIXELS / (width * height)));
  const canvas = element("canvas", { width: scale * width, height: scale * height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  canvas.toBlob((png) => saveFile("networks.png", png));
}
