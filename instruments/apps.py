from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext

from instruments.quantities.messages import use_translator


class InstrumentsConfig(AppConfig):
    name = "instruments"

    def ready(self) -> None:
        from instruments.services.shipped_catalogue import install_catalogue

        use_translator(gettext)
        post_migrate.connect(install_catalogue, sender=self)
