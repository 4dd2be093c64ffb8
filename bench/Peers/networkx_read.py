"""Reads an edge list into a simple graph, and prints its nodes, its edges and the seconds that reading took."""
import sys
import time

import networkx

start = time.perf_counter()
graph = networkx.read_edgelist(sys.argv[1], nodetype=int, data=False)
seconds = time.perf_counter() - start
print(graph.number_of_nodes(), graph.number_of_edges() - networkx.number_of_selfloops(graph), seconds)
