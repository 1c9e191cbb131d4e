"""Reads lines of "voter delegate cost", with -1 for the root; prints the least cost and the seconds it took."""
import sys
import time

import networkx

graph = networkx.DiGraph()
with open(sys.argv[1]) as arcs:
    for line in arcs:
        voter, delegate, cost = map(int, line.split())
        graph.add_edge(delegate, voter, weight=cost)

started = time.perf_counter()
tree = networkx.minimum_spanning_arborescence(graph)
seconds = time.perf_counter() - started
print(int(tree.size(weight="weight")), seconds)
