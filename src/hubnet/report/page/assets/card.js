// What the page says about a taxon or a pair: a tip under the pointer, and the card of the chosen.
const paragraph = (text, className = "") => (text ? element("p", { className }, ...breakable(text)) : "");

function role(study, group, taxon) {
  if (group.degree[taxon] === null) return "Not a node of this network.";
  const [seen, reads] = [group.prevalence[taxon], group.reads[taxon]];
  const where = seen === null ? "" : `In ${percent(seen)} of samples${reads ? `, ${counted(reads, "read")}` : ""}. `;
  if (group.absent[taxon]) return `${where}Too rare here to have edges.`;
  const doubts = group.doubts[taxon];
  const hub = doubts ? `; a doubtful hub (${doubts})` : group.hub[taxon] ? "; a hub" : "";
  const what = study.adjustedFor ? `What varies in it beyond ${study.adjustedFor}` : "Its variation";
  const noise = (group.reliability[taxon] ?? 1) < 0.5 ? ` ${what} is mostly counting noise, which hides edges.` : "";
  return `${where}Stable degree ${whole(group.degree[taxon])}${hub}.${noise}`;
}

function strengthOf(edge) {
  if (!edge) return "no edge";
  const measures = ["support", "probability"].filter((measure) => edge[measure] !== null);
  return [signed(edge.weight), ...measures.map((measure) => `${measure} ${percent(edge[measure])}`)].join(", ");
}

function showTip(study, pick, { scene }, place) {
  const tip = byId("tip");
  tip.hidden = !pick.length;
  if (tip.hidden) return;
  const [taxon] = pick;
  const inNetwork = (network) => `${network.name}: ${strengthOf(network.edgeOf.get(keyOf(pick)))}`;
  const lines =
    pick.length === 2
      ? (scene.compared ?? [scene.network]).map(inNetwork)
      : [
          study.taxa.lineage[taxon],
          `${counted(scene.degrees[taxon], "edge")} shown`,
          scene.group && role(study, scene.group, taxon),
          scene.compared && `${whole(scene.weights[taxon])} not shared`,
        ];
  const title = element("b", {}, pairName(study.taxa, pick));
  tip.replaceChildren(title, ...lines.filter(Boolean).map((line) => element("div", {}, line)));
  tip.style.left = `${clamp(place.x + 14, 0, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${Math.min(place.y + 14, innerHeight - tip.offsetHeight - 4)}px`;
}

function linesList(lines) {
  const entry = ([heading, value]) =>
    element("div", {}, element("dt", {}, ...breakable(heading)), element("dd", {}, value));
  return lines.length ? element("dl", {}, ...lines.map(entry)) : "";
}

function part(title, ...content) {
  return element("section", {}, element("h4", {}, ...breakable(title)), ...content);
}

// The parts that belong to no group, such as the common network's.
function furtherParts(study, notes, chosen) {
  const views = study.views.filter(({ about }) => about);
  const titles = new Set([...views.map(({ name }) => name), ...study.facts.map(({ title }) => title)]);
  return [...titles].filter(Boolean).flatMap((title) => {
    const networks = views.find(({ name, onCards }) => onCards && name === title)?.groups ?? [];
    const edges = networks.map((place) => study.networks[place].edgeOf.get(keyOf(chosen)));
    const own = networks.map((place, k) => [study.networks[place].name, strengthOf(edges[k])]);
    const lines = [...(edges.some(Boolean) ? own : []), ...notes.linesOn(chosen, title)];
    return lines.length ? [part(title, linesList(lines))] : [];
  });
}

// The networks in view and then the other groups, each lot with the highest `interest` first.
function inOrder(study, view, interest) {
  const sorted = (places) => [...places].sort((a, b) => interest(study.networks[b]) - interest(study.networks[a]));
  return [...new Set([...(view.about ? view.groups : sorted(view.groups)), ...sorted(study.groups.keys())])];
}

// The taxon's neighbours in any of these networks, with the edge in each, however weak it is there.
function neighboursTable(study, taxon, networks, state) {
  const edges = networks.flatMap((network) => edgesAt(network, state)).filter(({ pair }) => pair.includes(taxon));
  edges.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const others = [...new Set(edges.map(({ pair }) => pair[0] + pair[1] - taxon))];
  if (!others.length) return paragraph("No neighbours among the edges shown.");
  const { measure } = state;
  const share = (edge) => (measure && edge[measure] !== null ? percent(edge[measure]) : "");
  const rows = others.map((other) => {
    const cells = networks.flatMap((network) => {
      const edge = network.edgeOf.get(keyOf([taxon, other]));
      const link = pairLink(study.taxa, [taxon, other], null, edge ? signed(edge.weight) : "none");
      const sure = edge ? share(edge) : "";
      return networks.length > 1 ? [element("span", { className: "both" }, link, " ", sure)] : [link, sure];
    });
    const link = taxonLink(study.taxa, other, null);
    return element("tr", {}, ...[link, ...cells].map((cell) => element("td", {}, cell)));
  });
  const weight = (state.view.weightName ?? study.weightName).replace(/ ?correlation/i, "\u00A0r");
  const heading = (text) => element("th", {}, ...breakable(text));
  const titles =
    networks.length > 1
      ? networks.map(({ name }) => heading(name))
      : [heading(weight), heading(MEASURES[measure] ?? "")];
  const head = element("tr", {}, heading(counted(rows.length, "neighbour")), ...titles);
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
}

