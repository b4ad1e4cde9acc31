from django.urls import path

from evaluation.views import files

urlpatterns = [
    path("campaigns/<int:pk>/files/", files.files, name="campaign_files"),
    path("campaigns/<int:pk>/export/", files.export, name="campaign_export"),
    path("campaigns/<int:pk>/sheets/<int:rater>/", files.export_rater, name="rater_sheet"),
    path("import/judgments/", files.upload, name="import_judgments"),
    path("import/judgments/<uuid:pk>/", files.preview, name="import_judgments_preview"),
]
