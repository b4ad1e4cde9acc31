"""The admin is the linguists' editor. It shows neither the job queue nor the groups behind the roles."""

from django.contrib import admin
from django.contrib.auth import admin as auth_admin  # noqa: F401  registers what is taken off below
from django.contrib.auth.models import Group
from django_tasks_db import admin as tasks_admin  # noqa: F401
from django_tasks_db.models import DBTaskResult

admin.site.unregister([Group, DBTaskResult])
admin.site.site_header = admin.site.site_title = "sinmt"
admin.site.index_title = "Lexicon and corpora"
admin.site.login_template = "site/sign_in.html"
