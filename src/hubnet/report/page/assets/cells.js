// How a table's values are shown, searched, filtered and saved.
const LONGEST_LIST = 8;
const LONGEST_TEXT = 160;
const MOST_CHOICES = 15;
const NUMERIC = ["count", "number", "percent", "p"];
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

const missing = (value) => value === null || value === "";

function formatted(value, kind) {
  if (missing(value)) return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  if (kind === "percent") return percent(value);
  if (kind === "count" || Math.abs(value) >= 100) return whole(Math.round(value)).replace("-", "−");
  if (kind === "p") {
    // As many digits as it takes to show which side of LEVEL the value is on.
    let digits = 2;
    while (value !== LEVEL && Number(value.toPrecision(digits)) === LEVEL) digits += 1;
    return value >= 0.995 ? "1" : value.toPrecision(digits);
  }
  const size = Math.abs(value);
  const text = size >= 0.01 && size < 1 ? value.toFixed(3) : value.toPrecision(size < 1 ? 2 : 3);
  return (Number.isInteger(value) ? String(value) : text).replace("-", "−");
}

// A comma marks thousands in 1,200, as the tables write it, and decimals in 0,05.
function typedNumber(text) {
  const plain = text.replace("−", "-");
  const thousands = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain);
  return plain ? Number(plain.replaceAll(",", thousands ? "" : ".")) : NaN;
}

// A column of taxa holds their numbers: one in a cell, or a list. Any other name is plain text.
class Column {
  constructor(description, place, taxa) {
    Object.assign(this, description, { place, taxa, numeric: NUMERIC.includes(description.kind) });
  }

  taxaIn(row) {
    const value = row[this.place];
    const named = this.kind === "taxon" && !missing(value) && typeof value !== "string";
    return named ? [value].flat() : null;
  }

  shown(row) {
    const labels = this.taxaIn(row)?.map((taxon) => this.taxa.label[taxon]);
    return labels?.join(", ") ?? formatted(row[this.place], this.kind);
  }

  // Whole, and with taxa by their ids.
  saved(row) {
    return this.taxaIn(row)?.map((taxon) => this.taxa.id[taxon]).join(", ") ?? row[this.place];
  }

  searched(row) {
    return folded(this.taxaIn(row) ? `${this.shown(row)} ${this.saved(row)}` : this.shown(row));
  }

  cell(row, groups, printing) {
    const value = row[this.place];
    const marked = this.key === "p_adjusted" && value !== null && value <= LEVEL;
    const cell = element("td", { className: marked ? "p marked" : this.kind });
    const links = this.taxaIn(row)?.map((taxon) => taxonLink(this.taxa, taxon, groups));
    const [parts, most] = links ? [links, LONGEST_LIST] : [[...this.shown(row)], LONGEST_TEXT];
    const joined = (some) => (links ? withCommas(some) : [some.join("")]);
    cell.classList.toggle("long", this.shown(row).length > 40);
    if (parts.length <= most + 1 || (printing && links)) {
      cell.append(...joined(parts));
    } else {
      const unfold = () => {
        cell.replaceChildren(...joined(parts));
        cell.tabIndex = -1;
        cell.focus();
      };
      const rest = links ? `and ${whole(parts.length - most)} more` : "… more";
      cell.append(...joined(parts.slice(0, most)), " ", printing ? "…" : button(rest, unfold, "taxon"));
    }
    return cell;
  }

  // A list to choose from where there are few values, and otherwise a box.
  control(rows) {
    const values = this.numeric ? [] : [...new Set(rows.map((row) => this.shown(row)))];
    const few = ["text", "truth"].includes(this.kind) && values.length <= MOST_CHOICES;
    const options = () => values.sort(collator.compare).map((value) => new Option(value, value));
    this.filter = few
      ? element("select", {}, new Option("all", ""), ...options())
      : element("input", { type: "search", size: 1, placeholder: this.numeric ? "< or >" : "contains" });
    this.filter.setAttribute("aria-label", `Filter by ${this.title}`);
    return this.filter;
  }

  // What the filter asks for, in words, with the `test` that a row must pass; null if it is empty.
  condition() {
    const typed = this.filter?.value.trim();
    this.filter?.removeAttribute("aria-invalid");
    if (!typed) return null;
    const text = `${this.title}: ${typed}`;
    if (this.filter.tagName === "SELECT") return { text, test: (row) => this.shown(row) === this.filter.value };
    if (this.numeric) return this.comparison(typed);
    const words = wordsOf(typed);
    return { text, test: (row) => words.every((word) => this.searched(row).includes(word)) };
  }

  comparison(typed) {
    const signs = typed.replace(/≤|=</, "<=").replace(/≥|=>/, ">=");
    const [, relation, number, unit] = /^([<>]?=?)\s*(.*?)\s*(%?)$/.exec(signs);
    const limit = typedNumber(number);
    if (Number.isNaN(limit)) {
      this.filter.setAttribute("aria-invalid", true);
      return { text: `${this.title}: “${typed}” is ignored; type a number, as in <0.05 or >=80.` };
    }
    // In a column of percentages, 0.8 is a share and 80 is per cent.
    const perCent = unit || (this.kind === "percent" && !(limit <= 1 && /[.,]/.test(number)));
    const bound = perCent ? Number((limit / 100).toPrecision(12)) : limit;
    const read = this.kind === "percent" ? `${Number((100 * bound).toPrecision(12))}%` : bound;
    const text = `${this.title} ${relation || "="} ${read}`;
    if (!/[<>]/.test(relation)) {
      const shown = formatted(bound, this.kind);
      return { text, test: (row) => this.shown(row) === shown };
    }
    const test = ({ [this.place]: value }) =>
      !missing(value) && (value === bound ? relation.includes("=") : value < bound === relation.startsWith("<"));
    return { text, test };
  }

  order(rows) {
    if (this.numeric || this.kind === "truth") return (row) => row[this.place];
    const names = [...new Set(rows.map((row) => this.shown(row)))].sort(collator.compare);
    const ranks = new Map(names.map((name, rank) => [name, rank]));
    return (row) => ranks.get(this.shown(row));
  }
}

function asTsv(rows) {
  const cell = (value) => {
    // A spreadsheet would run such a name as a formula. The apostrophe keeps it text.
    const formula = typeof value === "string" && /^\s*[=+\-@]/.test(value);
    const text = (formula ? "'" : "") + String(value ?? "");
    return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => row.map(cell).join("\t") + "\n").join("");
}
