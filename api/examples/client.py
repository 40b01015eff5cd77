"""Variate from Python, with the standard library alone. Start the daemon first, with `make run`."""

import json
import statistics
import urllib.error
import urllib.request
from typing import Any

SERVER = "http://127.0.0.1:8080"


def variate(route: str, **parameters: object) -> Any:
    """The reply, or a ValueError that says why the request was refused."""
    body = json.dumps(parameters).encode()
    request = urllib.request.Request(
        f"{SERVER}/{route}", body, {"Content-Type": "application/json"}
    )
    try:
        with urllib.request.urlopen(request, timeout=60) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as error:
        problem = json.load(error)
        raise ValueError(f"{problem['code']}: {problem['detail']}") from None


def main() -> None:
    reply = variate("sample", dist="halfnormal", method="exp-envelope", n=1000, seed=42)
    counts = reply["acceptance"]
    print(f"accepted {counts['accepted']} of {counts['proposed']} proposals")
    print(f"mean {statistics.mean(reply['samples']):.4f}")

    summary = variate("summary", pdf="1/(1+x^4)", proposal="cauchy", n=10_000, seed=1)
    print(f"envelope constant {summary['acceptance']['envelope_constant']:.4f}")
    print(f"verdict {summary['verdict']}")

    try:
        variate("sample", pdf="1/(1+x^4)", proposal="cauchy", c=3)
    except ValueError as refusal:
        print(refusal)


if __name__ == "__main__":
    main()
