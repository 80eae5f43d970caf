// Users' names reach the page only as text nodes, never as markup.
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function shape(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, typeof value === "number" ? Number(value.toFixed(2)) : value);
  }
  made.append(...children);
  return made;
}

const button = (text, onclick, className = "") =>
  element("button", { type: "button", className, onclick }, text);

const byId = (id) => document.getElementById(id);
const whole = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
const percent = (share) => `${Math.round(100 * share)}%`;
const signed = (value) => (value < 0 ? "−" : "+") + Math.abs(value).toFixed(2);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function groupedBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name).push(item);
  }
  return groups;
}

// For searching: "muller" finds "Müller", and "s__Rothia_aeria" finds "Rothia aeria".
const folded = (text) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/\b([a-z]{1,2}|d_\d+)__/g, "")
    .replace(/[\s_;|]+/g, " ")
    .replaceAll("−", "-")
    .trim();
const wordsOf = (query) => folded(query).split(" ").filter(Boolean);

// Drawings name a font that other programs have too, since they can be saved.
const DRAWING_FONT = 'Arial, "Liberation Sans", sans-serif';
const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, { bold, italic } = {}) {
  ruler.font = `${italic ? "italic " : ""}${bold ? 700 : 400} 12px ${DRAWING_FONT}`;
  return ruler.measureText(text).width;
}

function lettering(text, x, y, { bold, italic } = {}) {
  const style = { "font-weight": bold ? 700 : 400, "font-style": italic ? "italic" : "normal" };
  return shape("text", { x, y, "font-family": DRAWING_FONT, "font-size": 12, ...style }, text);
}

async function readData() {
  const bytes = Uint8Array.from(atob(byId("data").textContent), (c) => c.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(text).json();
}

function saveFile(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// Runs `work` once before the next paint, however often it is asked for.
function oncePerFrame(work) {
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      work();
    });
  };
}

// A link to the card of a taxon or a pair. It opens the view of `groups` (by their places), or
// keeps the view if they are null.
function cardLink(chosen, groups, properties, ...content) {
  const link = element("a", { href: "#networks", ...properties }, ...content);
  link.dataset.name = chosen.join(" ");
  if (groups) link.dataset.groups = groups.join(" ");
  return link;
}

function taxonLink(taxa, taxon, groups, chosen = [taxon]) {
  const properties = { className: taxa.italic[taxon] ? "latin" : "" };
  if (taxa.id[taxon] !== taxa.label[taxon]) properties.title = taxa.id[taxon];
  return cardLink(chosen, groups, properties, ...breakable(taxa.label[taxon]));
}

const pairName = (taxa, pair) => pair.map((taxon) => taxa.label[taxon]).join("–");

function pairLink(taxa, pair, groups, text) {
  const title = `The samples behind ${pairName(taxa, pair)}`;
  return cardLink(pair, groups, { title, ariaLabel: `${text}. ${title}`, className: "pair" }, text);
}

// The same for a taxon, and for a pair in either order.
const keyOf = (chosen) => (chosen[0] > chosen[1] ? [chosen[1], chosen[0]] : chosen).join(" ");

// A name such as Tongue_dorsum stays whole if a line can hold it, and else breaks between its words.
const breakable = (text) =>
  text.split(/(\S+_\S+)/).map((part, place) => {
    const words = part.split(/(?<=_)(?=[^_])/).flatMap((word) => [element("wbr"), word]);
    return place % 2 ? element("span", { className: "name" }, ...words.slice(1)) : part;
  });

const withCommas = (parts) => parts.flatMap((part) => [", ", part]).slice(1);

// A disabled button loses the focus, so it hands it to its opposite.
function setLimits(one, oneAtLimit, other, otherAtLimit) {
  const focused = document.activeElement;
  [one.disabled, other.disabled] = [oneAtLimit, otherAtLimit];
  if (focused === one && oneAtLimit) other.focus();
  if (focused === other && otherAtLimit) one.focus();
}
