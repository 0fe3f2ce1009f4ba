"""Runs Schemathesis on a demo's OpenAPI document: python -m scripts.fuzz_api [--examples N] [--seconds S]

It fails on any answer of 500 or above. The server's log is kept in build/fuzz/.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from scripts.stack import ROOT, Stack

SCHEMATHESIS = "schemathesis==4.32.5"
# These two would have the server call made-up addresses, and the third would sign the fuzzer out.
LEFT_OUT = ("PATCH /api/v1/sources/{name}/", "PATCH /api/v1/channels/", "DELETE /api/v1/me/tokens/{id}/")
OPTIONS = (
    "--checks=not_a_server_error --phases=fuzzing --no-shrink --max-redirects=0 --request-timeout=60 "
    "--suppress-health-check=all --warnings=off --report=har --report-har-path=answers.har"
)


def install() -> Path:
    """In an environment of its own, as its pytest plugin would slow every test run."""
    folder = ROOT / "build" / SCHEMATHESIS.replace("==", "-")
    if not (folder / "bin" / "schemathesis").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([folder / "bin" / "pip", "install", "--quiet", SCHEMATHESIS], check=True)
    return folder / "bin" / "schemathesis"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--examples", type=int, default=20, help="for each operation, at most")
    parser.add_argument("--seconds", type=float, default=1800, help="after which it is stopped, and fails")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--made-up", action="store_true", help="name no real fire or row in the paths")
    options, passed_on = parser.parse_known_args()
    program, kept = install(), ROOT / "build" / "fuzz"
    kept.mkdir(parents=True, exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        Stack(Path(folder) / "data", ATALAIA_RATE_LIMITS="off") as stack,
    ):
        stack.start("--demo")
        token = stack.token("fuzzer", "admin", "--demo")
        client = stack.client(token)
        fire = max(client.get("situation/").json()["occurrences"], key=lambda one: one["personnel"])
        (Path(folder) / "openapi.yaml").write_bytes(client.get("schema/").content)
        if not options.made_up:
            real = f'[parameters]\n"path.number" = "{fire["number"]}"\n"path.id" = 2\n'
            (Path(folder) / "schemathesis.toml").write_text(real)
        command = [str(program), "run", "openapi.yaml", f"--url={stack.url}", *OPTIONS.split()]
        command += [f"--header=Authorization: Bearer {token}", *(f"--exclude-name={one}" for one in LEFT_OUT)]
        command += [f"--max-examples={options.examples}", f"--seed={options.seed}", *passed_on]
        try:
            status = subprocess.run(command, cwd=folder, timeout=options.seconds, check=False).returncode
        finally:
            (kept / "server.log").write_bytes(stack.log.read_bytes())
        answers = json.loads((Path(folder) / "answers.har").read_bytes())["log"]["entries"]
        print(
            "Answers by status:", dict(sorted(Counter(one["response"]["status"] for one in answers).items()))
        )
        if unanswered := [len(one["request"]["url"]) for one in answers if not one["response"]["status"]]:
            print("Not answered, by the length of the address:", sorted(unanswered))
        client.get("situation/").raise_for_status()  # or it was only ever refused
    sys.exit(status)


if __name__ == "__main__":
    main()
