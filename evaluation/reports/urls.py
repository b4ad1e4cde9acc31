from django.urls import path

from evaluation.reports.pages import files, views

urlpatterns = [
    path(f"{folder}/<int:pk>/report/{route}", guard(view), name=f"{kind}_{name}")
    for folder, kind, guard in (
        ("campaigns", "campaign", views.for_campaign),
        ("corpora", "corpus", views.for_corpus),
    )
    for route, view, name in (
        ("", views.report, "report"),
        ("sentences/", views.sentences, "report_sentences"),
        ("compare/", views.side_by_side, "report_compare"),
        ("files/<str:name>", files.file, "report_file"),
    )
]
