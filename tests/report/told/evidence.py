SAMPLED = {"evidence.probabilities": True}
TOLD = {
    "evidence.probabilities": (True, "Gibbs sampler"),
    "evidence.false_share": (0.05, "expected false share of 5%", SAMPLED),
    "evidence.chains": (7, "from 7 chains", SAMPLED),
}


def tables(settings):
    sampled = settings.evidence.probabilities is True
    yield "evidence/summary", [{"group": "A", "chains": settings.evidence.chains * sampled}]
