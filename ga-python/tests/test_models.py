"""The geometry in every model against NumPy and SciPy, and arrays against their items."""

import math
import tracemalloc
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import RigidTransform, Rotation

import ga_runtime as ga

MODELS = ["Cl(3,0,1)", "Conformal(3)", "Cl(4,1)"]
SPACE = ga.Algebra(3)
e1, e2, e3 = SPACE.basis()


@pytest.fixture
def random():
    return np.random.default_rng(0)


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize("far", [0, 100])
def test_flats_agree_with_coordinates(name, far, random):
    space = ga.Algebra(name)
    a, b, c, d, normal = random.normal(size=(5, 40, 3))
    a, b, c, d = a + far, b + far, c + far, d + far
    unit = normal / np.linalg.norm(normal, axis=1, keepdims=True)
    points = [-2.5 * space.point(own) for own in (a, b, c, d)]
    line, other = ga.flat_through(*points[:2]), ga.flat_through(*points[2:])
    plane = space.plane(normal, -np.sum(normal * c, axis=1))
    height, across = np.sum((a - c) * unit, axis=1), np.cross(b - a, d - c)
    hit = a - (b - a) * (height / np.sum((b - a) * unit, axis=1))[:, None]
    gap = abs(np.sum((c - a) * across, axis=1)) / np.linalg.norm(across, axis=1)
    slope = np.arcsin(abs(np.sum((b - a) * unit, axis=1)) / np.linalg.norm(b - a, axis=1))
    assert_allclose(points[0].distance(plane)["1"], abs(height), atol=1e-6)
    assert_allclose(points[0].project_onto(plane).position(), a - height[:, None] * unit, atol=1e-6)
    assert_allclose(line.intersection(plane).position(), hit, atol=1e-4)
    assert_allclose(line.distance(other)["1"], gap, atol=1e-5)
    assert_allclose(line.angle(plane)["1"], slope, atol=1e-6)
    assert set(ga.flat_through(*points[:3]).classify()) == {"plane"}


@pytest.mark.parametrize("name", MODELS)
def test_motions_agree_with_scipy(name, random):
    space, turns = ga.Algebra(name), Rotation.from_rotvec(random.normal(size=(40, 3)))
    theirs = RigidTransform.from_components(random.normal(size=(40, 3)), turns)
    poses, cloud = space.from_scipy(theirs), random.normal(size=(40, 3))
    assert_allclose(poses.apply(space.point(cloud)).position(), theirs.apply(cloud), atol=1e-12)
    assert_allclose(poses.twist(), theirs.as_exp_coords(), atol=1e-12)
    assert_allclose(space.from_twist(theirs.as_exp_coords()).to_homogeneous(), theirs.as_matrix(), atol=1e-12)
    assert_allclose(space.from_homogeneous(theirs.as_matrix()).to_homogeneous(), theirs.as_matrix(), atol=1e-12)
    for order in ["xyz", "ZXZ", "YXZ"]:
        assert_allclose(poses.to_euler(order), turns.as_euler(order), atol=1e-12)
        turned = space.from_euler(order, turns.as_euler(order))
        assert_allclose(turned.to_homogeneous()[:, :3, :3], turns.as_matrix(), atol=1e-12)
    noisy = theirs[0].apply(cloud) + random.normal(size=(40, 3)) / 10
    best, _ = Rotation.align_vectors(noisy - noisy.mean(0), cloud - cloud.mean(0))
    found = ga.fit(space.point(cloud), space.point(noisy)).to_scipy()
    assert_allclose(found.rotation.as_matrix(), best.as_matrix(), atol=1e-12)


@pytest.mark.parametrize("name", MODELS[1:])
def test_rounds(name):
    space = ga.Algebra(name)
    ball, corners = space.sphere([1.0, 2, 3], 2), [space.point(own) for own in np.eye(3) + [0, 0, 7]]
    pair = ball.intersection(ga.flat_through(space.point([1, 3, 0]), space.direction([0, 0, 1])))
    assert (pair.classify(), float(pair.radius())) == ("point pair", pytest.approx(math.sqrt(3)))
    assert_allclose(ga.round_through(*corners).position(), [1 / 3, 1 / 3, 22 / 3])
    assert_allclose(space.point([1, 2, 9]).project_onto(ball).position(), [1, 2, 5])
    with pytest.raises(ga.Error, match="plane"):
        space.plane([0, 0, 1], 2).radius()


