from django.apps import AppConfig
from django.db.models.signals import post_migrate


class CertificatesConfig(AppConfig):
    name = "certificates"

    def ready(self) -> None:
        from certificates.models.insert_only import install_triggers
        from certificates.services import own_standards
        from certificates.signals import certificate_changed, certificate_created
        from instruments.services.register import became_standard

        post_migrate.connect(install_triggers, sender=self)
        certificate_created.connect(own_standards.on_issue)
        certificate_changed.connect(own_standards.on_end)
        became_standard.connect(own_standards.on_becoming_standard)
