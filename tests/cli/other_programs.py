"""Has other libraries write random graphs, and compares what rcrs reads: other_programs.py RCRS

A format that rcrs does not read must be refused by name.
"""
import json
import os
import pickle
import random
import subprocess
import sys
import tempfile
import warnings
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import numpy
import scipy.io

RCRS = str(Path(sys.argv[1]).resolve())
WORDS = ["ash", "Zoë", "O'Neil", "a-b", "C_2", "漢字", "1st", "x", "elm", "fir"]
PHRASES = ["New York", "a & b", "Zoë", "<p>", "50%", "[1]", "a, b", "#1", "it's", "é;"]


def as_igraph(graph):
    made = igraph.Graph(len(graph), [[list(graph).index(end) for end in edge] for edge in graph.edges])
    made.vs["name"] = made.vs["id"] = [str(v) for v in graph]
    if nx.is_weighted(graph):
        made.es["weight"] = [weight for _, _, weight in graph.edges(data="weight")]
    return made


def igraph_writer(method, drop, **options):
    def write(graph, path):
        made = as_igraph(graph)
        del made.vs[drop]
        getattr(made, method)(path, **options)
    return write


def printed(show):
    return lambda graph, path: Path(path).write_text(show(graph) + "\n")


def edges_of(graph):
    return list(graph.edges(data="weight") if nx.is_weighted(graph) else graph.edges)


def weighted_list(graph, path):
    nx.write_edgelist(graph, path, data=["weight"])


def workbook(graph, path):
    nx.to_pandas_edgelist(graph).to_excel("sheet.xlsx", index=False)
    os.rename("sheet.xlsx", path)


def positional_frame(graph, path):
    frame = nx.to_pandas_edgelist(graph)
    frame.columns = range(len(frame.columns))
    frame.to_csv(path)


# Each writer has the names that it can hold, and what it keeps: isolated vertices (i) and weights (w).
# A format in capitals is refused under that name.
WRITERS = [
    ("gml", nx.write_gml, PHRASES, "iw"),
    ("gml.gz", nx.write_gml, PHRASES, "iw"),
    ("net", nx.write_pajek, ["New York"] + WORDS[1:], "iw"),
    ("graphml", nx.write_graphml, PHRASES, "iw"),
    ("json", printed(lambda graph: json.dumps(nx.node_link_data(graph))), PHRASES, "iw"),
    ("edgelist", nx.write_edgelist, WORDS, "w"),
    ("edgelist.gz", weighted_list, WORDS, "w"),
    ("grid", lambda graph, path: nx.write_edgelist(graph, path, data=False), [(0, i) for i in range(10)], ""),
    ("g6", nx.write_graph6, range(10), "i"),
    ("s6", nx.write_sparse6, range(10), "i"),
    ("printed", printed(lambda graph: str(edges_of(graph))), WORDS, "w"),
    ("lines", printed(lambda graph: "\n".join(map(str, graph.edges(data=True)))), range(10), "w"),
    ("edges.csv", lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path), PHRASES[:7] + WORDS[3:], "w"),
    ("positional.csv", positional_frame, WORDS, "w"),
    ("adjacency.csv", lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path), PHRASES[:7] + WORDS[3:], "iw"),
    ("numbered.csv", lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path), range(10), "iw"),
    ("savetxt", lambda graph, path: numpy.savetxt(path, nx.to_numpy_array(graph)), range(1, 11), "iw"),
    ("savetxt-list", lambda graph, path: numpy.savetxt(path, edges_of(graph)), range(10), "w"),
    ("mtx", lambda graph, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph)), range(1, 11), "i"),
    ("igraph.gml", igraph_writer("write_gml", "id"), PHRASES, "iw"),
    ("igraph.net", igraph_writer("write_pajek", "name"), ['a "b"'] + PHRASES[1:], "iw"),
    ("igraph.graphmlz", igraph_writer("write_graphmlz", "id"), [f"n{i}" for i in range(10)], "iw"),
    ("igraph.ncol", igraph_writer("write_ncol", "id"), WORDS[2:5] + list("abcdefg"), "w"),
    ("igraph.edges", igraph_writer("write_edgelist", "id"), range(10), ""),
    ("igraph.adjacency", igraph_writer("write_adjacency", "id"), range(1, 11), "i"),
    ("GEXF", nx.write_gexf, PHRASES, "iw"),
    ("LGL", igraph_writer("write_lgl", "id"), list("abcdefghij"), "iw"),
    ("DOT", igraph_writer("write_dot", "id"), range(10), "i"),
    ("LEDA", igraph_writer("write_leda", "id"), list("abcdefghij"), "i"),
    ("pickle", lambda graph, path: Path(path).write_bytes(pickle.dumps(graph)), PHRASES, "iw"),
    ("workbook", workbook, WORDS, "w"),
    ("adjacency list", nx.write_adjlist, list("abcdefghij"), "i"),
    ("multiline", nx.write_multiline_adjlist, list("abcdefghij"), "iw"),
]

