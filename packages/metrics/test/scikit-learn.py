"""Prints fixtures/scikit-learn.json: pairs of labellings with the scores that scikit-learn and SciPy give them."""
import json

import numpy as np
from scipy.optimize import linear_sum_assignment
from sklearn import metrics

random = np.random.default_rng(0)
cases = []
for n, classes, clusters, noise in [
    (8, 2, 2, 0.5), (30, 3, 3, 0.2), (60, 2, 9, 1), (60, 9, 2, 0.4), (120, 40, 50, 0.5), (150, 4, 6, 0.1), (20, 1, 3, 1),
]:
    truth = random.integers(classes, size=n)
    labels = np.where(random.random(n) < noise, random.integers(clusters, size=n), truth % clusters)
    table = metrics.cluster.contingency_matrix(truth, labels)
    cases.append({
        "truth": truth.tolist(),
        "labels": labels.tolist(),
        "err": 1 - table[linear_sum_assignment(-table)].sum() / n,
        "ami": metrics.adjusted_mutual_info_score(truth, labels),
        "ari": metrics.adjusted_rand_score(truth, labels),
    })
print("[\n" + ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases) + "\n]")
