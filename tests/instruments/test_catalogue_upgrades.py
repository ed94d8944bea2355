from dataclasses import replace
from decimal import Decimal as D

import pytest

from instruments.quantities.accuracy import look_up
from instruments.quantities.tables import load
from instruments.records.changes import delete_record
from instruments.services import shipped_catalogue
from instruments.services.catalogue import save_model
from instruments.services.shipped_catalogue import install_catalogue, is_behind, is_edited, restore_shipped
from instruments.services.tables import find_model, lab_table


def with_share(table, percent):
    return replace(table, rows=tuple(replace(row, percent_of_reading=D(percent)) for row in table.rows))


def limit_at_five_volts():
    return look_up(lab_table("87V"), value=5, days=100).half_width


@pytest.fixture
def upgrade(db, monkeypatch):
    """Installs a release in which the 87V has 0.2 % of reading."""

    def run():
        def newer(shipped):
            return with_share(load(shipped), "0.2") if shipped.name == "87V" else load(shipped)

        monkeypatch.setattr(shipped_catalogue, "load", newer)
        install_catalogue()

    return run


def test_installing_again_changes_nothing(db):
    install_catalogue()
    assert find_model("87V").version == 1


def test_an_untouched_table_follows_the_release_and_keeps_the_labs_aliases(upgrade, technician):
    save_model(user=technician, model=find_model("87V"), values={"aliases": ["87V", "Yellow meter"]})
    upgrade()
    assert limit_at_five_volts() == D("0.011")
    assert not is_edited(find_model("Yellow meter"))


def test_an_edited_table_is_left_alone_until_the_lab_takes_the_new_one(upgrade, technician):
    save_model(user=technician, model=find_model("87V"), values={}, rows=with_share(lab_table("87V"), "0.1").rows)
    upgrade()
    assert limit_at_five_volts() == D("0.006")
    assert is_behind(find_model("87V"))
    restored = restore_shipped(user=technician, model=find_model("87V"))
    assert limit_at_five_volts() == D("0.011")
    assert not is_behind(restored)


def test_a_deleted_model_stays_deleted(upgrade, technician):
    delete_record(find_model("87V"), user=technician)
    upgrade()
    assert find_model("87V") is None
