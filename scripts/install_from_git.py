"""Installs the last commit from a git URL, away from the checkout, and runs its demo.

python -m scripts.install_from_git
"""

import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

import httpx

from scripts.stack import ROOT, unused_port, wait_for

# Its templates and translations, its static files, and its data.
EXPECTED = {"/login/": "Palavra-passe", "/static/atalaia/js/lib/live.js": "WebSocket", "/healthz": ""}


def main() -> None:
    with tempfile.TemporaryDirectory() as name, chdir(name):
        folder, port = Path(name), unused_port()
        subprocess.run([sys.executable, "-m", "venv", "venv"], check=True)
        pip = ["venv/bin/pip", "install", "--quiet", "--constraint", str(ROOT / "constraints.txt")]
        subprocess.run([*pip, f"git+{ROOT.as_uri()}"], check=True)
        atalaia, log = str(folder / "venv" / "bin" / "atalaia"), folder / "log"
        environment = {"ATALAIA_DATA": str(folder / "data"), "PATH": "/usr/bin:/bin", "LANG": "C.UTF-8"}
        with log.open("wb") as output:
            server = subprocess.Popen(
                [atalaia, "serve", "--demo", "--port", str(port)],
                env=environment,
                stdout=output,
                stderr=output,
            )
        try:
            wait_for(lambda: "Ctrl-C" in log.read_text() or server.poll() is not None, "the demo", 600)
            if "is running at" not in log.read_text():
                sys.exit(log.read_text())
            adduser = [atalaia, "adduser", "check", "--role", "observer", "--print-token", "--demo"]
            token = subprocess.check_output(adduser, env=environment, text=True).split()[-1]
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client:
                for path, words in EXPECTED.items():
                    if words not in client.get(path).raise_for_status().text:
                        sys.exit(f"{path} does not say “{words}”.")
                answer = client.get("/api/v1/situation/", headers={"Authorization": f"Bearer {token}"})
            if not (placed := [fire for fire in answer.json()["occurrences"] if fire["municipality"]]):
                sys.exit("The demo has no fire in a known municipality.")
            print(f"Installed from git, the demo runs with {len(placed)} open fires.")
        finally:
            server.terminate()
            server.wait(60)


if __name__ == "__main__":
    main()
