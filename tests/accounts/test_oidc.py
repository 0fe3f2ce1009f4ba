"""Against an identity provider that the test itself runs on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import httpx
import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric import rsa

from scripts.stack import Stack
from tests.support.tokens import add_token

KEY, FORGERS_KEY = (rsa.generate_private_key(65537, 2048) for _ in range(2))


class Provider(BaseHTTPRequestHandler):
    claims, key, nonce = {}, KEY, ""

    def do_GET(self):
        url = urlsplit(self.path)
        if url.path == "/authorize":
            asked = dict(parse_qsl(url.query))
            Provider.nonce = asked["nonce"]
            self.answer(
                {},
                302,
                Location=f"{asked['redirect_uri']}?{urlencode({'code': 'x', 'state': asked['state']})}",
            )
        elif url.path == "/keys":
            public = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True)
            self.answer({"keys": [{**public, "kid": "1", "alg": "RS256"}]})
        else:
            self.answer(self.claims)

    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        token = jwt.encode(
            {"sub": "1", "aud": "atalaia", "nonce": self.nonce}, self.key, "RS256", {"kid": "1"}
        )
        self.answer({"id_token": token, "access_token": "x"})

    def answer(self, body, status=200, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *details):
        pass


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with ThreadingHTTPServer(("127.0.0.1", 0), Provider) as provider:
        threading.Thread(target=provider.serve_forever, daemon=True).start()
        paths = {"AUTHORIZATION": "authorize", "TOKEN": "token", "USERINFO": "user", "JWKS": "keys"}
        urls = {
            f"ATALAIA_OIDC_{name}_URL": f"http://127.0.0.1:{provider.server_port}/{path}"
            for name, path in paths.items()
        }
        client = {
            "ATALAIA_OIDC_CLIENT_ID": "atalaia",
            "ATALAIA_OIDC_CLIENT_SECRET": "s",
            "NO_PROXY": "127.0.0.1",
        }
        with Stack(tmp_path_factory.mktemp("oidc") / "data", **client, **urls) as stack:
            stack.start()
            add_token(stack, "saloc@example.org", "operator")
            yield stack
        provider.shutdown()


@pytest.mark.parametrize(
    ("email", "verified", "key", "admitted"),
    [
        ("saloc@example.org", True, KEY, True),
        ("stranger@example.org", True, KEY, False),
        ("saloc@example.org", False, KEY, False),
        ("saloc@example.org", True, FORGERS_KEY, False),
    ],
    ids=["known", "no account", "unverified", "forged"],
)
def test_the_provider_signs_in_only_accounts_that_exist_here(stack, email, verified, key, admitted):
    Provider.claims, Provider.key = {"email": email, "email_verified": verified}, key
    with httpx.Client(base_url=stack.url, follow_redirects=True, trust_env=False, timeout=60) as browser:
        assert "/oidc/authenticate/" in browser.get("/login/").text
        assert browser.get("/oidc/authenticate/").status_code < 500
        assert browser.get("/api/v1/me/").status_code == (200 if admitted else 401)
