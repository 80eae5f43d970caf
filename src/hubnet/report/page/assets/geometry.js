// Lengths are pixels. A point is [x, y], and a box is [left, top, right, bottom].
const touch = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const holds = (box, [x, y]) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
const nearestIn = (box, [x, y]) => [clamp(x, box[0], box[2]), clamp(y, box[1], box[3])];
const between = (from, to, share) => from.map((start, axis) => start + share * (to[axis] - start));
const length = (dx, dy) => Math.sqrt(dx * dx + dy * dy);

function gapTo(box, { at, size }) {
  const across = Math.max(box[0] - at[0], at[0] - box[2], 0);
  return length(across, Math.max(box[1] - at[1], at[1] - box[3], 0)) - size / 2;
}

function distanceTo([from, to], point) {
  const [dx, dy, x, y] = [to[0] - from[0], to[1] - from[1], point[0] - from[0], point[1] - from[1]];
  const along = clamp((x * dx + y * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return length(x - along * dx, y - along * dy);
}

// Whether a segment enters a box (Liang and Barsky's clipping).
function enters([from, to], box) {
  let [first, last] = [0, 1];
  for (const axis of [0, 1]) {
    const step = to[axis] - from[axis] || 1e-9;
    const [a, b] = [(box[axis] - from[axis]) / step, (box[axis + 2] - from[axis]) / step];
    [first, last] = [Math.max(first, Math.min(a, b)), Math.min(last, Math.max(a, b))];
  }
  return first < last;
}

// An edge is a parabola whose middle lies `bend` pixels to the side of the straight line.
function pointOn({ ends: [from, to], bend = 0 }, share) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const aside = (4 * bend * share * (1 - share)) / (length(dx, dy) || 1);
  return [from[0] + share * dx - aside * dy, from[1] + share * dy + aside * dx];
}

const pointsOn = (stroke) => Array.from({ length: 9 }, (_, k) => pointOn(stroke, (k + 1) / 10));

// A point as the share of the way along a straight edge, and its distance to the side.
function alongAndAside([from, to], point) {
  const [dx, dy, x, y] = [to[0] - from[0], to[1] - from[1], point[0] - from[0], point[1] - from[1]];
  const span = length(dx, dy) || 1;
  return [(x * dx + y * dy) / (span * span), (y * dx - x * dy) / span];
}

const offCurve = (along, aside, bend) => Math.abs(aside - 4 * bend * along * (1 - along));

function distanceToStroke({ ends, bend = 0 }, point) {
  const [along, aside] = alongAndAside(ends, point);
  return along > 0 && along < 1 ? offCurve(along, aside, bend) : Infinity;
}

const EDGE_CLEARANCE = 4;
const BEND_STEP = 3;

// The least bend that takes an edge clear of other taxa's dots, where it would read as their edge.
function bendAround({ edge, ends, width }, dots) {
  const most = Math.min(45, 0.25 * length(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]));
  const near = [];
  for (const { taxon, at, size } of dots) {
    if (taxon === edge.pair[0] || taxon === edge.pair[1]) continue;
    const [along, aside] = alongAndAside(ends, at);
    const reach = (size + width) / 2 + EDGE_CLEARANCE;
    if (along > 0 && along < 1 && Math.abs(aside) < most + reach) near.push([along, aside, reach]);
  }
  let [best, least] = [0, Infinity];
  for (let step = 0; step <= most && least > step / 4; step += BEND_STEP) {
    for (const bend of [step, -step]) {
      // A wide bow is hard to follow, so it must gain more than a pixel or two.
      let overlap = step / 4;
      for (const [along, aside, reach] of near) {
        overlap += Math.max(0, reach - offCurve(along, aside, bend)) ** 2;
      }
      if (overlap < least) [best, least] = [bend, overlap];
    }
  }
  return best;
}
