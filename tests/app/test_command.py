import socket
import subprocess
import sys
import urllib.request

import pytest

from safeviz.command import main


def test_the_command_serves_a_file_on_loopback(tmp_path):
    (tmp_path / "g.txt").write_text("u v\nv u\n")
    command = [sys.executable, "-m", "safeviz", "g.txt", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().split()[3]
            assert address.startswith("http://127.0.0.1:")
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
                assert "<title>safeviz</title>" in page.read().decode()
        finally:
            process.terminate()


def test_a_missing_file_is_one_line(tmp_path, capsys):
    assert main([str(tmp_path / "missing.gfa")]) == 2
    assert "missing.gfa" in capsys.readouterr().err


def test_a_taken_port_is_one_line(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["--port", str(taken.getsockname()[1]), "--no-browser"]) == 2
    assert "Try another --port" in capsys.readouterr().err


def test_a_port_out_of_range_is_refused(capsys):
    with pytest.raises(SystemExit):
        main(["--port", "70000"])
    assert "0 to 65535" in capsys.readouterr().err
