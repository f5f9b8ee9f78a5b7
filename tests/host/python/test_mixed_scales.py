"""The command and the package against exact brute force, on numbers from 1e-300 to 1e300."""

import json
import math
import os
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import brute_force
import numpy as np
import pytest
from brute_force import Network, exact

import pulsegraph

SEEDS = range(int(os.environ.get("PULSEGRAPH_SEEDS", "120")))
VERTICES, ARCS = 4, 6
# Floats may miss the supplies by rounding, and that is all that the warning says.
pytestmark = pytest.mark.filterwarnings("ignore:beside a flow")


def drawing(random, kind):
    """Draws positive numbers in a few scales, so that some are near and others far apart."""
    widest = 36 if kind is np.float32 else 298
    spread = random.choice([0, 3, 20, widest])
    scales = random.integers(-spread, spread + 1, random.integers(1, 5))
    has_ties = random.random() < 0.3

    def draw():
        scale = int(random.choice(scales))
        if kind is Decimal:
            digits = random.integers(1, 4 if has_ties else 10**17)
            return Decimal(f"{digits}e{scale - (0 if has_ties else 16)}")
        if kind is Fraction:
            return Fraction(*random.integers(1, 9, 2).tolist()) * Fraction(10) ** scale
        # Powers of two make ties that are exact. Ties but for noise have tests of their own.
        mantissa = random.integers(1, 4) if has_ties else 1 + random.random()
        return kind(math.ldexp(mantissa, int(3.3 * scale)))

    return draw


def minus(number):
    return number.copy_negate() if isinstance(number, Decimal) else -number


def random_network(seed, kind):
    random = np.random.default_rng(seed)
    amount, size = drawing(random, kind), drawing(random, kind)
    chance = lambda share: random.random() < share  # noqa: E731
    gains = random.choice([0, 0.2, 0.5])
    arcs = []
    for v, w in random.integers(VERTICES, size=(ARCS, 2)).tolist():
        lower, upper = sorted([amount(), amount()])
        lower = lower if chance(0.05) else minus(lower) if chance(0.1) else kind(0)
        cost = minus(size()) if chance(gains) else size()
        if lower == 0 and chance(0.05):
            cost = math.inf
        arcs.append((v, w, lower, math.inf if chance(0.5) else upper, cost))
    if chance(0.25):
        return Network([kind(0)] * VERTICES, arcs, (0, 1))
    first, second = amount(), amount() if chance(0.5) else kind(0)
    return Network([first, minus(first), second, minus(second)], arcs)


def solve_in_python(network, kind):
    tails, heads, *columns = zip(*network.arcs, strict=True)
    is_float = kind in (np.float32, np.float64)
    lower, upper, cost, supply = (
        np.array(column, kind if is_float else object) for column in (*columns, network.supply)
    )
    source, sink = network.terminals or (None, None)
    return pulsegraph.min_cost_flow(
        (list(tails), list(heads), cost),
        lower=lower,
        capacity=upper,
        supply=supply,
        source=source,
        sink=sink,
    )


@pytest.mark.parametrize("kind", [np.float64, np.float32, Fraction, Decimal])
def test_minimum_cost(kind):
    outcomes = set()
    for seed in SEEDS:
        given = random_network(seed, kind)
        network = given.exactly()
        best = brute_force.solve(network)
        outcomes.add(best if isinstance(best, str) else "optimal")
        if isinstance(best, str):
            error = {"infeasible": pulsegraph.InfeasibleError}.get(best, pulsegraph.UnboundedError)
            with pytest.raises(error):
                solve_in_python(given, kind)
            continue
        if kind is np.float64 and abs(best[0]) > sys.float_info.max:
            with pytest.raises(pulsegraph.InputError, match="more than a float holds"):
                solve_in_python(given, kind)
            continue

        result = solve_in_python(given, kind)
        flow = list(map(exact, result.flow.tolist()))
        assert result.report.verified
        for (*_, lower, upper, cost), amount in zip(network.arcs, flow, strict=True):
            assert lower <= amount <= upper and (cost < math.inf or amount == 0), seed
        for v, sent in enumerate(network.sent(flow)):
            if v not in (network.terminals or ()):
                assert abs(sent - network.supply[v]) <= result.amount_error, seed
        if kind in (Fraction, Decimal):
            assert isinstance(result.value, kind)
            assert (exact(result.value), exact(result.flow_value or 0)) == best, seed
            assert network.cost(flow) == best[0], seed
            assert result.error_bound == result.amount_error == 0
        else:
            assert (result.value, result.flow_value or 0) == tuple(map(float, best)), seed
            assert abs(exact(result.value) - best[0]) <= result.error_bound, seed
            assert result.amount_error <= max(map(abs, flow)) / 2**50, seed
    assert outcomes == {"optimal", "infeasible", "unbounded"}


def random_capacities(seed, kind):
    random = np.random.default_rng(seed)
    draw = drawing(random, kind)
    tails, heads = random.integers(7, size=(2, 22)).tolist()
    return tails, heads, [math.inf if random.random() < 0.1 else draw() for _ in tails]


def has_cycle(tails, heads, flow):
    used = {(v, w) for v, w, amount in zip(tails, heads, flow, strict=True) if amount}
    for _ in flow:
        used = {(v, w) for v, w in used if any(w == tail for tail, _ in used)}
    return bool(used)


