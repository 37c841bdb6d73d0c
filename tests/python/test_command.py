"""The `gbsh` command that the wheel installs."""

import os
import shutil
import signal
import subprocess
import sysconfig

import pytest

GBSH = shutil.which("gbsh", path=sysconfig.get_path("scripts"))
needs_signals = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def run(*arguments, script=""):
    return subprocess.run([GBSH, *arguments], input=script, capture_output=True, encoding="utf-8")


def test_scripts_and_exit_statuses():
    assert run(script="groebner([x^2-y, xy-1], lex)").stdout == "[x - y^2, y^3 - 1]\n"
    assert "The six zeros" in run("--demo").stdout
    assert "Usage: gbsh " in run("--help").stdout
    assert [run(*own).returncode for own in (["-e", "1"], ["-e", "1/0"], ["--no"])] == [0, 1, 2]


@needs_signals
def test_ctrl_c_ends_a_script():
    script = "1; while true do k = 1 end"
    with subprocess.Popen(
        [GBSH, "-e", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as own:
        assert own.stdout.readline() == b"1\n"
        own.send_signal(signal.SIGINT)
        assert (own.wait(60), own.stderr.read()) == (-signal.SIGINT, b"")


@needs_signals
def test_ctrl_c_at_the_prompt_keeps_the_names(tmp_path):
    import pexpect

    environment = {**os.environ, "XDG_DATA_HOME": str(tmp_path), "NO_COLOR": "1", "TERM": "xterm"}
    prompt = pexpect.spawn(GBSH, env=environment, encoding="utf-8", timeout=60)
    prompt.expect("gbsh> ")
    prompt.sendline("a = 6*7; 100 + 23; while true do k = 1 end")
    prompt.expect("123")
    prompt.sendintr()
    prompt.expect("interrupted")
    prompt.expect("gbsh> ")
    prompt.sendline("a")
    prompt.expect("42")
    prompt.expect("gbsh> ")
    prompt.sendeof()
    assert "KeyboardInterrupt" not in prompt.read() and prompt.wait() == 0
