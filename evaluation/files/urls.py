from django.urls import path

from evaluation.access import instructor_required
from evaluation.files import views
from evaluation.files.forms import JudgmentsForm, MetricForm, SpansForm
from translation.access import linguist_required
from translation.background.uploads import preview_page, upload_page

urlpatterns = [
    path("campaigns/<int:pk>/files/", views.files, name="campaign_files"),
    path("campaigns/<int:pk>/export/", views.export, name="campaign_export"),
    path("campaigns/<int:pk>/sheets/<int:rater>/", views.export_rater, name="rater_sheet"),
]
for what, form, required in (
    ("judgments", JudgmentsForm, instructor_required),
    ("spans", SpansForm, instructor_required),
    ("metric", MetricForm, linguist_required),
):
    urlpatterns += [
        path(f"import/{what}/", required(upload_page), {"form_class": form}, name=form.route),
        path(
            f"import/{what}/<uuid:pk>/",
            required(preview_page),
            {"form_class": form},
            name=f"{form.route}_preview",
        ),
    ]
