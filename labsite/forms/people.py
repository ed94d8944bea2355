"""A colleague's form, passwords and tokens."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from instruments.records.forms import RecordForm
from labsite.models.people import Person, Role

ROLES = [
    (Role.VIEWER, _("Viewer: reads every record")),
    (Role.TECHNICIAN, _("Technician: also records and submits")),
    (Role.REVIEWER, _("Reviewer: also approves, issues and withdraws")),
    (Role.MANAGER, _("Manager: also administers the laboratory and its people")),
]


def password_field(label: Any, help_text: Any = "", autocomplete: str = "new-password") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete}, render_value=True)
    return forms.CharField(label=label, help_text=help_text, strip=False, max_length=200, widget=widget)


def temporary_password_field() -> forms.CharField:
    return password_field(
        _("Temporary password"), _("At least ten characters. They are asked to change it when they log in.")
    )


class LoginForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The username or the password is wrong. Capital letters count.")
    }


class PersonForm(RecordForm[Person]):
    role = forms.ChoiceField(label=_("Role"), choices=ROLES, initial=Role.TECHNICIAN, widget=forms.RadioSelect)

    class Meta(RecordForm.Meta):
        model = Person
        fields = ["full_name", "username", "email", "role", "active"]

    def validate_unique(self) -> None:
        """The service checks the username, whatever its capitals."""


class NewPersonForm(PersonForm):
    password = temporary_password_field()

    class Meta(PersonForm.Meta):
        fields = ["full_name", "username", "email", "role"]


class PasswordResetForm(forms.Form):
    password = temporary_password_field()


class PasswordChangeForm(forms.Form):
    current_password = password_field(_("Current password"), autocomplete="current-password")
    password = password_field(_("New password"), _("At least ten characters."))
    again = password_field(_("New password, again"))

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.data.get("password"):
            raise forms.ValidationError(_("The two differ. Type the new password in both."))


class TokenForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, help_text=_("What will use it, such as your LIMS."))
    days = forms.IntegerField(
        label=_("Expires after, in days"),
        required=False,
        min_value=1,
        max_value=36_500,
        help_text=_("Leave it empty for a token that lasts until it is revoked."),
    )
    read_only = forms.BooleanField(label=_("Read-only"), required=False)