BY_HAND = [
    ("METIS", "% a path\n4 2 1\n2 0.5\n1 0.5 3 0.25\n2 0.25\n\n"),
    ("METIS", "3 2 10\n7 2\n7 1 3\n7 2\n"),
    ("METIS", "3 2\n2\n1 3\n2\n\n\n"),
    ("GEXF", "<gexf version='1.3'><graph><nodes><node id='1'/></nodes></graph></gexf>"),
    ("UCINET DL", "DL n=3\nformat = edgelist1\nlabels:\n1,2,3\ndata:\n1 2 0.5\n2 3 0.25\n"),
    ("TGF", "1 ash\n2 elm\n3 fir\n#\n1 2 likes\n2 3\n"),
    ("kidney pool", json.dumps({"data": {"1": {"sources": [1], "matches": [{"recipient": 2, "score": 0.125}]}}})),
    ("kidney pool", "<data><entry donor_id='1'><sources><source>1</source></sources></entry></data>"),
]


def read(path):
    run = subprocess.run([RCRS, "exact", path, "--scheme", "half", "--format", "json"],
                         text=True, capture_output=True, check=False)
    if run.returncode != 0:
        return run.stderr
    report = json.loads(run.stdout)
    return report["vertices"], {tuple(sorted((edge["u"], edge["v"]))): edge["x"] for edge in report["edges"]}


def is_refused_as(name, found):
    return isinstance(found, str) and name in found and "convert it with " in found


def random_graph(chance, names, keeps):
    graph = nx.gnp_random_graph(chance.randint(3, 9), 0.5, chance.randrange(10**6))
    graph.add_edge(0, 1)
    if "i" not in keeps:
        graph.remove_nodes_from(list(nx.isolates(graph)))
    graph = nx.relabel_nodes(graph, dict(zip(graph, names)))
    is_weighted = "w" in keeps and chance.random() < 0.7
    expected = {}
    for u, v in graph.edges:
        x = Fraction(1, max(graph.degree(u), graph.degree(v)))
        if is_weighted:
            x = Fraction(chance.randint(1, 127), 1024)
            graph[u][v]["weight"] = float(x)
        expected[tuple(sorted((str(u), str(v))))] = str(x)
    return graph, (len(graph), expected)


def faults():
    chance = random.Random(12)
    for name, write, names, keeps in WRITERS:
        is_foreign = name.isupper() or name in ("pickle", "workbook", "adjacency list", "multiline")
        for _ in range(3 if is_foreign else 15):
            graph, expected = random_graph(chance, names, keeps)
            path = "graph" if is_foreign else f"graph.{name}"
            write(graph, path)
            found = read(path)
            # An adjacency list with short lines is a table too.
            if found != expected and not (is_foreign and is_refused_as(name, found)):
                yield f"{name}: {Path(path).read_bytes()[:400]!r}\n  wrote {expected}\n  read  {found}"
                break
    for name, text in BY_HAND:
        Path("graph").write_text(text)
        if not is_refused_as(name, found := read("graph")):
            yield f"{name}: read {found}"


def main():
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        found = list(faults())
    print(*found, f"{len(found)} faults", sep="\n")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
