"""What a new installation asks, once."""

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.utils.translation import gettext_lazy as _

from certificates.forms.laboratory import time_zone_field
from labsite.forms.people import password_field


class FirstStartForm(forms.Form):
    name = forms.CharField(label=_("Laboratory's name"), max_length=200)
    address = forms.CharField(label=_("Address"), max_length=500, widget=forms.Textarea({"rows": 3}))
    time_zone = time_zone_field()
    first_number = forms.IntegerField(
        label=_("First certificate number"),
        initial=1,
        min_value=1,
        max_value=10**9,
        help_text=_("To carry on from another system, give the next number that it would have used."),
    )
    full_name = forms.CharField(label=_("Your name"), max_length=150, help_text=_("As certificates print it."))
    username = forms.CharField(label=_("Username"), max_length=150, validators=[UnicodeUsernameValidator()])
    password = password_field(_("Password"), _("At least ten characters."))
    again = password_field(_("Password, again"))

    def clean_password(self) -> str:
        validate_password(self.cleaned_data["password"])
        return str(self.cleaned_data["password"])

    def clean(self) -> None:
        """A slip here would lock out the only person who can reset a password."""
        again, password = self.cleaned_data.pop("again", None), self.cleaned_data.get("password")
        if again and password and again != password:
            self.add_error("again", _("The two differ. Type the new password in both."))