@pytest.mark.parametrize("kind", [np.float64, np.float32, Fraction, Decimal])
def test_maximum_flow(kind):
    for seed in SEEDS:
        tails, heads, capacities = random_capacities(seed, kind)
        least, sides = brute_force.minimum_cuts(7, tails, heads, capacities)
        cut, choose = [("largest", max), ("smallest", min)][seed % 2]
        if least == math.inf:
            with pytest.raises(pulsegraph.UnboundedError):
                pulsegraph.max_flow((tails, heads, capacities), 0, 1, vertices=7)
            continue
        result = pulsegraph.max_flow((tails, heads, capacities), 0, 1, vertices=7, cut=cut)
        side, flow = result.source_side.tolist(), list(map(exact, result.flow.tolist()))
        assert side == choose(sides, key=sum), seed
        assert abs(exact(result.value) - least) <= result.error_bound <= least / 2**50, seed
        assert not has_cycle(tails, heads, flow), seed
        arcs = list(zip(tails, heads, map(exact, capacities), flow, strict=True))
        for v, w, capacity, amount in arcs:
            assert amount == capacity if side[v] and not side[w] else 0 <= amount <= capacity, seed
        noise = {np.float64: 2**-49, np.float32: 2**-21}.get(kind, 0)
        for vertex in range(2, 7):
            entering = sum(amount for _, w, _, amount in arcs if w == vertex)
            leaving = sum(amount for v, _, _, amount in arcs if v == vertex)
            assert abs(entering - leaving) <= Fraction(noise) * entering, seed


@pytest.mark.parametrize("kind", [np.float64, np.float32, Fraction])
def test_grid_cut(kind):
    for seed in SEEDS:
        random = np.random.default_rng(seed)
        draw = drawing(random, kind)

        def weights(shares, draw=draw, random=random):
            factors = random.choice([1, 0, -1, math.inf], 6, p=shares).tolist()
            return [math.inf if factor == math.inf else draw() * int(factor) for factor in factors]

        source, sink = weights([0.5, 0.3, 0.1, 0.1]), weights([0.5, 0.4, 0.1, 0])
        down, right, up, left = (weights([0.87, 0.1, 0, 0.03]) for _ in range(4))
        # The cells are the vertices from 2, in two rows of three.
        arcs = [(0, 2 + v, source[v]) for v in range(6)] + [(2 + v, 1, sink[v]) for v in range(6)]
        for cells, step, forth, back in ((0, 1, 2), 3, down, up), ((0, 1, 3, 4), 1, right, left):
            arcs += [(2 + v, 2 + v + step, forth[v]) for v in cells]
            arcs += [(2 + v + step, 2 + v, back[v]) for v in cells]
        least, sides = brute_force.minimum_cuts(8, *zip(*arcs, strict=True))
        cut, choose = [("largest", max), ("smallest", min)][seed % 2]

        algorithm = ["auto", "fifo", "pseudoflow", "dynamic-trees", "two-trees"][seed % 5]
        dtype = object if kind is Fraction else kind
        source, sink, *links = np.array([source, sink, down, right, up, left], dtype).reshape(
            6, 2, 3
        )
        result = pulsegraph.grid_cut(
            source, sink, links[:2], links[2:], cut=cut, algorithm=algorithm
        )
        assert result.source_side.ravel().tolist() == choose(sides, key=sum)[2:], seed
        assert abs(exact(result.value) - least) <= result.error_bound <= abs(least) / 2**52, seed


def run(*words):
    done = subprocess.run(
        [os.environ["PULSEGRAPH"], *map(str, words), "--json"], capture_output=True
    )
    assert done.returncode < 2, done.stderr
    return json.loads(done.stdout)


def solve_and_verify(command, text, folder, *options):
    problem, solution = folder / "problem", folder / "solution"
    problem.write_text(text)
    report = run(command, problem, "--output", solution, *options)
    verdict = run("verify", problem, solution, *options)
    assert report["verified"] and verdict["verified"] and "error_bound" not in verdict
    assert (verdict["status"], verdict["value"]) == (report["status"], report["value"])
    return report


def test_the_command_for_minimum_cost(tmp_path):
    for seed in SEEDS:
        network = random_network(seed, Decimal)
        lines = [f"p min {VERTICES} {ARCS}"]
        lines += [f"n {v + 1} {supply}" for v, supply in enumerate(network.supply)]
        lines += [f"a {v + 1} {w + 1} {low} {up} {cost}" for v, w, low, up, cost in network.arcs]
        options = ["--source", 1, "--sink", 2] if network.terminals else []
        report = solve_and_verify("mincost", "\n".join(lines) + "\n", tmp_path, *options)
        best = brute_force.solve(network.exactly())
        if report["status"] == "optimal":
            assert (Fraction(report["value"]), Fraction(report.get("flow_value", 0))) == best, seed
        else:
            assert report["status"] == best, seed


def test_the_command_for_maximum_flow(tmp_path):
    for seed in SEEDS:
        tails, heads, capacities = random_capacities(seed, Decimal)
        arcs = zip(tails, heads, capacities, strict=True)
        text = "p max 7 22\nn 1 s\nn 2 t\n" + "".join(
            f"a {v + 1} {w + 1} {c}\n" for v, w, c in arcs
        )
        value = solve_and_verify("maxflow", text, tmp_path)["value"]
        least, _ = brute_force.minimum_cuts(7, tails, heads, capacities)
        assert (math.inf if value is None else Fraction(value)) == least, seed
