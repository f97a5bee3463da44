"""A machine whose net changes, and markers that pass from one program to the next."""

import pandas
import pytest

import pmpm

ELEPHANTS = "programs/nets/elephants.net"


def test_values_are_a_list_and_the_result_is_still_a_row():
    result = pmpm.Machine(pmpm.Net.read(ELEPHANTS)).values("clyde", "colour", explain=True)
    assert result.values == result["values"] == ["white"]
    assert [one["outcome"] for one in result.explanation] == ["holds", "masked"]
    assert list(pandas.DataFrame([result]).ambiguous) == [False]


def test_a_result_is_drawn_and_replayed_on_the_net_as_it_was():
    machine = pmpm.Machine(pmpm.Net.read(ELEPHANTS))
    machine.add("dumbo -> jumbo")
    results = [
        machine.upscan("dumbo"),
        machine.upscan("trunk@dumbo"),
        machine.path("trunk@dumbo", '"->"*'),
        machine.values("dumbo", "colour"),
        machine.query("dumbo", "flier", context="sequel"),
    ]
    machine.remove(["dumbo -> jumbo", "jumbo -> elephant"])
    machine.remove(".kind dumbo")
    for result in results:
        assert "dumbo" in result.draw()._repr_svg_()
        assert "dumbo" in result.replay()._repr_html_()


def test_the_net_outlives_a_refusal_and_its_machine():
    net = pmpm.Net.read(ELEPHANTS)
    with pmpm.Machine(net) as machine:
        assert machine.net is net
        assert machine.add("dumbo -> jumbo").added == ["dumbo -> jumbo"]
        with pytest.raises(pmpm.BadInput, match="give `force`"):
            machine.add("timothy -> mouse\ndumbo -/-> jumbo")
    assert machine.net.nodes() == [*net.nodes(), "dumbo"]
    assert "dumbo" not in net.nodes()


def test_roles_pass_through_networkx():
    copy = pmpm.Net.from_networkx(pmpm.Net.read(ELEPHANTS).to_networkx())
    machine = pmpm.Machine(copy)
    assert machine.values("clyde", "colour").values == ["white"]
    assert machine.query("matilda", "female").answer == "yes"


def test_a_program_is_warned_only_of_types_that_the_net_now_lacks(recwarn):
    machine = pmpm.Machine(pmpm.Net.parse("a -> b"))
    step = pmpm.Program.compile("procedure step(M: marker) = link-type[eats] => pass-up[M]")
    machine.add("a eats c")
    machine.set_marker("M", "a")
    machine.execute(step, keep_markers=True)
    assert machine.nodes_with("M") == ["a", "c"]
    machine.clear_marker("M")
    assert machine.run(step, keep_markers=True).markers == {"M": []}
    assert not recwarn
