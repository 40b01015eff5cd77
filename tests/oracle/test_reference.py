"""The reference page is the registry's."""

import subprocess
import sys

from support import variate


def test_the_page_is_current():
    made = subprocess.check_output([sys.executable, variate.ROOT / "tools/reference.py"])
    kept = (variate.ROOT / "docs/distributions.md").read_bytes()
    assert made == kept, "run: python3 tools/reference.py > docs/distributions.md"
