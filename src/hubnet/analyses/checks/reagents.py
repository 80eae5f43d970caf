"""Genera that have been reported from blanks and reagents, under the names of those reports."""

import re

# Table 1 of Salter et al. 2014.
_SALTER = """
    Abiotrophia Acidovorax Acinetobacter Aeromicrobium Afipia Aquabacterium Arthrobacter
    Asticcacaulis Aurantimonas Azoarcus Azospira Bacillus Beijerinckia Beutenbergia Bosea
    Bradyrhizobium Brevibacillus Brevibacterium Brevundimonas Brochothrix Burkholderia Caulobacter
    Chryseobacterium Comamonas Corynebacterium Craurococcus Cupriavidus Curtobacterium Curvibacter
    Deinococcus Delftia Devosia Dietzia Duganella Dyadobacter Enhydrobacter Enterobacter Escherichia
    Facklamia Flavobacterium Geodermatophilus Herbaspirillum Hoeflea Hydrotalea Janibacter
    Janthinobacterium Kingella Kocuria Leptothrix Limnobacter Massilia Mesorhizobium
    Methylobacterium Methylophilus Methyloversatilis Microbacterium Micrococcus Microlunatus Nevskia
    Niastella Novosphingobium Ochrobactrum Olivibacter Oxalobacter Paenibacillus Paracoccus
    Patulibacter Pedobacter Pedomicrobium Pelomonas Phyllobacterium Polaromonas Propionibacterium
    Pseudomonas Pseudoxanthomonas Psychrobacter Ralstonia Rhizobium Rhodococcus Roseomonas
    Schlegelella Sphingobium Sphingomonas Sphingopyxis Stenotrophomonas Streptococcus Sulfuritalea
    Tsukamurella Undibacterium Variovorax Wautersiella Xanthomonas
"""
# Those that Eisenhofer et al. 2019 found in the blanks of several studies.
_EISENHOFER = """
    Abiotrophia Achromobacter Acidovorax Acinetobacter Actinomyces Afipia Anaerococcus Arthrobacter
    Atopobium Bacillus Bradyrhizobium Brevibacillus Brevundimonas Burkholderia Capnocytophaga
    Chryseobacterium Clostridium Comamonas Coprococcus Corynebacterium Cupriavidus Curvibacter
    Devosia Dialister Duganella Enhydrobacter Enterococcus Escherichia Flavobacterium Fusobacterium
    Geobacillus Granulicatella Haemophilus Herbaspirillum Janthinobacterium Kingella Lactobacillus
    Leptothrix Leptotrichia Massilia Megasphaera Mesorhizobium Methylobacterium Neisseria
    Novosphingobium Oxalobacter Paenibacillus Pedobacter Pelomonas Phyllobacterium Porphyromonas
    Prevotella Propionibacterium Pseudomonas Ralstonia Rhizobium Roseomonas Rothia Sediminibacterium
    Sphingobium Sphingomonas Staphylococcus Stenotrophomonas Streptococcus Veillonella Xanthomonas
"""
# Of the above, the usual residents of the gut, mouth or skin. This division is model-labelled.
_RESIDENTS = """
    Abiotrophia Actinomyces Anaerococcus Atopobium Capnocytophaga Clostridium Coprococcus
    Corynebacterium Dialister Enterobacter Enterococcus Escherichia Facklamia Fusobacterium
    Granulicatella Haemophilus Kingella Lactobacillus Leptotrichia Megasphaera Neisseria Oxalobacter
    Porphyromonas Prevotella Propionibacterium Rothia Staphylococcus Streptococcus Veillonella
"""
LISTS = {
    "Salter et al. 2014": frozenset(_SALTER.split()),
    "Eisenhofer et al. 2019": frozenset(_EISENHOFER.split()),
}
RESIDENTS = frozenset(_RESIDENTS.split())
_EARLIER_NAMES = {"Cutibacterium": "Propionibacterium"}


def listed_genus(name: str) -> str | None:
    """The listed genus that a name stands for, as in `Escherichia-Shigella` or `Bacillus_A`.

    A name in brackets, such as `[Clostridium]`, says that the taxon is not of that genus.
    """
    for part in re.split(r"[-/]", re.split(r"[ _]", name.removeprefix("g__"))[0]):
        genus = _EARLIER_NAMES.get(part, part)
        if any(genus in genera for genera in LISTS.values()):
            return genus
    return None
