"""What a new installation asks, once."""

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.utils.translation import gettext_lazy as _

from certificates.forms.laboratory import time_zone_field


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
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
        help_text=_("At least ten characters."),
    )
    repeated = forms.CharField(
        label=_("The password again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
    )

    def clean(self) -> None:
        """A slip here would lock out the only person who can reset a password."""
        repeated, password = self.cleaned_data.pop("repeated", None), self.cleaned_data.get("password")
        if repeated and password and repeated != password:
            self.add_error("repeated", _("The two passwords differ. Type both again."))
