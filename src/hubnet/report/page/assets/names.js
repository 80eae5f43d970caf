// Where the names of a panel go.
const NAME_HEIGHT = 14;
const BESIDE = 2;
const LEADERS = [14, 20, 28, 42, 62, 88, 120];
// A name is read as that of the nearest dot, so every other dot must be this much further off.
const CLEARANCE = 4;
const MOST_TRIED = 200;
// Among more dots than this, only needed names are shown, and each has a leader.
const CROWD = 500;
// So few names are all shown, with leaders if need be.
const HANDFUL = 20;
const SHARE_FOR_NAMES = 0.12;
const MOST_EDGES_AVOIDED = 300;
const DIRECTIONS = Array.from({ length: 24 }, (_, step) => [
  Math.cos((step * Math.PI) / 12),
  Math.sin((step * Math.PI) / 12),
]);

// `wanted` are dots with a `name`, best first. A name that is `needed` gets a leader line if it
// cannot stand beside its dot; any other is then left out, until zooming makes room.
function placeNames(wanted, dots, edges, width, height) {
  const ink = edges.length > MOST_EDGES_AVOIDED ? [] : edges.flatMap(pointsOn);
  const crowded = dots.length > CROWD;
  const obstacles = crowded ? dots.filter(({ name }) => name?.needed) : dots;
  const placed = [];
  const leaders = [];
  let room = SHARE_FOR_NAMES * width * height;
  for (const dot of wanted.slice(0, MOST_TRIED)) {
    const across = textWidth(dot.name.text, dot.name) + 4;
    const needed = (dot.name.needed || wanted.length <= HANDFUL) && room > -2 * SHARE_FOR_NAMES * width * height;
    if (!needed && (crowded || room < 0)) break;
    const reach = dot.size + CLEARANCE + 20 + (needed ? LEADERS.at(-1) : 0);
    const [x, y] = dot.at;
    const around = [x - across - reach, y - reach - 14, x + across + reach, y + reach + 14];
    const surroundings = {
      dots: obstacles.filter((other) => other.taxon !== dot.taxon && holds(around, other.at)),
      ink: ink.filter((point) => holds(around, point)),
      boxes: placed.map(({ box }) => box),
      leaders,
      crowded,
      needed,
    };
    let best = null;
    for (const gap of crowded ? LEADERS : needed ? [BESIDE, ...LEADERS] : [BESIDE]) {
      if (best && best.cost <= gap) break;
      for (const box of boxesAround(dot, gap, across, width, height)) {
        const option = judged(dot, box, surroundings);
        if (option && !(best?.cost <= option.cost)) best = option;
      }
    }
    if (!best) continue;
    placed.push({ ...dot.name, taxon: dot.taxon, ...best });
    if (best.leader) leaders.push(best.leader);
    room -= across * NAME_HEIGHT;
  }
  return placed;
}

function boxesAround({ at: [x, y], size }, gap, across, width, height) {
  const radius = size / 2 + gap;
  return DIRECTIONS.map(([dx, dy]) => {
    const centre = x + dx * radius + (clamp(2 * dx, -1, 1) * across) / 2;
    const top = y + dy * radius + ((clamp(2 * dy, -1, 1) - 1) * NAME_HEIGHT) / 2;
    // Above or below its dot, a name may slide sideways to stay in the panel.
    const left = clamp(centre - across / 2, 0, width - across);
    return [left, top, left + across, top + NAME_HEIGHT];
  }).filter((box) => box[1] >= 0 && box[3] <= height);
}

// The cost of a place, and its leader; null if a name there would hide something or mislead.
function judged(dot, box, { dots, ink, boxes, leaders, crowded, needed }) {
  const own = gapTo(box, dot);
  if (own < 0 || boxes.some((other) => touch(box, other))) return null;
  const beside = own < BESIDE + 3;
  if (beside ? crowded : own < 10 || !needed) return null;
  let cost = own + 3 * ink.filter((point) => holds(box, point)).length;
  for (const other of dots) {
    const gap = gapTo(box, other);
    if (gap >= (beside ? own : BESIDE) + CLEARANCE) continue;
    if (beside && !other.faded) return null;
    if (gap < 0 && other.name?.needed && !crowded) return null;
    cost += !other.name ? 4 : other.name?.needed ? 300 : gap < 0 ? 80 : 40;
  }
  if (leaders.some((leader) => enters(leader, box))) return null;
  const end = nearestIn(box, dot.at);
  // A name's corner points less clearly than its side.
  if (beside) return { box, cost: cost + 6 * (end[0] !== dot.at[0] && end[1] !== dot.at[1]) };
  const leader = [between(dot.at, end, dot.size / (dot.size + 2 * own)), end];
  if (boxes.some((other) => enters(leader, other))) return null;
  const passed = dots.filter(({ at, size }) => distanceTo(leader, at) < size / 2 + 2);
  // Among faded dots, or in a crowd, every line passes some.
  if (!crowded && passed.some(({ faded }) => !faded)) return null;
  return { box, leader, cost: cost + 25 * passed.length };
}

// A dotted line from a framed name: no edge looks like that.
function drawName({ taxon, text, box: [x, y, right], leader, ...font }, ink) {
  const frame = { x, y, width: right - x, height: NAME_HEIGHT, rx: 3, fill: "#FFFFFF" };
  const parts = [];
  if (leader) {
    const [[x1, y1], [x2, y2]] = leader;
    const dotted = { stroke: ink, "stroke-dasharray": "0.1 3", "stroke-linecap": "round" };
    parts.push(
      shape("line", { x1, y1, x2, y2, stroke: "#FFFFFF", "stroke-width": 3 }),
      shape("line", { x1, y1, x2, y2, "stroke-width": 1.4, ...dotted }),
    );
  }
  const outline = leader ? { stroke: ink, "stroke-width": 0.5 } : { "fill-opacity": 0.8 };
  parts.push(shape("rect", { ...frame, ...outline }), lettering(text, x + 2, y + 11, font));
  return shape("g", { "data-taxon": String(taxon), fill: ink }, ...parts);
}
