from django.apps import AppConfig
from django.db.models.signals import post_migrate


class LabsiteConfig(AppConfig):
    name = "labsite"

    def ready(self) -> None:
        from labsite.roles import install_roles

        post_migrate.connect(install_roles, sender=self)
