import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.csgraph

import pulsegraph
from pulsegraph.csgraph import maximum_bipartite_matching


def test_it_finds_as_many_pairs_as_scipy(random):
    shape = random.integers(1, 80, 2)
    allowed = random.random(shape) < random.uniform(1, 4) / shape.max()
    matrix = scipy.sparse.csr_array(allowed)
    expected = scipy.sparse.csgraph.maximum_bipartite_matching(matrix, "column")
    wide = matrix.copy()
    wide.indptr, wide.indices = wide.indptr.astype(np.int64), wide.indices.astype(np.int64)
    for form in matrix, wide, matrix.tocsc(), scipy.sparse.coo_matrix(matrix):
        columns = maximum_bipartite_matching(form, "column")
        rows = np.flatnonzero(columns >= 0)
        assert columns.dtype == expected.dtype and len(rows) == (expected >= 0).sum()
        assert allowed[rows, columns[rows]].all()
        assert maximum_bipartite_matching(form)[columns[rows]].tolist() == rows.tolist()


def test_malformed_input_is_refused():
    matrix = scipy.sparse.csr_array([[1, 1]])
    with pytest.raises(pulsegraph.InputError, match="perm_type is 'rows'"):
        maximum_bipartite_matching(matrix, "rows")
    matrix.indices[1] = 5
    with pytest.raises(pulsegraph.InputError, match="in column 5, but the matrix has 2 columns"):
        maximum_bipartite_matching(matrix)
