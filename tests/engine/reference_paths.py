"""Tear chains and blocks by trying every one. A pattern maps each gauge to its holes' distances from the end."""

from itertools import combinations, pairwise, product
from math import radians, tan

SPREAD = tan(radians(30))


def pattern(lines, place=lambda line: line["gauge"]):
    return {place(line): [line["end"] + n * line.get("pitch", 0) for n in range(line["count"])] for line in lines}


def span(holes):
    distances = [x for row in holes.values() for x in row]
    return min(distances), max(distances)


def facing(holes, end, shift=0):
    """The same holes in the gusset or cover, measured from its own end."""
    return {gauge + shift: sorted(end + span(holes)[1] - x for x in row) for gauge, row in holes.items()}


def stagger(path):
    return sum((x1 - x0) ** 2 / (4 * abs(g1 - g0)) for (g0, x0), (g1, x1) in pairwise(path))


def chains(holes):
    for choice in product(*([None, *((gauge, x) for x in holes[gauge])] for gauge in sorted(holes))):
        if path := [hole for hole in choice if hole]:
            yield path


def width_lost(holes, hole):
    return max(len(path) * hole - stagger(path) for path in chains(holes))


def reach(path, gauge):
    """How far from the end a path crosses a gauge; it runs square to the edges beyond its outer holes."""
    for (g0, x0), (g1, x1) in pairwise(path):
        if g0 <= gauge <= g1:
            return x0 + (x1 - x0) * (gauge - g0) / (g1 - g0)
    return path[0][1] if gauge <= path[0][0] else path[-1][1]


def credited_width(holes, width, hole):
    """The least net width over the share of the force that the bolts ahead of the chain leave in the plate."""
    bolts = [(gauge, x) for gauge, row in holes.items() for x in row]

    def credited(path):
        behind = sum(x <= reach(path, gauge) + 1e-9 for gauge, x in bolts)
        return (width - len(path) * hole + stagger(path)) * len(bolts) / behind

    return min(credited(path) for path in chains(holes))


def _faces(holes, through):
    """Tension faces through the last holes of the lines `through`, and of any others, that leave no bolt behind."""
    others = [gauge for gauge in holes if gauge not in through]
    for size in range(len(others) + 1):
        for extra in combinations(others, size):
            path = [(gauge, holes[gauge][-1]) for gauge in sorted({*through, *extra})]
            if all(row[-1] <= reach(path, gauge) + 1e-9 for gauge, row in holes.items()):
                yield path


def _block_lengths(holes, sheared, gross, across, along):
    """(shear gross, shear net, tension gross, tension net) for each face of a block sheared along these lines."""
    shear = sum(holes[gauge][-1] for gauge in sheared)
    shear_net = shear - sum(len(holes[gauge]) - 0.5 for gauge in sheared) * along
    for path in _faces(holes, sheared):
        yield shear, shear_net, gross, min(gross, gross - (len(path) - len(sheared) / 2) * across + stagger(path))
    # A square face at the furthest hole: a shorter line's shear plane runs on past its own last hole.
    far = span(holes)[1]
    on_face = [gauge for gauge, row in holes.items() if row[-1] == far]
    corners, shear = sum(gauge in on_face for gauge in sheared) / 2, len(sheared) * far
    shear_net = shear - (sum(len(holes[gauge]) for gauge in sheared) - corners) * along
    yield shear, shear_net, gross, min(gross, gross - (len(on_face) - corners) * across)


def blocks(holes, edges, across, along):
    """The lengths of each way to free every bolt. `edges` holds the sides' gauges, with None for one not free."""
    gauges, (left, right) = sorted(holes), edges

    def to_edge(lines, sheared, edge):
        return _block_lengths({gauge: holes[gauge] for gauge in lines}, [sheared], abs(sheared - edge), across, along)

    yield from _block_lengths(holes, [gauges[0], gauges[-1]], gauges[-1] - gauges[0], across, along)
    if left is not None:
        yield from to_edge(gauges, gauges[-1], left)
    if right is not None:
        yield from to_edge(gauges, gauges[0], right)
    if None not in edges:
        for n in range(1, len(gauges)):
            for pair in product(to_edge(gauges[:n], gauges[n - 1], left), to_edge(gauges[n:], gauges[n], right)):
                yield tuple(map(sum, zip(*pair, strict=True)))


def block_strength(steel, thickness, holes, edges, bolt):
    found = blocks(holes, edges, bolt.lost("across"), bolt.lost("along"))
    return thickness * min(steel.block(*lengths) for lengths in found)


def gusset_width(holes, element):
    """With one bolt along the force there is no spread, and the element's own width counts."""
    return whitmore(holes) if any(len(row) > 1 for row in holes.values()) else element


def whitmore(holes):
    """The width at the row nearest the member's end that lines at 30 degrees from every bolt take in."""
    nearest = span(holes)[0]
    spreads = [(gauge, (row[-1] - nearest) * SPREAD) for gauge, row in holes.items()]
    return max(gauge + spread for gauge, spread in spreads) - min(gauge - spread for gauge, spread in spreads)
