from django.urls import path

from evaluation.files import views

urlpatterns = [
    path("campaigns/<int:pk>/files/", views.files, name="campaign_files"),
    path("campaigns/<int:pk>/export/", views.export, name="campaign_export"),
    path("campaigns/<int:pk>/sheets/<int:rater>/", views.export_rater, name="rater_sheet"),
    path("import/judgments/", views.upload, name="import_judgments"),
    path("import/judgments/<uuid:pk>/", views.preview, name="import_judgments_preview"),
]
