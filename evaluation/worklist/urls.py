from django.urls import path

from evaluation.worklist.views import changes, corrections, words

urlpatterns = [
    path("worklist/", words.worklist, name="worklist"),
    path("worklist/corrections/", corrections.corrections, name="worklist_corrections"),
    path("worklist/corrections/decide/", corrections.decide, name="worklist_decide"),
    path("worklist/changes/", changes.changes, name="changes"),
    path("worklist/changes/<int:pk>/", changes.run_changes, name="run_changes"),
    path("worklist/edits/<int:pk>/", changes.edit_changes, name="edit_changes"),
]