def test_exact_conversions():
    space, (t,) = ga.Algebra(3, 0, 1), ga.symbols("t")
    assert space.from_axis_angle([0, 0, 1], t).to_homogeneous()[1] == [ga.sin(t), ga.cos(t), 0, 0]
    assert space.from_euler("ZYX", [ga.pi / 2, 0, 0]).apply(space.point([1, 0, 0])).position() == [0, 1, 0]


@pytest.mark.parametrize("name", ["Cl(3)", "Cl(3,0,1)", "Cl(1,3)", "Conformal(2)", "Cl(6)"])
def test_an_array_gives_what_its_items_do(name):
    space = ga.Algebra(name)
    scales = np.repeat([0, 1e-200, 1e-9, 0.3, 1], 4)
    planes, rotors = space.random(2, shape=20, seed=1) * scales / 2, space.random_rotor(shape=20, seed=2)
    vectors = space.random(1, shape=20, seed=3)
    calls = [lambda b, r, v: b.exp(), lambda b, r, v: b.exp().log(), lambda b, r, v: r.apply(v)]
    calls += [
        lambda b, r, v: ga.slerp(r, r * b.exp(), 0.3),
        lambda b, r, v: (r + 3).inverse(),
        lambda b, r, v: v.norm(),
    ]
    for call in calls:
        singles = ga.stack(map(call, planes, rotors, vectors))
        assert_allclose(call(planes, rotors, vectors).to_dense(), singles.to_dense(), atol=1e-10)


@pytest.mark.parametrize("name", ["sin", "cos", "exp", "log", "atan", "sinh", "cosh"])
def test_elementary_functions_are_within_two_units(name, random):
    x = np.concatenate([random.uniform(1e-3, 30, 2000), [1e-300, 700], [1e22] if name in "sin cos" else []])
    expected = np.array([getattr(math, name)(own) for own in x])
    assert np.all(abs(getattr(ga, name)(x)["1"] - expected) <= 2 * np.spacing(abs(expected)))


def test_a_fused_function_gives_what_the_plain_one_does(random):
    space, calls = ga.Algebra(3, 0, 1), []
    bones = space.random_rotor(shape=5, seed=0)

    def skin(places, which, weights, scale):
        calls.append(1)
        pose = ga.blend([bones[which[:, k]] for k in range(2)], [weights, 1 - weights])
        moved = pose.apply(space.point(places * scale))
        return {"places": moved.position(), "unit": (moved.dual() * weights).normalize(), "large": weights > 0.5}

    fused = ga.fused(skin)
    for count, tiny in [(50, 0.5), (70, 0.25), (60, 1e-200)]:
        given = (
            random.normal(size=(count, 3)),
            random.integers(0, 5, (count, 2)),
            random.uniform(size=count),
            2.0 + count,
        )
        given[2][7] = tiny
        found, expected = fused(*given), skin(*given)
        assert_allclose(found["places"], expected["places"], atol=1e-10)
        assert np.allclose(found["unit"], expected["unit"]) and np.array_equal(found["large"], expected["large"])
    assert len(calls) == 4


def test_a_fused_function_follows_a_branch_on_one_value_and_keeps_its_errors():
    fused, vectors = ga.fused(lambda x, t: (x * t if t > 0 else x).inverse()), SPACE.vector(np.eye(3))
    assert [fused(vectors, t)[0] for t in (2.0, -1.0, 4.0)] == [e1 / 2, e1, e1 / 4]
    with pytest.raises(ga.Error, match=r"index \[1\]"):
        fused(vectors * np.array([1, 0, 1]), 4.0)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert ga.fused(lambda x: np.array([x["e1"]]).sum())(vectors) == 1
    assert "step by step" in str(caught[0].message)


def test_a_fused_function_makes_no_arrays_on_the_way():
    fused, angles = ga.fused(lambda a: (np.sin(a * 2 + 1) * np.cos(a) - a) * e1), np.linspace(0, 1, 100_000)
    fused(angles)
    tracemalloc.start()
    fused(angles)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < angles.nbytes / 4


def test_a_cloud_and_a_path_are_one_value_each(random):
    space, times = ga.Algebra(3, 0, 1), np.linspace(0, 9, 20_000)
    path = space.point([np.cos(times), np.sin(times), times / 9])
    picture = ga.draw(scan=space.point(random.normal(size=(20_000, 3))), way=path).to_svg()
    assert all(text in picture for text in ["scan", "cloud of 20000 points", "path of 20000 points"])
    assert len(picture) < 1_000_000


def test_a_star_import_leaves_the_users_names():
    names = {"angle": 1, "point": 2, "isclose": 3}
    exec("from ga_runtime import *", names)
    assert (names["angle"], names["point"], names["isclose"], names["exp"]) == (1, 2, 3, ga.exp)
