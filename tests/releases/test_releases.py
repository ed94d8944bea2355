"""What each release left behind still opens. `scripts/make-release-fixtures` adds a release; none is ever rewritten."""

import hashlib
import json
from pathlib import Path

import pytest

from instruments import __version__
from tests.installation import Installation, http

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
UNKNOWN_SIGNER = 3


def test_this_release_has_left_its_fixtures():
    assert __version__ in [release.name for release in RELEASES]


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_lab_of_an_earlier_release_opens_and_its_certificate_verifies(release, tmp_path):
    with Installation(tmp_path) as lab:
        assert lab.attempt("verify", release / "certificate.pdf").returncode == UNKNOWN_SIGNER
        lab.run("restore", release / "backup.zip")
        lab.run("verify", release / "certificate.pdf")

        lims, api = http(lab.run("token", "manager")), f"{lab.serve('--web=1', '--workers=0').url}/api/v1"
        certificates = lims.get(f"{api}/certificates/").json()["results"]
        hashes = {each["number"]: hashlib.sha256(lims.get(each["pdf"]).content).hexdigest() for each in certificates}
        assert hashes == json.loads((release / "hashes.json").read_text())
        parts = {"certificates": "snapshot/", "calibrations": "points/", "budgets": "", "procedures": "", "series": ""}
        for kind, part in parts.items():
            for record in lims.get(f"{api}/{kind}/").json()["results"]:
                assert lims.get(f"{api}/{kind}/{record['id']}/{part}").ok
        lists = lims.get(f"{api}/").json().values()
        assert [url for url in lists if lims.get(url).status_code >= 500] == []
