import os
import re
import subprocess

import pytest
from support import served
from support.variate import BUILD

DOCUMENTED = "http://127.0.0.1:8080"


class Reader:
    """Runs what a page shows, with the documented address changed to that of a test's daemon."""

    def __init__(self, port):
        self.port = port
        self.address = f"http://127.0.0.1:{port}"
        self.environment = os.environ | {
            "PATH": f"{BUILD}:{os.environ['PATH']}",
            "VARIATE_PORT": str(port),
            "no_proxy": "127.0.0.1",
        }

    def redirect(self, text):
        text = text.replace(DOCUMENTED, self.address)
        assert not re.search(r"localhost|:8080", text), f"write the address as {DOCUMENTED}"
        assert set(re.findall(r"https?://[^/\s'\"]+", text)) <= {self.address}
        return text

    def run(self, command, script, folder):
        """What the script prints. It must succeed."""
        file = folder / "script"
        file.write_text(self.redirect(script))
        done = subprocess.run(
            [*command, file],
            cwd=folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=300,
        )
        assert done.returncode == 0, f"{script}\n{done.stdout[-2000:]}\n{done.stderr}"
        return done.stdout


@pytest.fixture(scope="session")
def reader():
    with served.started() as (_, port):
        yield Reader(port)
