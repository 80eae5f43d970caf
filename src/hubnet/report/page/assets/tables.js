// Sortable, searchable tables. Only one page of rows is ever in the document.
const LEVEL = 0.05;
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

function formatted(value, kind) {
  if (value === null || value === "") return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  if (kind === "percent") return percent(value);
  if (kind === "count" || Math.abs(value) >= 100) return whole(Math.round(value));
  if (kind === "p") {
    // As many digits as it takes to show which side of 0.05 the value is on.
    let digits = 2;
    while (value !== LEVEL && Number(value.toPrecision(digits)) === LEVEL) digits += 1;
    return value >= 0.995 ? "1" : value.toPrecision(digits);
  }
  const size = Math.abs(value);
  const text = size >= 0.01 && size < 1 ? value.toFixed(3) : value.toPrecision(size < 1 ? 2 : 3);
  return (Number.isInteger(value) ? String(value) : text).replace("-", "−");
}

function asTsv(rows) {
  const cell = (value) => {
    const text = String(value ?? "");
    return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(cell).join("\t") + "\n").join("");
}

class DataTable {
  // Taxa are shown by their short `labels`; search and download have their ids too.
  constructor(root, { columns, rows }, labels) {
    Object.assign(this, { root, columns, page: 0, sortedBy: null, descending: false });
    const isTaxon = columns.map(({ key }) => ["taxon", "source", "target"].includes(key));
    this.rows = rows.map((values) => {
      const cells = values.map((value, index) => (isTaxon[index] ? labels.get(value) : value));
      return { values, cells };
    });
    this.pageRows = rows.length <= 16 ? 16 : 10;
    root.classList.toggle("short", rows.length <= this.pageRows);
    this.search = root.querySelector("input");
    this.search.addEventListener("input", () => this.filter());
    this.part("previous").addEventListener("click", () => this.show(this.page - 1));
    this.part("next").addEventListener("click", () => this.show(this.page + 1));
    this.part("download").addEventListener("click", () => this.download());
    this.headers = columns.map(({ title, kind, hidden }, index) => {
      const button = element("button", { type: "button", onclick: () => this.sort(index) }, title);
      return element("th", { scope: "col", className: kind, hidden }, button);
    });
    root.querySelector("thead tr").append(...this.headers);
    this.filter();
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  filter() {
    const words = folded(this.search.value).split(/\s+/).filter(Boolean);
    const text = ({ values, cells }) =>
      folded([...cells, ...values].filter((cell) => typeof cell === "string").join("\n"));
    this.matches = this.rows.filter((row) =>
      words.every((word) => (row.text ??= text(row)).includes(word)),
    );
    this.show(0);
  }

  sort(index) {
    const { kind } = this.columns[index];
    this.descending = this.sortedBy === index ? !this.descending : !["text", "p"].includes(kind);
    this.sortedBy = index;
    let key = (value) => value;
    if (kind === "text") {
      const names = [...new Set(this.rows.map((row) => row.cells[index]))].sort(collator.compare);
      const ranks = new Map(names.map((name, rank) => [name, rank]));
      key = (name) => ranks.get(name);
    }
    const sign = this.descending ? -1 : 1;
    const missing = (value) => value === null || value === "";
    const order = (a, b) => missing(a) - missing(b) || sign * (key(a) - key(b));
    this.rows.sort((a, b) => order(a.cells[index], b.cells[index]));
    this.headers.forEach((header) => header.removeAttribute("aria-sort"));
    this.headers[index].setAttribute("aria-sort", this.descending ? "descending" : "ascending");
    this.filter();
  }

  show(page) {
    this.page = page;
    const start = page * this.pageRows;
    const rows = this.matches.slice(start, start + this.pageRows);
    const cell = (value, index) => {
      const { key, kind, hidden } = this.columns[index];
      const marked = key === "p_adjusted" && value !== null && value <= LEVEL;
      const className = marked ? "p marked" : kind;
      return element("td", { className, hidden }, formatted(value, kind));
    };
    const body = this.root.querySelector("tbody");
    body.replaceChildren(...rows.map((row) => element("tr", {}, ...row.cells.map(cell))));
    this.part("position").textContent = rows.length
      ? `Rows ${whole(start + 1)}–${whole(start + rows.length)} of ${whole(this.matches.length)}`
      : "No rows match";
    this.part("previous").disabled = page === 0;
    this.part("next").disabled = start + this.pageRows >= this.matches.length;
  }

  download() {
    const header = this.columns.map((column) => column.key);
    const text = asTsv([header, ...this.matches.map((row) => row.values)]);
    const href = URL.createObjectURL(new Blob([text], { type: "text/tab-separated-values" }));
    element("a", { href, download: `${this.root.dataset.table}.tsv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }
}
