"""Linguists and instructors are Django groups. Raters have no account: a private link lets them in."""

from django.contrib.auth.models import Group, Permission, User
from django.db.models import Q, TextChoices


class Role(TextChoices):
    LINGUIST = "Linguists", "Linguist"
    INSTRUCTOR = "Instructors", "Instructor"


_LINGUIST = Q(content_type__app_label__in=["corpus", "translation"])
# Which campaigns are an instructor's own is for `evaluation.access` to say.
_PERMISSIONS = {Role.LINGUIST: _LINGUIST, Role.INSTRUCTOR: _LINGUIST | Q(codename="add_campaign")}


def group_for(role: Role) -> Group:
    group, _ = Group.objects.get_or_create(name=role.value)
    group.permissions.add(*Permission.objects.filter(_PERMISSIONS[role]))
    return group


def give_role(user: User, role: Role) -> User:
    user.is_staff = True  # the lexicon is edited in the admin
    user.save()
    user.groups.set([group_for(role)])
    return user
