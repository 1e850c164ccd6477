"""A real Ray cluster of two nodes, which talks to nothing but loopback."""

import contextlib
import os
import secrets
import subprocess
import sys
import tempfile

import psutil

_TOKEN = secrets.token_hex(32)


def environment(home):
    # Without this file the head asks the clouds' metadata addresses where it runs, even with
    # usage statistics off.
    (home / "ray_bootstrap_config.yaml").write_text("provider: {type: local}\n")
    return os.environ | {
        "HOME": str(home),
        "USERPROFILE": str(home),
        "RAY_AUTH_TOKEN": _TOKEN,
        "RAY_USAGE_STATS_ENABLED": "0",
        "RAY_USAGE_STATS_REPORT_URL": "http://127.0.0.1:9",  # It reports even that they are off.
        "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",  # Every node takes 127.0.0.1 as its address.
    }


@contextlib.contextmanager
def two_nodes(home):
    """Yields the cluster's address, and the process that all of it descends from."""
    # Its sockets' paths must be short.
    with tempfile.TemporaryDirectory(prefix="ray", ignore_cleanup_errors=True) as scratch:
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        env = environment(home) | {"RAY_TMPDIR": scratch}
        with subprocess.Popen([sys.executable, __file__], env=env, cwd=home, **options) as keeper:
            try:
                address = next(line for line in keeper.stdout if line.startswith("127.0.0.1:"))
                yield address.strip(), psutil.Process(keeper.pid)
            finally:
                for each in psutil.Process(keeper.pid).children(recursive=True):
                    with contextlib.suppress(psutil.NoSuchProcess):
                        each.kill()
                keeper.kill()


if __name__ == "__main__":
    from ray.cluster_utils import Cluster

    node = {"num_cpus": 1, "num_gpus": 0, "object_store_memory": 200_000_000}
    cluster = Cluster()
    cluster.add_node(**node, include_dashboard=False)
    cluster.add_node(**node)
    print(cluster.address, flush=True)
    sys.stdin.read()
