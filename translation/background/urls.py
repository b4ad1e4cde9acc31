from django.urls import path

from translation.background import views

urlpatterns = [
    path("jobs/", views.jobs, name="jobs"),
    path("jobs/<uuid:pk>/", views.job, name="job"),
    path("jobs/<uuid:pk>/cancel/", views.cancel, name="job_cancel"),
    path("jobs/<uuid:pk>/retry/", views.retry, name="job_retry"),
]
