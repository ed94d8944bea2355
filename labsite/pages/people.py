"""The managers' pages about their colleagues."""

from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, list_page, posted, record_routes
from labsite.forms.people import NewPersonForm, PasswordResetForm, PersonForm
from labsite.models.people import Person
from labsite.services.people import (
    add_person,
    change_person,
    end_self_approval,
    reset_password,
    self_approval_is_needless,
)


@needs(Access.ADMINISTER)
def user_list(request: PageRequest) -> HttpResponse:
    return list_page(
        request,
        "labsite/people/list.html",
        Person.objects.select_related("user"),
        sorts={"name": "full_name", "username": "username"},
        self_approval_is_needless=self_approval_is_needless(),
    )


@needs(Access.ADMINISTER)
def user_detail(request: PageRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(Person.objects.select_related("user"), pk=pk)
    return render(request, "labsite/people/detail.html", {"person": person, "tokens": person.user.tokens.all()})


@needs(Access.ADMINISTER)
def user_new(request: PageRequest) -> HttpResponse:
    def add(form: NewPersonForm) -> str:
        values = form.values
        add_person(user=request.user, password=values.pop("password"), values=values)
        return "user-list"

    return form_page(
        request,
        NewPersonForm(posted(request)),
        add,
        title=_("Add a colleague"),
        done=_("Your colleague can log in now. Tell them their username and temporary password."),
        back=reverse("user-list"),
        back_label=_("People"),
    )


@needs(Access.ADMINISTER)
def user_edit(request: PageRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(Person, pk=pk)

    def change(form: PersonForm) -> Person | str:
        changed = change_person(user=request.user, person=person, values=form.values, version=form.version)
        return "account" if changed.pk == request.user.pk else changed  # they may be a manager no longer

    back = {"back": person.get_absolute_url(), "back_label": str(person)}
    return form_page(request, PersonForm(posted(request), instance=person), change, title=_("Edit person"), **back)


@needs(Access.ADMINISTER)
def user_password(request: PageRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(Person, pk=pk)

    def reset(form: PasswordResetForm) -> Person:
        reset_password(user=request.user, person=person, password=form.cleaned_data["password"])
        update_session_auth_hash(request, request.user)
        return person

    return form_page(
        request,
        PasswordResetForm(posted(request)),
        reset,
        title=_("Reset the password"),
        intro=_("This logs them out everywhere and ends any lock-out. Their tokens stay in force."),
        done=_("The password is set."),
        back=person.get_absolute_url(),
        back_label=str(person),
    )


@needs(Access.ADMINISTER, post_only=True)
def self_approval_off(request: PageRequest) -> HttpResponse:
    done = _("From now on, nobody approves readings that they entered.")
    back = "dashboard" if "on_dashboard" in request.POST else "user-list"
    return act_and_return(request, lambda: end_self_approval(user=request.user), back=back, done=done)


urlpatterns = [
    path("people/", user_list, name="user-list"),
    path("people/new/", user_new, name="user-new"),
    path("people/end-self-approval/", self_approval_off, name="self-approval-off"),
    path("people/<int:pk>/", user_detail, name="user-detail"),
    path("people/<int:pk>/edit/", user_edit, name="user-edit"),
    path("people/<int:pk>/password/", user_password, name="user-password"),
    *record_routes(Person, "people", "user", deletable=False, access=Access.ADMINISTER),
]
