"""What an installed package must be able to do. It runs beside pool.wmd."""
import sys
from fractions import Fraction

import networkx as nx

import rcrs

assert rcrs.__file__.startswith(sys.prefix)

result = rcrs.exact(nx.petersen_graph(), x=Fraction(1, 3))
assert result.min_ratio == result.ratio[0, 1] == result.ratio[1, 0] == Fraction(172137913659, 300102433400)
assert result.selected[0, 1] == Fraction(57379304553, 300102433400)

assert rcrs.verify([("a", "b", 0.1), ("b", "c", "2/3")]).holds is True
pool = rcrs.simulate("pool.wmd", problem="query-commit", p=0.3, policy="best", seed=1)
assert 8 / 15 * pool.lp_value < pool.algorithm_value < pool.lp_bound
assert Fraction(11853, 20480) < rcrs.optimal(nx.cycle_graph(5)).selectability < 1
worst = rcrs.search(vertices=4, scheme=rcrs.prune_greedy(lambda x: x / (1 + x))).min_ratio
assert worst is not None and worst < Fraction(1, 2)
