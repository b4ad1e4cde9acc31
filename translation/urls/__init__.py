from translation.urls import files, jobs, pages

urlpatterns = [*pages.urlpatterns, *files.urlpatterns, *jobs.urlpatterns]
