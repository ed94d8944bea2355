from django.apps import AppConfig
from django.db.models.signals import post_migrate


class BudgetsConfig(AppConfig):
    name = "budgets"

    def ready(self) -> None:
        from budgets.services.shipped_procedures import install_procedures

        post_migrate.connect(install_procedures, sender=self)
