"""Contention resolution schemes for matching with random vertex arrival.

The reference implementation of Fu, Tang, Wu, Wu and Zhang, ICALP 2021, doi:10.4230/LIPIcs.ICALP.2021.68.
Each function is a command of the program rcrs, each keyword argument an option, and each attribute of a result a
key of its JSON.

>>> import rcrs
>>> rcrs.exact([(0, 1, 0.5), (1, 2, 0.5), (0, 2, 0.5)]).min_ratio
Fraction(9, 16)
"""
from . import _core
from ._commands import *  # noqa: F401, F403
from ._commands import __all__  # noqa: F401

__version__ = _core.version()
