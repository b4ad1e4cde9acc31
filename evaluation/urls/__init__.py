from evaluation.urls import campaigns, files, rating, reports, worklist

urlpatterns = [
    *rating.urlpatterns,
    *campaigns.urlpatterns,
    *reports.urlpatterns,
    *worklist.urlpatterns,
    *files.urlpatterns,
]
