"""The interpreter, and how long work is stopped."""

import multiprocessing
import pickle
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import gbsh

ENDLESS = "while true do k = 1 end"


def endless_basis(**options):
    return gbsh.groebner(gbsh.cyclic(12), gbsh.GF(32003), **options)


@pytest.fixture
def shell():
    interpreter = gbsh.Interpreter()
    interpreter.eval("a = 7")
    yield interpreter
    assert interpreter.eval("a") == 7


def test_names_last_and_cross_over(shell):
    shell["F"] = ["x^2 - y", gbsh.value("x*y - 1")]
    assert shell.run("G = groebner(F, lex); vdim(G); print(a); 1 > 2") == [3, "7", False]
    assert gbsh.vdim(shell["G"]) == 3 and shell.keys() == ["F", "G", "a"]
    assert shell.eval("b = 1") is None and "b" in shell and "c" not in shell
    assert shell.complete("vdim(groeb") == ["groebner(", "groebner_fan(", "groebner_system("]
    for name in ["lex", "a; b"]:
        with pytest.raises(gbsh.Error):
            shell[name] = 1


def test_commands(shell, tmp_path):
    assert "reduced" in shell.eval(":help groebner")
    with pytest.warns(gbsh.Note, match="saved"):
        shell.eval(f":save {tmp_path / 'work.gb'}")
    assert gbsh.Interpreter().eval(f":load {tmp_path / 'work.gb'}\na + 1") == 8


def test_an_error_has_its_place_and_the_outputs_before_it(shell):
    with pytest.raises(gbsh.Error) as caught:
        shell.run("a\nb = 2\n  1 + a/0\n3")
    for error in [caught.value, pickle.loads(pickle.dumps(caught.value))]:
        assert (error.line, error.column, error.outputs) == (3, 9, (7,))
    assert shell["b"] == 2


def test_a_timeout(shell):
    with pytest.raises(TimeoutError, match="0.1 s"):
        endless_basis(timeout=0.1)
    with pytest.raises(gbsh.Timeout) as caught:
        shell.eval(f"a\n{ENDLESS}", timeout=0.1)
    assert caught.value.line == 2 and gbsh.vdim(["x^2"]) == 2


def test_keyboard_interrupt_while_another_thread_runs(shell):
    # The timer can fire only if the global lock is free.
    for work in [endless_basis, lambda: shell.eval(ENDLESS)]:
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            work()
    assert gbsh.vdim(["x^2"]) == 2


def test_an_interrupt_from_a_callback_stops_the_statements_after_it(shell):
    with pytest.raises(gbsh.Interrupted):
        shell.run(f"a; {ENDLESS}", on_output=lambda _: shell.interrupt())
    with pytest.raises(RuntimeError, match="own callback"):
        shell.run("while true do print(1) end", on_output=lambda _: shell.eval("1"))


def test_progress():
    lines = []
    interpreter = gbsh.Interpreter(
        progress=lambda line: (lines.append(line), interpreter.interrupt())
    )
    with pytest.raises(gbsh.Interrupted):
        interpreter.eval("groebner(cyclic(12), GF(32003))")
    assert "degree" in lines[0]


def test_the_memory_limit_counts_gbsh_alone():
    interpreter, held = gbsh.Interpreter(memory="40M"), []
    # The host grows by five times the limit while the statement runs.
    loop = "for k in 1..30000 do if k == 1 then print(k) end; f = x + k end; f"
    interpreter.run(loop, on_output=lambda _: held.append(b"1" * 200_000_000))
    with pytest.raises(MemoryError, match="`memory`"):
        interpreter.eval("len([k + 1 for k in 1..4000000])")
    assert interpreter.eval("len([k + 1 for k in 1..100000])") == 100000


def test_configure():
    table = [[3, 1, 2], [1, 3, 2]]
    try:
        samples = []
        for seed in [1, 2, 1]:
            gbsh.configure(seed=seed, threads=1)
            samples.append(gbsh.markov_test(table, steps=1000).p_value)
        assert samples[0] == samples[2] != samples[1]
        gbsh.configure(timeout=0.1)
        with pytest.raises(gbsh.Timeout):
            endless_basis()
    finally:
        gbsh.configure()


def test_threads_do_not_stop_each_other(shell):
    with ThreadPoolExecutor(4) as threads:
        late = threads.submit(endless_basis, timeout=0.3)
        sizes = threads.map(
            lambda n: (gbsh.vdim([f"x^{n}"]), shell.eval(f"a + {n}")), range(1, 200)
        )
        assert list(sizes) == [(n, 7 + n) for n in range(1, 200)]
        assert isinstance(late.exception(), gbsh.Timeout)


@pytest.mark.filterwarnings("ignore::gbsh.Note")
def test_parameters_outlive_an_interrupt_of_their_interpreter():
    origin = gbsh.Interpreter()
    f = origin.eval("ring QQ(a, b)[x]; x/(a + b) + (a - b)^3")
    with pytest.raises(gbsh.Timeout):
        origin.eval(ENDLESS, timeout=0.05)
    assert (f**2 - "(x/(a + b) + (a - b)^3)^2", f * "a + b") == (0, "x + (a - b)^3*(a + b)")


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="needs fork")
def test_a_forked_process_has_threads_of_its_own():
    systems = [gbsh.katsura(n) for n in (1, 2)]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        bases = pool.map_async(gbsh.groebner, systems).get(timeout=60)
    assert [gbsh.vdim(G) for G in bases] == [2, 4]
