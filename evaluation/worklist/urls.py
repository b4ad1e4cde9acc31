from django.urls import path

from evaluation.worklist import views

urlpatterns = [
    path("worklist/", views.worklist, name="worklist"),
    path("worklist/corrections/", views.corrections, name="worklist_corrections"),
    path("worklist/corrections/<int:pk>/accept/", views.accept, name="accept_correction"),
    path("worklist/changes/", views.changes, name="changes"),
    path("worklist/changes/<int:pk>/", views.run_changes, name="run_changes"),
]
