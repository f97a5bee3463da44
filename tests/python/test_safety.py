"""Nothing crashes or hangs the interpreter. Each script has a process of its own."""

import subprocess
import sys
from pathlib import Path

import pytest

ONTOLOGY = str(Path(__file__).with_name("animals.owl"))
MACHINES = [{}, {"engine": "systemc"}, {"engine": "rtl"}, {"machine": "banked"}]
each_machine = pytest.mark.parametrize(
    "options", MACHINES, ids=["fast", "systemc", "rtl", "banked"]
)

# A script's first lines. `endless` runs for hours, and prints in each pass.
START = """
        import gc, os, signal, sys, threading, time, warnings
        net = pmpm.Net.read("programs/nets/clyde.net")
        endless = pmpm.Program.compile('''
            name["clyde"] => set[T];
            repeat 60000 do repeat 60000 do repeat 60000 do print <on[T]>''')
        def megabytes():
            with open("/proc/self/statm") as file:
                return int(file.read().split()[1]) * os.sysconf("SC_PAGESIZE") / 1e6
"""


@each_machine
def test_a_thousand_machines_leave_nothing_behind(interpreter, options):
    interpreter(
        f"""{START}
        for made in range(1000):
            machine = pmpm.Machine(net, **{options})
            if made % 50 == 0:
                assert machine.query("clyde", "gray.thing").answer == "no"
            if made == 100:
                before = megabytes(), len(os.listdir("/proc/self/fd"))
        assert megabytes() < before[0] + 20 and len(os.listdir("/proc/self/fd")) == before[1]
    """,
        scribble=False,
    )


def test_systemc_machines_that_are_too_large_to_tear_down_are_used_again(interpreter):
    interpreter(f"""{START}
        held = pmpm.Machine(pmpm.generate("chain", depth=1500), engine="systemc")
        held.execute(pmpm.Program.builtin("closure"), "n1498")
        for made in range(30):
            tree = pmpm.generate("tree", depth=14, width=200 - made, seed=made)
            ours, fast = (
                pmpm.Machine(tree, engine=engine).downscan("top").to_dict()
                for engine in ("systemc", "fast")
            )
            for key in ("true", "cycles", "load_cycles", "read_back_cycles"):
                assert ours[key] == fast[key]
            assert tree.node_count + tree.link_count > 2000
            if made == 1:
                before = megabytes()
        assert megabytes() < before + 20 and held.nodes_with("T") == ["n1498", "n1499", "top"]
    """)


@each_machine
def test_objects_outlive_their_owners(interpreter, options):
    interpreter(f"""{START}
        program = pmpm.Program.builtin("closure")
        machine = pmpm.Machine(net, trace="late.html", **{options})
        stepper = pmpm.Stepper(net, program, "clyde", **{options})
        result, rewritten = machine.run(program, "clyde"), pmpm.condition(net).net
        del net, program
        gc.collect()
        assert machine.run(pmpm.Program.builtin("closure"), "clyde").markers == result.markers
        del machine
        list(stepper)
        assert stepper.nodes_with("T") == result.markers["T"]
        assert "clyde" in result.draw().svg and "clyde" in result.replay().html
        cycle = [pmpm.Machine(rewritten, trace="at-exit.html", **{options})]
        cycle.append(cycle)
        cycle[0].upscan("clyde")
    """)


@each_machine
def test_ctrl_c_stops_a_call_and_leaves_the_machine_usable(interpreter, options):
    interpreter(f"""{START}
        silent = pmpm.Program.compile('''
            repeat 60000 do repeat 60000 do repeat 60000 do begin
              name["clyde"] => set[T]; on[T] => clear[T]
            end''')
        machine = pmpm.Machine(net, **{options})
        expected = machine.query("clyde", "gray.thing")
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for program in (silent, endless):
            # This thread runs only if the call has released the GIL.
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            try:
                machine.run(program)
                sys.exit("it ended")
            except KeyboardInterrupt:
                result = machine.query("clyde", "gray.thing")
                assert (result.answer, result.commands) == (expected.answer, expected.commands)
    """)


