from django.urls import include, path

urlpatterns = [
    path("", include(f"translation.{feature}.urls"))
    for feature in ("views", "training", "files", "background")
]
