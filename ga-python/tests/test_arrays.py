"""Arrays against NumPy's rules, and against their own items one at a time."""

import numpy as np
import pytest

import ga_runtime as ga

SPACE = ga.Algebra(3)
e1, e2, e3 = SPACE.basis()
RANDOM = np.random.default_rng(1)
DENSE = RANDOM.normal(size=(4, 5, 3, 8))
KEYS = [
    2,
    -1,
    np.int64(1),
    (1, 2, 0),
    slice(None, None, -2),
    slice(3, 3),
    slice(1, None, 10**30),
    (slice(1, 3), 2, slice(None, None, -1)),
    (Ellipsis, 1),
    (None, 0),
    (),
    [3, 0, 0],
    ([0, 1], slice(None), [2, 1]),
    DENSE[..., 0] > 0,
]


@pytest.mark.parametrize("key", KEYS, ids=range(len(KEYS)))
def test_indexing(key):
    expected = np.stack([DENSE[..., k][key] for k in range(8)], axis=-1)
    np.testing.assert_array_equal(SPACE.dense(DENSE)[key].to_dense(), expected, strict=True)


def test_sums_stacks_and_shapes():
    x = SPACE.dense(DENSE)
    for axis, theirs in [(None, (0, 1, 2)), (1, 1), (-1, 2), ((0, 2), (0, 2))]:
        np.testing.assert_allclose(x.sum(axis).to_dense(), DENSE.sum(theirs), atol=1e-13)
    np.testing.assert_array_equal(ga.stack([x, -x], axis=2).to_dense(), np.stack([DENSE, -DENSE], axis=2))
    np.testing.assert_array_equal(x.transpose().to_dense(), DENSE.transpose(2, 1, 0, 3))
    np.testing.assert_array_equal(ga.stack(x).reshape(-1, 2).to_dense(), DENSE.reshape(-1, 2, 8))
    assert list(ga.stack([e1, 2, 0.5 * e2])) == [e1, 2, e2 / 2] and x.sum(1, keepdims=True).shape == (4, 1, 3)
    assert np.sum(x) == x.sum()
    assert (x == x[0]).tolist() == [np.full((5, 3), row == 0).tolist() for row in range(4)]


def test_views_types_and_empty_arrays():
    whole = RANDOM.integers(9, size=(6, 3))
    unaligned = np.zeros(6, [("tag", "u1"), ("v", "f8", 3)])
    unaligned["v"] = whole
    views = [whole[::-2], np.asfortranarray(whole), whole.astype(">f8"), unaligned["v"], whole.T[:, :3], whole > 3]
    for view in [*views, np.broadcast_to(whole[0], (4, 3)), whole.astype(np.float16), whole.tolist()]:
        np.testing.assert_array_equal(SPACE.vector(view).to_coordinates(), view)
    empty = SPACE.vector(np.zeros((0, 2, 3)))
    for result in [empty * empty, empty.exp(), e1.apply(empty), empty.apply(e1), empty.normalize(), empty / 2, -empty]:
        assert result.shape == (0, 2) and result.to_dense().shape == (0, 2, 8)
    assert empty.sum() == 0 and empty.is_blade().shape == (0, 2) and empty.matrix_representation().size == 0


def test_single_precision_stays_single():
    x = SPACE.dense(DENSE.astype(np.float32))
    for result in [x * 2.5, x * e1, x.exp(), x[0, 0, 0] * x, x.sum(), ga.stack([x, x]), (0.5 * e1).apply(x), x**2]:
        assert result.dtype == result.to_dense().dtype == np.float32
    assert (x * np.ones(3)).dtype == np.float64


@pytest.mark.parametrize("name", ["Cl(3)", "Cl(3,0,1)", "Conformal(2)", "Cl(4,2)", "Metric({2,1,0},{1,2,0},{0,0,-1})"])
def test_each_item_is_as_it_is_alone(name):
    algebra = ga.Algebra(name)
    u, v, w = (algebra.vector(RANDOM.normal(size=(*shape, algebra.dimension))) for shape in [(3, 1), (40,), (3, 40)])
    calls = [
        lambda u, v, w: (u ^ v).exp().apply(w),
        lambda u, v, w: ((u ^ v) / 99).exp().log() + (w * u).inverse(),
        lambda u, v, w: w.project(u ^ v) + w.reflect(u) + w / v + (u | w) ** 3,
        lambda u, v, w: (u * v + w).dual().grade(2) + w.norm() + ga.outer(u, v, w) + (w & u.dual()),
        lambda u, v, w: w.normalize() * w.norm_squared() + (u * v).normalize() - 1 / (2 + w * w * w * w),
    ]
    for call in calls:
        whole = call(u, v, w)
        for i, j in [(0, 0), (1, 31), (2, 32), (2, 39)]:
            alone = call(u[i, 0], v[j], w[i, j]).to_dense()
            np.testing.assert_allclose(whole[i, j].to_dense(), alone, atol=1e-10 * (1 + abs(alone).max()))


def test_a_large_array_and_the_index_of_its_failure():
    coordinates = RANDOM.normal(size=(300, 1000, 3))
    x = SPACE.vector(coordinates)
    np.testing.assert_allclose(x * x, (coordinates**2).sum(-1))
    np.testing.assert_allclose(x.cross(e1).to_coordinates(), np.cross(coordinates, [1, 0, 0]))
    coordinates[[200, 250], [7, 1]] = 0
    x = SPACE.vector(coordinates)
    for call in [x.inverse, x.normalize, lambda: x.apply(e1), lambda: e1 / (x * x)]:
        with pytest.raises(ga.Error, match=r"index \[200, 7\]") as caught:
            call()
        assert caught.value.index == (200, 7)


def test_eval_broadcasts():
    s, t = ga.symbols("s t")
    x = (ga.sin(s) * e1 + s * t * e2).eval({s: np.arange(3)[:, None]}, t=[1, 2])
    np.testing.assert_allclose(x["e1"], np.sin([[0, 0], [1, 1], [2, 2]]))
    np.testing.assert_array_equal(x["e2"], [[0, 0], [1, 2], [2, 4]])
    assert (t * e1).eval(t=2) == 2 * e1 and not (e1 / 3).eval().is_exact
    with pytest.raises(ga.Error, match=r"index \[1\]"):
        (e1 / t).eval(t=np.array([1.0, 0.0]))


@pytest.mark.parametrize("signature", [(1,), (0, 1), (2,), (3,), (0, 3), (1, 3), (3, 1), (4, 1), (2, 3), (6,)])
def test_matrices_multiply_as_the_values_do(signature):
    algebra = ga.Algebra(*signature)
    x, y = algebra.dense(RANDOM.normal(size=(2, 3, 2 ** sum(signature))))
    product = x.matrix_representation() @ y.matrix_representation()
    np.testing.assert_allclose(algebra.from_matrix_representation(product).to_dense(), (x * y).to_dense(), atol=1e-12)
