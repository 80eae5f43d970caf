// What the analyses say about taxa and pairs: their remarks, and their numbers.
class Notes {
  constructor({ taxa, remarks, facts }) {
    Object.assign(this, { taxa, facts });
    this.remarks = groupedBy(remarks, (remark) => keyOf(remark.taxa));
  }

  // Those of one group, by its place; with null, those that belong to no single group.
  remarksOn(chosen, group) {
    return (this.remarks.get(keyOf(chosen)) ?? [])
      .filter((remark) => remark.group === group)
      .map(({ text, caution, naming, asPairs }) => {
        const link = (taxon) => taxonLink(this.taxa, taxon, null, asPairs ? [chosen[0], taxon] : [taxon]);
        const named = naming.length ? [" ", ...withCommas(naming.map(link)), "."] : [];
        return element("p", { className: caution ? "warning" : "remark" }, ...breakable(text), ...named);
      });
  }

  ringed(pair, group) {
    const own = (this.remarks.get(keyOf(pair)) ?? []).filter((remark) => remark.group === group);
    return own.flatMap(({ samples }) => samples);
  }

  // Lines of [heading, value], of one group or of the part of the card with this title.
  linesOn(chosen, owner) {
    return this.facts.flatMap((facts) => {
      const byGroup = typeof owner === "number";
      if (facts.about.length !== chosen.length || facts.title !== (byGroup ? "" : owner)) return [];
      facts.rowsOf ??= groupedBy(facts.about[0].keys(), (row) => keyOf(facts.about.map((taxa) => taxa[row])));
      const rows = (facts.rowsOf.get(keyOf(chosen)) ?? []).filter((row) => !byGroup || facts.group[row] === owner);
      if (!rows.length) return facts.otherwise ? [facts.otherwise] : [];
      const linesOf = (row) => facts.lines.map((line) => line.map((text) => this.filled(text, facts, row)));
      return rows.flatMap(linesOf).filter((line) => !line.includes(null));
    });
  }

  // The text with the row's values for its {columns}; null if one is missing.
  filled(text, { columns }, row) {
    let complete = true;
    const filled = text.replace(/\{(\w+)\}/g, (_, name) => {
      const { kind, values } = columns[name] ?? { values: [] };
      const value = values[row] ?? null;
      if (value === null) return (complete = false);
      if (kind === "taxon") return this.taxa.label[value];
      return kind === "signed" ? signed(value) : formatted(value, kind);
    });
    return complete ? filled : null;
  }
}
