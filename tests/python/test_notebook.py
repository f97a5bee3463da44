"""What a notebook shows, from a real kernel, and the manual's examples."""

import base64
import doctest
import html.parser
import json
import runpy
from pathlib import Path
from xml.etree import ElementTree

import nbclient
import nbformat
import pytest

import pmpm

DOCS = Path(__file__).parents[2] / "docs"


def outputs_of(notebook, **options):
    nbclient.NotebookClient(notebook, timeout=240, **options).execute()
    return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]


def tags_in(page):
    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(page)
    return tags


def picture_in(page):
    [image] = [attributes for tag, attributes in tags_in(page) if tag == "img"]
    assert "trust the notebook" in image["alt"]
    return base64.b64decode(image["src"].removeprefix("data:image/svg+xml;base64,")).decode()


def words_in(drawing):
    return [text.text for text in ElementTree.fromstring(drawing.svg).findall(".//{*}text")]


def test_the_tour_runs_and_shows_what_it_says():
    notebook = nbformat.read(DOCS / "learn/tour.ipynb", as_version=4)
    lines = "(cycles.lowest - 2 * cycles.index).unique().tolist(), (cycles.together - cycles.index)"
    notebook.cells.append(nbformat.v4.new_code_cell(lines + ".unique().tolist()"))
    outputs = [output for cell in outputs_of(notebook) for output in cell]
    net, scan, answer, run, best, replay, _, plot, overheads = (one.data for one in outputs)
    assert "carnivore" in net["image/svg+xml"]
    assert "T: 4 nodes" in picture_in(scan["text/html"])
    assert answer["text/plain"] == "'yes'"
    assert "Best: 1 node" in picture_in(run["text/html"])
    assert run["text/html"].startswith("<table")
    assert "trust the notebook" in replay["text/html"].rpartition('">')[2]
    assert picture_in(net["text/html"]).endswith(net["image/svg+xml"])
    assert best["text/plain"].startswith("(['mammal'],")
    assert "procedure lowest" in tags_in(replay["text/html"])[0][1]["srcdoc"]
    assert "image/png" in plot
    assert overheads["text/plain"] == "([6], [5])"


def test_a_cell_holds_a_program_and_shows_errors_at_their_line():
    cells = [
        "import pmpm",
        "%%pmpm\nset[T];\n\non[T] => sett[U]",
        "%%pmpm two words\nname[a] => set[T]",
        "%%pmpm mine --entry b\nprocedure a() = begin set[A] end\nprocedure b() = begin set[B] end",
        "%load_ext pmpm\nmine.markers",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    _, [mistake], [usage], quiet, [markers] = outputs_of(notebook, allow_errors=True)
    [message] = mistake.traceback
    assert message.startswith("<program>:4:10: error:")
    assert "4 | on[T] => sett[U]" in message
    assert "%%pmpm [VARIABLE]" in usage.evalue
    assert (quiet, markers.data["text/plain"]) == ([], "['B']")


def test_a_cell_warns_each_time_and_replaces_only_a_program():
    warns = "%%pmpm\nprocedure go() = on[Never] => set[T]"
    cells = ["import pmpm\nnet = 1", warns, warns]
    cells += [f"%%pmpm\nprocedure {name}() = set[T]" for name in ("net", "sum")]
    cells += ["net", "%%pmpm net\nset[T]", "net.markers"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    _, [first], [again], [net], [builtin], [kept], _, [asked] = outputs_of(
        notebook, allow_errors=True
    )
    assert first.text.startswith("<program>:2:")
    assert again == first
    assert "would replace `net`" in net.evalue
    assert "%%pmpm sum_program" in builtin.evalue
    assert (kept.data["text/plain"], asked.data["text/plain"]) == ("1", "['T']")


def test_names_stay_text():
    name = '</svg></iframe></script><img src="x">&amp;\''
    machine = pmpm.Machine(pmpm.Net.from_links([(name, "b")]))
    result = machine.upscan(name)
    assert name in words_in(result.draw())
    assert name in words_in(machine.net.draw())
    assert name in words_in(machine.query(name, "b").draw())
    for shown in (result, machine.query(name, "b")):
        assert "&lt;/svg&gt;" in picture_in(shown._repr_html_())
    [(_, frame)] = tags_in(result.replay()._repr_html_())
    assert frame["srcdoc"] == result.replay().html
    assert "img" not in dict(tags_in(frame["srcdoc"]))


def test_a_large_net_or_result_is_drawn_from_its_top():
    net = pmpm.generate("chain", depth=500)
    top = {f"n{i}" for i in range(481, 500)} | {"top"}
    assert set(words_in(net.draw())) == top | {"is a", "20 of 501 nodes, and 19 of 500 links"}
    assert set(words_in(pmpm.Machine(net).downscan("top").draw())) > top | {"T: 20 of 501 nodes"}
    assert words_in(pmpm.Net().draw()) == ["The net is empty."]


def test_a_drawing_has_marked_links_and_the_markers_chosen():
    machine = pmpm.Machine(pmpm.Net.parse("a -> b \n b -> c \n b part d"))
    program = pmpm.Program.compile('name["a"] => set[A]; on-tail[A] => set[Way], set-head[Way]')
    result = machine.run(program)
    assert {"A: 1 node", "Way: 1 node, 1 link"} < set(words_in(result.draw()))
    assert words_in(result.draw("A")) == ["a", "A: 1 node"]
    with pytest.raises(pmpm.BadInput, match="no marker 'B'"):
        result.draw("B")
    assert "Reached: 1 node" in words_in(machine.path("b", "part").draw())


@pytest.mark.parametrize("semantics", ["skeptical", "monotonic", "netl", "shortest-path"])
def test_a_query_is_drawn_and_replayed_without_touching_its_machine(semantics):
    machine = pmpm.Machine(pmpm.Net.read("programs/nets/clyde.net"), machine="banked")
    result = machine.query("clyde", "elephant", semantics=semantics)
    assert "elephant" in words_in(result.draw())
    result.trace("run.tsv")
    assert int(Path("run.tsv").read_text().splitlines()[-1].split()[0]) == result.cycles
    assert machine.total_cost.cycles == result.cycles


@pytest.mark.parametrize("kind", ["ideal", "banked"])
def test_a_cached_query_is_replayed_as_the_look_up_that_it_was(kind):
    machine = pmpm.Machine(pmpm.Net.read("programs/nets/clyde.net"), machine=kind)
    machine.query("clyde", "elephant", cache=True)
    result = machine.query("clyde", "gray.thing", cache=True)
    result.trace("run.jsonl")
    rows = [json.loads(line) for line in Path("run.jsonl").read_text().splitlines()]
    assert {row["procedure"] for row in rows} == {"look-up"}
    assert sum(row.get("cycles", 1) for row in rows) == result.cycles


@pytest.mark.parametrize("name", ["../README.md", "reference/python.md"])
def test_the_manuals_examples_print_what_they_show(name):
    page = (DOCS / name).read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, name, name, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (results.failed, results.attempted > 3) == (0, True)


def test_the_manuals_script_for_other_layouts_makes_a_net():
    page = (DOCS / "reference/tables.md").read_text()
    _, table, _, script, *_ = page.partition("## Any other layout")[2].split("```")
    Path("trees.txt").write_text(table.lstrip())
    Path("trees.py").write_text(script.removeprefix("python"))
    runpy.run_path("trees.py")
    above = pmpm.Machine(pmpm.Net.read("trees.net")).upscan("Lumbar Region").true
    assert above == ["Back", "Body Regions", "Lumbar Region"]
