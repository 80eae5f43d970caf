async function start() {
  const { study, tables } = await readData();
  const labels = new Map(study.taxa.id.map((id, taxon) => [id, study.taxa.label[taxon]]));
  for (const root of document.querySelectorAll("[data-table]")) {
    new DataTable(root, tables[root.dataset.table], labels);
  }
  byId("copy").addEventListener("click", async () => {
    getSelection().selectAllChildren(byId("manuscript"));
    try {
      await navigator.clipboard.writeText(getSelection().toString());
      byId("copied").textContent = "Copied.";
    } catch {
      byId("copied").textContent = "Selected: copy it with the keyboard.";
    }
  });

  const explorer = new Explorer(study);
  for (const link of document.querySelectorAll("a[data-name]")) {
    link.addEventListener("click", () => explorer.choose(Number(link.dataset.name)));
  }
  await Promise.all(explorer.panels.map((panel) => panel.ready));
  byId("not-ready").remove();
}

start();
