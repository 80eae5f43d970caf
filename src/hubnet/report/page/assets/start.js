function offerCopy(button) {
  const status = button.nextElementSibling;
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(byId(button.dataset.copies));
    try {
      await navigator.clipboard.writeText(getSelection().toString());
      status.textContent = "Copied.";
    } catch {
      status.textContent = "Selected: copy it with the keyboard.";
    }
  });
}

// Paper has no clicks: what is folded or paged is laid out for it, and put back afterwards.
function prepareForPrint(tables) {
  const opened = [];
  const setPrinting = (printing) => {
    if (printing) opened.push(...document.querySelectorAll("details:not([open])"));
    for (const details of opened) details.open = printing;
    if (!printing) opened.length = 0;
    for (const table of tables) table.forPrint(printing);
  };
  addEventListener("beforeprint", () => setPrinting(true));
  addEventListener("afterprint", () => setPrinting(false));
  matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(matches));
}

function followLinks(explorer) {
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href^='#']");
    if (!link) return;
    const { name, groups } = link.dataset;
    if (name === undefined) {
      const folded = byId(link.hash.slice(1))?.closest("details");
      if (folded) folded.open = true;
      return;
    }
    event.preventDefault();
    const numbers = (text) => text.split(" ").filter(Boolean).map(Number);
    if (groups !== undefined) return explorer.open(numbers(name), numbers(groups));
    explorer.pick(numbers(name));
    explorer.focusCard();
  });
}

function droppedTaxa({ columns, rows } = { columns: [], rows: [] }) {
  const named = (row) => Object.fromEntries(columns.map(({ key }, place) => [key, row[place]]));
  return rows.map(named).filter(({ what }) => what === "taxon");
}

async function start() {
  const { study, tables } = await readData();
  const roots = [...document.querySelectorAll("[data-table]")];
  prepareForPrint(roots.map((root) => new DataTable(root, tables[root.dataset.table], study)));
  document.querySelectorAll("[data-copies]").forEach(offerCopy);
  const explorer = new Explorer(study, droppedTaxa(tables.dropped));
  followLinks(explorer);
  byId("not-ready").remove();
}

start();
