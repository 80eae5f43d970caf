// Sortable, searchable tables. Only one page of rows is ever in the document.
const PAGE_ROWS = 10;
const SHORT_TABLE = 16;
// On paper a table is whole up to this many rows. A longer one is cut, and says so.
const PRINTED_WHOLE = 100;
const PRINTED_IF_FILTERED = 1000;
const PRINTED_OF_LONGER = 25;
// A row that has both ends of a pair gets a link to the pair's card.
const PAIR_COLUMNS = [["source", "taxon"], ["target", "partner"]];

class DataTable {
  constructor(root, { columns, rows }, { taxa, groups, groupedBy }) {
    Object.assign(this, { root, rows, taxa, groupedBy, page: 0, sortedBy: null, descending: false });
    this.columns = columns.map((column, place) => new Column(column, place, taxa));
    // The first column stays in view, so it is the one that names a taxon.
    const leads = ({ key }) => ["taxon", "source", "target"].includes(key);
    this.visible = this.columns.filter(({ hidden }) => !hidden).sort((a, b) => leads(b) - leads(a));
    this.groupColumns = this.columns.filter(({ key }) => /^group(_[ab])?$/.test(key));
    this.groupIds = groups.map(({ id }) => id);
    this.ends = PAIR_COLUMNS.map((ends) => this.columns.find(({ key }) => ends.includes(key)));
    // On a phone these stand under the first cell, so that they too stay in view.
    this.naming = this.visible.slice(1).filter(({ key }) => /^(group(_[ab])?|metric)$/.test(key));
    this.texts = new Map();
    root.classList.toggle("short", rows.length <= SHORT_TABLE);
    root.classList.toggle("tiny", rows.length <= 5);
    this.search = root.querySelector("input");
    root.addEventListener("input", () => this.filter());
    this.part("previous").addEventListener("click", () => this.show(this.page - 1));
    this.part("next").addEventListener("click", () => this.show(this.page + 1));
    this.part("download").addEventListener("click", () => this.download());
    this.part("by-column").addEventListener("click", () => this.toggleFilters());
    for (const column of this.visible) {
      const sorter = button(column.title, () => this.sort(column));
      column.header = element("th", { scope: "col", className: column.kind }, sorter);
      column.header.classList.toggle("naming", this.naming.includes(column));
      root.querySelector("thead tr").append(column.header);
    }
    if (this.ends.every(Boolean)) {
      root.querySelector("thead tr").append(element("th", { scope: "col", className: "screen-only" }, "Samples"));
    }
    this.filter();
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  toggleFilters() {
    const open = this.part("filters");
    this.part("by-column").setAttribute("aria-pressed", !open);
    this.root.classList.toggle("filtering", !open);
    if (open) {
      open.remove();
      for (const column of this.visible) column.filter = null;
      return this.filter();
    }
    const cells = this.visible.map((column) => element("td", {}, column.control(this.rows)));
    this.root.querySelector("thead").append(element("tr", { className: "filters" }, ...cells));
  }

  text(row) {
    if (!this.texts.has(row)) {
      this.texts.set(row, ` ${this.visible.map((column) => column.searched(row)).join(" ")} `);
    }
    return this.texts.get(row);
  }

  // The tests that the search box asks for. A group is looked for in the groups' columns alone.
  searchTests() {
    let query = ` ${folded(this.search.value).replace(/ ?= ?/g, " = ")} `;
    const tests = [];
    const take = (phrase, test) => {
      if (!query.includes(` ${phrase} `)) return;
      query = query.replace(` ${phrase} `, " ");
      tests.push(test);
    };
    const inGroup = (id) => (row) => this.groupColumns.some(({ place }) => row[place] === id);
    const longestFirst = [...this.groupIds].sort((a, b) => b.length - a.length);
    for (const id of longestFirst) {
      for (const name of [this.groupedBy, "group"]) take(`${folded(name)} = ${folded(id)}`, inGroup(id));
    }
    for (const column of this.visible.filter(({ kind }) => kind === "truth")) {
      for (const answer of ["yes", "no"]) {
        take(`${folded(column.title)} = ${answer}`, (row) => column.shown(row) === answer);
      }
    }
    if (this.groupColumns.some(({ hidden }) => !hidden)) {
      for (const id of longestFirst) take(folded(id), inGroup(id));
    }
    // "no" is a cell's answer, not a part of Ruminococcus.
    const words = wordsOf(query).map((word) => word.replace(/^(yes|no)$/, " $1 "));
    return [...tests, ...words.map((word) => (row) => this.text(row).includes(word))];
  }

  filter() {
    const searched = this.searchTests();
    const conditions = this.visible.map((column) => column.condition()).filter(Boolean);
    const understood = conditions.filter(({ test }) => test);
    const tests = [...understood.map(({ test }) => test), ...searched];
    this.matches = this.rows.filter((row) => tests.every((test) => test(row)));
    const by = understood.map(({ text }) => text);
    if (searched.length) by.unshift(`“${this.search.value.trim()}”`);
    const kept = `${whole(this.matches.length)} of ${counted(this.rows.length, "row")}`;
    const said = tests.length ? [`Filtered to ${kept} by ${by.join("; ")}.`] : [];
    const ignored = conditions.filter(({ test }) => !test).map(({ text }) => text);
    this.part("trace").textContent = [...said, ...ignored].join(" ");
    this.show(0);
  }

  sort(column) {
    const largestFirst = ["count", "number", "percent", "truth"].includes(column.kind);
    this.descending = this.sortedBy === column ? !this.descending : largestFirst;
    this.sortedBy = column;
    const [key, sign] = [column.order(this.rows), this.descending ? -1 : 1];
    const lacks = (row) => missing(row[column.place]);
    this.rows.sort((a, b) => lacks(a) - lacks(b) || sign * (key(a) - key(b)));
    for (const { header } of this.visible) header.removeAttribute("aria-sort");
    column.header.setAttribute("aria-sort", this.descending ? "descending" : "ascending");
    this.filter();
  }

  show(page) {
    const size = this.rows.length <= SHORT_TABLE ? SHORT_TABLE : PAGE_ROWS;
    this.page = page;
    this.fill(page * size, size);
    setLimits(this.part("previous"), page === 0, this.part("next"), (page + 1) * size >= this.matches.length);
  }

  forPrint(printing) {
    if (!printing) return this.show(this.page);
    const most = this.matches.length < this.rows.length ? PRINTED_IF_FILTERED : PRINTED_WHOLE;
    const cut = this.matches.length > most;
    this.fill(0, cut ? PRINTED_OF_LONGER : most, true);
    if (cut) this.part("position").append("; tables.xlsx has them all");
  }

  line(row, printing) {
    const places = this.groupColumns.map(({ place }) => this.groupIds.indexOf(row[place]));
    const groups = places.filter((place) => place >= 0);
    const cells = this.visible.map((column) => column.cell(row, groups, printing));
    for (const column of this.naming) cells[this.visible.indexOf(column)].classList.add("naming");
    const names = this.naming.filter(({ place }) => !missing(row[place])).map((column) => column.shown(row));
    if (names.length) cells[0].dataset.naming = names.join("\n");
    if (this.ends.every(Boolean)) {
      const pair = this.ends.flatMap((column) => column.taxaIn(row) ?? []);
      const link = new Set(pair).size === 2 ? pairLink(this.taxa, pair, groups, "show") : "";
      cells.push(element("td", { className: "screen-only" }, link));
    }
    return element("tr", {}, ...cells);
  }

  fill(start, count, printing = false) {
    const rows = this.matches.slice(start, start + count).map((row) => this.line(row, printing));
    this.root.querySelector("tbody").replaceChildren(...rows);
    this.part("position").textContent = rows.length
      ? `Rows ${whole(start + 1)}–${whole(start + rows.length)} of ${whole(this.matches.length)}`
      : "No rows match";
  }

  download() {
    const rows = this.matches.map((row) => this.columns.map((column) => column.saved(row)));
    const text = asTsv([this.columns.map(({ key }) => key), ...rows]);
    const file = new Blob([text], { type: "text/tab-separated-values" });
    saveFile(`${this.root.dataset.table}.tsv`, file);
  }
}
