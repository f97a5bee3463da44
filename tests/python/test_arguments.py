"""A query's drawing, against its explanation and its net."""

import random
from pathlib import Path
from xml.etree import ElementTree

import pytest

import pmpm

THEORIES = ["skeptical", "ideal", "monotonic", "netl", "shortest-path"]


def drawn(svg):
    """Each element's class, title and caption."""
    groups = ElementTree.fromstring(svg).findall(".//{*}g[@class]")
    return [(g.get("class"), g.findtext("{*}title"), g.findtext("{*}text")) for g in groups]


def titles(svg, kind):
    return [title for found, title, _ in drawn(svg) if found == kind]


def captions(svg):
    return {title: text for kind, title, text in drawn(svg) if kind.startswith("link") and text}


def steps_of(path):
    nodes = path["nodes"]
    arrows = ["->"] * (len(nodes) - 2) + [path["last"]]
    return [f"({a} {arrow} {b})" for a, arrow, b in zip(nodes, arrows, nodes[1:], strict=False)]


def drawing_of(net, x, y, **options):
    net = pmpm.Net.parse(net) if " " in net else pmpm.Net.read(f"programs/nets/{net}.net")
    return pmpm.Machine(net).query(x, y, **options).draw().svg


def test_nixons_diamond_has_both_arguments_and_what_defeats_them():
    svg = drawing_of("nixon", "nixon", "pacifist")
    assert sorted(titles(svg, "node")) == ["nixon", "pacifist", "quaker", "republican"]
    assert captions(svg) == {
        "(quaker -> pacifist)": "neutralized (1)",
        "(republican -/-> pacifist)": "neutralized (2)",
    }
    assert ">nixon -&gt; pacifist? neither (skeptical)<" in svg
    assert ">(1) neutralized by republican -/-&gt; pacifist<" in svg


def test_extensions_stand_side_by_side():
    svg = drawing_of("floating", "nixon", "political", semantics="ideal")
    left, right = ElementTree.fromstring(svg).findall("{*}g[@transform]")
    winners = [set(titles(ElementTree.tostring(one), "node heavy")) for one in (left, right)]
    assert winners[0] ^ winners[1] == {"quaker", "dove", "republican", "hawk"}
    assert left.get("transform").split(",")[1] == right.get("transform").split(",")[1]


@pytest.mark.parametrize(
    ("net", "wanted"),
    [
        ("x -> b \n b -> y \n k: x cancel y \n x uncancel k", {"lifted (1)", "uncancel"}),
        ("x -> a \n y -> b \n .disjoint a b", {"disjoint"}),
        ("x -> y \n x -> a \n a -> b \n .disjoint b y", {"preempted (1)", "disjoint"}),
        (
            "x -> y \n x -> a \n a -> b \n b => c \n .disjoint c y",
            {"preempted (1)", "disjoint, implied"},
        ),
        (
            "x -> n0 \n n99 -> y \n" + "".join(f"n{i} -> n{i + 1}\n" for i in range(99)),
            {"100 links"},
        ),
    ],
)
def test_it_says_what_an_unusual_link_is(net, wanted):
    assert set(captions(drawing_of(net, "x", "y")).values()) == wanted


def test_it_is_of_the_net_as_the_query_saw_it():
    with pmpm.Machine(pmpm.Net.read("programs/nets/elephants.net"), draw="last.svg") as machine:
        assert machine.query("jumbo", "flier", context="sequel").answer == "yes"
        assert machine.net.node_count > 0  # which leaves the context
    assert {"jumbo", "flier"} <= set(titles(Path("last.svg").read_text(), "node heavy"))
    machine = pmpm.Machine(pmpm.Net.parse("a -> b"), draw="last.svg")
    machine.query("a", "b")
    machine.upscan("b")
    with pytest.warns(pmpm.PmpmWarning, match="the last of 2 runs"):
        machine.close()
    assert titles(Path("last.svg").read_text(), "node heavy") == ["b"]


@pytest.mark.parametrize("semantics", THEORIES)
def test_it_has_the_explanations_paths_and_only_the_nets_links(semantics):
    generator = random.Random(1)
    failures = 0
    for _ in range(80):
        pairs = [(a, b) for b in range(7) for a in range(b) if generator.random() < 0.45]
        links = [f"n{a} {generator.choice(['->', '->', '-/->'])} n{b}" for a, b in pairs]
        net = pmpm.Net.parse("\n".join(["n0 -> first", "last -> n6", *links]))
        result = pmpm.Machine(net).query("n0", "n6", semantics=semantics, explain=True)
        svg = result.draw().svg
        elements = drawn(svg)
        assert {"n0", "n6"} <= {title for _, title, _ in elements}
        assert {title[1:-1] for kind, title, _ in elements if "link" in kind} <= set(links)
        if semantics == "monotonic":
            assert bool(titles(svg, "link heavy")) == (result.answer != "neither")
            continue
        cases = result.explanation.get("extensions", [result.explanation])
        winning = {step for case in cases for path in case["paths"] for step in steps_of(path)}
        assert set(titles(svg, "link heavy")) == winning
        for rival in (rival for case in cases for rival in case["rivals"][:4]):
            failed = steps_of(rival["path"])[-1]
            assert any(
                title == failed and rival["outcome"] in (text or "") for _, title, text in elements
            )
            failures += 1
    assert failures > 5 or semantics == "monotonic"
