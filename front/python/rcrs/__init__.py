"""Contention resolution schemes for matching with random vertex arrival.

The reference implementation of Fu, Tang, Wu, Wu and Zhang, ICALP 2021, doi:10.4230/LIPIcs.ICALP.2021.68.
Each function is a command of the program rcrs, each keyword argument an option, and each attribute of a result a
key of its JSON.

>>> import rcrs
>>> rcrs.exact([(0, 1, 0.5), (1, 2, 0.5), (0, 2, 0.5)]).min_ratio
Fraction(9, 16)
"""
from . import _core
from ._classes import Chance, History, Offer
from ._commands import (Player, check, compare, conform, exact, generate, hardness, optimal, properties, run, search,
                        simulate, verify)
from ._edges import EdgeMap, Instance
from ._errors import IllegalMove, InputError, LimitError, Notice
from ._online import Run
from ._result import Result
from ._result_types import (Analysis, CertificateCheck, Comparison, Conformance, Hardness, Optimum, Properties, Search,
                            Simulation, Verification)
from ._schemes import Scheme, padded, prune_greedy

__version__ = _core.version()
__all__ = [
    "check", "compare", "conform", "exact", "generate", "hardness", "optimal", "properties", "run", "search",
    "simulate", "verify",
    "Chance", "History", "Offer", "Player", "Scheme", "padded", "prune_greedy",
    "Analysis", "CertificateCheck", "Comparison", "Conformance", "EdgeMap", "Hardness", "Instance", "Optimum",
    "Properties", "Result", "Run", "Search", "Simulation", "Verification",
    "IllegalMove", "InputError", "LimitError", "Notice",
]
