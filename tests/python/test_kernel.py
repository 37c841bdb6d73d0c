"""The kernel, as Jupyter finds and drives it."""

import subprocess
import sys

import nbformat
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient


def outputs(*cells):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    NotebookClient(notebook, kernel_name="gbsh", allow_errors=True, timeout=120).execute()
    nbformat.validate(notebook)
    return [cell.outputs for cell in notebook.cells]


@pytest.fixture(scope="module")
def kernel():
    manager, client = start_new_kernel(kernel_name="gbsh")
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_results_in_their_media():
    basis, picture, steps, printed, huge = outputs(
        "G = groebner([x^2 - y, x*y - 1], lex)\nG",
        "staircase(G)",
        "explain(spoly(x_1^2 - y, x_1*y - 1))",
        "for k in 1..3 do print(k) end; len(xy*[1])",
        "[1..20000]",
    )
    assert basis[0].data == {
        "text/plain": "[x - y^2, y^3 - 1]",
        "text/latex": r"$\displaystyle [x - y^{2},\; y^{3} - 1]$",
    }
    assert picture[0].data["image/svg+xml"].startswith("<svg")
    assert "x_{1}^{2}" in steps[0].data["text/markdown"]
    lines = "".join(own.text for own in printed if own.get("name") == "stdout")
    assert lines.startswith("1\n2\n3\nnote: xy is read as x*y")
    assert all(own.get("name") != "stderr" for own in printed)
    assert list(huge[0].data) == ["text/plain"] and ":all" in huge[0].data["text/plain"]


def test_errors_and_commands():
    failed, after, names, json, asked = outputs(
        "a = 7; a\n1 + a/0\na = 8", "a", ":vars", ":format json\na", "?vdim"
    )
    assert [own.output_type for own in failed] == ["execute_result", "error"]
    assert failed[1].evalue == "division by zero" and ":2:7" in "".join(failed[1].traceback)
    assert after[0].data["text/plain"] == "7" and names[0].text.split() == ["a", "number", "7"]
    assert json[0].text == '{"type":"number","value":"7"}\n'
    assert asked[0].text.startswith("vdim(I)")


def test_completion_and_help(kernel):
    _, client = kernel

    def ask(request, *arguments):
        return request(*arguments, reply=True, timeout=60)["content"]

    ask(client.execute, "αbeta = x^2 + 1; area(a, b) = a*b/2")
    completed = ask(client.complete, "αbeta + αb + 1", 10)
    assert (completed["matches"], completed["cursor_start"]) == (["αbeta"], 8)
    assert ask(client.complete, "groebner(F, algorithm = f")["matches"] == ["f4"]
    assert ask(client.complete, "1\n:va")["matches"] == ["vars"]
    for code, cursor, words in [
        ("vdim(G)", 2, "vdim(I)"),
        ("solve([x - 1], ", 15, "digits"),
        ("area(1, ", 8, "a*b/2"),
        ("αbeta", 5, "x^2 + 1"),
    ]:
        assert words in ask(client.inspect, code, cursor)["data"]["text/plain"]
    assert not ask(client.inspect, "q + 1", 1)["found"]
    for code, status in [("for k in 1..3 do", "incomplete"), ("x + 1", "complete")]:
        client.is_complete(code)
        assert client.get_shell_msg(timeout=60)["content"]["status"] == status


def test_progress_and_an_interrupt_that_keeps_the_names(kernel):
    manager, client = kernel
    seen = []

    def watch(message):
        seen.append(message)
        if message["msg_type"] == "display_data":
            manager.interrupt_kernel()

    code = "a = 7; a = groebner(cyclic(12), GF(32003))"
    reply = client.execute_interactive(code, output_hook=watch, timeout=60, stop_on_error=False)
    assert reply["content"]["ename"] == "Interrupted"
    shown = [own["content"]["data"]["text/plain"] for own in seen if "display" in own["msg_type"]]
    assert "degree" in shown[0] and shown[-1] == ""
    assert client.execute_interactive("assert(a == 7)", timeout=60)["content"]["status"] == "ok"


def test_the_example_shows_what_it_computes(tmp_path):
    copy = [sys.executable, "-m", "gbsh.example"]
    assert [subprocess.run(copy, cwd=tmp_path).returncode for _ in range(2)] == [0, 1]
    stored, fresh = (nbformat.read(tmp_path / "buchberger.ipynb", 4) for _ in range(2))
    NotebookClient(fresh, timeout=120).execute()
    assert [own.get("outputs") for own in fresh.cells] == [
        own.get("outputs") for own in stored.cells
    ]


def test_much_output_comes_in_few_messages():
    values, steps, asked = outputs(
        "for k in 1..5000 do k end", "explain(groebner(katsura(4)))", "solve?"
    )
    printed = "".join(own.get("text") or own.data["text/plain"] + "\n" for own in values)
    assert printed.split() == [str(k) for k in range(1, 5001)] and len(values) < 300
    assert sum(len(own.get("data", {}).get("text/markdown", "")) for own in steps) < 60_000
    assert asked[0].text.startswith("solve(")


def test_it_starts_beside_a_file_with_the_name_of_a_module(tmp_path):
    (tmp_path / "random.py").write_text("raise SystemExit")
    manager, client = start_new_kernel(kernel_name="gbsh", cwd=tmp_path)
    try:
        reply = client.execute("a = 6", user_expressions={"b": "7a"}, reply=True, timeout=60)
        assert reply["content"]["user_expressions"]["b"]["data"]["text/plain"] == "42"
        assert not client.kernel_info(reply=True, timeout=60)["content"]["debugger"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
