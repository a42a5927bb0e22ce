"""The self-representation of a graph by scikit-learn's coordinate descent on a precomputed Gram matrix.

    weights.py EDGES NODES L1 L2

Prints JSON: the seconds for the Gram matrix and all columns, and the weights as compressed sparse rows.
"""

import json
import sys
import time

import numpy
from scipy.sparse import csr_matrix
from sklearn.linear_model import enet_path

from cluster import read_edges


def represent(adjacency, l1, l2):
    nodes = len(adjacency)
    gram = numpy.ascontiguousarray(adjacency.T @ adjacency)
    # scikit-learn divides the squared error by the number of rows.
    penalty = {"alphas": [(l1 + l2) / nodes], "l1_ratio": l1 / (l1 + l2)}
    weights = numpy.zeros((nodes, nodes))
    for node in range(nodes):
        # Blanking a node's row and column keeps its own weight at 0, without a copy of the matrix.
        own = gram[node].copy()
        gram[node, :] = gram[:, node] = 0
        products = own.copy()
        products[node] = 0
        path = enet_path(adjacency, adjacency[:, node], precompute=gram, Xy=products, check_input=False, **penalty)
        weights[node] = path[1][:, 0]
        gram[node, :] = gram[:, node] = own
    return weights


def main(path, nodes, l1, l2):
    edges = read_edges(path)
    adjacency = numpy.zeros((int(nodes), int(nodes)), order="F")
    adjacency[edges[:, 0], edges[:, 1]] = adjacency[edges[:, 1], edges[:, 0]] = 1
    start = time.perf_counter()
    weights = represent(adjacency, float(l1), float(l2))
    seconds = time.perf_counter() - start
    sparse = csr_matrix(weights)
    rows = {"offsets": sparse.indptr.tolist(), "indices": sparse.indices.tolist(), "values": sparse.data.tolist()}
    print(json.dumps({"seconds": seconds, **rows}))


if __name__ == "__main__":
    main(*sys.argv[1:])
