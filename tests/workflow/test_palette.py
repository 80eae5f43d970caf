"""A palette is checked before anything is fitted, in a job that otherwise has no matplotlib."""


def test_a_palette_with_no_such_colour_is_refused_at_the_start(fresh):
    said = fresh.run("--set", "figures.palette=[navy, bleu]", status=1)
    assert "figures.palette: 'bleu' is no colour" in said
    assert not (fresh.out / "networks").exists()
