"""No string is left untranslated, and each translation can take the place of its original."""

import ast
import re
import shutil
from pathlib import Path

import polib
import pytest
from django.core.management import call_command

ROOT = Path(__file__).parent.parent
CATALOGUE = Path("locale/it/LC_MESSAGES/django.po")
PACKAGES = ["budgets", "certificates", "instruments", "labsite"]
MARKERS = {"_", "N_", "gettext", "gettext_lazy"}
VIM = {
    "standard uncertainty": "incertezza tipo",
    "expanded uncertainty": "incertezza estesa",
    "coverage factor": "fattore di copertura",
    "traceability": "riferibilità",
    "guard band": "band[ae] di guardia",
    "calibration certificate": "certificat[oi] di taratura",
}


@pytest.fixture(scope="module")
def entries():
    return polib.pofile(ROOT / CATALOGUE)


def translations(entry):
    return list(entry.msgstr_plural.values()) if entry.msgid_plural else [entry.msgstr]


def test_every_string_of_the_source_is_translated(tmp_path, monkeypatch, settings):
    for folder in [*PACKAGES, "templates", "locale"]:
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.chdir(tmp_path)
    settings.LOCALE_PATHS = [tmp_path / "locale"]
    call_command("makemessages", locale=["it"], verbosity=0)
    found = polib.pofile(tmp_path / CATALOGUE)
    assert len(found) > 1000
    assert [entry.msgid for entry in found if not entry.translated()] == [], "run scripts/translate"


def test_no_marked_string_hides_from_xgettext(entries):
    """It does not look inside f-strings."""
    calls = (
        node
        for package in PACKAGES
        for file in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in MARKERS
    )
    marked = {call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)}
    assert marked - {entry.msgid for entry in entries} == set()


def test_the_compiled_catalogue_is_up_to_date(entries):
    def texts(catalogue):
        return {(entry.msgctxt, entry.msgid): translations(entry) for entry in catalogue}

    assert texts(polib.mofile(ROOT / CATALOGUE.with_suffix(".mo"))) == texts(entries), "run scripts/translate"


def test_a_translation_keeps_the_placeholders_and_markup(entries):
    def parts(text):
        return set(re.findall(r"%\(\w+\)[-#.\d]*[a-z]|\{\w*\}|</?\w+[^>]*>", text))

    originals = [(entry.msgid_plural or entry.msgid, translations(entry)[-1]) for entry in entries]
    assert [(english, italian) for english, italian in originals if parts(english) != parts(italian)] == []


@pytest.mark.parametrize(("english", "italian"), VIM.items())
def test_terms_are_those_of_the_vim(entries, english, italian):
    using = [entry for entry in entries if english in entry.msgid.lower()]
    assert using
    assert [entry.msgstr for entry in using if not re.search(italian, translations(entry)[0].lower())] == []
