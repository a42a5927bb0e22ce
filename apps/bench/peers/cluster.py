"""Clusters a graph with a peer, once for each seed, and prints a line of JSON for each.

    cluster.py METHOD EDGES NODES K SEED...

EDGES has two node numbers a line, from 0 to NODES - 1. A K of 0 leaves the choice to the method.
The times cover the clustering alone, not the imports or the reading.
"""

import json
import random
import sys
import time
import warnings


def read_edges(path):
    import numpy

    return numpy.fromfile(path, dtype=numpy.int32, sep=" ").reshape(-1, 2)


def graph_tool_method(path, nodes, k):
    """The degree-corrected block model of least description length."""
    import graph_tool
    import numpy
    from graph_tool.inference import minimize_blockmodel_dl

    graph = graph_tool.Graph(directed=False)
    graph.add_vertex(nodes)
    graph.add_edge_list(read_edges(path))

    def cluster(seed):
        # graph-tool takes a seed of 0 to mean the system's entropy.
        graph_tool.seed_rng(seed + 1)
        numpy.random.seed(seed)
        bounds = {"B_min": k, "B_max": k} if k else {}
        state = minimize_blockmodel_dl(graph, state_args={"deg_corr": True}, multilevel_mcmc_args=bounds)
        return state.get_blocks().a.tolist()

    return cluster


def scikit_learn_method(path, nodes, k):
    """SpectralClustering, with the adjacency matrix as the affinity."""
    import numpy
    from scipy.sparse import csr_matrix
    from sklearn.cluster import SpectralClustering

    edges = read_edges(path)
    half = csr_matrix((numpy.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(nodes, nodes))
    adjacency = half + half.T
    return lambda seed: SpectralClustering(k, affinity="precomputed", random_state=seed).fit_predict(adjacency).tolist()


def leiden_method(path, nodes, _k):
    """igraph's Leiden on modularity, with its default of two iterations. It always chooses K."""
    import igraph

    graph = igraph.Graph.Read_Edgelist(path, directed=False)
    graph.add_vertices(nodes - graph.vcount())

    def cluster(seed):
        random.seed(seed)
        return graph.community_leiden(objective_function="modularity").membership

    return cluster


METHODS = {"graph-tool": graph_tool_method, "scikit-learn": scikit_learn_method, "leiden": leiden_method}


def main(method, path, nodes, k, *seeds):
    warnings.simplefilter("ignore")
    cluster = METHODS[method](path, int(nodes), int(k))
    for seed in map(int, seeds):
        start = time.perf_counter()
        labels = cluster(seed)
        print(json.dumps({"seconds": time.perf_counter() - start, "labels": labels}), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
