import zipfile

import openpyxl
from report.made_up import AWKWARD, add_checks, add_methods, study

from hubnet._files import cell, read_tsv
from hubnet.report import workbook

LINK = "https://example.org/"


def written(results):
    path = results.files.root / "tables.xlsx"
    path.write_bytes(workbook.workbook(results))
    return openpyxl.load_workbook(path)


def test_every_table_is_there_cell_for_cell(tmp_path):
    results = add_methods(add_checks(study(tmp_path, "ABC", taxa=12, model={"also": ["mb"]})))
    for name, content in results.files.items():
        (tmp_path / name).write_bytes(content)
    book, covered = written(results), set()
    for name, _, rows, file in list(book["Contents"].values)[1:]:
        paths = sorted(tmp_path.glob(file.replace("<group>", "*")))
        header, *lines = book[name].values
        expected = [{"group": path.parent.name} | row for path in paths for row in read_tsv(path)]
        assert [[cell(value) for value in line] for line in lines] == [
            [row[column] for column in header] for row in expected
        ]
        assert rows == len(lines)
        covered.update(paths)
    assert covered == set(tmp_path.rglob("*.tsv"))
    assert [c.data_type for c in book["Edges"][2]] == ["s", "s", "s", "n", "n", "b"]


def test_names_stay_text(tmp_path):
    names = [*AWKWARD, LINK, "+1", "@SUM(A1)", "{=A1}", "true"]
    book = written(study(tmp_path, ("=A1", "1e5"), names=names))
    cells = [row[0] for row in book["Taxa"].iter_rows(min_row=2, max_row=len(names) + 1)]
    # The format escapes `_xHHHH_`, and openpyxl leaves the escape of inline strings in place.
    assert [openpyxl.utils.escape.unescape(c.value) for c in cells] == names
    assert {c.data_type for c in cells} == {"s"}
    assert [row[0] for row in book["Networks"].values] == ["group", "=A1", "1e5"]
    with zipfile.ZipFile(tmp_path / "tables.xlsx") as archive:
        sheets = b"".join(archive.read(n) for n in archive.namelist() if "worksheets/" in n)
    assert b"<f>" not in sheets
    assert b"<hyperlink" not in sheets


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 25)
    book = written(study(tmp_path, ["all"], taxa=30))
    taxa = [row[0] for name in ("Taxa", "Taxa 2") for row in list(book[name].values)[1:]]
    assert taxa == [f"Taxon{index:02d}" for index in range(30)]


def test_the_same_tables_give_the_same_bytes(tmp_path):
    first, second = (study(tmp_path / name, ["all"]) for name in "ab")
    assert written(first).properties.created.year == 2000
    assert workbook.workbook(first) == workbook.workbook(second)