function taxonCard(study, notes, taxon, state) {
  const { taxa, networks, groups } = study;
  const { view } = state;
  const ofGroups = view.about ? { ...state, view: {}, measure: "support", threshold: study.threshold } : state;
  const degree = (group) => (group.hub?.[taxon] ?? 0) * 1e6 + (group.degree?.[taxon] ?? 0);
  const parts = inOrder(study, view, degree).map((place) => {
    const network = networks[place];
    if (place >= groups.length) return part(network.name, neighboursTable(study, taxon, [network], state));
    const compared = view.difference && view.groups.includes(place);
    return part(
      network.name,
      ...notes.remarksOn([taxon], place),
      paragraph(role(study, network, taxon)),
      linesList(notes.linesOn([taxon], place)),
      compared ? "" : neighboursTable(study, taxon, [network], ofGroups),
    );
  });
  const id = folded(taxa.id[taxon]) === folded(taxa.label[taxon]) ? "" : taxa.id[taxon];
  const table = taxa.table[taxon] ? `From the table ${study.tables[taxa.table[taxon]]}.` : "";
  const both = () => neighboursTable(study, taxon, view.groups.map((place) => groups[place]), state);
  return [
    ...[id, table, taxa.lineage[taxon]].map((text) => paragraph(text)),
    ...notes.remarksOn([taxon], null),
    view.difference ? part(view.name, both()) : "",
    ...parts,
    ...furtherParts(study, notes, [taxon]),
  ];
}

// Reads of one organism can be split between two names, which then rise and fall together.
function kinship({ taxa, ranks }, pair) {
  if (taxa.table[pair[0]] !== taxa.table[pair[1]]) return "";
  const [a, b] = pair.map((taxon) => taxa.ranks[taxon].map((name) => name.replace(/[[\]]/g, "")));
  const depth = (names) => names.findLastIndex(Boolean);
  // They share a genus, or one has no name below a family that the other belongs to.
  const genus = ranks.indexOf("genus");
  if (genus >= 0 && a[genus] && a[genus] === b[genus]) return `both are of the genus ${a[genus]}`;
  const shared = Math.min(depth(a), depth(b));
  const family = ranks.includes("family") ? ranks.indexOf("family") : ranks.length;
  const close = shared >= Math.max(0, Math.min(family, ranks.length - 2));
  return close && a[shared] === b[shared] ? `both are of the ${ranks[shared]} ${a[shared]}` : "";
}

function edgeLines(study, edge) {
  if (!edge || edge.support === null) return [["Edge", "not fitted"]];
  const stable = edge.support >= study.threshold ? "stable" : "not stable";
  return [[study.weightName, signed(edge.weight)], ["Support", `${percent(edge.support)}, ${stable}`]];
}

function pairCard(study, notes, pair, { view }) {
  const { groups, samples } = study;
  const key = keyOf(pair);
  const support = (network) => network.edgeOf.get(key)?.support ?? -1;
  const places = inOrder(study, view, support).filter((place) => place < groups.length);
  const parts = places.map((place) => {
    const group = groups[place];
    const rare = pair.filter((taxon) => group.rare[taxon]).map((taxon) => study.taxa.label[taxon]);
    return part(
      group.name,
      samples ? scatterOf(study, pair, place, notes.ringed(pair, place)) : "",
      linesList([...edgeLines(study, group.edgeOf.get(key)), ...notes.linesOn(pair, place)]),
      ...notes.remarksOn(pair, place),
      paragraph(rare.length ? `Rare here: ${rare.join(" and ")}.` : "", "warning"),
    );
  });
  const positive = study.networks.some(({ edgeOf }) => edgeOf.get(key)?.weight > 0);
  const kin = positive && kinship(study, pair);
  const further = furtherParts(study, notes, pair);
  return [
    paragraph(kin && `Close relatives: ${kin}. They may be one organism under two names.`, "warning"),
    ...notes.remarksOn(pair, null),
    samples ? scatterKey(study, pair) : paragraph(study.whyNoSamples),
    ...(view.about ? [...further, ...parts] : [...parts, ...further]),
  ];
}

function cardOf(study, notes, state, onClear) {
  const { chosen } = state;
  if (!chosen.length) return [];
  const [first, second] = chosen.map((taxon) => taxonLink(study.taxa, taxon, null));
  const title = second
    ? element("h3", { tabIndex: -1 }, first, "–", second)
    : element("h3", { tabIndex: -1, className: first.className }, ...first.childNodes);
  const body = second ? pairCard(study, notes, chosen, state) : taxonCard(study, notes, chosen[0], state);
  return [element("header", {}, title, button("Clear", onClear)), ...body];
}
