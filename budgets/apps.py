from django.apps import AppConfig
from django.db.models.signals import post_migrate


class BudgetsConfig(AppConfig):
    name = "budgets"

    def ready(self) -> None:
        from budgets.services.agreed_rules import check_rule
        from budgets.services.shipped_procedures import install_procedures
        from instruments.models.customers import checking_rule

        checking_rule.connect(check_rule)
        post_migrate.connect(install_procedures, sender=self)
