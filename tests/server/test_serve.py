import json
import signal
import socket
import subprocess
import sys

import httpx


def test_one_port_serves_both_and_shows_what_others_add(library, chart_folder):
    command = [sys.executable, "-m", "chartlas", "serve", "--port", "0", "--no-browser", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = json.loads("".join(server.stdout.readline() for _ in range(4)))["url"]
            assert url.startswith("http://127.0.0.1:")
            with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
                assert "<html" in client.get("/").text
                assert client.get("/api/items").json()["total"] == 0
                library.add(chart_folder / "bar-0.png", ocr=False)
                upload = {"image": (chart_folder / "bar-1.png").read_bytes()}
                assert len(client.post("/api/search", files=upload).json()) == 1
                assert "/api/openapi.json" in client.get("/api/docs").text
        finally:
            server.send_signal(signal.SIGINT)
        assert server.wait(60) == 0


def test_a_port_in_use_names_the_flag(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = cli("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert run.status == 1
    assert "choose another with --port" in run.err
