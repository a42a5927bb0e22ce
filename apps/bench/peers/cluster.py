"""Clusters a graph with a peer, and prints its labels and times as JSON.

    cluster.py METHOD EDGES NODES K SEED

EDGES has two node numbers a line, from 0 to NODES - 1. If there is a file EDGES.json, it may give `weights` (one for
each line), `directed`, and `modes` (0 for each row node, 1 for each column node). A K of 0 leaves the choice to the
method. The times cover the clustering alone, not the imports or the reading.
"""

import json
import os
import random
import sys
import time
import warnings
from types import SimpleNamespace


def read_edges(path):
    import numpy

    return numpy.fromfile(path, dtype=numpy.int32, sep=" ").reshape(-1, 2)


def read_network(path, nodes):
    more = {"weights": None, "directed": False, "modes": None}
    if os.path.exists(f"{path}.json"):
        with open(f"{path}.json") as file:
            more.update(json.load(file))
    return SimpleNamespace(path=path, nodes=nodes, **more)


def symmetric_matrix(network):
    import numpy
    from scipy.sparse import csr_matrix

    edges = read_edges(network.path)
    weights = network.weights or numpy.ones(len(edges))
    half = csr_matrix((weights, (edges[:, 0], edges[:, 1])), shape=(network.nodes, network.nodes), dtype=float)
    return half + half.T


def read_igraph(network, directed=False):
    import igraph

    graph = igraph.Graph.Read_Edgelist(network.path, directed=directed)
    graph.add_vertices(network.nodes - graph.vcount())
    return graph


def graph_tool_method(network, k, seed):
    """The degree-corrected block model of least description length, with 2K groups for two modes."""
    import graph_tool
    import numpy
    from graph_tool.inference import minimize_blockmodel_dl

    graph = graph_tool.Graph(directed=network.directed)
    graph.add_vertex(network.nodes)
    graph.add_edge_list(read_edges(network.path))
    model = {"deg_corr": True}
    if network.weights:
        # As multiple edges on a logarithmic scale, weights found the classes better than as edge covariates.
        relative = numpy.array(network.weights) / numpy.median(network.weights)
        model.update(eweight=graph.new_ep("int", vals=numpy.ceil(4 * numpy.log1p(relative))))
    if network.modes:
        modes = graph.new_vp("int", vals=network.modes)
        model.update(clabel=modes, pclabel=modes)
        k *= 2
    bounds = {"B_min": k, "B_max": k} if k else {}
    # graph-tool takes a seed of 0 to mean the system's entropy.
    graph_tool.seed_rng(seed + 1)
    numpy.random.seed(seed)
    return lambda: minimize_blockmodel_dl(graph, state_args=model, multilevel_mcmc_args=bounds).get_blocks().a.tolist()


def scikit_learn_method(network, k, seed):
    """SpectralClustering with the weights as the affinity, or SpectralCoclustering of two modes."""
    import numpy
    from sklearn.cluster import SpectralClustering, SpectralCoclustering

    matrix = symmetric_matrix(network)
    if not network.modes:
        return lambda: SpectralClustering(k, affinity="precomputed", random_state=seed).fit_predict(matrix).tolist()

    def cluster():
        columns = numpy.array(network.modes, dtype=bool)
        fitted = SpectralCoclustering(k, random_state=seed).fit(matrix[~columns][:, columns])
        labels = numpy.zeros(network.nodes, dtype=int)
        labels[~columns], labels[columns] = fitted.row_labels_, fitted.column_labels_
        return labels.tolist()

    return cluster


def leiden(graph, weights, resolution=1.0):
    return graph.community_leiden("modularity", weights, resolution).membership


def leiden_method(network, _k, _seed):
    """igraph's Leiden on modularity, with its default of two iterations. It always chooses K."""
    graph = read_igraph(network)
    return lambda: leiden(graph, network.weights)


def merge_down(matrix, labels, k):
    """Merges the two groups that lose the least modularity, until K are left."""
    import numpy
    from scipy.sparse import csr_matrix

    members = csr_matrix((numpy.ones(len(labels)), (numpy.arange(len(labels)), labels)))
    shares = (members.T @ matrix @ members).toarray() / matrix.sum()
    groups = numpy.arange(len(shares))
    while len(shares) > k:
        totals = shares.sum(axis=1)
        gains = shares - numpy.outer(totals, totals)
        numpy.fill_diagonal(gains, -numpy.inf)
        kept, lost = sorted(numpy.unravel_index(gains.argmax(), gains.shape))
        shares[kept] += shares[lost]
        shares[:, kept] += shares[:, lost]
        shares = numpy.delete(numpy.delete(shares, lost, axis=0), lost, axis=1)
        groups[groups == lost] = kept
        groups[groups > lost] -= 1
    return groups[labels].tolist()


def leiden_k_method(network, k, _seed):
    """Leiden told K: the lowest resolution that gives K groups of n/(20K) nodes or more, merged down to K."""
    import numpy

    graph, matrix = read_igraph(network), symmetric_matrix(network)

    def cluster():
        low, high, enough = 1 / 16, 64, None
        for _ in range(10):
            resolution = (low * high) ** 0.5
            labels = leiden(graph, network.weights, resolution)
            if (numpy.bincount(labels) >= network.nodes / (20 * k)).sum() >= k:
                high, enough = resolution, labels
            else:
                low = resolution
        return merge_down(matrix, enough or labels, k)

    return cluster


def infomap_method(network, _k, _seed):
    """igraph's Infomap, with its default of the best of ten trials. It always chooses K."""
    graph = read_igraph(network, network.directed)
    return lambda: graph.community_infomap(network.weights).membership


METHODS = {
    "graph-tool": graph_tool_method,
    "scikit-learn": scikit_learn_method,
    "igraph-leiden": leiden_method,
    "leiden-k": leiden_k_method,
    "infomap": infomap_method,
}


def main(method, path, nodes, k, seed):
    warnings.simplefilter("ignore")
    cluster = METHODS[method](read_network(path, int(nodes)), int(k), int(seed))
    # igraph draws from Python's generator.
    random.seed(int(seed))
    wall, cpu = time.perf_counter(), time.process_time()
    labels = cluster()
    print(json.dumps({"seconds": time.perf_counter() - wall, "cpuSeconds": time.process_time() - cpu, "labels": labels}))


if __name__ == "__main__":
    main(*sys.argv[1:])
