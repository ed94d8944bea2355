"""A user's own page: their password and their tokens."""

from datetime import timedelta

from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, posted
from labsite.forms.people import PasswordChangeForm, TokenForm
from labsite.models.tokens import Token
from labsite.roles import person_of
from labsite.services.people import change_password
from labsite.services.tokens import create_token, revoke_token


@needs(Access.READ)
def account(request: PageRequest) -> HttpResponse:
    context = {"person": person_of(request.user), "tokens": request.user.tokens.all()}
    return render(request, "labsite/account/detail.html", context)


@needs(Access.READ)
@never_cache
def account_password(request: PageRequest) -> HttpResponse:
    def change(form: PasswordChangeForm) -> str:
        typed = form.cleaned_data
        change_password(user=request.user, current_password=typed["current_password"], password=typed["password"])
        update_session_auth_hash(request, request.user)
        return "dashboard"

    temporary = person_of(request.user).password_is_temporary
    return form_page(
        request,
        PasswordChangeForm(posted(request)),
        change,
        title=_("Change your password"),
        intro=_("Someone else set your password. Choose one that only you know.") if temporary else "",
        done=_("Your password is changed, and your other sessions are logged out."),
        back=reverse("account"),
        back_label=_("Your account"),
    )


@needs(Access.READ)
@never_cache
def token_new(request: PageRequest) -> HttpResponse:
    def create(form: TokenForm) -> HttpResponse:
        days = form.cleaned_data.pop("days")
        expires_at = timezone.now() + timedelta(days=days) if days else None
        token, secret = create_token(user=request.user, expires_at=expires_at, **form.cleaned_data)
        context = {"token": token, "secret": secret, "example_url": request.build_absolute_uri(reverse("api:account"))}
        return render(request, "labsite/account/token_made.html", context)

    return form_page(
        request,
        TokenForm(posted(request)),
        create,
        title=_("New API token"),
        intro=_("A program that holds it acts in your name, with your role."),
        button=_("Make the token"),
        back=reverse("account"),
        back_label=_("Your account"),
    )


@needs(Access.READ, post_only=True)
def token_revoke(request: PageRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=pk)

    def revoke() -> None:
        revoke_token(user=request.user, token=token)

    back = "account" if token.user_id == request.user.pk else token
    return act_and_return(request, revoke, back=back, done=_("The token is revoked."))


urlpatterns = [
    path("account/", account, name="account"),
    path("account/password/", account_password, name="account-password"),
    path("account/tokens/new/", token_new, name="token-new"),
    path("account/tokens/<int:pk>/revoke/", token_revoke, name="token-revoke"),
]