def test_ctrl_c_stops_a_wait_for_another_thread(interpreter):
    interpreter(f"""{START}
        machine, started = pmpm.Machine(net), threading.Event()
        options = dict(each=lambda _: started.set())
        threading.Thread(target=machine.run, args=[endless], kwargs=options, daemon=True).start()
        started.wait()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            machine.upscan("clyde")
            sys.exit("it did not wait")
        except KeyboardInterrupt:
            pass
    """)


def test_threads_share_machines_and_make_their_own(interpreter):
    interpreter(f"""{START}
        from concurrent.futures import ThreadPoolExecutor
        options = {MACHINES}
        shared = [pmpm.Machine(net, **one) for one in options]
        def work(job):
            own = pmpm.Machine(pmpm.Net.read({ONTOLOGY!r}), **options[job % 4])
            assert "<svg" in own.upscan("dog").draw().svg
            return shared[job % 3 + job % 2].query("clyde", "gray.thing").answer
        with ThreadPoolExecutor(8) as pool:
            assert set(pool.map(work, range(64))) == {{"no"}}
    """)


@each_machine
def test_the_process_ends_while_daemon_threads_work(interpreter, options):
    script = f"""{START}
        def forever(work):
            started = threading.Event()
            def loop():
                while True:
                    started.set()
                    work()
            threading.Thread(target=loop, daemon=True).start()
            started.wait()
        def machine():
            return pmpm.Machine(net, **{options})
        forever(lambda: machine().execute(endless))
        forever(lambda: machine().run(endless, each=lambda _: time.sleep(0.001)))
        forever(lambda: machine().query("clyde", "gray.thing"))
        forever(net.draw)
        time.sleep(0.1)
    """
    for _ in range(3):
        interpreter(script)


@each_machine
def test_a_callback_may_use_any_machine_but_its_own(interpreter, options):
    printed = interpreter(f"""{START}
        machine, other = pmpm.Machine(net, **{options}), pmpm.Machine(net, **{options})
        def each(_):
            assert other.upscan("clyde").true and pmpm.Machine(net, **{options}).engine
            for call in (machine.theory, machine.close, machine.report, machine.write_traces):
                try:
                    call()
                except pmpm.BadInput as error:
                    print(error)
        machine.run(pmpm.Program.builtin("lca"), "clyde", "elephant", each=each)
    """)
    assert printed == "the machine is in the middle of another call\n" * 4


def test_callbacks_that_recur_meet_pythons_limit(interpreter):
    interpreter(f"""{START}
        def again(*_):
            pmpm.Net.read({ONTOLOGY!r}, progress=again)
        def deeper(_):
            pmpm.Machine(net).theory(each=deeper)
        for function in (again, deeper):
            try:
                function(None)
                sys.exit("it ended")
            except RecursionError:
                pass
    """)


def test_forked_workers_use_their_parents_machines(interpreter):
    interpreter(f"""{START}
        import multiprocessing
        machines = [pmpm.Machine(net, **options) for options in {MACHINES}]
        def ask(place):
            with machines[place] as machine:
                return machine.query("clyde", "gray.thing")
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert [result.answer for result in pool.map(ask, range(4))] == ["no"] * 4
    """)


def test_any_value_in_any_place_gives_a_result_or_an_exception(interpreter):
    assert int(interpreter(Path(__file__).with_name("wrong_values.py").read_text())) > 5000


def test_the_unbuilt_source_says_so():
    source = Path(__file__).parents[2] / "sim/python"
    done = subprocess.run(
        [sys.executable, "-B", "-c", "import pmpm"], cwd=source, capture_output=True, check=False
    )
    assert b"ImportError: pmpm is not built" in done.stderr
