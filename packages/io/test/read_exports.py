"""Prints what networkx and igraph find in the exports in the current folder."""
import json

import igraph
import networkx


def describe(graph):
    return {"nodes": dict(graph.nodes(data=True)), "edges": sorted(map(sorted, graph.edges))}


other = igraph.Graph.Read_GraphML("out.graphml")
print(json.dumps({
    "graphml": describe(networkx.read_graphml("out.graphml")),
    "gexf": describe(networkx.read_gexf("out.gexf")),
    "igraph": {"edges": other.ecount(), "directed": other.is_directed(), "community": other.vs["community"]},
}))
