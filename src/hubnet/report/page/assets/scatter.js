// Two taxa over the samples of a group.
const PLOT = { left: 36, top: 6, width: 250, height: 150, below: 34 };
// By which of the two taxa has no reads: neither, the first, the second, both.
const SAMPLE_MARKS = [
  { d: "m-2.2 0a2.2 2.2 0 1 0 4.4 0a2.2 2.2 0 1 0 -4.4 0", fill: "#0072B2", stroke: "none" },
  { d: "m-3 0l5 -2.6v5.2z", fill: "none", stroke: "#D55E00" },
  { d: "m0 3l-2.6 -5h5.2z", fill: "none", stroke: "#D55E00" },
  { d: "m-2 -2l4 4m0 -4l-4 4", fill: "none", stroke: "#707880" },
];

// A taxon has a byte a sample: its level between `low` and `high`, and 128 more for a zero.
// A level above the top one means that the sample's cohort does not measure the taxon.
const TOP_LEVEL = 126;

function valuesOf({ bytes, low, high }, taxon) {
  return Array.from(atob(bytes[taxon]), (character) => {
    const byte = character.charCodeAt(0);
    const share = (byte % 128) / TOP_LEVEL;
    return share > 1 ? null : { value: low[taxon] + share * (high[taxon] - low[taxon]), zero: byte > 127 };
  });
}

function ticksBetween(low, high) {
  const rough = (high - low) / 8;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

function drawSample(kind, x, y, ...children) {
  const { d, ...look } = SAMPLE_MARKS[kind];
  const place = { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` };
  return shape("path", { d: `M0 0${d}`, ...look, ...place }, ...children);
}

// All groups have the same axes. The samples in `ringed` are those that the edge rests on.
function scatterOf({ taxa, samples }, pair, group, ringed) {
  const { left, top, width, height, below } = PLOT;
  const [xs, ys] = pair.map((taxon) => valuesOf(samples, taxon));
  const limits = pair.map((taxon) => {
    const margin = 0.04 * (samples.high[taxon] - samples.low[taxon]) || 1;
    return [samples.low[taxon] - margin, samples.high[taxon] + margin];
  });
  const share = (axis, value) => (value - limits[axis][0]) / (limits[axis][1] - limits[axis][0]);
  const toX = (value) => left + width * share(0, value);
  const toY = (value) => top + height * (1 - share(1, value));
  const own = [...samples.id.keys()].filter((s) => samples.group[s] === group && xs[s] && ys[s]);
  const kindOf = (sample) => xs[sample].zero + 2 * ys[sample].zero;
  const points = own
    .sort((a, b) => kindOf(b) - kindOf(a))
    .map((s) => drawSample(kindOf(s), toX(xs[s].value), toY(ys[s].value), shape("title", {}, samples.id[s])));
  const rings = own
    .filter((sample) => ringed.includes(samples.id[sample]))
    .map((s) => shape("circle", { class: "ring", cx: toX(xs[s].value), cy: toY(ys[s].value), r: 6 }));
  const text = (content, x, y, more) => shape("text", { x, y, "text-anchor": "middle", ...more }, content);
  const number = (tick) => String(Number(tick.toPrecision(6))).replace("-", "−");
  const xTick = (tick) => text(number(tick), toX(tick), top + height + 12);
  const yTick = (tick) => text(number(tick), left - 4, toY(tick), { dy: 3, "text-anchor": "end" });
  const title = (axis, room) => {
    const name = taxa.short[pair[axis]];
    const size = 11 * Math.min(1, room / textWidth(name));
    return [name, { class: taxa.italic[pair[axis]] ? "latin" : "", "font-size": size }];
  };
  const [[xName, xFont], [yName, yFont]] = [title(0, width), title(1, height + below)];
  const both = own.filter((sample) => !kindOf(sample)).length;
  const label = `${pairName(taxa, pair)} in ${counted(own.length, "sample")}; ${whole(both)} hold both`;
  return shape(
    "svg",
    { class: "scatter", viewBox: `0 0 ${left + width + 6} ${top + height + below}`, role: "img", "aria-label": label },
    shape("rect", { x: left, y: top, width, height }),
    shape("g", { class: "x" }, ...ticksBetween(...limits[0]).map(xTick)),
    shape("g", { class: "y" }, ...ticksBetween(...limits[1]).map(yTick)),
    text(xName, left + width / 2, top + height + 27, xFont),
    text(yName, -(top + height / 2) - 4, 10, { ...yFont, transform: "rotate(-90)" }),
    shape("g", { class: "samples", opacity: 0.75 }, ...points),
    ...rings,
  );
}

function scatterKey({ taxa, samples }, pair) {
  const names = ["both seen", ...pair.map((taxon) => `no ${taxa.short[taxon]}`), "neither"];
  const keys = names.map((name, kind) =>
    element("span", {}, shape("svg", { width: 10, height: 10 }, drawSample(kind, 5, 5)), name),
  );
  const scales = [...new Set(pair.map((taxon) => samples.scale[taxon]))].join(" and ");
  const about = element("span", {}, scales[0].toUpperCase() + scales.slice(1) + samples.about);
  return element("p", { className: "key" }, ...(samples.hasZeros ? keys : []), about);
}
