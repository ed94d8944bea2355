"""Backups, restores and upgrades."""

import json
import shutil
import sqlite3
import threading
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from instruments import __version__
from instruments.models.customers import Customer
from instruments.services.customers import save_customer
from labsite.backups import writing
from labsite.backups.format import MANIFEST, member
from tests.installation import Installation
from tests.postgres import cluster

RELEASES = Path(__file__).parent.parent / "releases"
CURRENT = RELEASES / __version__ / "backup.zip"


def rows_in(backup):
    with ZipFile(backup) as archive:
        tables = json.loads(archive.read(MANIFEST))["tables"]
        return {
            table: (contents["last_id"], [json.loads(line) for line in archive.open(member(table))])
            for table, contents in tables.items()
        }


def altered(folder, name, change):
    with ZipFile(CURRENT) as source, ZipFile(folder / "altered.zip", "w") as target:
        for each in source.namelist():
            target.writestr(each, change(source.read(each)) if each == name else source.read(each))
    return folder / "altered.zip"


@pytest.mark.slow
def test_a_lab_moves_to_postgresql_with_every_row_unchanged(tmp_path):
    old = Installation(tmp_path / "old")
    old.run("restore", CURRENT)
    before = old.run("backup")
    with cluster() as postgres:
        new = Installation(tmp_path / "new", DATABASE_URL=postgres.new_database("lab"))
        new.run("migrate")  # as a start before the restore would
        new.run("restore", before)
        assert rows_in(new.run("backup")) == rows_in(before)
        assert "holds a laboratory already" in new.attempt("restore", before).stderr
        new.run("token", "manager")  # ids go on from where they were
        tampering = (
            "from django.db import connection as c; c.cursor().execute('DELETE FROM certificates_certificatefile')"
        )
        assert "cannot be changed or deleted" in new.attempt("shell", "-c", tampering).stderr
    assert (new.folder / "secret-key").read_text() == (old.folder / "secret-key").read_text()
    assert Path(before).stat().st_mode & 0o077 == 0


@pytest.mark.slow
def test_a_damaged_backup_leaves_no_half_lab_and_an_upgrade_backs_up_first(tmp_path):
    lab = Installation(tmp_path / "data")
    damaged = altered(tmp_path, member("instruments_customer"), lambda lines: lines.partition(b"\n")[2])
    assert "damaged" in lab.attempt("restore", damaged).stderr
    lab.run("restore", CURRENT)

    lab.run("migrate", "sessions", "zero", "--no-backup")  # as a release before that table would be
    assert "It is backed up in" in lab.run("migrate")
    (backup,) = (lab.folder / "backups").iterdir()
    issued = len(json.loads(CURRENT.with_name("hashes.json").read_text()))
    assert f"Certificates: {issued}." in Installation(tmp_path / "again").run("restore", backup)

    with closing(sqlite3.connect(lab.folder / "taratura.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('labsite', '9999_later', '2099-01-01')"
        )
    assert "later release" in lab.attempt("migrate").stderr


def test_a_backup_is_of_one_moment_and_makes_no_writer_wait(transactional_db, technician, tmp_path, monkeypatch):
    write_table = writing._write_table

    def add_customer():
        save_customer(user=technician, values={"name": "Added meanwhile"})
        connection.close()

    def write_and_be_interrupted(*arguments):
        colleague = threading.Thread(target=add_customer)
        colleague.start()
        colleague.join()
        return write_table(*arguments)

    monkeypatch.setattr(writing, "_write_table", write_and_be_interrupted)
    rows = rows_in(call_command("backup", tmp_path))
    assert rows["instruments_customer"][1] == rows["instruments_historicalcustomer"][1] == []
    assert Customer.objects.exists()


def test_what_cannot_be_restored_is_refused_before_anything_is_touched(db, tmp_path, monkeypatch):
    with pytest.raises(CommandError, match="not a Taratura backup"):
        call_command("restore", __file__)
    with pytest.raises(CommandError, match="later release"):
        call_command("restore", altered(tmp_path, MANIFEST, lambda text: text.replace(b'"format": 1', b'"format": 2')))
    monkeypatch.setenv("TARATURA_SECRET_KEY", "another secret")
    with pytest.raises(CommandError, match="TARATURA_SECRET_KEY"):
        call_command("restore", CURRENT)


def test_a_backup_overwrites_no_file(tmp_path):
    with pytest.raises(CommandError, match="exists already"):
        call_command("backup", shutil.copy(CURRENT, tmp_path))
