"""The works that the methods paragraph may cite."""

_DASH = "\N{EN DASH}"
# Key: the citation in the text, and the entry in the list.
WORKS = {
    "clr": (
        "Aitchison 1982",
        "Aitchison J (1982). The statistical analysis of compositional data. Journal of the Royal "
        f"Statistical Society, Series B 44(2):139{_DASH}177.",
    ),
    "fdr": (
        "Benjamini and Hochberg 1995",
        "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and "
        "powerful approach to multiple testing. Journal of the Royal Statistical Society, Series B "
        f"57(1):289{_DASH}300.",
    ),
    "igraph": (
        "Csárdi and Nepusz 2006",
        "Csárdi G, Nepusz T (2006). The igraph software package for complex network research. "
        "InterJournal, Complex Systems 1695.",
    ),
    "modules": (
        "Clauset et al. 2004",
        "Clauset A, Newman MEJ, Moore C (2004). Finding community structure in very large "
        "networks. Physical Review E 70:066111.",
    ),
    "adaptive": (
        "Fan et al. 2009",
        "Fan J, Feng Y, Wu Y (2009). Network exploration via the adaptive lasso and SCAD "
        f"penalties. Annals of Applied Statistics 3:521{_DASH}541.",
    ),
    "ebic": (
        "Foygel and Drton 2010",
        "Foygel R, Drton M (2010). Extended Bayesian information criteria for Gaussian graphical "
        "models. Advances in Neural Information Processing Systems 23.",
    ),
    "glasso": (
        "Friedman et al. 2008",
        "Friedman J, Hastie T, Tibshirani R (2008). Sparse inverse covariance estimation with the "
        f"graphical lasso. Biostatistics 9:432{_DASH}441.",
    ),
    "stars": (
        "Liu et al. 2010",
        "Liu H, Roeder K, Wasserman L (2010). Stability approach to regularization selection "
        "(StARS) for high dimensional graphical models. Advances in Neural Information Processing "
        "Systems 23.",
    ),
    "scale-free": (
        "Liu and Ihler 2011",
        "Liu Q, Ihler A (2011). Learning scale free networks by reweighted L1 regularization. "
        "Proceedings of the 14th International Conference on Artificial Intelligence and "
        f"Statistics 15:40{_DASH}48.",
    ),
    "hw": (
        "McGillivray et al. 2020",
        "McGillivray A, Khalili A, Stephens DA (2020). Estimating sparse networks with hubs. "
        "Journal of Multivariate Analysis 179:104655.",
    ),
    "mb": (
        "Meinshausen and Bühlmann 2006",
        "Meinshausen N, Bühlmann P (2006). High dimensional graphs and variable selection with the "
        f"lasso. Annals of Statistics 34:1436{_DASH}1462.",
    ),
    "sparcc": (
        "Friedman and Alm 2012",
        "Friedman J, Alm EJ (2012). Inferring correlation networks from genomic survey data. "
        "PLoS Computational Biology 8(9):e1002687.",
    ),
    "spiec-easi": (
        "Kurtz et al. 2015",
        "Kurtz ZD, Müller CL, Miraldi ER, Littman DR, Blaser MJ, Bonneau RA (2015). Sparse and "
        "compositionally robust inference of microbial ecological networks. PLoS Computational "
        "Biology 11(5):e1004226.",
    ),
    "spring": (
        "Yoon et al. 2019",
        "Yoon G, Gaynanova I, Müller CL (2019). Microbial networks in SPRING: semi-parametric "
        "rank-based correlation and partial correlation estimation for quantitative microbiome "
        "data. Frontiers in Genetics 10:516.",
    ),
    "roles": (
        "Guimerà and Amaral 2005",
        "Guimerà R, Amaral LAN (2005). Functional cartography of complex metabolic networks. "
        f"Nature 433:895{_DASH}900.",
    ),
    "role-cutoffs": (
        "Olesen et al. 2007",
        "Olesen JM, Bascompte J, Dupont YL, Jordano P (2007). The modularity of pollination "
        f"networks. Proceedings of the National Academy of Sciences 104(50):19891{_DASH}19896.",
    ),
    "robustness": (
        "Schneider et al. 2011",
        "Schneider CM, Moreira AA, Andrade JS, Havlin S, Herrmann HJ (2011). Mitigation of "
        "malicious attacks on networks. Proceedings of the National Academy of Sciences "
        f"108(10):3838{_DASH}3841.",
    ),
    "rewiring": (
        "Maslov and Sneppen 2002",
        "Maslov S, Sneppen K (2002). Specificity and stability in topology of protein networks. "
        f"Science 296:910{_DASH}913.",
    ),
    "salter": (
        "Salter et al. 2014",
        "Salter SJ, Cox MJ, Turek EM, et al. (2014). Reagent and laboratory contamination can "
        "critically impact sequence-based microbiome analyses. BMC Biology 12:87.",
    ),
    "eisenhofer": (
        "Eisenhofer et al. 2019",
        "Eisenhofer R, Minich JJ, Marotz C, Cooper A, Knight R, Weyrich LS (2019). Contamination "
        "in low microbial biomass microbiome studies: issues and recommendations. Trends in "
        f"Microbiology 27(2):105{_DASH}117.",
    ),
    "snakemake": (
        "Mölder et al. 2021",
        "Mölder F, Jablonski KP, Letcher B, et al. (2021). Sustainable data analysis with "
        "Snakemake. F1000Research 10:33.",
    ),
    "hgl": (
        "Tan et al. 2014",
        "Tan KM, London P, Mohan K, Lee S-I, Fazel M, Witten D (2014). Learning graphical models "
        f"with hubs. Journal of Machine Learning Research 15:3297{_DASH}3331.",
    ),
    "westfall-young": (
        "Westfall and Young 1993",
        "Westfall PH, Young SS (1993). Resampling-Based Multiple Testing: Examples and Methods for "
        "p-Value Adjustment. Wiley, New York.",
    ),
}


def reference(citation: str, entry: str) -> str:
    """List a work from the module that cites it, and return its citation."""
    WORKS[citation] = citation, entry
    return citation


def cite(key: str) -> str:
    return WORKS[key][0]


def cited_in(text: str) -> list[str]:
    return sorted(entry for citation, entry in WORKS.values() if citation in text)
