"""Writes one graph into the current folder in many ways: the path 0-1-2-3 and the lone node 4."""
import json
import zipfile

import igraph
import networkx as nx
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse as sp

NAMES = ["Ann Lee", "Bob", "Cy", "Dée", "Eve"]
CLUBS = [1, 1, 2, 2, 3]
EDGES = np.array([[0, 1], [1, 2], [2, 3]])
A = np.zeros((5, 5))
A[EDGES[:, 0], EDGES[:, 1]] = [0.5, 2, 3]
A += A.T
LINKED = A > 0

# Nodes numbered from 0
for code in ["f8", ">f8", "f4", "f2"]:
    np.save(f"from0-{code.replace('>', 'big-')}.npy", A.astype(code))
for code in ["?", "u1", "i2", ">i4", "i8"]:
    np.save(f"from0-{np.dtype(code).name}.npy", np.asfortranarray(np.triu(LINKED).astype(code)))
np.save("from0-stack-of-one.npy", A[None])
for layout in ["csr", "csc", "coo", "dia", "bsr"]:
    sp.save_npz(f"from0-{layout}.npz", sp.csr_matrix(A).asformat(layout), compressed=layout != "csc")
sp.save_npz("from0-blocks.npz", sp.bsr_matrix(A, blocksize=(5, 1)))
csr = sp.csr_matrix(A)
np.savez("from0-prefixed.npz", adj_data=csr.data, adj_indices=csr.indices, adj_indptr=csr.indptr, adj_shape=csr.shape)
np.savez_compressed("from0-edge-index.npz", edge_index=EDGES.T, y=CLUBS)
np.savez("attributes.npz", A=A, names=NAMES, club=CLUBS, extra=np.array([{}], dtype=object))
np.save("pickled.npy", np.array([{}], dtype=object))
np.save("stack.npy", np.stack([A, A]))
with open("huge.npy", "wb") as file:
    np.lib.format.write_array_header_1_0(file, {"descr": "<f8", "fortran_order": False, "shape": (10**12, 10**12)})

# Nodes numbered from 1
scipy.io.savemat("from1-dense.mat", {"A": A, "n": 5})
scipy.io.savemat("from1-packed.mat", {"A": A.astype("f4"), "xyz": np.ones((5, 3))}, do_compression=True)
scipy.io.savemat("from1-sparse.mat", {"A": sp.csc_matrix(A)}, do_compression=True)
scipy.io.savemat("from1-logical.mat", {"A": sp.csc_matrix(LINKED)})
scipy.io.savemat("from1-struct.mat", {"Problem": {"title": "path", "A": sp.csc_matrix(A), "aux": {}}}, do_compression=True)
scipy.io.savemat("attributes.mat", {"A": A, "names": np.array(NAMES, dtype=object), "padded": NAMES, "club": CLUBS})
scipy.io.savemat("two.mat", {"full": np.ones((5, 5)), "path": A})
scipy.io.savemat("v4.mat", {"A": A}, format="4")
for symmetry in ["general", "symmetric"]:
    scipy.io.mmwrite(f"from1-array-{symmetry}.mtx", A, symmetry=symmetry)
    scipy.io.mmwrite(f"from1-coordinate-{symmetry}.mtx", csr, symmetry=symmetry)
np.savetxt("from1-savetxt.txt", A, header="a comment")

# Nodes by name
G = nx.relabel_nodes(nx.from_numpy_array(A), dict(enumerate(NAMES)))
nx.write_graphml(G, "named-networkx.graphml")
nx.write_gexf(G, "named-networkx.gexf")
nx.write_gml(G, "named-networkx.gml")
nx.write_pajek(G, "named-networkx.net")
nx.write_adjlist(G, "named-networkx.adjlist", delimiter="\t")
for convert in [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data]:
    with open(f"named-{convert.__name__}.json", "w") as file:
        json.dump(convert(G), file)
H = igraph.Graph(n=5, edges=EDGES.tolist())
H.write_dot("from0-igraph.dot")
H.write_gml("from0-igraph.gml")
H.write_pajek("from1-igraph.net")

book = openpyxl.Workbook()
book.active.append(["Read me"])
sheet = book.create_sheet("Data")
sheet["B1"] = "Who knows whom"
for row, cells in enumerate([[None] + NAMES] + [[name] + list(values) for name, values in zip(NAMES, A)]):
    for column, cell in enumerate(cells):
        sheet.cell(row + 3, column + 2, cell or None)
book.save("named-matrix.xlsx")

book = openpyxl.Workbook()
book.active.title = "Nodes"
for row in [("Name", "Club")] + list(zip(NAMES, CLUBS)):
    book.active.append(row)
sheet = book.create_sheet("Edges")
sheet.append(["Weight", "Target", "Source"])
for a, b in EDGES.tolist() + [[3, 4]]:
    sheet.append([A[a, b], NAMES[a], NAMES[b]])
book.save("named-edges.xlsx")

with zipfile.ZipFile("archive.zip", "w") as archive:
    archive.writestr("edges.csv", "a,b")

wide = np.zeros((4, 5))
wide[0, 1], wide[1, 4], wide[3, 0] = 2, 1, 3
np.save("wide-dense.npy", wide)
for form in ["csr", "csc", "coo", "dia"]:
    sp.save_npz(f"wide-{form}.npz", sp.coo_matrix(wide).asformat(form))
