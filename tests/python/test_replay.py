"""The replay page, worked by keyboard, mouse and touch in Chromium and in Firefox."""

import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

import pmpm
from pmpm import Net, Program

HERE = Path(__file__).parent
LAPTOP, PHONE, PHONE_ON_ITS_SIDE = (1366, 650), (400, 700), (640, 400)
CLIMB = Program.compile("""procedure climb(x: node) = begin
  name[x] => set[Up];
  loop link-type["->"], on-tail[Up], off-head[Up] => set-head[Up] endloop
end""")
DESCEND = Program.compile("""procedure descend(y: node) = begin
  name[y] => set[Down];
  loop link-type["->"] => pass-down[Down] endloop
end""")


def chain(links):
    return "".join(f"n{node} -> n{node + 1}\n" for node in range(links))


def tree(nodes):
    """Node n is below node (n - 1) // 2, and has a link of another type back from it."""
    pairs = [(node, (node - 1) // 2) for node in range(1, nodes)]
    return "".join(f"n{low} -> n{high}\nn{high} hyponym n{low}\n" for low, high in pairs)


def record(net, program, *arguments, **options):
    net = Net.parse(net) if isinstance(net, str) else net
    with pmpm.Machine(net, trace="page.html", **options) as machine:
        return machine.run(program, *arguments)


class Replay:
    """page.html in a browser. Each action returns what is then on the page."""

    def __init__(self, page):
        self.page = page

    def look(self):
        script = f"(() => {{ {(HERE / 'look.js').read_text()} return look(); }})()"
        return SimpleNamespace(**self.page.evaluate(script))

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        return self.look()

    def find(self, text):
        self.press("Escape", "/")
        self.page.keyboard.type(text)
        return self.look()

    def click(self, selector):
        self.page.click(selector)
        return self.look()

    def point_in(self, selector, share=0.5):
        box = self.page.locator(selector).bounding_box()
        return box["x"] + share * box["width"], box["y"] + box["height"] / 2

    def drag(self, selector, start, end):
        self.page.mouse.move(*self.point_in(selector, start))
        self.page.mouse.down()
        self.page.mouse.move(*self.point_in(selector, end), steps=2)
        self.page.mouse.up()
        return self.look()


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def browser(request):
    with sync_playwright() as playwright:
        # The channel is for a Firefox that has none of Playwright's patches.
        channel = "moz-firefox" if request.param == "firefox" else None
        path = shutil.which(request.param) or shutil.which(f"{request.param}-esr")
        launched = playwright[request.param].launch(executable_path=path, channel=channel)
        yield launched
        launched.close()


@pytest.fixture
def open_page(browser):
    pages, errors = [], []

    def open_at(size=(1200, 800), **options):
        page = browser.new_page(viewport={"width": size[0], "height": size[1]}, **options)
        pages.append(page)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", lambda message: errors.append(message.text))
        page.goto(Path("page.html").resolve().as_uri())
        return Replay(page)

    yield open_at
    for page in pages:
        page.close()
    assert errors == []


def test_it_shows_what_the_machine_holds_at_every_cycle_in_both_directions(open_page):
    net, query = Net.read("programs/nets/nixon.net"), Program.builtin("query")
    cycles = record(net, query, "nixon", "pacifist").cycles
    replay = open_page()
    seen = [replay.look(), *(replay.press("ArrowRight") for _ in range(cycles))]
    assert [replay.press("ArrowLeft") for _ in range(cycles)] == seen[-2::-1]

    source = Path("programs/query.mp").read_text().splitlines()
    stepper = pmpm.Stepper(net, query, "nixon", "pacifist")
    while not stepper.finished:
        line = source[stepper.line - 1]
        stepper.step()
        sight = seen[stepper.cost.cycles]
        assert sight.cycle == f"Cycle {stepper.cost.cycles} of {cycles}"
        assert (sight.lines[0], sight.covered) == (line, 0)
        for marker in query.markers:
            assert sight.bearers.get(marker, []) == sorted(stepper.nodes_with(marker))
    work = {(sight.context.split()[0], sight.work) for sight in seen[1:]}
    assert {kind for name, kind in work if name == "check-preemption"} == {"serial check"}
    assert {kind for name, kind in work if name == "trim"} == {"parallel"}
    assert {total.rpartition(" ")[0] for total in seen[0].totals} == {kind for _, kind in work}
    assert (seen[0].barred, seen[0].notes) == (["(republican -/-> pacifist)"], "")


def test_it_has_each_banks_figures_and_leads_to_the_slowest_commands(open_page):
    result = record(tree(31), DESCEND, "n0", machine="banked", banks=2)
    result.trace("run.tsv")
    header, *rows = (line.split("\t") for line in Path("run.tsv").read_text().splitlines())
    steps = [(int(row[header.index("cycles")]), int(row[0])) for row in rows]
    spans = [f"Cycles {last - took + 1}\u2013{last} of {result.cycles}" for took, last in steps]
    slowest = sorted(range(len(steps)), key=lambda step: -steps[step][0])
    replay = open_page()
    assert replay.press("l").cycle == spans[slowest[0]]
    assert replay.click("#slowest").cycle == spans[slowest[1]]
    sight = replay.drag("#timeline", 0.01, (steps[1][1] - 1) / result.cycles)
    assert (sight.cycle, sight.bearers["Down"]) == (spans[1], ["n0", "n1", "n2"])
    assert sight.totals[0] == f"parallel {result.cycles}"
    for bank, counted in enumerate(result.statistics["banks"]):
        clocks = [counted["clocks"][key] for key in ("working", "blocked", "barrier", "idle")]
        assert sight.bank_table[bank] == [bank, *clocks]
        assert sight.bank_rows[bank] == [str(bank), f"{clocks[0] / result.cycles:.0%}"]
        assert sight.banks[bank] * result.cycles == pytest.approx(clocks[0], abs=0.5)


def test_it_plays_steps_and_scrubs_through_several_programs(open_page):
    other = 'name["n2"] => set[Other]'
    with pmpm.Machine(Net.parse(chain(5)), trace="page.html") as machine:
        assert machine.run(CLIMB, "n0").cycles == 7
        machine.run(Program.compile(other))
    replay = open_page()
    assert replay.click("#step").cycle == "Cycle 1 of 8"
    end = replay.press("End")
    assert (end.bearers, end.lines) == ({"Other": ["n2"]}, [other])
    assert len(replay.click("#back").bearers["Up"]) == 6
    assert replay.press("Shift+ArrowLeft").cycle == "Cycle 6 of 8"
    assert replay.press("Home").cycle == "Start"
    assert replay.drag("#timeline", 0.01, 0.45).cycle == "Cycle 4 of 8"
    assert replay.click("[data-name=n5]").cycle == "Cycle 6 of 8"
    assert replay.click("#source .runs").bearers == {"Up": ["n0"]}
    assert replay.click("#legend button").bearers == {}
    assert replay.press(" ").play == "Pause"
    assert replay.press(" ").play == "Play"
    replay.page.click("#play")
    replay.page.wait_for_selector("#cycle:text-is('Cycle 8 of 8')")
    assert replay.look().play == "Play"


def test_a_reload_keeps_the_cycle(open_page):
    record(chain(5), CLIMB, "n0")
    replay = open_page()
    replay.press("End", "ArrowLeft")
    replay.page.wait_for_url("**/page.html#6")
    replay.page.reload()
    assert replay.look().cycle == "Cycle 6 of 7"


@pytest.mark.parametrize("nodes", [15, 255])
def test_the_keyboard_finds_a_node_and_its_change_in_either_view(open_page, nodes):
    record(tree(nodes) + '"<i>sea leaf" -> n14', DESCEND, "n0")
    replay = open_page()
    found = replay.find("<I>SEA L")
    assert (found.found, found.cycle, found.tip[0]) == ("1 of 1", "Start", "<i>sea leaf")
    changed = replay.press("Enter")
    assert changed.cycle.startswith("Cycle 5 ")
    assert (changed.tip[1].endswith("Down"), changed.italics) == (True, 0)
    assert "<i>sea leaf" in changed.legible
    assert replay.press("Escape", "Home").cycle == "Start"
    assert replay.find("n1").tip[0] == "n1"
    assert replay.press("ArrowDown").found.startswith("2 of ")
    assert replay.find("nowhere").found == "none"
    first = replay.press("Control+a", "Delete", "Escape", "ArrowDown")
    assert (first.tip[0], first.found) == ("n0", "")
    assert replay.press("ArrowDown", "Enter").cycle.startswith("Cycle 2 ")
    assert replay.press("Escape").tip == []


def test_the_keyboard_pans_zooms_and_selects_a_line(open_page):
    record(chain(3), CLIMB, "n0")
    replay = open_page()
    x, y = replay.look().places["n0"]
    assert replay.press("d", "s", "s").places["n0"] == [x - 60, y - 120]
    assert replay.press("a", "w", "+").places["n0"] != [x, y]
    assert replay.press("0").places["n0"] == [x, y]
    for _ in range(9):  # Find, five buttons, the marker, the net and the program
        replay.page.keyboard.press("Tab")
    assert replay.press("ArrowDown", "ArrowDown", "Enter", "Enter").cycle == "Cycle 3 of 5"
    assert replay.press("Shift+Enter").cycle == "Cycle 2 of 5"
    assert replay.press("ArrowUp", "Enter").cycle == "Cycle 1 of 5"


@pytest.mark.parametrize("size", [LAPTOP, PHONE, PHONE_ON_ITS_SIDE])
def test_the_readmes_program_ends_on_its_answer_in_any_window(open_page, size):
    text = (HERE.parents[1] / "README.md").read_text().partition("# common.mp")[2]
    record(Net.read("/usr/share/wordnet"), Program.compile(text.partition("```")[0]))
    sight = open_page(size).press("End")
    assert {"placental.n.01", "dog.n.01", "horse.n.01"} <= set(sight.legible)
    assert size != LAPTOP or set(sight.legible) == set(sight.places)
    assert (sight.spilling, sight.overflow, sight.command_fits) == (0, [0, 0], True)
    assert sight.stage_height > 0.35 * size[1]


@pytest.mark.parametrize("size", [PHONE, PHONE_ON_ITS_SIDE])
def test_a_map_with_banks_fits_a_small_window(open_page, size):
    record(tree(255), DESCEND, "n0", machine="banked")
    sight = open_page(size).press("l")
    assert (sight.overflow, sight.command_fits, sight.legible[0]) == ([0, 0], True, "n0")
    assert sight.stage_height > 0.25 * size[1]


def test_a_crowd_names_its_start_its_changes_and_its_rarest_marker(open_page):
    program = """name["n0"] => set[Start]; set[All]; on-tail[Start] => set-head[Rare];
                 on[Rare] => set[Next]; on-tail[Next] => set-head[Next]"""
    names = [f"a rather long name, number {number}" for number in range(38)]
    links = [("n0", names[17]), *((name, "top") for name in names)]
    record(Net.from_links(links), Program.compile(program))
    sight = open_page(PHONE).press("End")
    assert sight.legible[:3] == ["n0", "top", names[17]]
    assert len(sight.legible) < len(names)


@pytest.mark.parametrize("crowd", [0, 130])
def test_names_that_differ_look_different(open_page, crowd):
    stem = "http://example.org/ontologies/2024/"
    names = ["Mercury (planet)", "Mercury (god)", f"{stem}zoo#Cat", f"{stem}zoo#Dog"]
    names += [f"{stem}{part}/vocabulary-of-terms#Thing" for part in ("east", "west")]
    record(
        Net.from_links([(name, "top") for name in [*names, *map(str, range(crowd))]]),
        DESCEND,
        "top",
    )
    replay = open_page()
    shown = set(replay.look().legible)
    for name in names:
        shown |= set(replay.find(name).legible)
    shown = {name for name in shown if name.startswith(("http", "Mercury"))}
    assert len(shown) == len(names)
    assert set(names[:2]) < shown


def test_a_path_has_a_colour_that_its_dead_ends_lack(open_page):
    result = record(
        Net.read("programs/nets/pets.net"), Program.builtin("connect"), "snoopy", "wings"
    )
    sight = open_page().press("End")
    [colour] = {sight.colours[link] for link in result.link_markers["Path"]}
    assert {link for link in sight.links if sight.colours[link] == colour} == set(
        result.link_markers["Path"]
    )
    assert set(sight.marked) > set(result.link_markers["Path"])


def test_a_comparison_has_only_the_nets_links(open_page):
    with pmpm.Machine(Net.parse("a -> b \n b -> c \n a -/-> c"), trace="page.html") as machine:
        machine.compare("a", "c")
    assert open_page().press("End").links == ["(a -/-> c)", "(a -> b)", "(b -> c)"]


def test_text_stays_text_and_links_end_at_links(open_page):
    names = ["</script><i>", "<!--<script>", "say \"hi\" 'x'", "a\\N\\", "R&D &amp;", "crème 象"]
    names += ["{{data}}", "__proto__"]
    quoted = [name.replace("\\", "\\\\").replace('"', '\\"') for name in names]
    net = Net.parse("l: a -> b \n a -/-> a\n" + "".join(f'"{n}" "<i>likes" l\n' for n in quoted))
    line = 'link-type["<i>likes"] => set-tail[Fan], set-head[Liked] # </script><i>'
    record(
        net,
        Program.compile(f"procedure go(x: node) = begin name[x] => set[X];\n{line}\nend"),
        names[0],
    )
    sight = open_page().press("End")
    assert (sight.italics, sight.lines) == (0, [line])
    assert sight.title == f"go({names[0]}) on the ideal machine"
    assert (sight.bearers["Fan"], sight.bearers["Liked"], sight.marked) == (
        sorted(names),
        ["l"],
        ["l"],
    )
    assert set(sight.captions) > {*names, "<i>likes"}
    assert len(sight.links) == net.link_count


def test_it_shows_the_touched_part_of_a_large_net_from_a_windows_start(open_page):
    record(chain(500), CLIMB, "n497", trace_cycles="3:")
    sight = open_page().look()
    assert sorted(sight.places) == ["n497", "n498", "n499", "n500"]
    assert sight.bearers["Up"] == ["n497", "n498"]
    assert "the run touched: 4 of 501 nodes and 3 of 500 links" in sight.notes


def test_it_opens_with_no_cycle_and_marks_what_was_not_traced(open_page):
    with pytest.warns(pmpm.PmpmWarning, match="no cycles"):
        record("a -> b", CLIMB, "a", trace_cycles="99:", trace_nodes="a,b")
    replay = open_page()
    replay.press(" ", "l", "ArrowDown", "Enter")
    sight = replay.drag("#timeline", 0.1, 0.5)
    assert "No cycle was recorded" in sight.notes
    assert sight.untraced == ["(a -> b)"]


@pytest.mark.parametrize(("nodes", "links"), [(7, 12), (255, 2)])
def test_it_lays_out_by_the_links_that_the_program_uses(open_page, nodes, links):
    record(tree(nodes), CLIMB, "n6")
    sight = open_page().look()
    assert sight.places["n0"][1] < sight.places["n2"][1] < sight.places["n6"][1]
    assert len(sight.links) == links


def test_it_opens_on_the_part_that_the_run_touched(open_page):
    record(chain(80), CLIMB, "n50")
    legible = open_page().look().legible
    assert (legible[0], "n80" in legible, "n0" in legible) == ("n50", True, False)


def test_a_node_of_the_map_has_its_markers_colour_one_step_after_it_is_lit(open_page):
    net = "".join(f"leaf{leaf} -> top\n" for leaf in range(60))
    program = 'name["top"] => set[Down]; pass-down[Down]; set[Down]; set[Down]; set[Down]'
    record(net, Program.compile(program))
    replay = open_page()
    start, _, lit, after = (replay.look(), *(replay.press("ArrowRight") for _ in range(3)))
    assert (start.counts, lit.counts) == (["0"], ["61"])
    assert start.blue == 0
    assert 2 * lit.blue < after.blue == replay.press("End").blue


def test_a_tap_or_a_click_on_the_map_selects_a_node_but_a_drag_does_not(open_page, browser):
    record(tree(255), DESCEND, "n0")
    replay = open_page(PHONE, has_touch=True)
    replay.find("n200")
    assert replay.press("Escape", "Escape").tip == []
    # Playwright cannot touch a stock Firefox.
    is_chromium = browser.browser_type.name == "chromium"
    (replay.page.touchscreen.tap if is_chromium else replay.page.mouse.click)(
        *replay.point_in("#map")
    )
    tapped = replay.look()
    assert (tapped.tip, tapped.cycle) == (["n200", "depth 7 · Down"], "Cycle 8 of 9")
    replay.press("Home")
    assert replay.drag("#map", 0.5, 0.8).cycle == "Start"


def test_a_thicket_of_links_is_a_map(open_page):
    kinds = [f"kind{number}" for number in range(25)]
    net = "".join(f"{kind} -> top\n" for kind in kinds) + f".disjoint {' '.join(kinds)}"
    record(net, Program.builtin("upscan"), "kind0")
    sight = open_page().press("End")
    assert (sight.links, sight.legible[0]) == ([], "kind0")


def test_a_map_shows_markers_on_links(open_page):
    text = """on[Never] => set[Never]; off[All] => set[All]; name["n200"] => set[One];
              link-type["->"], on-tail[One] => set[Path]"""
    record(tree(255), Program.compile(text))
    replay = open_page()
    end = replay.press("End")
    assert (end.legend, end.counts) == (["All", "One", "Path"], ["255", "1", "1"])
    with_path = replay.page.locator("#map").screenshot()
    replay.click("#legend button:last-child")
    assert replay.page.locator("#map").screenshot() != with_path
    assert replay.press("ArrowLeft").counts[2] == "0"


def test_it_shows_a_commands_file_and_a_calls_cycles_on_its_line(open_page):
    each = "  for n in <on[T]> do note(n)"
    note = "procedure note(n: node) = name[n] => set[Noted];"
    text = f"use closure;\n{note}\nprocedure mine(x: node) = begin\n  closure(x, T);\n{each}\nend"
    closure = record(chain(2), Program.builtin("closure"), "n0").cycles
    cycles = record(chain(2), Program.compile(text), "n0").cycles
    replay = open_page()
    first = replay.press("ArrowRight")
    [caller] = first.calling
    assert caller.endswith(":4: closure(x, T)")
    assert (first.cycles[caller], first.file.split(",")[0]) == (closure, "closure.mp")
    last = replay.press("End", "Shift+ArrowLeft")
    assert last.cycles == {"  closure(x, T);": closure, each: cycles - closure, note: 3}
    assert (last.calling, last.file != first.file) == ([each], True)
    assert replay.click("#source > :nth-child(4)") == first
