"""The people who may log in."""

from django.conf import settings
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from instruments.records.models import Record


class Role(models.TextChoices):
    VIEWER = "viewer", _("Viewer")
    TECHNICIAN = "technician", _("Technician")
    REVIEWER = "reviewer", _("Reviewer")
    MANAGER = "manager", _("Manager")


class Person(Record):
    """What managers edit of a user, with its history. `roles.save_person` copies it to Django's user and groups."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.PROTECT, primary_key=True, related_name="person")
    username = models.CharField(_("username"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    full_name = models.CharField(_("name"), max_length=150, help_text=_("As certificates print it."))
    email = models.EmailField(_("email"), blank=True)
    role = models.CharField(_("role"), max_length=10, choices=Role)
    active = models.BooleanField(
        _("may log in"),
        default=True,
        help_text=_("Untick it when someone leaves: their login and tokens stop, and their name stays on their work."),
    )
    password_changed_at = models.DateTimeField(_("password changed"), null=True, blank=True, editable=False)
    password_is_temporary = models.BooleanField(_("password set by a manager"), default=False, editable=False)

    class Meta:
        verbose_name = _("person")
        ordering = ["-active", "full_name", "pk"]

    def __str__(self) -> str:
        return self.full_name

    def get_absolute_url(self) -> str:
        return reverse("user-detail", args=[self.pk])
