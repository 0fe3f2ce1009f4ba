import re

from django.test import Client


def test_a_pages_files_are_kept_for_good_and_those_named_by_another_release_are_not(db):
    client = Client()
    address = re.search(r'href="(/static/_\w+/)atalaia/css/base.css"', client.get("/login/").text)[1]

    def keeping(prefix, name="atalaia/js/lib/live.js", status=200):
        answer = client.get(prefix + name)
        assert answer.status_code == status
        return answer.headers.get("Cache-Control", "")

    assert "immutable" in keeping(address)
    assert keeping("/static/_0123456789/") == keeping("/static/") == "max-age=0, public"
    assert keeping(address, "no-such-file.js", 404) == ""
