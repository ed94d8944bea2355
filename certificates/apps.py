from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CertificatesConfig(AppConfig):
    name = "certificates"

    def ready(self) -> None:
        from certificates.models.insert_only import install_triggers

        post_migrate.connect(install_triggers, sender=self)
