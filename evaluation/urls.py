from django.urls import include, path

# Rating comes first, because its requests are the commonest.
urlpatterns = [
    path("", include(f"evaluation.{feature}.urls"))
    for feature in ("rating", "campaigns", "reports", "worklist", "files")
]
