from django.apps import AppConfig
from django.db.models.signals import post_migrate


class LabsiteConfig(AppConfig):
    name = "labsite"

    def ready(self) -> None:
        from certificates.signals import certificate_changed
        from labsite.roles import install_roles
        from labsite.services.webhooks import announce

        post_migrate.connect(install_roles, sender=self)
        certificate_changed.connect(announce)
